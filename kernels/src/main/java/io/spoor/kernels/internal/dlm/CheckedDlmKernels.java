package io.spoor.kernels.internal.dlm;

import io.spoor.kernels.dlm.DlmKernels;

/** Checks what is to be bound, for every back end. */
public record CheckedDlmKernels(DlmEngines engines) implements DlmKernels {}
