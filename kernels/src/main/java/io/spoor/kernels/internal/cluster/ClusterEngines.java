package io.spoor.kernels.internal.cluster;

/** A back end's unchecked clustering kernels. */
public interface ClusterEngines {}
