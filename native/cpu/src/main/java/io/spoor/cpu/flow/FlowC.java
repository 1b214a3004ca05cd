package io.spoor.cpu.flow;

import io.spoor.cpu.core.CoreC;
import org.bytedeco.javacpp.annotation.Cast;
import org.bytedeco.javacpp.annotation.Const;
import org.bytedeco.javacpp.annotation.CriticalRegion;
import org.bytedeco.javacpp.annotation.NoException;
import org.bytedeco.javacpp.annotation.Properties;

/**
 * The functions of {@code spoor/flow.h}. Training and mapping copy their arrays, which are small
 * beside the work, so that they never hold up the collector.
 */
@Properties(inherit = CoreC.class)
@NoException
final class FlowC {
  private FlowC() {}

  static native int spoor_flow_bind(
      int isa,
      int dimension,
      int inputs,
      int couplings,
      int hidden,
      int summaryHidden,
      int conditions,
      @Const int[] known,
      @Const int[] orders,
      @Cast("spoor_flow**") long[] flow);

  @CriticalRegion
  static native int spoor_flow_read(@Cast("spoor_flow*") long flow, int part, float[] values);

  @CriticalRegion
  static native int spoor_flow_write(
      @Cast("spoor_flow*") long flow, int part, @Const float[] values);

  static native int spoor_flow_transform(
      @Cast("spoor_flow*") long flow,
      int inverse,
      int rows,
      @Const float[] from,
      int inputRows,
      @Const float[] inputs,
      float[] to,
      float[] logDeterminants);

  @CriticalRegion
  static native int spoor_flow_gradient(
      @Cast("spoor_flow*") long flow,
      int rows,
      @Const float[] points,
      @Const float[] inputs,
      double[] loss,
      float[] gradient);

  static native int spoor_flow_train(
      @Cast("spoor_flow*") long flow,
      int rows,
      @Const float[] points,
      @Const float[] inputs,
      double rate,
      int step,
      int steps,
      double clip,
      double[] loss);

  static native void spoor_flow_free(@Cast("spoor_flow*") long flow);
}
