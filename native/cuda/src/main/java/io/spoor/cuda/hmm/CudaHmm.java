package io.spoor.cuda.hmm;

import io.spoor.cuda.core.DeviceArray;
import io.spoor.cuda.core.DeviceEngine;
import io.spoor.cuda.core.Kernel;
import io.spoor.cuda.core.Workspace;
import io.spoor.kernels.internal.hmm.HmmEngine;
import io.spoor.kernels.internal.spi.Engines;
import org.jspecify.annotations.Nullable;

/** Runs {@code hmm/sequences.cu}. Paths are found on the CPU. */
public final class CudaHmm extends DeviceEngine implements HmmEngine {
  private final int states;
  private final int sequences;
  private final Kernel filter = gpu.kernel("hmm/sequences.cu", "hmm_filter");
  private final Kernel smooth = gpu.kernel("hmm/sequences.cu", "hmm_smooth");
  private final DeviceArray transition = gpu.doubles(0);
  private final DeviceArray counts = gpu.doubles(0);
  private final DeviceArray starts;
  private final DeviceArray initial;
  private final DeviceArray emission;
  private final DeviceArray filters;
  private final DeviceArray scratch;
  private final DeviceArray totals;
  private final HmmEngine host;

  public CudaHmm(Workspace gpu, int states, int[] lengths, Engines hostEngines) {
    super(gpu);
    this.states = states;
    this.sequences = lengths.length;
    int[] firstRows = new int[sequences + 1];
    for (int sequence = 0; sequence < sequences; sequence++) {
      firstRows[sequence + 1] = firstRows[sequence] + lengths[sequence];
    }
    starts = gpu.copyOf(firstRows);
    initial = gpu.doubles(states);
    emission = gpu.doubles((long) firstRows[sequences] * states);
    filters = gpu.doubles(emission.length());
    scratch = gpu.doubles(2L * states * sequences);
    totals = gpu.doubles(sequences);
    host = hostEngines.bindHmm(states, lengths);
  }

  @Override
  public void smooth(
      double[] logInitial,
      double[] logTransition,
      double[] logEmission,
      double[] bySequence,
      double @Nullable [] probabilities,
      double @Nullable [] moves) {
    long cells = (long) states * states;
    long stride = logTransition.length == cells ? 0 : cells;
    initial.upload(logInitial);
    transition.reserve(logTransition.length).upload(logTransition);
    emission.upload(logEmission);
    filter.with(states).with(starts).with(initial).with(transition).with(stride).with(emission);
    filter.with(filters).with(totals).launchBlocks(sequences);
    totals.download(bySequence);
    if (probabilities == null) {
      return;
    }
    // The emissions have served, and their array takes the probabilities.
    emission.clear(probabilities.length);
    long countCells = moves == null ? 0 : stride == 0 ? cells * sequences : moves.length;
    counts.reserve(countCells).clear(countCells);
    smooth.with(states).with(starts).with(transition).with(stride).with(filters).with(totals);
    smooth.with(scratch).with(emission).with(moves == null ? null : counts).launchBlocks(sequences);
    emission.download(probabilities);
    if (moves != null && stride == 0) {
      gpu.sumRows(counts, cells, sequences, transition);
      transition.download(moves);
    } else if (moves != null) {
      counts.download(moves);
    }
  }

  @Override
  public void viterbi(
      double[] logInitial,
      double[] logTransition,
      double[] logEmission,
      double[] bySequence,
      int[] path) {
    host.viterbi(logInitial, logTransition, logEmission, bySequence, path);
  }

  @Override
  public void samplePaths(
      double[] logInitial,
      double[] logTransition,
      double[] logEmission,
      double[] bySequence,
      long seed,
      int[] paths) {
    host.samplePaths(logInitial, logTransition, logEmission, bySequence, seed, paths);
  }

  @Override
  public void release() {
    host.release();
    super.release();
  }
}
