package io.spoor.kernels.internal.hmm;

import io.spoor.kernels.hmm.MovementData;
import io.spoor.kernels.hmm.MovementLayout;

/** The HMM kernels in plain Java. */
public final class ReferenceHmmEngines implements HmmEngines {
  @Override
  public HmmEngine bind(int states, int[] sequenceLengths) {
    return new ReferenceHmm(states, sequenceLengths);
  }

  @Override
  public MovementEngine bind(MovementLayout layout, MovementData data) {
    return new ReferenceMovement(layout, data);
  }
}
