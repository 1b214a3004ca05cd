package io.spoor.cpu.cluster;

import io.spoor.cpu.core.Isa;
import io.spoor.kernels.internal.cluster.ClusterEngines;

/** The clustering kernels on one instruction set. */
public record CpuClusterEngines(Isa isa) implements ClusterEngines {}
