package io.spoor.cpu.linalg;

import io.spoor.cpu.core.Isa;
import io.spoor.kernels.internal.linalg.ExponentialEngine;
import io.spoor.kernels.internal.linalg.LinalgEngines;
import io.spoor.kernels.internal.linalg.OuEngine;

/** The matrix exponential and Ornstein-Uhlenbeck transition kernels on one instruction set. */
public record CpuLinalgEngines(Isa isa) implements LinalgEngines {
  @Override
  public ExponentialEngine bindExponential(int size) {
    return new CpuExponential(isa, size);
  }

  @Override
  public OuEngine bindOu(int size, double[] drift, double[] noise) {
    return new CpuOu(isa, size, drift, noise);
  }
}
