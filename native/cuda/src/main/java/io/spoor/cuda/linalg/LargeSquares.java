package io.spoor.cuda.linalg;

import io.spoor.cuda.core.DeviceArray;
import io.spoor.cuda.core.DeviceEngine;
import io.spoor.cuda.core.Kernel;
import io.spoor.cuda.core.Product;
import io.spoor.cuda.core.Workspace;
import java.util.Arrays;

/** The numbered matrices of {@code math/linalg/squares.hpp}, multiplied by cuBLAS. */
abstract class LargeSquares extends DeviceEngine {
  static final int POWER = 0;
  static final int CROSS = 1;
  private static final int DIAGONAL = 2;
  private static final int EXCESS = 3;

  final int size;
  final int cells;
  final DeviceArray[] work;
  final DeviceArray scalar = gpu.doubles(1);

  private final Kernel norm = kernel("linalg_norm");
  private final Kernel add = kernel("linalg_add");
  private final Kernel startSquaring = kernel("linalg_start_squaring");
  private final Kernel takeDiagonal = kernel("linalg_take_diagonal");
  private final Kernel finishSquare = kernel("linalg_finish_square");
  private final Product plain;
  private final Product transposed;
  private final double[] answer = new double[1];

  LargeSquares(Workspace gpu, int size) {
    super(gpu);
    this.size = size;
    cells = size * size;
    work = matrices(SmallExponentials.WORK_MATRICES);
    plain = Product.of(false, false, size, size, size);
    transposed = Product.of(true, false, size, size, size);
  }

  final Kernel kernel(String name) {
    return gpu.kernel("linalg/large.cu", name);
  }

  /** Returns views of adjacent matrices; the first reaches them all. */
  final DeviceArray[] matrices(int count) {
    DeviceArray all = gpu.doubles((long) count * cells);
    DeviceArray[] views = new DeviceArray[count];
    Arrays.setAll(views, i -> all.from((long) i * cells));
    return views;
  }

  final void multiply(int a, int b, int c) {
    multiply(false, 1, work[a], work[b], 0, work[c]);
  }

  /** Sets c = weight a b + kept c, with a' for a if it transposes. */
  final void multiply(
      boolean transposes, double weight, DeviceArray a, DeviceArray b, double kept, DeviceArray c) {
    gpu.multiply(transposes ? transposed : plain, weight, a, b, kept, c);
  }

  /** Sets out = weight a + transposedWeight a'. */
  final void combine(DeviceArray a, double weight, double transposedWeight, DeviceArray out) {
    add.with(size).with(a).with(weight).with(transposedWeight).with(out).launchThreads(cells);
  }

  final double norm(DeviceArray matrix) {
    norm.with(size).with(matrix).with(scalar).launchBlocks(1);
    return readScalar();
  }

  final double readScalar() {
    scalar.download(answer);
    return answer[0];
  }

  final void startSquaring() {
    startSquaring.with(size).with(work[POWER]).with(work[EXCESS]).launchThreads(size);
  }

  final void square() {
    takeDiagonal.with(size).with(work[POWER]).with(work[DIAGONAL]).launchThreads(size);
    multiply(POWER, POWER, CROSS);
    finishSquare
        .with(size)
        .with(work[POWER])
        .with(work[CROSS])
        .with(work[DIAGONAL])
        .with(work[EXCESS])
        .launchThreads(cells);
  }
}
