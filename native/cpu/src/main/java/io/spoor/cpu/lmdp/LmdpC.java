package io.spoor.cpu.lmdp;

import io.spoor.cpu.core.CoreC;
import org.bytedeco.javacpp.annotation.Cast;
import org.bytedeco.javacpp.annotation.Const;
import org.bytedeco.javacpp.annotation.CriticalRegion;
import org.bytedeco.javacpp.annotation.NoException;
import org.bytedeco.javacpp.annotation.Properties;

/** The functions of {@code spoor/lmdp.h}. Those with an array for every state pin their arrays. */
@Properties(inherit = CoreC.class)
@NoException
final class LmdpC {
  private LmdpC() {}

  @CriticalRegion
  static native int spoor_lmdp_matrix_create(
      int structure,
      int rows,
      int columns,
      int inner,
      @Const double[] values,
      @Const int[] rowStarts,
      @Const int[] columnIndices,
      @Cast("spoor_lmdp_matrix**") long[] matrix);

  static native void spoor_lmdp_matrix_free(@Cast("spoor_lmdp_matrix*") long matrix);

  static native int spoor_lmdp_forward_bind(
      int isa,
      @Cast("spoor_lmdp_matrix*") long passive,
      double discount,
      @Const int[] terminal,
      @Cast("spoor_lmdp_forward**") long[] forward);

  @CriticalRegion
  static native int spoor_lmdp_forward_iterate(
      @Cast("spoor_lmdp_forward*") long forward,
      int count,
      @Const double[] costs,
      @Const double[] costToGo,
      int sweeps,
      double[] result);

  static native void spoor_lmdp_forward_free(@Cast("spoor_lmdp_forward*") long forward);

  static native int spoor_lmdp_inverse_bind(
      int isa,
      @Cast("spoor_lmdp_matrix*") long passive,
      double discount,
      @Const double[] departures,
      @Const double[] arrivals,
      @Cast("spoor_lmdp_matrix*") long basis,
      @Cast("spoor_lmdp_inverse**") long[] inverse);

  static native int spoor_lmdp_inverse_evaluate(
      @Cast("spoor_lmdp_inverse*") long inverse,
      int count,
      @Const double[] weights,
      double[] logLikelihoods,
      double[] gradients);

  static native void spoor_lmdp_inverse_free(@Cast("spoor_lmdp_inverse*") long inverse);
}
