package io.spoor.cuda.linalg;

import io.spoor.cuda.core.DeviceArray;
import io.spoor.cuda.core.Kernel;
import io.spoor.cuda.core.Workspace;
import io.spoor.kernels.internal.linalg.OuEngine;

/** The steps of {@code math/linalg/ou.hpp}, one interval at a time. */
public final class LargeOu extends LargeSquares implements OuEngine {
  /** The terms of each of the two series, as in {@code math/linalg/ou.hpp}. */
  static final int TERMS = 18;

  private static final int COVARIANCE = 4;
  private static final int MAX_DOUBLINGS = 48;

  private final Kernel sumSeries = kernel("linalg_sum_ou_series");
  private final DeviceArray[] series = matrices(2 * TERMS);
  private final double rate;

  public LargeOu(Workspace gpu, int size, double[] drift, double[] noise) {
    super(gpu, size);
    work[0].upload(drift);
    combine(work[0], 0, 1, work[1]);
    rate = Math.max(1e-150, Math.max(norm(work[0]), norm(work[1])));
    combine(work[1], 1 / rate, 0, series[0]);
    series[TERMS].upload(noise);
    for (int term = 1; term < TERMS; term++) {
      double share = 1.0 / (term + 1);
      multiply(false, share, series[0], series[term - 1], 0, series[term]);
      multiply(true, share, series[0], series[TERMS + term - 1], 0, work[0]);
      combine(work[0], 1, 1, series[TERMS + term]);
    }
  }

  @Override
  public void transitions(double[] intervals, double[] transitions, double[] covariances) {
    for (int index = 0; index < intervals.length; index++) {
      boolean exists = advance(intervals[index]);
      combine(work[POWER], 0, 1, work[CROSS]);
      work[CROSS].download(transitions, index * cells, cells);
      combine(work[COVARIANCE], 0.5, 0.5, work[CROSS]);
      work[CROSS].download(covariances, index * cells, cells);
      if (!exists) {
        covariances[index * cells] = Double.NaN;
      }
    }
  }

  /** Returns false if the interval is infinite and the process never forgets its start. */
  private boolean advance(double interval) {
    boolean settles = interval == Double.POSITIVE_INFINITY;
    int doublings = settles ? MAX_DOUBLINGS : 0;
    double step = settles ? 0.5 / rate : interval;
    for (; !settles && rate * step > 0.5; step /= 2) {
      doublings++;
    }
    sumSeries.with(size).with(work[0]).with(series[0]).with(rate).with(step).launchThreads(cells);
    startSquaring();
    for (int i = 0; i < doublings; i++) {
      multiply(COVARIANCE, POWER, CROSS);
      multiply(true, 1, work[POWER], work[CROSS], 1, work[COVARIANCE]);
      square();
      if (settles && norm(work[POWER]) < 1e-20) {
        return true;
      }
    }
    return !settles;
  }
}
