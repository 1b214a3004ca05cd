package io.spoor.kernels.internal.flow;

/** The coupling flow kernels in plain Java. */
public final class ReferenceFlowEngines implements FlowEngines {}
