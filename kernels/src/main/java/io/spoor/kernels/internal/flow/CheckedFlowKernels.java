package io.spoor.kernels.internal.flow;

import io.spoor.kernels.flow.FlowKernels;

/** Checks what is to be bound, for every back end. */
public record CheckedFlowKernels(FlowEngines engines) implements FlowKernels {}
