package io.spoor.kernels.internal.linalg;

/** The matrix exponential and Ornstein-Uhlenbeck transition kernels in plain Java. */
public final class ReferenceLinalgEngines implements LinalgEngines {
  @Override
  public ExponentialEngine bindExponential(int size) {
    return new ReferenceExponential(size);
  }

  @Override
  public OuEngine bindOu(int size, double[] drift, double[] noise) {
    return new ReferenceOu(size, drift, noise);
  }
}
