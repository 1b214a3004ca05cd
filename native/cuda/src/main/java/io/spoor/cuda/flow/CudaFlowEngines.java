package io.spoor.cuda.flow;

import io.spoor.cuda.core.Device;
import io.spoor.kernels.flow.FlowLayout;
import io.spoor.kernels.internal.flow.FlowEngine;
import io.spoor.kernels.internal.flow.FlowEngines;

/** The coupling flow kernels on one device. */
public record CudaFlowEngines(Device device) implements FlowEngines {
  public static final String ON_CPU = "simulation, the pilot regression, normal variates";

  @Override
  public FlowEngine bind(FlowLayout layout) {
    return device.bind(gpu -> new CudaFlow(gpu, layout));
  }
}
