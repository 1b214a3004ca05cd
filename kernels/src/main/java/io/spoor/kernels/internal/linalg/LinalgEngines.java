package io.spoor.kernels.internal.linalg;

/** A back end's unchecked matrix exponential and Ornstein-Uhlenbeck transition kernels. */
public interface LinalgEngines {
  ExponentialEngine bindExponential(int size);

  /** Takes the drift and the noise's covariance per unit of time, S S'. */
  OuEngine bindOu(int size, double[] drift, double[] noise);
}
