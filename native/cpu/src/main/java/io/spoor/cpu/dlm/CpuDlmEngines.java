package io.spoor.cpu.dlm;

import io.spoor.cpu.core.Isa;
import io.spoor.kernels.internal.dlm.DlmArrays;
import io.spoor.kernels.internal.dlm.DlmEngine;
import io.spoor.kernels.internal.dlm.DlmEngines;

/** The dynamic linear model kernels on one instruction set. */
public record CpuDlmEngines(Isa isa) implements DlmEngines {
  @Override
  public DlmEngine bind(DlmArrays arrays) {
    return new CpuDlm(isa, arrays);
  }
}
