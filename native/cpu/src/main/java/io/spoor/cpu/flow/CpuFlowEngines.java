package io.spoor.cpu.flow;

import io.spoor.cpu.core.Isa;
import io.spoor.kernels.flow.FlowLayout;
import io.spoor.kernels.internal.flow.FlowEngine;
import io.spoor.kernels.internal.flow.FlowEngines;

/** The coupling flow kernels on one instruction set. */
public record CpuFlowEngines(Isa isa) implements FlowEngines {
  @Override
  public FlowEngine bind(FlowLayout layout) {
    return new CpuFlow(isa, layout);
  }
}
