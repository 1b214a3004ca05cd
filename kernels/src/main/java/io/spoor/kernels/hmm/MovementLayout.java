package io.spoor.kernels.hmm;

import io.spoor.kernels.internal.support.Checks;
import java.util.Objects;

/**
 * The form of a movement model, and where each parameter lies in a parameter or gradient vector.
 *
 * <p>The vector holds, one value for each state, {@code stepMean}, {@code stepSd}, {@code
 * zeroMass}, {@code angleX}, {@code angleY} and {@code logInitial}; then {@code beta}, with a row
 * for each design column and a column for each off-diagonal move in row order. Parameters that the
 * model lacks keep their places: they are ignored, and their gradient is zero. Indices start at 0.
 */
public final class MovementLayout {
  /** The most states that a movement model may have. */
  public static final int MAX_STATES = 32;

  /** The most design columns that a movement model may have. */
  public static final int MAX_COLUMNS = 1024;

  private static final int PER_STATE = 6;

  private final int states;
  private final int columns;
  private final StepDistribution steps;
  private final AngleDistribution angles;
  private final boolean hasZeroMass;

  private MovementLayout(
      int states,
      int columns,
      StepDistribution steps,
      AngleDistribution angles,
      boolean hasZeroMass) {
    this.states = Checks.range("the number of states", states, 1, MAX_STATES);
    this.columns = Checks.range("the number of design columns", columns, 1, MAX_COLUMNS);
    this.steps = Objects.requireNonNull(steps);
    this.angles = Objects.requireNonNull(angles);
    this.hasZeroMass = hasZeroMass;
  }

  /** Returns a model with gamma steps, no zero mass and von Mises angles. */
  public static MovementLayout of(int states, int columns) {
    return new MovementLayout(
        states, columns, StepDistribution.GAMMA, AngleDistribution.VON_MISES, false);
  }

  /** Returns this model with another distribution of step lengths. */
  public MovementLayout withSteps(StepDistribution steps) {
    return new MovementLayout(states, columns, steps, angles, hasZeroMass);
  }

  /** Returns this model with another distribution of turning angles. */
  public MovementLayout withAngles(AngleDistribution angles) {
    return new MovementLayout(states, columns, steps, angles, hasZeroMass);
  }

  /** Returns this model with or without a probability, in each state, of a step of length zero. */
  public MovementLayout withZeroMass(boolean hasZeroMass) {
    return new MovementLayout(states, columns, steps, angles, hasZeroMass);
  }

  /** Returns the number of states. */
  public int states() {
    return states;
  }

  /** Returns the number of design columns, the intercept included. */
  public int columns() {
    return columns;
  }

  /** Returns the distribution of step lengths. */
  public StepDistribution steps() {
    return steps;
  }

  /** Returns the distribution of turning angles. */
  public AngleDistribution angles() {
    return angles;
  }

  /** Returns whether steps of length zero have a probability of their own. */
  public boolean hasZeroMass() {
    return hasZeroMass;
  }

  /** Returns the length of a parameter vector. */
  public int size() {
    return PER_STATE * states + columns * states * (states - 1);
  }

  /** Returns the index of a state's mean positive step. */
  public int stepMean(int state) {
    return index(0, state);
  }

  /** Returns the index of the standard deviation of a state's positive steps. */
  public int stepSd(int state) {
    return index(1, state);
  }

  /** Returns the index of a state's probability of a zero step. */
  public int zeroMass(int state) {
    return index(2, state);
  }

  /** Returns the index of a state's x; see {@link AngleDistribution}. */
  public int angleX(int state) {
    return index(3, state);
  }

  /** Returns the index of a state's y; see {@link AngleDistribution}. */
  public int angleY(int state) {
    return index(4, state);
  }

  /** Returns the index of the log probability that a track's first row is in this state. */
  public int logInitial(int state) {
    return index(5, state);
  }

  /** Returns the index of a design column's effect on the log odds of a move against staying. */
  public int beta(int column, int from, int to) {
    Objects.checkIndex(column, columns);
    if (Objects.checkIndex(from, states) == Objects.checkIndex(to, states)) {
      throw new IllegalArgumentException("staying in a state is the reference, and has no beta");
    }
    int move = from * (states - 1) + (to > from ? to - 1 : to);
    return PER_STATE * states + column * states * (states - 1) + move;
  }

  private int index(int block, int state) {
    return block * states + Objects.checkIndex(state, states);
  }
}
