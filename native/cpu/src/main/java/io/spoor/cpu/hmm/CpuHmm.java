package io.spoor.cpu.hmm;

import io.spoor.cpu.core.Handle;
import io.spoor.cpu.core.Isa;
import io.spoor.kernels.internal.hmm.HmmEngine;
import org.jspecify.annotations.Nullable;

/** A {@code spoor_hmm}. */
public final class CpuHmm extends Handle implements HmmEngine {
  private final int states;

  public CpuHmm(Isa isa, int states, int[] lengths) {
    super(
        out -> HmmC.spoor_hmm_bind(isa.code(), states, lengths.length, lengths, out),
        HmmC::spoor_hmm_free);
    this.states = states;
  }

  @Override
  public void smooth(
      double[] logInitial,
      double[] logTransition,
      double[] logEmission,
      double[] bySequence,
      double @Nullable [] probabilities,
      double @Nullable [] moves) {
    int matrices = matrices(logTransition);
    check(
        HmmC.spoor_hmm_smooth(
            address,
            logInitial,
            logTransition,
            matrices,
            logEmission,
            bySequence,
            probabilities,
            moves));
  }

  @Override
  public void viterbi(
      double[] logInitial,
      double[] logTransition,
      double[] logEmission,
      double[] bySequence,
      int[] path) {
    int matrices = matrices(logTransition);
    check(
        HmmC.spoor_hmm_viterbi(
            address, logInitial, logTransition, matrices, logEmission, bySequence, path));
  }

  @Override
  public void samplePaths(
      double[] logInitial,
      double[] logTransition,
      double[] logEmission,
      double[] bySequence,
      long seed,
      int[] paths) {
    int matrices = matrices(logTransition);
    int count = paths.length / (logEmission.length / states);
    check(
        HmmC.spoor_hmm_sample(
            address,
            logInitial,
            logTransition,
            matrices,
            logEmission,
            bySequence,
            seed,
            count,
            paths));
  }

  private int matrices(double[] logTransition) {
    return logTransition.length / (states * states);
  }
}
