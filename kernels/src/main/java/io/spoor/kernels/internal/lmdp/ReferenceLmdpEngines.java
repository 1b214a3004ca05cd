package io.spoor.kernels.internal.lmdp;

import io.spoor.kernels.lmdp.StateMatrix;

/** The linearly solvable MDP kernels in plain Java. */
public final class ReferenceLmdpEngines implements LmdpEngines {
  @Override
  public ForwardEngine bindForward(StateMatrix passive, double discount, int[] terminal) {
    return new ReferenceForward(Operator.of(passive), discount, terminal);
  }

  @Override
  public InverseEngine bindInverse(
      StateMatrix passive,
      double discount,
      double[] departures,
      double[] arrivals,
      StateMatrix basis) {
    return new ReferenceInverse(passive, discount, departures, arrivals, basis);
  }
}
