package io.spoor.kernels.internal.group;

/** A back end's unchecked leader-follower kernels. */
public interface GroupEngines {}
