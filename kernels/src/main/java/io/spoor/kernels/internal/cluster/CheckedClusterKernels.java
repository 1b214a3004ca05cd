package io.spoor.kernels.internal.cluster;

import io.spoor.kernels.cluster.ClusterKernels;

/** Checks what is to be bound, for every back end. */
public record CheckedClusterKernels(ClusterEngines engines) implements ClusterKernels {}
