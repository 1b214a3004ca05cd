package io.spoor.cuda.flow;

import io.spoor.cuda.core.DeviceArray;
import io.spoor.cuda.core.Kernel;
import io.spoor.cuda.core.Product;
import io.spoor.cuda.core.Workspace;
import io.spoor.kernels.flow.FlowLayout;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The rows that pass through a flow together: their room, and the operations that layers share. */
final class Tile {
  static final String SOURCE = "flow/flow.cu";

  private static final int MOST_ROWS = 1024;
  private static final long MOST_VALUES = 1 << 24;

  /** A matrix of weights, and the same place in the gradient. */
  record Weights(Matrix values, Matrix gradient) {}

  final Workspace gpu;
  final int capacity;
  final DeviceArray weights;
  final DeviceArray gradient;
  final Matrix ones;
  private final Kernel rectify;
  private final Kernel mask;

  Tile(Workspace gpu, FlowLayout layout) {
    this.gpu = gpu;
    long perRow =
        layout.couplings() * (4L * layout.units() + 3L * layout.dimension())
            + layout.inputs()
            + 2L * (layout.summaryUnits() + layout.conditions());
    capacity = (int) Math.max(1, Math.min(MOST_ROWS, MOST_VALUES / perRow));
    weights = gpu.floats(layout.weights()).clear(layout.weights());
    gradient = gpu.floats(layout.weights());
    float[] column = new float[capacity];
    Arrays.fill(column, 1);
    ones = Matrix.dense(gpu.copyOf(column), 1);
    rectify = gpu.kernel(SOURCE, "flow_rectify");
    mask = gpu.kernel(SOURCE, "flow_mask");
  }

  /** Allocates a matrix with room for every row. */
  Matrix matrix(int columns) {
    return Matrix.dense(gpu.floats((long) capacity * columns), columns);
  }

  Weights weights(int offset, int columns) {
    return new Weights(
        Matrix.dense(weights.from(offset), columns), Matrix.dense(gradient.from(offset), columns));
  }

  /** Sets y = x W + keep y. */
  void times(int rows, Matrix x, Weights w, double keep, Matrix y) {
    multiply(false, false, rows, x.columns(), x, w.values, keep, y);
  }

  /** Sets y = x W' + keep y. */
  void timesTransposed(int rows, Matrix x, Weights w, double keep, Matrix y) {
    multiply(false, true, rows, x.columns(), x, w.values, keep, y);
  }

  /** Adds x' y to the gradient. */
  void accumulate(int rows, Matrix x, Matrix y, Weights w) {
    multiply(true, false, x.columns(), rows, x, y, 1, w.gradient);
  }

  void rectify(int rows, Matrix units, @Nullable DeviceArray offsets, int offsetStride) {
    rectify.with(rows).with(units.columns()).with(units.values()).with(units.stride());
    rectify.with(offsets).with(offsetStride).launchThreads((long) rows * units.columns());
  }

  void mask(int rows, Matrix units, Matrix byUnits) {
    mask.with(rows).with(units.columns()).with(units.stride()).with(units.values());
    mask.with(byUnits.values()).launchThreads((long) rows * units.columns());
  }

  private void multiply(
      boolean flipA,
      boolean flipB,
      int rows,
      int inner,
      Matrix a,
      Matrix b,
      double keep,
      Matrix c) {
    Product shape =
        new Product(flipA, flipB, rows, c.columns(), inner, a.stride(), b.stride(), c.stride());
    gpu.multiply(shape, 1, a.values(), b.values(), keep, c.values());
  }
}
