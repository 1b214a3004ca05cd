package io.spoor.cpu.linalg;

import io.spoor.cpu.core.Handle;
import io.spoor.cpu.core.Isa;
import io.spoor.kernels.internal.linalg.ExponentialEngine;

/** A {@code spoor_exponential}. */
public final class CpuExponential extends Handle implements ExponentialEngine {
  public CpuExponential(Isa isa, int size) {
    super(
        out -> LinalgC.spoor_exponential_bind(isa.code(), size, out),
        LinalgC::spoor_exponential_free);
  }

  @Override
  public void exp(int count, double[] matrices, double[] results) {
    check(LinalgC.spoor_exponential_evaluate(address, count, matrices, results));
  }
}
