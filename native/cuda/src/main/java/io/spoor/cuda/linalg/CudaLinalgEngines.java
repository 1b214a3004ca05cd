package io.spoor.cuda.linalg;

import io.spoor.cuda.core.Device;
import io.spoor.kernels.internal.linalg.ExponentialEngine;
import io.spoor.kernels.internal.linalg.LinalgEngines;
import io.spoor.kernels.internal.linalg.OuEngine;

/** Matrix exponentials and OU laws on one device: a thread for each small one, or cuBLAS. */
public record CudaLinalgEngines(Device device) implements LinalgEngines {
  public static final String ON_CPU = "nothing";

  static final String SMALL = "linalg/small.cu";

  /** The matrices that either algorithm works in. */
  static final int WORK_MATRICES = 6;

  /** The terms of each of the two OU series, as in {@code math/linalg/ou.hpp}. */
  static final int OU_TERMS = 18;

  /** The most small matrices in one launch. */
  static final int BATCH = 1 << 15;

  private static final int LARGEST_SMALL = 16;

  @Override
  public ExponentialEngine bindExponential(int size) {
    return device.bind(
        gpu ->
            size > LARGEST_SMALL
                ? new LargeExponential(gpu, size)
                : new SmallExponentials(gpu, size));
  }

  @Override
  public OuEngine bindOu(int size, double[] drift, double[] noise) {
    return device.bind(
        gpu ->
            size > LARGEST_SMALL
                ? new LargeOu(gpu, size, drift, noise)
                : new SmallOu(gpu, size, drift, noise));
  }
}
