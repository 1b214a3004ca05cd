package io.spoor.cpu.flow;

import io.spoor.cpu.core.Isa;
import io.spoor.kernels.internal.flow.FlowEngines;

/** The coupling flow kernels on one instruction set. */
public record CpuFlowEngines(Isa isa) implements FlowEngines {}
