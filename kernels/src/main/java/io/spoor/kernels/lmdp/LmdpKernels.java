package io.spoor.kernels.lmdp;

/** Makes a back end's linearly solvable MDP kernels. */
public interface LmdpKernels {}
