package io.spoor.kernels.internal.linalg;

/** The matrix exponential and Ornstein-Uhlenbeck transition kernels in plain Java. */
public final class ReferenceLinalgEngines implements LinalgEngines {}
