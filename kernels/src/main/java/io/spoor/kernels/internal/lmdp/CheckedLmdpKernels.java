package io.spoor.kernels.internal.lmdp;

import io.spoor.kernels.lmdp.LmdpKernels;

/** Checks what is to be bound, for every back end. */
public record CheckedLmdpKernels(LmdpEngines engines) implements LmdpKernels {}
