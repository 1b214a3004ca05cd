package io.spoor.cuda.linalg;

import io.spoor.cuda.core.DeviceArray;
import io.spoor.cuda.core.DeviceEngine;
import io.spoor.cuda.core.Kernel;
import io.spoor.cuda.core.Workspace;
import io.spoor.kernels.internal.linalg.ExponentialEngine;

/** Exponentials with a thread for each matrix. */
public final class SmallExponentials extends DeviceEngine implements ExponentialEngine {
  static final String SOURCE = "linalg/small.cu";

  /** The matrices that an exponential or an OU law works in. */
  static final int WORK_MATRICES = 6;

  /** The most small matrices in one launch. */
  static final int BATCH = 1 << 15;

  private final Kernel kernel = gpu.kernel(SOURCE, "linalg_exponentials");
  private final DeviceArray batch = gpu.doubles(0);
  private final DeviceArray work = gpu.doubles(0);
  private final int size;

  public SmallExponentials(Workspace gpu, int size) {
    super(gpu);
    this.size = size;
  }

  @Override
  public void exp(int total, double[] matrices, double[] results) {
    for (int first = 0, count; first < total; first += count) {
      count = Math.min(BATCH, total - first);
      int values = count * size * size;
      batch.reserve(values).upload(matrices, first * size * size, values);
      work.reserve((long) WORK_MATRICES * values);
      kernel.with(size).with(count).with(batch).with(work).launchThreads(count);
      batch.download(results, first * size * size, values);
    }
  }
}
