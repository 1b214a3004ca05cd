package io.spoor.cpu.cluster;

import io.spoor.cpu.core.CoreC;
import org.bytedeco.javacpp.annotation.NoException;
import org.bytedeco.javacpp.annotation.Properties;

/** The functions of {@code spoor/cluster.h}. */
@Properties(inherit = CoreC.class)
@NoException
final class ClusterC {
  private ClusterC() {}
}
