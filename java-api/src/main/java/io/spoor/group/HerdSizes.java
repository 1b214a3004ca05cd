package io.spoor.group;

import io.spoor.InputException;
import io.spoor.tracks.internal.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The sizes of the data, which set default priors and starting values. Times are in the rates'
 * unit.
 *
 * @param interval the median time between an animal's fixes
 * @param duration the groups' total time
 * @param diffusion the noise of a Brownian motion with steps as long as the animals'
 * @param extent the root mean square distance of the fixes from their centre
 */
record HerdSizes(
    long fixes,
    double interval,
    double duration,
    double diffusion,
    double centreX,
    double centreY,
    double extent) {
  private static final int LEAST_STEPS = 4;
  private static final double SMALLEST = 1e-40;

  static HerdSizes of(List<Herd> herds, double unit) {
    DoubleStream.Builder intervals = DoubleStream.builder();
    double squares = 0;
    double duration = 0;
    for (Herd herd : herds) {
      duration += (herd.times[herd.times.length - 1] - herd.times[0]) / unit;
      int[] previous = new int[herd.animals()];
      Arrays.fill(previous, -1);
      for (int row = 0; row < herd.times.length; row++) {
        for (int animal = 0; animal < previous.length; animal++) {
          if (herd.hasFix(row, animal)) {
            int from = previous[animal];
            previous[animal] = row;
            if (from >= 0) {
              intervals.add((herd.times[row] - herd.times[from]) / unit);
              double dx = herd.at(0, row, animal) - herd.at(0, from, animal);
              double dy = herd.at(1, row, animal) - herd.at(1, from, animal);
              squares += dx * dx + dy * dy;
            }
          }
        }
      }
    }
    double[] gaps = intervals.build().sorted().toArray();
    if (gaps.length < LEAST_STEPS) {
      throw new InputException(
          "The tracks have %s from one fix of an animal to its next, and need at least %s. Check the ids and the times."
              .formatted(Wording.count(gaps.length, "step"), LEAST_STEPS));
    }
    if (!(Math.sqrt(squares) > SMALLEST)) {
      throw new InputException("No animal ever moves. Check the columns of x and y.");
    }
    if (gaps[0] < SMALLEST) {
      throw new InputException("Two fixes are less than 1e-40 apart in time. Use a smaller unit.");
    }
    double x = values(herds, 0).average().orElseThrow();
    double y = values(herds, 1).average().orElseThrow();
    long fixes = values(herds, 0).count();
    double spread =
        values(herds, 0).map(v -> (v - x) * (v - x)).sum()
            + values(herds, 1).map(v -> (v - y) * (v - y)).sum();
    double diffusion = Math.sqrt(squares / (2 * Arrays.stream(gaps).sum()));
    return new HerdSizes(
        fixes,
        gaps[gaps.length / 2],
        duration,
        diffusion,
        x,
        y,
        Math.sqrt(spread / (double) fixes));
  }

  private static DoubleStream values(List<Herd> herds, int coordinate) {
    return herds.stream()
        .flatMapToDouble(herd -> Arrays.stream(herd.positions[coordinate]))
        .filter(v -> !Double.isNaN(v));
  }

  /** Returns the typical length of a step in one coordinate. */
  double step() {
    return diffusion * Math.sqrt(interval);
  }
}
