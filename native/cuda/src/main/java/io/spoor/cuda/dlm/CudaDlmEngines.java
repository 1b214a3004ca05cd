package io.spoor.cuda.dlm;

import io.spoor.cuda.core.Device;
import io.spoor.kernels.internal.dlm.DlmArrays;
import io.spoor.kernels.internal.dlm.DlmEngine;
import io.spoor.kernels.internal.dlm.DlmEngines;

/** The dynamic linear model kernels on one device. */
public record CudaDlmEngines(Device device) implements DlmEngines {
  public static final String ON_CPU =
      "the factors and scale matrices that all series share, drawing variances";

  @Override
  public DlmEngine bind(DlmArrays arrays) {
    return device.bind(gpu -> new CudaDlm(gpu, arrays));
  }
}
