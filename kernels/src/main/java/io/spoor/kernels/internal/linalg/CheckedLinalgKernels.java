package io.spoor.kernels.internal.linalg;

import io.spoor.kernels.linalg.LinalgKernels;

/** Checks what is to be bound, for every back end. */
public record CheckedLinalgKernels(LinalgEngines engines) implements LinalgKernels {}
