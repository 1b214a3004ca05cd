package io.spoor.kernels.group;

import io.spoor.kernels.internal.support.Checks;
import java.util.Objects;

/**
 * The fixes of one group, as times x animals with NaN where an animal has none. Immutable.
 *
 * <p>At the first time, the leader and the followers are independent and normal, with the mean and
 * sd of {@link #withStart}: by default 0 and 1. No number may exceed 1e100 in size.
 */
public final class GroupData {
  private static final double LARGEST = 1e100;

  private final double[] times;
  private final int animals;
  private final double[][] positions;
  private double[] startMean;
  private double startSd = 1;
  private int leader = -1;
  private boolean hasLocationError;

  private GroupData(double[] times, int animals, double[][] positions) {
    this.times = times;
    this.animals = animals;
    this.positions = positions;
    startMean = new double[positions.length];
  }

  /**
   * Copies increasing times, and an array of times x animals for each of one or two coordinates. A
   * fix has all its coordinates or none.
   */
  public static GroupData of(double[] times, int animals, double[]... coordinates) {
    Checks.range("the number of times", times.length, 1, Integer.MAX_VALUE);
    Checks.range("the number of animals", animals, 1, Integer.MAX_VALUE);
    Checks.range("the number of coordinates", coordinates.length, 1, 2);
    // A fix may take two events of three numbers each in a kernel's plan.
    Checks.size("the plan of the filter", 6L * (times.length + 1L), animals + 1L);
    double[] sorted = times.clone();
    for (int t = 0; t < sorted.length; t++) {
      if (!(Math.abs(sorted[t]) <= LARGEST) || (t > 0 && sorted[t] <= sorted[t - 1])) {
        throw Checks.element("times", t, sorted[t], "increasing, and at most 1e100 in size");
      }
    }
    double[][] positions = new double[coordinates.length][];
    for (int c = 0; c < positions.length; c++) {
      Checks.length("positions", coordinates[c].length, (long) times.length * animals);
      positions[c] = coordinates[c].clone();
      for (int i = 0; i < positions[c].length; i++) {
        double value = positions[c][i];
        if (Math.abs(value) > LARGEST || Double.isNaN(value) != Double.isNaN(positions[0][i])) {
          throw Checks.element(
              "positions", i, value, "at most 1e100 in size, or missing in every coordinate");
        }
      }
    }
    return new GroupData(sorted, animals, positions);
  }

  /**
   * Sets the law of every position at the first time: an sd, and a mean for each coordinate. Keep
   * the sd within 1e5 times the noise of a step: the log-likelihood's rounding error is about 1e-16
   * times the square of that ratio.
   */
  public GroupData withStart(double sd, double... mean) {
    if (!(sd > 0 && sd <= LARGEST)) {
      throw new IllegalArgumentException("the initial sd is " + sd + ", not in (0, 1e100]");
    }
    Checks.length("the initial mean", mean.length, positions.length);
    GroupData copy = copy();
    copy.startSd = sd;
    copy.startMean = mean.clone();
    for (int c = 0; c < mean.length; c++) {
      if (!(Math.abs(copy.startMean[c]) <= LARGEST)) {
        throw Checks.element("the initial mean", c, copy.startMean[c], "at most 1e100 in size");
      }
    }
    return copy;
  }

  /** Makes one of the animals the leader, or with -1 none of them. */
  public GroupData withLeader(int animal) {
    GroupData copy = copy();
    copy.leader = Checks.range("the leader", animal, -1, animals - 1);
    return copy;
  }

  /** Sets whether fixes have independent normal errors; by default they are exact. */
  public GroupData withLocationError(boolean hasError) {
    GroupData copy = copy();
    copy.hasLocationError = hasError;
    return copy;
  }

  /** Returns the number of times. */
  public int rows() {
    return times.length;
  }

  /** Returns the number of animals, a tracked leader included. */
  public int animals() {
    return animals;
  }

  /** Returns the number of coordinates. */
  public int coordinates() {
    return positions.length;
  }

  /** Returns a row's time. */
  public double time(int row) {
    return times[row];
  }

  /** Returns one coordinate of a fix, or NaN. */
  public double position(int row, int animal, int coordinate) {
    return positions[coordinate][
        Objects.checkIndex(row, times.length) * animals + Objects.checkIndex(animal, animals)];
  }

  /** Returns whether an animal has a fix in a row. */
  public boolean hasFix(int row, int animal) {
    return !Double.isNaN(position(row, animal, 0));
  }

  /** Returns one coordinate of the mean at the first time. */
  public double startMean(int coordinate) {
    return startMean[coordinate];
  }

  /** Returns the sd at the first time. */
  public double startSd() {
    return startSd;
  }

  /** Returns the animal that leads, or -1 if the leader is unseen. */
  public int leader() {
    return leader;
  }

  /** Returns whether fixes have errors. */
  public boolean hasLocationError() {
    return hasLocationError;
  }

  private GroupData copy() {
    GroupData copy = new GroupData(times, animals, positions);
    copy.startMean = startMean;
    copy.startSd = startSd;
    copy.leader = leader;
    copy.hasLocationError = hasLocationError;
    return copy;
  }
}
