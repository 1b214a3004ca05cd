package io.spoor.cuda.lmdp;

import io.spoor.cuda.core.Device;
import io.spoor.kernels.internal.lmdp.ForwardEngine;
import io.spoor.kernels.internal.lmdp.InverseEngine;
import io.spoor.kernels.internal.lmdp.LmdpEngines;
import io.spoor.kernels.lmdp.StateMatrix;

/** The linearly solvable MDP kernels on one device. */
public record CudaLmdpEngines(Device device) implements LmdpEngines {
  public static final String ON_CPU =
      "extrapolation between rounds of sweeps, reachability, policies";

  @Override
  public ForwardEngine bindForward(StateMatrix passive, double discount, int[] terminal) {
    return device.bind(gpu -> new CudaForward(gpu, passive, discount, terminal));
  }

  @Override
  public InverseEngine bindInverse(
      StateMatrix passive,
      double discount,
      double[] departures,
      double[] arrivals,
      StateMatrix basis) {
    return device.bind(gpu -> new CudaInverse(gpu, passive, discount, departures, arrivals, basis));
  }

  /** Returns how many vectors of this length a bounded workspace holds at a time. */
  static int batchSize(int length) {
    return Math.max(1, Math.min(1024, (1 << 21) / length));
  }
}
