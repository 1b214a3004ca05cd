package io.spoor.cpu.cluster;

import io.spoor.cpu.core.CoreC;
import org.bytedeco.javacpp.annotation.Cast;
import org.bytedeco.javacpp.annotation.Const;
import org.bytedeco.javacpp.annotation.CriticalRegion;
import org.bytedeco.javacpp.annotation.NoException;
import org.bytedeco.javacpp.annotation.Properties;

/** The functions of {@code spoor/cluster.h}. Evaluations pin their arrays; binding copies them. */
@Properties(inherit = CoreC.class)
@NoException
final class ClusterC {
  private ClusterC() {}

  static native int spoor_cluster_bind(
      int isa,
      int individuals,
      int locations,
      int groups,
      @Const int[] starts,
      @Const int[] columns,
      @Const int[] counts,
      @Cast("spoor_cluster**") long[] cluster);

  @CriticalRegion
  static native int spoor_cluster_membership(
      @Cast("spoor_cluster*") long cluster,
      @Const double[] logWeights,
      @Const double[] logVisitation,
      double[] logLikelihood,
      double[] probabilities);

  @CriticalRegion
  static native int spoor_cluster_assign(
      @Cast("spoor_cluster*") long cluster,
      @Const double[] logWeights,
      @Const double[] logVisitation,
      @Cast("uint64_t") long seed,
      double[] logLikelihood,
      int[] assignments,
      int[] sizes,
      @Cast("int64_t*") long[] totals);

  static native void spoor_cluster_free(@Cast("spoor_cluster*") long cluster);
}
