package io.spoor.cuda.hmm;

import io.spoor.cuda.core.Device;
import io.spoor.kernels.hmm.MovementData;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.internal.hmm.HmmEngine;
import io.spoor.kernels.internal.hmm.HmmEngines;
import io.spoor.kernels.internal.hmm.MovementEngine;

/** The HMM kernels on one device. */
public record CudaHmmEngines(Device device, HmmEngines host) implements HmmEngines {
  public static final String ON_CPU = "Viterbi, drawing state paths, residuals";

  @Override
  public HmmEngine bind(int states, int[] sequenceLengths) {
    return device.bind(gpu -> new CudaHmm(gpu, states, sequenceLengths, host));
  }

  @Override
  public MovementEngine bind(MovementLayout layout, MovementData data) {
    return device.bind(
        gpu -> new CudaMovement(gpu, layout, new StretchedTracks(gpu, layout, data)));
  }
}
