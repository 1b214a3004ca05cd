package io.spoor.kernels.internal.lmdp;

import io.spoor.kernels.internal.support.CheckedKernel;
import io.spoor.kernels.internal.support.Checks;
import io.spoor.kernels.internal.support.Interrupts;
import io.spoor.kernels.lmdp.ForwardKernel;
import io.spoor.kernels.lmdp.ForwardSolution;
import io.spoor.kernels.lmdp.SolverOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Checks each call of the forward kernel, and solves a batch by rounds of sweeps. */
public final class CheckedForwardKernel extends CheckedKernel<ForwardEngine>
    implements ForwardKernel {
  private static final double MAX_COST = 1e100;
  private static final double MAX_COST_TO_GO = 1e250;

  private final Function<int[], ForwardEngine> bind;
  private final ForwardProblem problem;
  private final int states;
  private long sweepsMade;

  /** Takes the function that binds the problem with given flags of terminal states. */
  public CheckedForwardKernel(ForwardProblem problem, Function<int[], ForwardEngine> bind) {
    super(bind.apply(problem.terminal));
    this.bind = bind;
    this.problem = problem;
    states = problem.states;
  }

  @Override
  public synchronized void iterate(double[] costs, double[] costToGo, int sweeps, double[] result) {
    int count = Checks.multiple("costs", costs.length, states);
    Checks.length("costToGo", costToGo.length, costs.length);
    Checks.length("result", result.length, costs.length);
    Checks.distinct("result", result, costs);
    Checks.distinct("result", result, costToGo);
    Checks.range("sweeps", sweeps, 1, Integer.MAX_VALUE);
    checkSizes("costs", costs, MAX_COST);
    checkSizes("costToGo", costToGo, MAX_COST_TO_GO);
    engine().iterate(count, costs, costToGo, sweeps, result);
  }

  @Override
  public synchronized List<ForwardSolution> solve(double[] costs, SolverOptions options) {
    Checks.multiple("costs", costs.length, states);
    checkSizes("costs", costs, MAX_COST);
    ForwardEngine bound = engine();
    int[] held = problem.heldStates();
    if (Arrays.equals(held, problem.terminal)) {
      return solveAll(bound, held, costs, options);
    }
    ForwardEngine withStranded = bind.apply(held);
    try {
      return solveAll(withStranded, held, costs, options);
    } finally {
      withStranded.release();
    }
  }

  private List<ForwardSolution> solveAll(
      ForwardEngine engine, int[] held, double[] costs, SolverOptions options) {
    int count = costs.length / states;
    List<ForwardSolution> solutions = new ArrayList<>();
    sweepsMade = 0;
    while (solutions.size() < count) {
      List<Iteration> batch = new ArrayList<>();
      for (int k = solutions.size(); k < count && batch.size() < engine.batchSize(); k++) {
        double[] own = Arrays.copyOfRange(costs, k * states, (k + 1) * states);
        batch.add(new Iteration(problem, held, own, options));
      }
      converge(engine, new ArrayList<>(batch), options);
      batch.forEach(iteration -> solutions.add(iteration.solution()));
    }
    return List.copyOf(solutions);
  }

  /**
   * Sweeps in rounds that double in length, so that a problem which converges quickly stops early.
   * The last sweep of each round measures the residual.
   */
  private void converge(ForwardEngine engine, List<Iteration> active, SolverOptions options) {
    double[] costs = new double[active.size() * states];
    double[] before = new double[costs.length];
    double[] after = new double[costs.length];
    int loaded = 0;
    int length = 2;
    for (int left = options.maxSweeps(); !active.isEmpty(); left -= length) {
      Interrupts.check();
      length = Math.min(left, Math.min(2 * length, Iteration.FULL_ROUND));
      int count = active.size();
      double[] starts = length > 1 ? after : before;
      for (int k = 0; k < count; k++) {
        active.get(k).load(loaded == count ? null : costs, starts, k * states);
      }
      loaded = count;
      if (length > 1) {
        engine.iterate(count, costs, starts, length - 1, before);
      }
      engine.iterate(count, costs, before, 1, after);
      for (int k = count - 1; k >= 0; k--) {
        if (active.get(k).advance(before, after, k * states, length)) {
          active.remove(k);
        }
      }
      sweepsMade += (long) count * length;
      options.listener().accept(sweepsMade);
    }
  }

  private static void checkSizes(String name, double[] values, double most) {
    int bad = Checks.firstBeyond(values, most);
    if (bad >= 0) {
      throw Checks.element(name, bad, values[bad], "at most " + most + " in size");
    }
  }
}
