package io.spoor.lmdp;

import io.spoor.internal.Checks;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * States that are bins of one angle or of two. Immutable. Each angle has a bin centred on 0; with
 * an even number of bins, bin 0 is centred on -180 degrees. State {@code i * bins(1) + j} has bin i
 * of the first angle (local misalignment) and bin j of the second (target misalignment).
 */
public final class StateGrid {
  private static final int MAX_BINS = 4_000;

  private final int[] bins;

  private StateGrid(int... bins) {
    for (int count : bins) {
      Checks.inRange("The number of bins", count, 2, MAX_BINS);
    }
    this.bins = bins;
  }

  /** Returns the grid of one angle, with 2 to 4,000 bins. */
  public static StateGrid of(int bins) {
    return new StateGrid(bins);
  }

  /** Returns the grid of two angles. */
  public static StateGrid of(int firstBins, int secondBins) {
    return new StateGrid(firstBins, secondBins);
  }

  /** Returns the number of angles, 1 or 2. */
  public int angles() {
    return bins.length;
  }

  /** Returns the number of bins of angle 0 or 1. */
  public int bins(int angle) {
    return bins[angle];
  }

  /** Returns the number of states. */
  public int states() {
    return bins.length == 1 ? bins[0] : bins[0] * bins[1];
  }

  /** Returns a state's bin of an angle. */
  public int bin(int state, int angle) {
    Objects.checkIndex(state, states());
    return Objects.checkIndex(angle, bins.length) == bins.length - 1
        ? state % bins[angle]
        : state / bins[1];
  }

  /** Returns the centre of a bin of an angle, in degrees. */
  public double degrees(int angle, int bin) {
    int middle = bins[angle] / 2;
    return 360.0 * (Objects.checkIndex(bin, bins[angle]) - middle) / bins[angle];
  }

  /** Returns the state that holds these angles, in radians; -1 if one is not finite. */
  public int state(double... radians) {
    Checks.inRange("The number of angles", radians.length, bins.length, bins.length);
    int state = 0;
    for (int angle = 0; angle < bins.length; angle++) {
      if (!Double.isFinite(radians[angle])) {
        return -1;
      }
      long fromZero = Math.round(radians[angle] / (2 * Math.PI) % 1 * bins[angle]);
      state = state * bins[angle] + Math.floorMod(fromZero + bins[angle] / 2, bins[angle]);
    }
    return state;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StateGrid grid && Arrays.equals(bins, grid.bins);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bins);
  }

  @Override
  public String toString() {
    return bins[0] + (bins.length == 1 ? "" : " x " + bins[1]) + " bins";
  }
}
