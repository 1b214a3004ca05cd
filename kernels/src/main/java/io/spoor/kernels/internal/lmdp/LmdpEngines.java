package io.spoor.kernels.internal.lmdp;

/** A back end's unchecked linearly solvable MDP kernels. */
public interface LmdpEngines {}
