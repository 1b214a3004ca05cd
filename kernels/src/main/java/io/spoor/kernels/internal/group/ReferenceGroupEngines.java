package io.spoor.kernels.internal.group;

/** The leader-follower kernels in plain Java. */
public final class ReferenceGroupEngines implements GroupEngines {}
