package io.spoor.kernels.internal.hmm;

import io.spoor.kernels.internal.support.Engine;
import org.jspecify.annotations.Nullable;

/**
 * The work behind {@link io.spoor.kernels.hmm.HmmKernel}. Each method writes one log value for each
 * sequence to {@code bySequence}. Null outputs are not wanted; moves come only with probabilities.
 */
public interface HmmEngine extends Engine {
  void smooth(
      double[] logInitial,
      double[] logTransition,
      double[] logEmission,
      double[] bySequence,
      double @Nullable [] probabilities,
      double @Nullable [] moves);

  void viterbi(
      double[] logInitial,
      double[] logTransition,
      double[] logEmission,
      double[] bySequence,
      int[] path);

  /** The state of path p at row r comes from {@code Philox.uniform(seed, r, p)}. */
  void samplePaths(
      double[] logInitial,
      double[] logTransition,
      double[] logEmission,
      double[] bySequence,
      long seed,
      int[] paths);
}
