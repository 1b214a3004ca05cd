package io.spoor.cpu.lmdp;

import io.spoor.cpu.core.Isa;
import io.spoor.kernels.internal.lmdp.LmdpEngines;

/** The linearly solvable MDP kernels on one instruction set. */
public record CpuLmdpEngines(Isa isa) implements LmdpEngines {}
