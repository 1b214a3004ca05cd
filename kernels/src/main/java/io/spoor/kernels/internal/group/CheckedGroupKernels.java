package io.spoor.kernels.internal.group;

import io.spoor.kernels.group.GroupKernels;

/** Checks what is to be bound, for every back end. */
public record CheckedGroupKernels(GroupEngines engines) implements GroupKernels {}
