package io.spoor.lmdp;

import io.spoor.InputException;
import io.spoor.internal.Checks;
import io.spoor.lmdp.internal.Angles;
import io.spoor.tracks.Tracks;
import java.util.function.Consumer;

/**
 * The rule that turns tracks into states. Immutable: each setting returns a copy.
 *
 * <p>An animal's heading is the direction to its next fix. Its local misalignment is the turn that
 * would give it the mean heading of its neighbours and itself; its target misalignment is the turn
 * that would face it at the target. Turns are anticlockwise, with y upwards. Neighbours are the
 * animals of the same group at the same time.
 */
public final class Misalignment {
  private static final int DEFAULT_BINS = 36;

  private int localBins = DEFAULT_BINS;
  private int targetBins = DEFAULT_BINS;
  private double radius = Double.POSITIVE_INFINITY;
  private double period = Double.POSITIVE_INFINITY;
  private double minStep;
  private double[] target = {};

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
    return copy;
  }
}
