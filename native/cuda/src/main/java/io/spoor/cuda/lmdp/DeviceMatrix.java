package io.spoor.cuda.lmdp;

import io.spoor.cuda.core.DeviceArray;
import io.spoor.cuda.core.Kernel;
import io.spoor.cuda.core.Product;
import io.spoor.cuda.core.Workspace;
import io.spoor.kernels.internal.lmdp.Transposes;
import io.spoor.kernels.lmdp.StateMatrix;

/** A {@link StateMatrix} on the device, and its products by {@code lmdp/products.cu}. */
final class DeviceMatrix {
  private static final String SOURCE = "lmdp/products.cu";

  private final Workspace gpu;
  private final StateMatrix.Structure structure;
  private final int rows;
  private final int columns;
  private final int inner;
  private final Kernel kernel;

  /** A sparse matrix's own values; otherwise those of the transpose, which read coalesced. */
  private final DeviceArray values;

  private final DeviceArray innerFactor;
  private final DeviceArray starts;
  private final DeviceArray indices;
  private final DeviceArray half;
  private Product shape;

  DeviceMatrix(Workspace gpu, StateMatrix matrix) {
    this.gpu = gpu;
    structure = matrix.structure();
    rows = matrix.rows();
    columns = matrix.columns();
    inner = matrix.innerSize();
    boolean isSparse = structure == StateMatrix.Structure.SPARSE;
    kernel =
        gpu.kernel(
            SOURCE,
            switch (structure) {
              case SPARSE -> "lmdp_sparse";
              case UNIFORM -> "lmdp_uniform";
              case IDENTITY, DENSE, KRONECKER -> "lmdp_along_axis";
            });
    values = gpu.copyOf((isSparse ? matrix : Transposes.of(matrix)).values());
    innerFactor = values.from(values.length() - (long) inner * inner);
    starts = gpu.copyOf(matrix.rowStarts());
    indices = gpu.copyOf(matrix.columnIndices());
    half = gpu.doubles(0);
    shape = Product.of(false, false, 1, rows, columns);
  }

  /** Writes y = M x for each of so many vectors, or in logs y = log(M exp(x)). */
  void multiply(boolean inLogs, int count, DeviceArray x, DeviceArray y) {
    long total = (long) count * rows;
    switch (structure) {
      case IDENTITY -> y.copyFrom(x, total);
      case UNIFORM -> kernel.with(inLogs).with(rows).with(x).with(y).launchBlocks(count);
      case SPARSE -> {
        kernel.with(inLogs).with(total).with(rows).with(columns).with(starts).with(indices);
        kernel.with(values).with(x).with(y).launchThreads(total);
      }
      case DENSE -> {
        if (inLogs) {
          kernel.with(true).with(total).with(rows).with(columns).with(1);
          kernel.with(values).with(x).with(y).launchThreads(total);
        } else {
          shape =
              shape.rows() == count
                  ? shape
                  : Product.of(
                      false, false, /* rows= */ count, /* columns= */ rows, /* inner= */ columns);
          gpu.multiply(shape, 1, x, values, 0, y);
        }
      }
      case KRONECKER -> {
        kernel.with(inLogs).with(total).with(inner).with(inner).with(1);
        kernel.with(innerFactor).with(x).with(half.reserve(total)).launchThreads(total);
        kernel.with(inLogs).with(total).with(rows / inner).with(rows / inner).with(inner);
        kernel.with(values).with(half).with(y).launchThreads(total);
      }
    }
  }

  /** Returns how many vectors of this length a bounded workspace holds at a time. */
  static int batchSize(int length) {
    return Math.max(1, Math.min(1024, (1 << 21) / length));
  }
}
