package io.spoor.kernels.internal.linalg;

/** A back end's unchecked matrix exponential and Ornstein-Uhlenbeck transition kernels. */
public interface LinalgEngines {}
