package io.spoor.kernels.flow;

/** Makes a back end's coupling flow kernels. */
public interface FlowKernels {}
