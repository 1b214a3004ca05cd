package io.spoor.cpu.hmm;

import io.spoor.cpu.core.CoreC;
import org.bytedeco.javacpp.annotation.Cast;
import org.bytedeco.javacpp.annotation.Const;
import org.bytedeco.javacpp.annotation.CriticalRegion;
import org.bytedeco.javacpp.annotation.NoException;
import org.bytedeco.javacpp.annotation.Properties;
import org.jspecify.annotations.Nullable;

/**
 * The functions of {@code spoor/hmm.h}. Calls with an array for every row pin their arrays, which
 * holds up the collector; the others copy them.
 */
@Properties(inherit = CoreC.class)
@NoException
final class HmmC {
  private HmmC() {}

  static native int spoor_hmm_bind(
      int isa, int states, int sequences, @Const int[] lengths, @Cast("spoor_hmm**") long[] hmm);

  @CriticalRegion
  static native int spoor_hmm_smooth(
      @Cast("spoor_hmm*") long hmm,
      @Const double[] logInitial,
      @Const double[] logTransition,
      int matrices,
      @Const double[] logEmission,
      double[] bySequence,
      double @Nullable [] probabilities,
      double @Nullable [] moves);

  @CriticalRegion
  static native int spoor_hmm_viterbi(
      @Cast("spoor_hmm*") long hmm,
      @Const double[] logInitial,
      @Const double[] logTransition,
      int matrices,
      @Const double[] logEmission,
      double[] bySequence,
      int[] path);

  @CriticalRegion
  static native int spoor_hmm_sample(
      @Cast("spoor_hmm*") long hmm,
      @Const double[] logInitial,
      @Const double[] logTransition,
      int matrices,
      @Const double[] logEmission,
      double[] bySequence,
      long seed,
      int count,
      int[] paths);

  static native void spoor_hmm_free(@Cast("spoor_hmm*") long hmm);

  @CriticalRegion
  static native int spoor_movement_bind(
      int isa,
      int states,
      int stepDistribution,
      int angleDistribution,
      int hasZeroMass,
      int tracks,
      @Const int[] lengths,
      @Const double[] steps,
      @Const double[] angles,
      int columns,
      @Const double[] design,
      @Const int @Nullable [] knownStates,
      @Cast("spoor_movement**") long[] movement);

  static native int spoor_movement_evaluate(
      @Cast("spoor_movement*") long movement,
      int count,
      @Const double[] parameters,
      double[] logLikelihoods,
      double @Nullable [] gradients);

  @CriticalRegion
  static native int spoor_movement_smooth(
      @Cast("spoor_movement*") long movement,
      @Const double[] parameters,
      double[] logLikelihood,
      double[] probabilities);

  static native void spoor_movement_free(@Cast("spoor_movement*") long movement);
}
