package io.spoor.cpu.linalg;

import io.spoor.cpu.core.CoreC;
import org.bytedeco.javacpp.annotation.Cast;
import org.bytedeco.javacpp.annotation.Name;
import org.bytedeco.javacpp.annotation.NoException;
import org.bytedeco.javacpp.annotation.Properties;
import org.bytedeco.javacpp.annotation.Raw;

/** The functions of {@code spoor/linalg.h}, declared as {@link CoreC} describes. */
@Properties(inherit = CoreC.class)
@NoException
final class LinalgC {
  private LinalgC() {}

  @Name("with_arrays<spoor_exponential_bind>")
  static native int spoor_exponential_bind(
      @Raw(withEnv = true) int isa, int size, @Raw long[] exponential);

  @Name("with_arrays<spoor_exponential_evaluate>")
  static native int spoor_exponential_evaluate(
      @Raw(withEnv = true) long exponential,
      int count,
      @Raw double[] matrices,
      @Raw double[] results);

  static native void spoor_exponential_free(@Cast("spoor_exponential*") long exponential);

  @Name("with_arrays<spoor_ou_bind>")
  static native int spoor_ou_bind(
      @Raw(withEnv = true) int isa,
      int size,
      @Raw double[] drift,
      @Raw double[] noise,
      @Raw long[] ou);

  @Name("with_arrays<spoor_ou_transitions>")
  static native int spoor_ou_transitions(
      @Raw(withEnv = true) long ou,
      int count,
      @Raw double[] intervals,
      @Raw double[] transitions,
      @Raw double[] covariances);

  static native void spoor_ou_free(@Cast("spoor_ou*") long ou);
}
