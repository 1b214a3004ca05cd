package io.spoor.kernels.internal.lmdp;

/** The linearly solvable MDP kernels in plain Java. */
public final class ReferenceLmdpEngines implements LmdpEngines {}
