package io.spoor.kernels.internal.cluster;

/** The clustering kernels in plain Java. */
public final class ReferenceClusterEngines implements ClusterEngines {}
