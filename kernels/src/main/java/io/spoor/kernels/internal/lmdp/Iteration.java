package io.spoor.kernels.internal.lmdp;

import io.spoor.kernels.lmdp.ForwardSolution;
import io.spoor.kernels.lmdp.Policy;
import io.spoor.kernels.lmdp.SolverOptions;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The search for one solution. A round is several plain sweeps, of which the last is taken by half
 * so that a periodic chain cannot oscillate; {@link Anderson} then extrapolates from recent rounds.
 *
 * <p>Without terminal states, adding a constant to v adds a constant to T(v). So the values are
 * kept with their least at 0, and the constant is recovered at the end.
 */
final class Iteration {
  /** Enough sweeps to outweigh the logarithms and the extrapolation that follow them. */
  static final int FULL_ROUND = 32;

  /** Stands for infinity: beyond any sum of costs, and within the range of the engines. */
  private static final double UNREACHABLE = 1e200;

  private static final double ROUNDING = 16 * Math.ulp(1.0);

  private final ForwardProblem problem;
  private final int[] held;
  private final double[] costs;
  private final SolverOptions options;
  private final double leastCost;
  private final double[] values;
  private @Nullable Anderson anderson;
  private double gain;
  private double residual;
  private int sweeps;
  private boolean converged;

  /** Takes over the array of costs. */
  Iteration(ForwardProblem problem, int[] held, double[] costs, SolverOptions options) {
    this.problem = problem;
    this.held = held;
    this.costs = costs;
    this.options = options;
    leastCost = problem.isFirstExit() ? 0 : Arrays.stream(costs).min().orElseThrow();
    double start =
        Arrays.stream(problem.terminalStates).mapToDouble(state -> costs[state]).min().orElse(0);
    values = new double[costs.length];
    for (int i = 0; i < costs.length; i++) {
      costs[i] = held[i] > problem.terminal[i] ? UNREACHABLE : costs[i] - leastCost;
      values[i] = held[i] == 1 ? costs[i] : start;
    }
  }

  /** Copies out the start of the next round, and the costs if they are wanted. */
  void load(double @Nullable [] allCosts, double[] allValues, int at) {
    if (allCosts != null) {
      System.arraycopy(costs, 0, allCosts, at, costs.length);
    }
    System.arraycopy(values, 0, allValues, at, values.length);
  }

  /** Takes a round's last two iterates, which it may overwrite, and returns whether it is done. */
  boolean advance(double[] before, double[] after, int at, int length) {
    sweeps += length;
    double level = 0;
    double rise = 0;
    if (!problem.isFirstExit()) {
      int lowest = at;
      for (int i = at; i < at + values.length; i++) {
        lowest = before[i] < before[lowest] ? i : lowest;
      }
      level = before[lowest];
      rise = after[lowest] - level;
      gain = after[lowest] - problem.discount * level;
    }
    measure(before, after, at, rise, level);
    boolean isDone = converged || sweeps >= options.maxSweeps();
    double[] next = isDone ? before : after;
    double offset = level + (isDone ? 0 : rise / 2);
    for (int i = at; i < at + values.length; i++) {
      next[i] = (before[i] + next[i]) / 2 - offset;
    }
    if (isDone || !options.isAccelerated() || length < FULL_ROUND) {
      System.arraycopy(next, at, values, 0, values.length);
    } else {
      anderson = anderson == null ? new Anderson(values.length) : anderson;
      anderson.step(values, next, at);
    }
    anderson = isDone ? null : anderson;
    return isDone;
  }

  private void measure(double[] before, double[] after, int at, double rise, double level) {
    double allowed = options.tolerance() + ROUNDING * (Math.abs(level) + Math.abs(rise));
    double largest = 0;
    boolean isWithin = true;
    for (int i = at; i < at + values.length; i++) {
      double gap = Math.abs(after[i] - before[i] - rise);
      largest = gap > largest ? gap : largest;
      isWithin &= gap <= allowed + ROUNDING * Math.abs(before[i]);
    }
    residual = largest;
    converged = isWithin;
  }

  ForwardSolution solution() {
    boolean isAverage = !problem.isFirstExit() && problem.discount == 1;
    double constant =
        problem.isFirstExit() || isAverage ? 0 : (gain + leastCost) / (1 - problem.discount);
    for (int i = 0; i < values.length; i++) {
      values[i] = held[i] > problem.terminal[i] ? Double.POSITIVE_INFINITY : values[i] + constant;
    }
    return new Solution(
        Policy.of(problem.passive, problem.discount, values, problem.terminalStates),
        isAverage ? OptionalDouble.of(gain + leastCost) : OptionalDouble.empty(),
        residual,
        sweeps,
        converged,
        problem);
  }

  private record Solution(
      Policy policy,
      OptionalDouble averageCost,
      double residual,
      int sweeps,
      boolean converged,
      ForwardProblem problem)
      implements ForwardSolution {
    @Override
    public double[] costToGo() {
      return policy.costToGo();
    }

    @Override
    public int[] strandedStates() {
      return problem.stranded().clone();
    }
  }
}
