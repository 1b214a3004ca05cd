package io.spoor.kernels.internal.hmm;

import io.spoor.kernels.hmm.MovementData;
import io.spoor.kernels.hmm.MovementLayout;

/** A back end's unchecked HMM kernels. */
public interface HmmEngines {
  HmmEngine bind(int states, int[] sequenceLengths);

  MovementEngine bind(MovementLayout layout, MovementData data);
}
