package io.spoor.cpu.group;

import io.spoor.cpu.core.Isa;
import io.spoor.kernels.internal.group.GroupEngines;

/** The leader-follower kernels on one instruction set. */
public record CpuGroupEngines(Isa isa) implements GroupEngines {}
