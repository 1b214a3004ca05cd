package io.spoor.cpu.dlm;

import io.spoor.cpu.core.Isa;
import io.spoor.kernels.internal.dlm.DlmEngines;

/** The dynamic linear model kernels on one instruction set. */
public record CpuDlmEngines(Isa isa) implements DlmEngines {}
