package io.spoor.cpu.dlm;

import io.spoor.cpu.core.CoreC;
import org.bytedeco.javacpp.annotation.Cast;
import org.bytedeco.javacpp.annotation.Const;
import org.bytedeco.javacpp.annotation.CriticalRegion;
import org.bytedeco.javacpp.annotation.NoException;
import org.bytedeco.javacpp.annotation.Properties;
import org.jspecify.annotations.Nullable;

/** The functions of {@code spoor/dlm.h}. All but binding pin their arrays. */
@Properties(inherit = CoreC.class)
@NoException
final class DlmC {
  private DlmC() {}

  static native int spoor_dlm_bind(
      int isa,
      int coefficients,
      int steps,
      @Const int[] offsets,
      @Const double[] design,
      int noise,
      @Const double[] noiseRoots,
      @Const double[] priorMean,
      @Const double[] priorRoot,
      int transitionCount,
      @Const double[] transitions,
      int evolutionCount,
      @Const double[] evolutionRoots,
      @Cast("spoor_dlm**") long[] dlm);

  @CriticalRegion
  static native int spoor_dlm_observe(
      @Cast("spoor_dlm*") long dlm, int series, @Const double[] outcomes);

  @CriticalRegion
  static native int spoor_dlm_filter(
      @Cast("spoor_dlm*") long dlm,
      double evolutionFactor,
      double[] squares,
      double[] logDeterminant);

  @CriticalRegion
  static native int spoor_dlm_filtered(
      @Cast("spoor_dlm*") long dlm, double[] means, double[] scales);

  @CriticalRegion
  static native int spoor_dlm_last_root(@Cast("spoor_dlm*") long dlm, double[] root);

  @CriticalRegion
  static native int spoor_dlm_smooth(
      @Cast("spoor_dlm*") long dlm,
      double[] means,
      double[] scales,
      double @Nullable [] lagOneScales);

  @CriticalRegion
  static native int spoor_dlm_sample_paths(
      @Cast("spoor_dlm*") long dlm,
      int series,
      @Cast("uint64_t") long seed,
      @Cast("uint64_t") long first,
      int count,
      @Const double[] variances,
      double[] paths);

  @CriticalRegion
  static native int spoor_dlm_simulate_paths(
      @Cast("spoor_dlm*") long dlm,
      @Cast("uint64_t") long seed,
      @Cast("uint64_t") long first,
      int count,
      @Const double[] variances,
      double[] paths);

  @CriticalRegion
  static native int spoor_dlm_simulate_outcomes(
      @Cast("spoor_dlm*") long dlm,
      @Cast("uint64_t") long seed,
      @Cast("uint64_t") long first,
      int count,
      @Const double[] variances,
      @Const double[] paths,
      double[] outcomes);

  static native void spoor_dlm_free(@Cast("spoor_dlm*") long dlm);
}
