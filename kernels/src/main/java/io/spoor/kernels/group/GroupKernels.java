package io.spoor.kernels.group;

/** Makes a back end's leader-follower kernels. */
public interface GroupKernels {}
