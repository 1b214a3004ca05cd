package io.spoor.kernels.linalg;

/** Makes a back end's matrix exponential and Ornstein-Uhlenbeck transition kernels. */
public interface LinalgKernels {}
