package io.spoor.kernels.internal.flow;

import io.spoor.kernels.flow.FlowKernel;
import io.spoor.kernels.flow.FlowKernels;
import io.spoor.kernels.flow.FlowLayout;

/** Checks what is to be bound, for every back end. */
public record CheckedFlowKernels(FlowEngines engines) implements FlowKernels {
  @Override
  public FlowKernel bind(FlowLayout layout) {
    return new CheckedFlowKernel(engines.bind(layout), layout);
  }
}
