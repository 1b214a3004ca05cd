package io.spoor.kernels.internal.spi;

import io.spoor.kernels.internal.cluster.ClusterEngines;
import io.spoor.kernels.internal.dlm.DlmEngines;
import io.spoor.kernels.internal.flow.FlowEngines;
import io.spoor.kernels.internal.group.GroupEngines;
import io.spoor.kernels.internal.hmm.HmmEngines;
import io.spoor.kernels.internal.linalg.LinalgEngines;
import io.spoor.kernels.internal.lmdp.LmdpEngines;
import java.util.Map;

/**
 * One back end's implementation of every family. An engine is a kernel without its checks: it is
 * given valid arguments, by one thread at a time, and never after it is closed.
 */
public interface Engines {
  Map<String, String> details();

  HmmEngines hmm();

  LinalgEngines linalg();

  GroupEngines group();

  DlmEngines dlm();

  FlowEngines flow();

  LmdpEngines lmdp();

  ClusterEngines cluster();
}
