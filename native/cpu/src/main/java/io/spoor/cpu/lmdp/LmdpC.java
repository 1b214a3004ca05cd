package io.spoor.cpu.lmdp;

import io.spoor.cpu.core.CoreC;
import org.bytedeco.javacpp.annotation.Cast;
import org.bytedeco.javacpp.annotation.Name;
import org.bytedeco.javacpp.annotation.NoException;
import org.bytedeco.javacpp.annotation.Properties;
import org.bytedeco.javacpp.annotation.Raw;

/** The functions of {@code spoor/lmdp.h}, declared as {@link CoreC} describes. */
@Properties(inherit = CoreC.class)
@NoException
final class LmdpC {
  private LmdpC() {}

  @Name("with_arrays<spoor_lmdp_matrix_create>")
  static native int spoor_lmdp_matrix_create(
      @Raw(withEnv = true) int structure,
      int rows,
      int columns,
      int inner,
      @Raw double[] values,
      @Raw int[] rowStarts,
      @Raw int[] columnIndices,
      @Raw long[] matrix);

  static native void spoor_lmdp_matrix_free(@Cast("spoor_lmdp_matrix*") long matrix);

  @Name("with_arrays<spoor_lmdp_forward_bind>")
  static native int spoor_lmdp_forward_bind(
      @Raw(withEnv = true) int isa,
      long passive,
      double discount,
      @Raw int[] terminal,
      @Raw long[] forward);

  @Name("with_arrays<spoor_lmdp_forward_iterate>")
  static native int spoor_lmdp_forward_iterate(
      @Raw(withEnv = true) long forward,
      int count,
      @Raw double[] costs,
      @Raw double[] costToGo,
      int sweeps,
      @Raw double[] result);

  static native void spoor_lmdp_forward_free(@Cast("spoor_lmdp_forward*") long forward);

  @Name("with_arrays<spoor_lmdp_inverse_bind>")
  static native int spoor_lmdp_inverse_bind(
      @Raw(withEnv = true) int isa,
      long passive,
      double discount,
      @Raw double[] departures,
      @Raw double[] arrivals,
      long basis,
      @Raw long[] inverse);

  @Name("with_arrays<spoor_lmdp_inverse_evaluate>")
  static native int spoor_lmdp_inverse_evaluate(
      @Raw(withEnv = true) long inverse,
      int count,
      @Raw double[] weights,
      @Raw double[] logLikelihoods,
      @Raw double[] gradients);

  static native void spoor_lmdp_inverse_free(@Cast("spoor_lmdp_inverse*") long inverse);
}
