package io.spoor.kernels.internal.dlm;

import io.spoor.kernels.dlm.DlmDesign;
import io.spoor.kernels.dlm.DlmKernel;
import io.spoor.kernels.dlm.DlmKernels;
import io.spoor.kernels.dlm.DlmSystem;

/** Checks what is to be bound, for every back end. */
public record CheckedDlmKernels(DlmEngines engines) implements DlmKernels {
  @Override
  public DlmKernel bind(DlmSystem system, DlmDesign design) {
    DlmArrays arrays = new DlmArrays(system, design);
    return new CheckedDlmKernel(engines.bind(arrays), system, arrays);
  }
}
