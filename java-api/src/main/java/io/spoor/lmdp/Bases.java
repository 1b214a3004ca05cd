package io.spoor.lmdp;

import io.spoor.internal.Checks;
import io.spoor.kernels.lmdp.StateMatrix;
import io.spoor.lmdp.internal.Angles;
import io.spoor.lmdp.internal.SparseRows;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;

/**
 * Smooth bases for costs-to-go, periodic in each angle. {@link StateMatrix} makes the identity, and
 * any basis of your own.
 */
public final class Bases {
  /** In spacings of the centres: wide enough that a constant comes out level. */
  private static final double GAUSSIAN_SD = 0.75;

  /** In standard deviations; beyond it a Gaussian is under 4e-6, and is taken as 0. */
  private static final double GAUSSIAN_REACH = 5;

  private static final double BISQUARE_REACH = 1.5;

  private Bases() {}

  /** Returns Gaussian bumps on every other bin of each angle, with an sd of 1.5 bins. */
  public static StateMatrix gaussian(StateGrid grid) {
    Level level = new Level(grid, bins -> (bins + 1) / 2, GAUSSIAN_SD * GAUSSIAN_REACH);
    return build(
        grid, List.of(level), squared -> Math.exp(-squared * GAUSSIAN_REACH * GAUSSIAN_REACH / 2));
  }

  /**
   * Returns bisquare bumps, (1 - (d / reach)^2)^2, at three resolutions. The finest has three
   * centres for every four bins of an angle, and each other a third as many as the next; the reach
   * is 1.5 spacings. For 36 x 36 bins that is 9 + 81 + 729 = 819 functions.
   */
  public static StateMatrix bisquare(StateGrid grid) {
    List<Level> levels = new ArrayList<>();
    for (double binsPerCentre : new double[] {12, 4, 4.0 / 3}) {
      levels.add(
          new Level(
              grid, bins -> (int) Math.max(1, Math.round(bins / binsPerCentre)), BISQUARE_REACH));
    }
    return build(grid, levels, squared -> (1 - squared) * (1 - squared));
  }

  /** The shape is a function of the squared distance, in reaches. */
  private static StateMatrix build(StateGrid grid, List<Level> levels, DoubleUnaryOperator shape) {
    Checks.fitsInMemory("The basis", 200.0 * grid.states(), "Use fewer bins");
    SparseRows matrix = new SparseRows(levels.stream().mapToInt(Level::size).sum());
    for (int state = 0; state < grid.states(); state++) {
      int first = 0;
      for (Level level : levels) {
        for (Centre outer : level.near(state, 0)) {
          for (Centre inner : level.near(state, 1)) {
            double squared = outer.squared + inner.squared;
            matrix.add(
                first + outer.index * level.centres(1) + inner.index,
                squared < 1 ? shape.applyAsDouble(squared) : 0);
          }
        }
        first += level.size();
      }
      matrix.endRow();
    }
    return matrix.build();
  }

  private record Centre(int index, double squared) {}

  /** Evenly spaced centres, one of them at 0 degrees. */
  private record Level(StateGrid grid, IntUnaryOperator centresOfBins, double reach) {
    int centres(int angle) {
      return angle < grid.angles() ? centresOfBins.applyAsInt(grid.bins(angle)) : 1;
    }

    int size() {
      return centres(0) * centres(1);
    }

    List<Centre> near(int state, int angle) {
      int count = centres(angle);
      double place =
          angle < grid.angles() ? grid.degrees(angle, grid.bin(state, angle)) / 360 * count : 0;
      List<Centre> found = new ArrayList<>();
      int first = (int) Math.ceil(place - reach);
      for (int k = first; k <= place + reach && k < first + count; k++) {
        found.add(
            new Centre(
                Math.floorMod(k, count), Math.pow(Angles.apart(k, place, count) / reach, 2)));
      }
      return found;
    }
  }
}
