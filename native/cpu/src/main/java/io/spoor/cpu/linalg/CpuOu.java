package io.spoor.cpu.linalg;

import io.spoor.cpu.core.Handle;
import io.spoor.cpu.core.Isa;
import io.spoor.kernels.internal.linalg.OuEngine;

/** A {@code spoor_ou}. */
public final class CpuOu extends Handle implements OuEngine {
  public CpuOu(Isa isa, int size, double[] drift, double[] noise) {
    super(
        out -> LinalgC.spoor_ou_bind(isa.code(), size, drift, noise, out), LinalgC::spoor_ou_free);
  }

  @Override
  public void transitions(double[] intervals, double[] transitions, double[] covariances) {
    check(
        LinalgC.spoor_ou_transitions(
            address, intervals.length, intervals, transitions, covariances));
  }
}
