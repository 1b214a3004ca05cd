package io.spoor.kernels.cluster;

/** Makes a back end's clustering kernels. */
public interface ClusterKernels {}
