package io.spoor.cuda.hmm;

import io.spoor.cuda.core.DeviceArray;
import io.spoor.cuda.core.DeviceEngine;
import io.spoor.cuda.core.Kernel;
import io.spoor.cuda.core.Workspace;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.internal.hmm.MovementEngine;
import org.jspecify.annotations.Nullable;

/** Runs {@code hmm/movement.cu} on as many points at a time as a bounded workspace holds. */
public final class CudaMovement extends DeviceEngine implements MovementEngine {
  private static final String SOURCE = "hmm/movement.cu";
  private static final long WORK_DOUBLES = 1L << 26;
  private static final int POINT_DOUBLES = 15;
  private static final int SUM_DOUBLES = 8;

  private final StretchedTracks tracks;
  private final int states;
  private final int size;
  private final long coefficientCount;
  private final long shareCount;
  private final Kernel prepare = gpu.kernel(SOURCE, "hmm_prepare");
  private final Kernel chooseAlgebra = gpu.kernel(SOURCE, "hmm_choose_algebra");
  private final Kernel forwardInLogs = gpu.kernel(SOURCE, "hmm_forward_logs");
  private final Kernel backwardInLogs = gpu.kernel(SOURCE, "hmm_backward_logs");
  private final Kernel join = gpu.kernel(SOURCE, "hmm_join");
  private final Kernel finish = gpu.kernel(SOURCE, "hmm_finish");
  private final Kernel forward;
  private final Kernel backward;
  private final DeviceArray vectors = gpu.doubles(0);
  private final DeviceArray laws = gpu.doubles(0);
  private final DeviceArray coefficients = gpu.doubles(0);
  private final DeviceArray modes = gpu.ints(0);
  private final DeviceArray work = gpu.doubles(0);
  private final DeviceArray outcomes = gpu.doubles(0);
  private final DeviceArray ends = gpu.doubles(0);
  private final DeviceArray shares = gpu.doubles(0);
  private final DeviceArray totals = gpu.doubles(0);
  private final DeviceArray results = gpu.doubles(0);
  private final DeviceArray byRow = gpu.doubles(0);
  private final double[] single = new double[1];

  public CudaMovement(Workspace gpu, MovementLayout layout, StretchedTracks tracks) {
    super(gpu);
    this.tracks = tracks;
    states = layout.states();
    size = layout.size();
    coefficientCount = (1L + tracks.covariates) * states * (states - 1);
    shareCount = (long) SUM_DOUBLES * states + coefficientCount;
    String suffix = states == 2 || states == 3 ? Integer.toString(states) : "any";
    forward = gpu.kernel(SOURCE, "hmm_forward_" + suffix);
    backward = gpu.kernel(SOURCE, "hmm_backward_" + suffix);
  }

  @Override
  public void evaluate(
      double[] parameters, double[] logLikelihoods, double @Nullable [] gradients) {
    long perPoint = (workPerThread(gradients != null) + shareCount) * tracks.stretches + size;
    long most = Math.max(1, WORK_DOUBLES / perPoint);
    for (int first = 0, points; first < logLikelihoods.length; first += points) {
      points = (int) Math.min(most, logLikelihoods.length - first);
      filter(parameters, first, points, gradients != null);
      if (gradients != null) {
        smooth(points, null);
        gpu.sumRows(
            shares, shareCount * points, tracks.stretches, totals.reserve(shareCount * points));
        // The parameters have served, and their array takes the gradients.
        finish.with(tracks.shape).with(points).with(tracks.design).with(laws).with(coefficients);
        finish.with(totals).with(results).with(vectors).launchThreads(points);
        vectors.download(gradients, first * size, points * size);
      }
      results.download(logLikelihoods, first, points);
    }
  }

  @Override
  public double stateProbabilities(double[] parameters, double[] probabilities) {
    filter(parameters, 0, 1, true);
    smooth(1, byRow.reserve(probabilities.length).clear(probabilities.length));
    byRow.download(probabilities);
    results.download(single);
    return single[0];
  }

  private long workPerThread(boolean keep) {
    return (2L * (keep ? tracks.length : 1) + 1) * states * states;
  }

  private void filter(double[] parameters, int first, int points, boolean keep) {
    long threads = (long) points * tracks.stretches;
    vectors.reserve((long) points * size).upload(parameters, first * size, points * size);
    laws.reserve((long) points * states * POINT_DOUBLES);
    coefficients.reserve(points * coefficientCount);
    modes.reserve(points);
    results.reserve(points);
    work.reserve(threads * workPerThread(keep));
    outcomes.reserve(2 * threads);
    ends.reserve(2 * threads * states);
    prepare.with(tracks.shape).with(points).with(tracks.design).with(vectors);
    prepare.with(laws).with(coefficients).with(modes).launchThreads(points);
    sweep(forward, points).with(keep).with(outcomes).launchThreads(threads);
    chooseAlgebra.with(tracks.shape).with(points).with(outcomes).with(modes).launchThreads(points);
    sweep(forwardInLogs, points).with(keep).with(outcomes).launchThreads(threads);
    join.with(tracks.shape).with(points).with(work).with(keep).with(outcomes);
    join.with(ends).with(modes).with(results).launchThreads(points);
  }

  private void smooth(int points, @Nullable DeviceArray probabilities) {
    long threads = (long) points * tracks.stretches;
    shares.reserve(threads * shareCount).clear(threads * shareCount);
    sweep(backward, points).with(ends).with(shares).with(probabilities).launchThreads(threads);
    sweep(backwardInLogs, points)
        .with(ends)
        .with(shares)
        .with(probabilities)
        .launchThreads(threads);
  }

  private Kernel sweep(Kernel kernel, int points) {
    kernel
        .with(tracks.shape)
        .with(points)
        .with(tracks.values)
        .with(tracks.flags)
        .with(tracks.known);
    return kernel.with(laws).with(coefficients).with(modes).with(work);
  }
}
