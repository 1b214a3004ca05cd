package io.spoor.lmdp;

import io.spoor.InputException;
import io.spoor.internal.Checks;
import io.spoor.lmdp.internal.Angles;
import io.spoor.lmdp.internal.Neighbours;
import io.spoor.tracks.Tracks;
import java.util.function.Consumer;

/**
 * The rule that turns tracks into states. Immutable: each setting returns a copy.
 *
 * <p>An animal's heading is the direction to its next fix. Its local misalignment is the turn that
 * would give it the mean heading of its neighbours and (by default) itself; its target misalignment
 * is the turn that would face it at the target. Turns are anticlockwise, with y upwards. Neighbours
 * are the animals of the same group at the same time.
 */
public final class Misalignment {
  private static final int DEFAULT_BINS = 36;

  private int localBins = DEFAULT_BINS;
  private int targetBins = DEFAULT_BINS;
  private double radius = Double.POSITIVE_INFINITY;
  private double period = Double.POSITIVE_INFINITY;
  private double minStep;
  private double[] target = {};
  private boolean excludesSelf;
  private boolean countsOwnTurns;

  private Misalignment() {}

  /** Returns local misalignment with the whole group, in 36 bins. */
  public static Misalignment local() {
    return new Misalignment();
  }

  /** Adds misalignment with this place, in the tracks' own coordinates, as a second angle. */
  public Misalignment withTarget(double x, double y) {
    if (!(Math.abs(x) <= Lmdp.LARGEST && Math.abs(y) <= Lmdp.LARGEST)) {
      throw new InputException("The target must be two numbers, but is " + x + ", " + y + ".");
    }
    return with(copy -> copy.target = new double[] {x, y});
  }

  /** Sets the bins of local misalignment, and those of target misalignment if there is one. */
  public Misalignment withBins(int local, int target) {
    StateGrid checked = StateGrid.of(local, target);
    Misalignment copy = copy();
    copy.localBins = checked.bins(0);
    copy.targetBins = checked.bins(1);
    return copy;
  }

  /** Counts only those within this distance as neighbours; in metres if positions are degrees. */
  public Misalignment withRadius(double radius) {
    return with(copy -> copy.radius = Checks.positive("The radius", radius, Lmdp.LARGEST));
  }

  /** Measures distances to neighbours in a square of this side, whose opposite edges meet. */
  public Misalignment withPeriod(double period) {
    return with(copy -> copy.period = Checks.positive("The period", period, Lmdp.LARGEST));
  }

  /** Treats an animal as motionless, with no heading, if its step is at most this; by default 0. */
  public Misalignment withMinStep(double minStep) {
    return with(copy -> copy.minStep = Checks.notNegative("The least step", minStep, Lmdp.LARGEST));
  }

  /**
   * Sets whether an animal is left out of its neighbourhood's mean heading. By default it is not,
   * as in the paper, so a small group looks aligned even if its animals ignore each other. If it is
   * left out, an animal without a neighbour has no state.
   */
  public Misalignment withSelfExcluded(boolean excluded) {
    return with(copy -> copy.excludesSelf = excluded);
  }

  /**
   * Sets whether a move ends at the state that the animal's own turn would have brought, had its
   * neighbours kept their headings: the state that it chose. By default a move ends at the animal's
   * next state, as in the paper, so what the neighbours did is taken for its choice too.
   */
  public Misalignment withOwnTurns(boolean own) {
    return with(copy -> copy.countsOwnTurns = own);
  }

  /** Returns whether an animal is left out of its neighbourhood's mean heading. */
  public boolean excludesSelf() {
    return excludesSelf;
  }

  /** Returns whether a move is the animal's own turn alone. */
  public boolean countsOwnTurns() {
    return countsOwnTurns;
  }

  /** Returns the states. */
  public StateGrid grid() {
    return target.length == 0 ? StateGrid.of(localBins) : StateGrid.of(localBins, targetBins);
  }

  /** Returns the target's x and y, or an empty array. */
  public double[] target() {
    return target.clone();
  }

  /** Returns the radius; infinite for the whole group. */
  public double radius() {
    return radius;
  }

  /** Returns the period; infinite for an open plane. */
  public double period() {
    return period;
  }

  /** Returns the longest step of a motionless animal. */
  public double minStep() {
    return minStep;
  }

  /**
   * Finds the state of each row. Tracks with times are first put on a grid at their usual spacing,
   * unless they are on one already.
   *
   * @throws InputException if the tracks yield no move
   */
  public ObservedStates observe(Tracks tracks) {
    return new ObservedStates(this, tracks.interval().isPresent() ? tracks : tracks.regularize());
  }

  /** Returns the turn that would face an animal at the target; NaN if there is none to face. */
  double toTarget(double x, double y, double heading) {
    boolean isUndefined = target.length == 0 || (x == target[0] && y == target[1]);
    return isUndefined
        ? Double.NaN
        : Angles.wrap(Math.atan2(target[1] - y, target[0] - x) - heading);
  }

  /** Returns what each animal of a group sees around it at one time. */
  Neighbours neighbours(double[] x, double[] y, double[] headings) {
    return new Neighbours(x, y, headings, radius, period, excludesSelf);
  }

  private Misalignment with(Consumer<Misalignment> change) {
    Misalignment copy = copy();
    change.accept(copy);
    return copy;
  }

  private Misalignment copy() {
    Misalignment copy = new Misalignment();
    copy.localBins = localBins;
    copy.targetBins = targetBins;
    copy.radius = radius;
    copy.period = period;
    copy.minStep = minStep;
    copy.target = target;
    copy.excludesSelf = excludesSelf;
    copy.countsOwnTurns = countsOwnTurns;
    return copy;
  }
}
