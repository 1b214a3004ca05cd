package io.spoor.cpu.group;

import io.spoor.cpu.core.CoreC;
import org.bytedeco.javacpp.annotation.Cast;
import org.bytedeco.javacpp.annotation.Name;
import org.bytedeco.javacpp.annotation.NoException;
import org.bytedeco.javacpp.annotation.Properties;
import org.bytedeco.javacpp.annotation.Raw;
import org.jspecify.annotations.Nullable;

/** The functions of {@code spoor/group.h}, declared as {@link CoreC} describes. */
@Properties(inherit = CoreC.class)
@NoException
final class GroupC {
  private GroupC() {}

  @Name("with_arrays<spoor_group_bind>")
  static native int spoor_group_bind(
      @Raw(withEnv = true) int isa,
      int rows,
      int animals,
      int coordinates,
      @Raw double[] times,
      @Raw double[] positions,
      int leader,
      int hasLocationError,
      @Raw double[] startMean,
      double startSd,
      @Raw long[] group);

  @Name("with_arrays<spoor_group_evaluate>")
  static native int spoor_group_evaluate(
      @Raw(withEnv = true) long group,
      int count,
      @Raw double[] parameters,
      @Raw double[] logLikelihoods,
      @Raw double @Nullable [] gradients);

  static native void spoor_group_free(@Cast("spoor_group*") long group);

  @Name("with_arrays<spoor_group_transitions>")
  static native int spoor_group_transitions(
      @Raw(withEnv = true) int isa,
      @Raw double[] parameters,
      int count,
      @Raw double[] intervals,
      @Raw double[] laws);
}
