package io.spoor.cpu.dlm;

import io.spoor.cpu.core.CoreC;
import org.bytedeco.javacpp.annotation.Cast;
import org.bytedeco.javacpp.annotation.Name;
import org.bytedeco.javacpp.annotation.NoException;
import org.bytedeco.javacpp.annotation.Properties;
import org.bytedeco.javacpp.annotation.Raw;
import org.jspecify.annotations.Nullable;

/** The functions of {@code spoor/dlm.h}, declared as {@link CoreC} describes. */
@Properties(inherit = CoreC.class)
@NoException
final class DlmC {
  private DlmC() {}

  @Name("with_arrays<spoor_dlm_bind>")
  static native int spoor_dlm_bind(
      @Raw(withEnv = true) int isa,
      int coefficients,
      int steps,
      @Raw int[] offsets,
      @Raw double[] design,
      int noise,
      @Raw double[] noiseRoots,
      @Raw double[] priorMean,
      @Raw double[] priorRoot,
      int transitionCount,
      @Raw double[] transitions,
      int evolutionCount,
      @Raw double[] evolutionRoots,
      @Raw long[] dlm);

  @Name("with_arrays<spoor_dlm_observe>")
  static native int spoor_dlm_observe(
      @Raw(withEnv = true) long dlm, int series, @Raw double[] outcomes);

  @Name("with_arrays<spoor_dlm_filter>")
  static native int spoor_dlm_filter(
      @Raw(withEnv = true) long dlm,
      double evolutionFactor,
      @Raw double[] squares,
      @Raw double[] logDeterminant);

  @Name("with_arrays<spoor_dlm_filtered>")
  static native int spoor_dlm_filtered(
      @Raw(withEnv = true) long dlm, @Raw double[] means, @Raw double[] scales);

  @Name("with_arrays<spoor_dlm_last_root>")
  static native int spoor_dlm_last_root(@Raw(withEnv = true) long dlm, @Raw double[] root);

  @Name("with_arrays<spoor_dlm_smooth>")
  static native int spoor_dlm_smooth(
      @Raw(withEnv = true) long dlm,
      @Raw double[] means,
      @Raw double[] scales,
      @Raw double @Nullable [] lagOneScales);

  @Name("with_arrays<spoor_dlm_sample_paths>")
  static native int spoor_dlm_sample_paths(
      @Raw(withEnv = true) long dlm,
      int series,
      long seed,
      long first,
      int count,
      @Raw double[] variances,
      @Raw double[] paths);

  @Name("with_arrays<spoor_dlm_simulate_paths>")
  static native int spoor_dlm_simulate_paths(
      @Raw(withEnv = true) long dlm,
      long seed,
      long first,
      int count,
      @Raw double[] variances,
      @Raw double[] paths);

  @Name("with_arrays<spoor_dlm_simulate_outcomes>")
  static native int spoor_dlm_simulate_outcomes(
      @Raw(withEnv = true) long dlm,
      long seed,
      long first,
      int count,
      @Raw double[] variances,
      @Raw double[] paths,
      @Raw double[] outcomes);

  static native void spoor_dlm_free(@Cast("spoor_dlm*") long dlm);
}
