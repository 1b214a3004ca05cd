package io.spoor.cpu.hmm;

import io.spoor.cpu.core.CoreC;
import org.bytedeco.javacpp.annotation.Cast;
import org.bytedeco.javacpp.annotation.Name;
import org.bytedeco.javacpp.annotation.NoException;
import org.bytedeco.javacpp.annotation.Properties;
import org.bytedeco.javacpp.annotation.Raw;
import org.jspecify.annotations.Nullable;

/**
 * The functions of {@code spoor/hmm.h} and {@code spoor/streams.h}, declared as {@link CoreC}
 * describes.
 */
@Properties(inherit = CoreC.class)
@NoException
final class HmmC {
  private HmmC() {}

  @Name("with_arrays<spoor_hmm_bind>")
  static native int spoor_hmm_bind(
      @Raw(withEnv = true) int isa, int states, int sequences, @Raw int[] lengths, @Raw long[] hmm);

  @Name("with_arrays<spoor_hmm_smooth>")
  static native int spoor_hmm_smooth(
      @Raw(withEnv = true) long hmm,
      @Raw double[] logInitial,
      @Raw double[] logTransition,
      int matrices,
      @Raw double[] logEmission,
      @Raw double[] bySequence,
      @Raw double @Nullable [] probabilities,
      @Raw double @Nullable [] moves);

  @Name("with_arrays<spoor_hmm_viterbi>")
  static native int spoor_hmm_viterbi(
      @Raw(withEnv = true) long hmm,
      @Raw double[] logInitial,
      @Raw double[] logTransition,
      int matrices,
      @Raw double[] logEmission,
      @Raw double[] bySequence,
      @Raw int[] path);

  @Name("with_arrays<spoor_hmm_sample>")
  static native int spoor_hmm_sample(
      @Raw(withEnv = true) long hmm,
      @Raw double[] logInitial,
      @Raw double[] logTransition,
      int matrices,
      @Raw double[] logEmission,
      @Raw double[] bySequence,
      long seed,
      int count,
      @Raw int[] paths);

  static native void spoor_hmm_free(@Cast("spoor_hmm*") long hmm);

  @Name("with_arrays<spoor_movement_bind>")
  static native int spoor_movement_bind(
      @Raw(withEnv = true) int isa,
      int states,
      int stepDistribution,
      int angleDistribution,
      int hasZeroMass,
      int tracks,
      @Raw int[] lengths,
      @Raw double[] steps,
      @Raw double[] angles,
      int columns,
      @Raw double[] design,
      @Raw int @Nullable [] knownStates,
      @Raw long[] movement);

  @Name("with_arrays<spoor_movement_evaluate>")
  static native int spoor_movement_evaluate(
      @Raw(withEnv = true) long movement,
      int count,
      @Raw double[] parameters,
      @Raw double[] logLikelihoods,
      @Raw double @Nullable [] gradients);

  @Name("with_arrays<spoor_movement_smooth>")
  static native int spoor_movement_smooth(
      @Raw(withEnv = true) long movement,
      @Raw double[] parameters,
      @Raw double[] logLikelihood,
      @Raw double[] probabilities);

  static native void spoor_movement_free(@Cast("spoor_movement*") long movement);

  @Name("with_arrays<spoor_streams_bind>")
  static native int spoor_streams_bind(
      @Raw(withEnv = true) int isa,
      int states,
      int tracks,
      @Raw int[] lengths,
      int streams,
      @Raw int[] forms,
      @Raw double[] values,
      @Raw int[] shapes,
      @Raw int[] entryColumns,
      @Raw double[] entryValues,
      @Raw int[] forbidden,
      @Raw int @Nullable [] knownStates,
      @Raw long[] model);

  @Name("with_arrays<spoor_streams_evaluate>")
  static native int spoor_streams_evaluate(
      @Raw(withEnv = true) long model,
      int count,
      @Raw double[] parameters,
      @Raw double[] logLikelihoods,
      @Raw double @Nullable [] gradients);

  @Name("with_arrays<spoor_streams_smooth>")
  static native int spoor_streams_smooth(
      @Raw(withEnv = true) long model,
      @Raw double[] parameters,
      @Raw double[] logLikelihood,
      @Raw double[] probabilities);

  @Name("with_arrays<spoor_streams_forecast>")
  static native int spoor_streams_forecast(
      @Raw(withEnv = true) long model,
      @Raw double[] parameters,
      @Raw double[] logLikelihood,
      @Raw double[] byRow);

  static native void spoor_streams_free(@Cast("spoor_streams*") long model);
}
