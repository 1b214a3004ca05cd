package io.spoor.flow;

import io.spoor.InputException;
import io.spoor.flow.internal.Example;
import io.spoor.flow.internal.Purpose;
import io.spoor.internal.Checks;
import io.spoor.internal.RandomStream;
import io.spoor.kernels.flow.FlowKernel;
import io.spoor.tracks.internal.Wording;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs the trials of a {@link FlowCheck}. */
final class CheckRun {
  static final String STAGE = "Checking";

  private static final int FEWEST_SIMULATIONS = 20;

  private final AmortizedPosterior posterior;
  private final @Nullable ToDoubleBiFunction<double[], double[]> exact;
  private final UnaryOperator<double[]> report;

  /** {@code report} maps the flow's parameters to the quantities that are ranked. */
  CheckRun(
      AmortizedPosterior posterior,
      @Nullable ToDoubleBiFunction<double[], double[]> exact,
      UnaryOperator<double[]> report) {
    this.posterior = posterior;
    this.exact = exact;
    this.report = report;
  }

  FlowCheck onTable(SimulationTable table, long seed) {
    List<String> names = posterior.signature.names();
    if (!table.parameters().stream().map(FlowParameter::name).toList().equals(names)) {
      throw new InputException("The table must have the parameters " + Wording.list(names) + ".");
    }
    return new FlowCheck(
        names,
        posterior.inParallel(
            STAGE,
            checked(table.rows()),
            (kernel, i) ->
                trial(kernel, table.values[i], table.data[i], Purpose.CHECK.stream(seed, i))));
  }

  FlowCheck onSimulator(FlowSimulator simulator, List<String> names, int simulations, long seed) {
    return new FlowCheck(
        names,
        posterior.inParallel(
            STAGE,
            checked(simulations),
            (kernel, i) -> {
              RandomStream random = Purpose.CHECK.stream(seed, i);
              double[] values = new double[posterior.parameters().size()];
              double[] data = posterior.signature.simulate(simulator, random, values);
              return trial(kernel, values, data, random);
            }));
  }

  private int checked(int simulations) {
    double doubles = simulations * (3.0 * posterior.parameters().size() + 12);
    Checks.fitsInMemory("The check", doubles, "Ask for fewer simulations");
    return Checks.atLeast("The number of simulations", simulations, FEWEST_SIMULATIONS);
  }

  private Trial trial(FlowKernel kernel, double[] values, double[] data, RandomStream random) {
    Example example = posterior.signature.example(values, data);
    try {
      posterior.checkWidth(example.summary());
    } catch (InputException e) {
      throw new InputException("In a simulation, " + e.getMessage() + ".", e);
    }
    double[][] draws = posterior.draw(kernel, example.summary(), Trial.DRAWS, random);
    for (int d = 0; d < draws.length; d++) {
      draws[d] = report.apply(draws[d]);
    }
    double logRatio = Double.NaN;
    if (exact != null) {
      double target = exact.applyAsDouble(values.clone(), data);
      if (!Double.isFinite(target)) {
        throw new InputException(
            "The exact log density is " + target + " at a simulation's truth.");
      }
      logRatio = target - posterior.logDensity(kernel, values, example);
    }
    return new Trial(report.apply(values), draws, logRatio);
  }
}
