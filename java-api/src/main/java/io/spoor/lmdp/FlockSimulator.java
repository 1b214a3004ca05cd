package io.spoor.lmdp;

import io.spoor.InputException;
import io.spoor.ProgressListener;
import io.spoor.internal.Checks;
import io.spoor.internal.Progress;
import io.spoor.internal.Vectors;
import io.spoor.kernels.lmdp.Policy;
import java.util.Arrays;
import java.util.Objects;

/**
 * A simulator of agents that move at one speed and all turn at once. Immutable: each setting
 * returns a copy. A seed fixes the result, and interrupting the thread stops the work.
 *
 * <p>Agents start in the unit square, or the rule's periodic square, with uniform headings.
 * Positions are recorded without wrapping.
 */
public final class FlockSimulator {
  private static final int MAX_ROWS = 50_000_000;

  final Misalignment rule;
  int trials = 1;
  int agents = 200;
  int steps = 100;
  double speed = 0.01;

  /** The x, y and heading of each agent; empty for random starts. */
  double[][] starts = {};

  private ProgressListener listener = ProgressListener.NONE;

  private FlockSimulator(Misalignment rule) {
    this.rule = rule;
  }

  /** Returns one trial of 200 agents for 100 steps of 0.01, who see their neighbours by a rule. */
  public static FlockSimulator of(Misalignment rule) {
    return new FlockSimulator(Objects.requireNonNull(rule));
  }

  /** Sets the number of independent trials, the agents in each, and their number of turns. */
  public FlockSimulator size(int trials, int agents, int steps) {
    checkSize(trials, agents, steps);
    FlockSimulator copy = copy();
    copy.trials = trials;
    copy.agents = agents;
    copy.steps = steps;
    copy.starts = agents == this.agents ? starts : new double[0][];
    return copy;
  }

  /** Sets the length of a step. */
  public FlockSimulator speed(double speed) {
    FlockSimulator copy = copy();
    copy.speed = Checks.positive("The speed", speed, Lmdp.LARGEST);
    return copy;
  }

  /** Starts each agent at a given place and heading, in radians. Set the size first. */
  public FlockSimulator start(double[] x, double[] y, double[] headings) {
    FlockSimulator copy = copy();
    copy.starts = new double[][] {x.clone(), y.clone(), headings.clone()};
    for (double[] values : copy.starts) {
      if (values.length != agents || !Vectors.isFinite(values)) {
        throw new InputException(
            "Each of the " + agents + " agents needs a finite x, y and heading.");
      }
    }
    return copy;
  }

  /** Sets the listener that hears of steps. */
  public FlockSimulator progress(ProgressListener listener) {
    FlockSimulator copy = copy();
    copy.listener = Objects.requireNonNull(listener);
    return copy;
  }

  /** Runs Vicsek's model: each takes its neighbourhood's mean heading, with normal noise. */
  public FlockSimulation vicsek(double noiseDegrees, long seed) {
    double noise = Math.toRadians(Checks.notNegative("The noise", noiseDegrees, Lmdp.LARGEST));
    return run(seed, (local, toTarget, random) -> local + noise * random.nextGaussian());
  }

  /**
   * Runs agents under a policy on the rule's grid. Each picks among the states that a turn by a
   * whole number of bins would bring, if its neighbours kept their headings. With one angle that is
   * every state; with two, one turn changes both, so most states are out of reach.
   */
  public FlockSimulation follow(Policy policy, Choice choice, long seed) {
    StateGrid grid = rule.grid();
    if (policy.passive().rows() != grid.states()) {
      throw new InputException(
          "The policy has %s states, but the agents perceive %s."
              .formatted(policy.passive().rows(), grid));
    }
    int turns = Math.max(grid.bins(0), grid.bins(grid.angles() - 1));
    return run(
        seed,
        (local, toTarget, random) -> {
          int[] reachable = new int[turns];
          Arrays.setAll(
              reachable,
              k -> FlockSimulation.state(grid, local, toTarget, 2 * Math.PI * k / turns));
          // Where no turn is allowed, the agent carries straight on.
          int picked = choice.pick(policy.probabilities(reachable[0], reachable), random);
          return 2 * Math.PI * Math.max(0, picked) / turns;
        });
  }

  static void checkSize(int trials, int agents, int steps) {
    double rows =
        (double) Checks.atLeast("The number of trials", trials, 1)
            * Checks.atLeast("The number of agents", agents, 1)
            * (Checks.atLeast("The number of steps", steps, 1) + 2.0);
    if (rows > MAX_ROWS) {
      throw new InputException("Trials times agents times steps must be at most " + MAX_ROWS + ".");
    }
    Checks.fitsInMemory("The simulation", 20 * rows, "Ask for fewer agents or steps");
  }

  private FlockSimulation run(long seed, FlockSimulation.Steering steering) {
    return new FlockSimulation(
        this, steering, seed, new Progress(listener, "Simulating", (long) trials * steps));
  }

  private FlockSimulator copy() {
    FlockSimulator copy = new FlockSimulator(rule);
    copy.trials = trials;
    copy.agents = agents;
    copy.steps = steps;
    copy.speed = speed;
    copy.starts = starts;
    copy.listener = listener;
    return copy;
  }
}
