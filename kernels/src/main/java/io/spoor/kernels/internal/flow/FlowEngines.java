package io.spoor.kernels.internal.flow;

/** A back end's unchecked coupling flow kernels. */
public interface FlowEngines {}
