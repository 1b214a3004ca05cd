package io.spoor.cpu.linalg;

import io.spoor.cpu.core.CoreC;
import org.bytedeco.javacpp.annotation.Cast;
import org.bytedeco.javacpp.annotation.Const;
import org.bytedeco.javacpp.annotation.CriticalRegion;
import org.bytedeco.javacpp.annotation.NoException;
import org.bytedeco.javacpp.annotation.Properties;

/** The functions of {@code spoor/linalg.h}. Evaluations pin their arrays. */
@Properties(inherit = CoreC.class)
@NoException
final class LinalgC {
  private LinalgC() {}

  static native int spoor_exponential_bind(
      int isa, int size, @Cast("spoor_exponential**") long[] exponential);

  @CriticalRegion
  static native int spoor_exponential_evaluate(
      @Cast("spoor_exponential*") long exponential,
      int count,
      @Const double[] matrices,
      double[] results);

  static native void spoor_exponential_free(@Cast("spoor_exponential*") long exponential);

  static native int spoor_ou_bind(
      int isa,
      int size,
      @Const double[] drift,
      @Const double[] noise,
      @Cast("spoor_ou**") long[] ou);

  @CriticalRegion
  static native int spoor_ou_transitions(
      @Cast("spoor_ou*") long ou,
      int count,
      @Const double[] intervals,
      double[] transitions,
      double[] covariances);

  static native void spoor_ou_free(@Cast("spoor_ou*") long ou);
}
