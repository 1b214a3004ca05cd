package io.spoor.cpu.group;

import io.spoor.cpu.core.CoreC;
import org.bytedeco.javacpp.annotation.Cast;
import org.bytedeco.javacpp.annotation.Const;
import org.bytedeco.javacpp.annotation.CriticalRegion;
import org.bytedeco.javacpp.annotation.NoException;
import org.bytedeco.javacpp.annotation.Properties;
import org.jspecify.annotations.Nullable;

/** The functions of {@code spoor/group.h}. */
@Properties(inherit = CoreC.class)
@NoException
final class GroupC {
  private GroupC() {}

  static native int spoor_group_bind(
      int isa,
      int rows,
      int animals,
      int coordinates,
      @Const double[] times,
      @Const double[] positions,
      int leader,
      int hasLocationError,
      @Const double[] startMean,
      double startSd,
      @Cast("spoor_group**") long[] group);

  static native int spoor_group_evaluate(
      @Cast("spoor_group*") long group,
      int count,
      @Const double[] parameters,
      double[] logLikelihoods,
      double @Nullable [] gradients);

  static native void spoor_group_free(@Cast("spoor_group*") long group);

  @CriticalRegion
  static native int spoor_group_transitions(
      int isa, @Const double[] parameters, int count, @Const double[] intervals, double[] laws);
}
