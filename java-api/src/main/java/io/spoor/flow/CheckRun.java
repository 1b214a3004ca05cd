package io.spoor.flow;

import io.spoor.InputException;
import io.spoor.flow.internal.Examples.Example;
import io.spoor.flow.internal.RandomUse;
import io.spoor.infer.RunInfo;
import io.spoor.internal.Checks;
import io.spoor.internal.RandomStream;
import io.spoor.kernels.flow.FlowKernel;
import io.spoor.tracks.internal.Wording;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Ranks the true values of simulations among a flow's draws, for a {@link FlowCheck}. */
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
    List<String> names = posterior.variables.names();
    if (!table.parameters().stream().map(FlowParameter::name).toList().equals(names)) {
      throw new InputException("The table must have the parameters " + Wording.list(names) + ".");
    }
    return new FlowCheck(
        names,
        run(seed),
        System.nanoTime(),
        posterior.inParallel(
            STAGE,
            checked(table.rows()),
            (kernel, i) ->
                rank(kernel, table.values[i], table.data[i], RandomUse.CHECK.stream(seed, i))));
  }

  /**
   * The simulations come from {@code seed}; {@code userSeed}, which gave that, is only recorded.
   */
  FlowCheck onSimulator(
      FlowSimulator simulator, List<String> names, int simulations, long seed, long userSeed) {
    return new FlowCheck(
        names,
        run(userSeed),
        System.nanoTime(),
        posterior.inParallel(
            STAGE,
            checked(simulations),
            (kernel, i) -> {
              RandomStream random = RandomUse.CHECK.stream(seed, i);
              double[] values = new double[posterior.parameters().size()];
              double[] data = posterior.variables.simulate(simulator, random, values);
              return rank(kernel, values, data, random);
            }));
  }

  private RunInfo run(long seed) {
    return RunInfo.of(TrainingRun.METHOD, posterior.backendName(), seed);
  }

  private int checked(int simulations) {
    double doubles = simulations * (3.0 * posterior.parameters().size() + 12);
    Checks.fitsInMemory("The check", doubles, "Ask for fewer simulations");
    return Checks.atLeast("The number of simulations", simulations, FEWEST_SIMULATIONS);
  }

  private FlowCheck.Trial rank(
      FlowKernel kernel, double[] values, double[] data, RandomStream random) {
    Example example = posterior.variables.example(values, data);
    try {
      posterior.checkWidth(example.summary());
    } catch (InputException e) {
      throw new InputException("In a simulation, " + e.getMessage() + ".", e);
    }
    double[][] draws = posterior.draw(kernel, example.summary(), FlowCheck.Trial.DRAWS, random);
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
    return new FlowCheck.Trial(report.apply(values), draws, logRatio);
  }
}
