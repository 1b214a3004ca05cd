package io.spoor.cpu.flow;

import io.spoor.cpu.core.CoreC;
import org.bytedeco.javacpp.annotation.Cast;
import org.bytedeco.javacpp.annotation.Name;
import org.bytedeco.javacpp.annotation.NoException;
import org.bytedeco.javacpp.annotation.Properties;
import org.bytedeco.javacpp.annotation.Raw;

/** The functions of {@code spoor/flow.h}, declared as {@link CoreC} describes. */
@Properties(inherit = CoreC.class)
@NoException
final class FlowC {
  private FlowC() {}

  @Name("with_arrays<spoor_flow_bind>")
  static native int spoor_flow_bind(
      @Raw(withEnv = true) int isa,
      int dimension,
      int inputs,
      int couplings,
      int hidden,
      int summaryHidden,
      int conditions,
      @Raw int[] known,
      @Raw int[] orders,
      @Raw long[] flow);

  @Name("with_arrays<spoor_flow_read>")
  static native int spoor_flow_read(@Raw(withEnv = true) long flow, int part, @Raw float[] values);

  @Name("with_arrays<spoor_flow_write>")
  static native int spoor_flow_write(@Raw(withEnv = true) long flow, int part, @Raw float[] values);

  @Name("with_arrays<spoor_flow_transform>")
  static native int spoor_flow_transform(
      @Raw(withEnv = true) long flow,
      int inverse,
      int rows,
      @Raw float[] from,
      int inputRows,
      @Raw float[] inputs,
      @Raw float[] to,
      @Raw float[] logDeterminants);

  @Name("with_arrays<spoor_flow_gradient>")
  static native int spoor_flow_gradient(
      @Raw(withEnv = true) long flow,
      int rows,
      @Raw float[] points,
      @Raw float[] inputs,
      @Raw double[] loss,
      @Raw float[] gradient);

  @Name("with_arrays<spoor_flow_train>")
  static native int spoor_flow_train(
      @Raw(withEnv = true) long flow,
      int rows,
      @Raw float[] points,
      @Raw float[] inputs,
      double rate,
      int step,
      int steps,
      double clip,
      @Raw double[] loss);

  static native void spoor_flow_free(@Cast("spoor_flow*") long flow);
}
