package io.spoor.lmdp;

import io.spoor.InputException;
import io.spoor.internal.Checks;
import io.spoor.kernels.internal.support.NormalTail;
import io.spoor.kernels.lmdp.StateMatrix;
import io.spoor.lmdp.internal.Angles;
import io.spoor.lmdp.internal.SparseRows;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;

/** Common passive dynamics. {@link StateMatrix} makes uniform ones, and any of your own. */
public final class PassiveDynamics {
  private static final int LARGEST_TURN = 60;
  private static final int TURN_STEP = 10;
  private static final double TURN_NOISE = 10;
  private static final int MAX_CELLS = 50_000_000;

  private PassiveDynamics() {}

  /**
   * Returns the flocking dynamics of Schafer, Wikle and Hooten: a turn of -60, -50, ... or 60
   * degrees, with normal noise of 10 degrees. Two angles move independently.
   */
  public static StateMatrix flock(StateGrid grid) {
    return onEachAngle(
        grid,
        bins ->
            circulant(
                bins,
                apart -> {
                  double halfBin = 180.0 / bins;
                  double total = 0;
                  for (int turn = -LARGEST_TURN; turn <= LARGEST_TURN; turn += TURN_STEP) {
                    double off = Math.abs(apart - turn);
                    total +=
                        upperTail((off - halfBin) / TURN_NOISE)
                            - upperTail((off + halfBin) / TURN_NOISE);
                  }
                  return total;
                }));
  }

  /**
   * Returns a random walk in each angle, with weights exp(-d^2 / (2 sd^2)) for a move of d degrees
   * the short way round.
   */
  public static StateMatrix walk(StateGrid grid, double sdDegrees) {
    if (!(sdDegrees > 0 && Double.isFinite(sdDegrees))) {
      throw new InputException("The sd of the walk must be positive, but is " + sdDegrees + ".");
    }
    return onEachAngle(
        grid, bins -> circulant(bins, apart -> Math.exp(-Math.pow(apart / sdDegrees, 2) / 2)));
  }

  /**
   * Returns the walk to one of four neighbouring cells, where state {@code i * columns + j} is in
   * row i and column j. A step over the edge comes in at the other side if the grid wraps, and
   * otherwise stays put.
   */
  public static StateMatrix lattice(int rows, int columns, boolean wraps) {
    Checks.inRange("The number of rows", rows, 1, MAX_CELLS);
    Checks.inRange("The number of columns", columns, 1, MAX_CELLS / rows);
    Checks.fitsInMemory("The lattice", 24.0 * rows * columns, "Use fewer cells");
    SparseRows matrix = new SparseRows(rows * columns);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        for (int step = -1; step <= 1; step += 2) {
          matrix.add(moved(i + step, rows, wraps) * columns + j, 0.25);
          matrix.add(i * columns + moved(j + step, columns, wraps), 0.25);
        }
        matrix.endRow();
      }
    }
    return matrix.build();
  }

  private static int moved(int to, int size, boolean wraps) {
    return wraps ? Math.floorMod(to, size) : Math.max(0, Math.min(size - 1, to));
  }

  private static StateMatrix onEachAngle(StateGrid grid, IntFunction<StateMatrix> factor) {
    StateMatrix first = factor.apply(grid.bins(0));
    return grid.angles() == 1 ? first : StateMatrix.kronecker(first, factor.apply(grid.bins(1)));
  }

  private static StateMatrix circulant(int bins, DoubleUnaryOperator weightOfDegrees) {
    double[] weights = new double[bins];
    Arrays.setAll(
        weights, k -> weightOfDegrees.applyAsDouble(360 * Angles.apart(k, 0, bins) / bins));
    double total = Arrays.stream(weights).sum();
    double[] values = new double[bins * bins];
    Arrays.setAll(values, at -> weights[Math.floorMod(at % bins - at / bins, bins)] / total);
    return StateMatrix.dense(bins, bins, values);
  }

  private static double upperTail(double z) {
    return z >= 0 ? Math.exp(NormalTail.logUpper(z)) : -Math.expm1(NormalTail.logUpper(-z));
  }
}
