package io.spoor.cpu.hmm;

import io.spoor.cpu.core.Isa;
import io.spoor.kernels.hmm.MovementData;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.internal.hmm.HmmEngine;
import io.spoor.kernels.internal.hmm.HmmEngines;
import io.spoor.kernels.internal.hmm.MovementEngine;

/** The HMM kernels on one instruction set. */
public record CpuHmmEngines(Isa isa) implements HmmEngines {
  @Override
  public HmmEngine bind(int states, int[] sequenceLengths) {
    return new CpuHmm(isa, states, sequenceLengths);
  }

  @Override
  public MovementEngine bind(MovementLayout layout, MovementData data) {
    return new CpuMovement(isa, layout, data);
  }
}
