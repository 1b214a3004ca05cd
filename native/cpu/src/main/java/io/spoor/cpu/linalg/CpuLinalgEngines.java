package io.spoor.cpu.linalg;

import io.spoor.cpu.core.Isa;
import io.spoor.kernels.internal.linalg.LinalgEngines;

/** The matrix exponential and Ornstein-Uhlenbeck transition kernels on one instruction set. */
public record CpuLinalgEngines(Isa isa) implements LinalgEngines {}
