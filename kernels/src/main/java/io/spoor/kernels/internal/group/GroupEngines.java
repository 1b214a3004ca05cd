package io.spoor.kernels.internal.group;

import io.spoor.kernels.group.GroupData;

/** A back end's unchecked leader-follower kernels. */
public interface GroupEngines {
  GroupEngine bind(GroupData data);

  /** Takes alpha, beta, rho and sigma, and at least one interval. */
  void transitions(double[] parameters, double[] intervals, double[] laws);
}
