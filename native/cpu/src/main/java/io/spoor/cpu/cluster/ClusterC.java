package io.spoor.cpu.cluster;

import io.spoor.cpu.core.CoreC;
import org.bytedeco.javacpp.annotation.Cast;
import org.bytedeco.javacpp.annotation.Name;
import org.bytedeco.javacpp.annotation.NoException;
import org.bytedeco.javacpp.annotation.Properties;
import org.bytedeco.javacpp.annotation.Raw;

/** The functions of {@code spoor/cluster.h}, declared as {@link CoreC} describes. */
@Properties(inherit = CoreC.class)
@NoException
final class ClusterC {
  private ClusterC() {}

  @Name("with_arrays<spoor_cluster_bind>")
  static native int spoor_cluster_bind(
      @Raw(withEnv = true) int isa,
      int individuals,
      int locations,
      int groups,
      @Raw int[] starts,
      @Raw int[] columns,
      @Raw int[] counts,
      @Raw long[] cluster);

  @Name("with_arrays<spoor_cluster_membership>")
  static native int spoor_cluster_membership(
      @Raw(withEnv = true) long cluster,
      @Raw double[] logWeights,
      @Raw double[] logVisitation,
      @Raw double[] logLikelihood,
      @Raw double[] probabilities);

  @Name("with_arrays<spoor_cluster_assign>")
  static native int spoor_cluster_assign(
      @Raw(withEnv = true) long cluster,
      @Raw double[] logWeights,
      @Raw double[] logVisitation,
      long seed,
      @Raw double[] logLikelihood,
      @Raw int[] assignments,
      @Raw int[] sizes,
      @Raw long[] totals);

  static native void spoor_cluster_free(@Cast("spoor_cluster*") long cluster);
}
