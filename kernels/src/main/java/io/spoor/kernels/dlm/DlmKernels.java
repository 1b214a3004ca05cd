package io.spoor.kernels.dlm;

/** Makes a back end's dynamic linear model kernels. */
public interface DlmKernels {}
