package io.spoor.kernels.internal.lmdp;

import io.spoor.kernels.lmdp.StateMatrix;

/** A back end's unchecked linearly solvable MDP kernels. */
public interface LmdpEngines {
  /** Binds passive dynamics; {@code terminal} is 1 for each terminal state and otherwise 0. */
  ForwardEngine bindForward(StateMatrix passive, double discount, int[] terminal);

  InverseEngine bindInverse(
      StateMatrix passive,
      double discount,
      double[] departures,
      double[] arrivals,
      StateMatrix basis);
}
