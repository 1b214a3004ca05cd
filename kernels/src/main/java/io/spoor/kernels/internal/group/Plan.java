package io.spoor.kernels.internal.group;

import io.spoor.kernels.group.GroupData;
import io.spoor.kernels.group.GroupKernel;
import io.spoor.kernels.internal.support.Checks;
import java.util.Arrays;

/**
 * A group's fixes, reduced to the steps of a small Kalman filter.
 *
 * <p>Slot 0 of the filter is the leader. Every other slot is the mean of a set of exchangeable
 * followers: those with the same previous and next fix or, with location error, the same fixes
 * throughout. Their deviations from that mean are independent of all slots. An exact fix closes its
 * slot, and its animals open new ones. Positions are measured from the initial mean.
 *
 * <p>The arrays are laid out as {@code math/group/likelihood.hpp} reads them.
 */
public final class Plan {
  /** A step holds its interval, the slots in use, its first opening event and its events' end. */
  static final int STEP = 4;

  /** An event holds its slot, that slot's animals, and the interval since their previous fix. */
  static final int EVENT = 3;

  /** An interval's deviations d - (a - 1) u: their count, and the sums of d d, d u and u u. */
  static final int SUMS = 4;

  private static final int MAX_SLOTS = 10_000;

  public final GroupData data;
  public final int[] steps;
  public final int[] events;

  /** The mean x and y of each event's animals. */
  public final double[] means;

  /** The distinct intervals. */
  public final double[] intervals;

  /**
   * Without error, two sets of sums for each interval: from a fix, and from the start. With error,
   * each member's x and y less their mean, for every event with several animals.
   */
  public final double[] deviations;

  /** With error, where each slot's members start in a list of all followers. */
  public final int[] firstMembers;

  /** The first events open this many slots with the initial law. */
  public final int starts;

  /** The most slots in use at once. */
  public final int slots;

  /** The part of the log-likelihood that no parameter changes. */
  public final double constant;

  /** Each animal's slot after each time, as times x animals; empty unless asked for. */
  final int[] slotOfAnimal;

  /** With {@code followsAll}, animals keep a slot after their last fix. */
  public Plan(GroupData data, boolean followsAll) {
    this.data = data;
    Planner planner = new Planner(data, followsAll);
    steps = planner.steps;
    events = planner.events.build().toArray();
    means = planner.means.build().toArray();
    intervals = planner.intervals.keySet().stream().mapToDouble(Double::doubleValue).toArray();
    deviations = planner.deviations();
    firstMembers = planner.firstMembers;
    starts = planner.starts;
    slots = Checks.range("the number of sets of followers", planner.mostSlots, 1, MAX_SLOTS);
    constant = planner.constant;
    slotOfAnimal = planner.slotOfAnimal;
  }

  int interval(int row) {
    return steps[STEP * row];
  }

  /** Returns the slots in use during the move into a row. */
  int live(int row) {
    return steps[STEP * row + 1];
  }

  int firstFix(int row) {
    return row == 0 ? starts : end(row - 1);
  }

  int firstOpening(int row) {
    return steps[STEP * row + 2];
  }

  int end(int row) {
    return steps[STEP * row + 3];
  }

  int slot(int event) {
    return events[EVENT * event];
  }

  int members(int event) {
    return events[EVENT * event + 1];
  }

  int gap(int event) {
    return events[EVENT * event + 2];
  }

  /** Returns one coordinate of theta, measured from the initial mean. */
  double theta(double[] parameters, int coordinate) {
    return parameters[GroupKernel.THETA_X + coordinate] - data.startMean(coordinate);
  }

  /** Returns the error's sd, which is 0 for exact fixes. */
  double errorSd(double[] parameters) {
    return data.hasLocationError() ? parameters[GroupKernel.ERROR_SD] : 0;
  }

  Move[] newMoves() {
    Move[] moves = new Move[intervals.length];
    Arrays.setAll(moves, i -> new Move());
    return moves;
  }
}
