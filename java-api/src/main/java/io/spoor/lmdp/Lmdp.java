package io.spoor.lmdp;

import io.spoor.InputException;
import io.spoor.ProgressListener;
import io.spoor.infer.RunInfo;
import io.spoor.internal.Checks;
import io.spoor.kernels.Backend;
import io.spoor.kernels.lmdp.ForwardKernel;
import io.spoor.kernels.lmdp.ForwardSolution;
import io.spoor.kernels.lmdp.SolverOptions;
import io.spoor.kernels.lmdp.StateMatrix;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A linearly solvable Markov decision process, ready to be solved for given costs. Immutable: each
 * setting returns a copy.
 *
 * <pre>{@code
 * ForwardSolution solution = Lmdp.of(PassiveDynamics.lattice(100, 100, false)).terminalStates(0).solve(costs);
 * }</pre>
 *
 * <p>With terminal states it is a first-exit problem. Without, it is discounted or, with discount
 * 1, an average-cost problem. Solving throws {@link InputException} for unusable settings, and
 * stops when its thread is interrupted.
 */
public final class Lmdp {
  /** The largest length or setting, which keeps squares far from overflow. */
  static final double LARGEST = 1e100;

  private final StateMatrix passive;
  private double discount = 1;
  private int[] terminal = {};
  private SolverOptions options = SolverOptions.defaults();
  private ProgressListener progress = ProgressListener.NONE;
  private @Nullable Backend backend;

  private Lmdp(StateMatrix passive) {
    this.passive = passive;
  }

  /** Returns the average-cost problem with these passive dynamics. */
  public static Lmdp of(StateMatrix passive) {
    require(passive::requireStochastic);
    return new Lmdp(passive);
  }

  /**
   * Returns the costs of the flocking study of Schafer, Wikle and Hooten, by the first angle: 0
   * within 5 degrees of alignment, 2.5 within 15, 4 within 25, and otherwise 5.
   */
  public static double[] flockingCosts(StateGrid grid) {
    double[] costs = new double[grid.states()];
    for (int state = 0; state < costs.length; state++) {
      double off = Math.abs(grid.degrees(0, grid.bin(state, 0)));
      costs[state] = off <= 5 ? 0 : off <= 15 ? 2.5 : off <= 25 ? 4 : 5;
    }
    return costs;
  }

  /** Sets the discount, above 0 and at most 1. */
  public Lmdp discount(double discount) {
    return with(copy -> copy.discount = checkDiscount(discount));
  }

  /** Sets the states, from 0, at which the process ends. */
  public Lmdp terminalStates(int... states) {
    Lmdp copy = copy();
    copy.terminal = states.clone();
    for (int state : copy.terminal) {
      Checks.inRange("A terminal state", state, 0, passive.rows() - 1);
    }
    return copy;
  }

  /** Sets the tolerance and the limits of Z-iteration. */
  public Lmdp options(SolverOptions options) {
    return with(copy -> copy.options = Objects.requireNonNull(options));
  }

  /** Sets the listener that hears of sweeps, out of the most allowed. */
  public Lmdp progress(ProgressListener progress) {
    return with(copy -> copy.progress = Objects.requireNonNull(progress));
  }

  /** Sets where the sweeps run; by default {@link Backend#auto()}. */
  public Lmdp backend(Backend backend) {
    return with(copy -> copy.backend = Objects.requireNonNull(backend));
  }

  /** Solves for a cost at each state. Check {@link ForwardSolution#converged()}. */
  public ForwardSolution solve(double[] costs) {
    return solveAll(List.of(costs)).get(0);
  }

  /** Solves for each of several vectors of costs, together where that is faster. */
  public List<ForwardSolution> solveAll(List<double[]> costs) {
    int states = passive.rows();
    Checks.inRange("The number of cost vectors", costs.size(), 1, (1 << 30) / states);
    Checks.fitsInMemory(
        "Solving", (4.0 * costs.size() + 28) * states, "Use fewer states or cost vectors");
    double[] all = new double[costs.size() * states];
    for (int k = 0; k < costs.size(); k++) {
      if (costs.get(k).length != states) {
        throw new InputException(
            "There are %s costs, but the passive dynamics have %s states."
                .formatted(costs.get(k).length, states));
      }
      System.arraycopy(costs.get(k), 0, all, k * states, states);
    }
    long most = (long) costs.size() * options.maxSweeps();
    SolverOptions heard =
        options.withListener(
            options.listener().andThen(sweeps -> progress.advanced("Z-iteration", sweeps, most)));
    Backend chosen = backend == null ? Backend.auto() : backend;
    try (ForwardKernel kernel = chosen.lmdp().bindForward(passive, discount, terminal)) {
      List<ForwardSolution> solutions = refusing(() -> kernel.solve(all, heard));
      progress.advanced("Z-iteration", most, most);
      return solutions;
    }
  }

  /**
   * Solves as {@link #solveAll} does, and gives the results as tables too. Each vector has a name.
   */
  public SolvedLmdp solve(List<String> names, List<double[]> costs) {
    Checks.inRange("The number of names", names.size(), costs.size(), costs.size());
    Backend chosen = backend == null ? Backend.auto() : backend;
    long startedAt = System.nanoTime();
    List<ForwardSolution> solutions = backend(chosen).solveAll(costs);
    RunInfo run =
        RunInfo.of("z-iteration", chosen.name(), 0)
            .withSeconds((System.nanoTime() - startedAt) / 1e9);
    return new SolvedLmdp(
        List.copyOf(names),
        costs.stream().map(double[]::clone).toList(),
        List.copyOf(solutions),
        StateLayout.numbered(passive.rows()),
        run);
  }

  private Lmdp with(Consumer<Lmdp> change) {
    Lmdp copy = copy();
    change.accept(copy);
    return copy;
  }

  private Lmdp copy() {
    Lmdp copy = new Lmdp(passive);
    copy.discount = discount;
    copy.terminal = terminal;
    copy.options = options;
    copy.progress = progress;
    copy.backend = backend;
    return copy;
  }

  /** Calls a kernel, whose refusal of a problem becomes an error of input. */
  static <T> T refusing(Supplier<T> call) {
    try {
      return call.get();
    } catch (IllegalArgumentException e) {
      throw new InputException("Cannot use this problem: " + e.getMessage() + ".", e);
    }
  }

  static void require(Runnable call) {
    refusing(
        () -> {
          call.run();
          return true;
        });
  }

  static double checkDiscount(double discount) {
    if (!(discount > 0 && discount <= 1)) {
      throw new InputException(
          "The discount must be above 0 and at most 1, but is " + discount + ".");
    }
    return discount;
  }
}
