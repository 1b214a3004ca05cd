package io.spoor.cuda.linalg;

import io.spoor.cuda.core.DeviceArray;
import io.spoor.cuda.core.DeviceEngine;
import io.spoor.cuda.core.Kernel;
import io.spoor.cuda.core.Workspace;
import io.spoor.kernels.internal.linalg.OuEngine;

/** OU laws with a thread for each interval. */
public final class SmallOu extends DeviceEngine implements OuEngine {
  private final Kernel kernel = gpu.kernel(SmallExponentials.SOURCE, "linalg_ou_transitions");
  private final DeviceArray rate = gpu.doubles(1);
  private final DeviceArray lengths = gpu.doubles(0);
  private final DeviceArray work = gpu.doubles(0);
  private final DeviceArray moves = gpu.doubles(0);
  private final DeviceArray spreads = gpu.doubles(0);
  private final DeviceArray series;
  private final int size;

  public SmallOu(Workspace gpu, int size, double[] drift, double[] noise) {
    super(gpu);
    this.size = size;
    series = gpu.doubles((2L * LargeOu.TERMS + 1) * drift.length);
    Kernel prepare = gpu.kernel(SmallExponentials.SOURCE, "linalg_prepare_ou");
    prepare
        .with(size)
        .with(gpu.copyOf(drift))
        .with(gpu.copyOf(noise))
        .with(series)
        .with(rate)
        .launchThreads(1);
  }

  @Override
  public void transitions(double[] intervals, double[] transitions, double[] covariances) {
    for (int first = 0, count; first < intervals.length; first += count) {
      count = Math.min(SmallExponentials.BATCH, intervals.length - first);
      int values = count * size * size;
      lengths.reserve(count).upload(intervals, first, count);
      work.reserve((long) SmallExponentials.WORK_MATRICES * values);
      moves.reserve(values);
      spreads.reserve(values);
      kernel.with(size).with(count).with(series).with(rate).with(lengths).with(work);
      kernel.with(moves).with(spreads).launchThreads(count);
      moves.download(transitions, first * size * size, values);
      spreads.download(covariances, first * size * size, values);
    }
  }
}
