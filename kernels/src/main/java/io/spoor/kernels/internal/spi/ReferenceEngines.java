package io.spoor.kernels.internal.spi;

import io.spoor.kernels.internal.cluster.ClusterEngines;
import io.spoor.kernels.internal.cluster.ReferenceClusterEngines;
import io.spoor.kernels.internal.dlm.DlmEngines;
import io.spoor.kernels.internal.dlm.ReferenceDlmEngines;
import io.spoor.kernels.internal.flow.FlowEngines;
import io.spoor.kernels.internal.flow.ReferenceFlowEngines;
import io.spoor.kernels.internal.group.GroupEngines;
import io.spoor.kernels.internal.group.ReferenceGroupEngines;
import io.spoor.kernels.internal.hmm.HmmEngines;
import io.spoor.kernels.internal.hmm.ReferenceHmmEngines;
import io.spoor.kernels.internal.linalg.LinalgEngines;
import io.spoor.kernels.internal.linalg.ReferenceLinalgEngines;
import io.spoor.kernels.internal.lmdp.LmdpEngines;
import io.spoor.kernels.internal.lmdp.ReferenceLmdpEngines;
import java.util.Map;

/** The pure-Java back end. */
public final class ReferenceEngines implements Engines {
  @Override
  public Map<String, String> details() {
    return Map.of("runtime", System.getProperty("java.vm.name") + " " + Runtime.version());
  }

  @Override
  public HmmEngines hmm() {
    return new ReferenceHmmEngines();
  }

  @Override
  public LinalgEngines linalg() {
    return new ReferenceLinalgEngines();
  }

  @Override
  public GroupEngines group() {
    return new ReferenceGroupEngines();
  }

  @Override
  public DlmEngines dlm() {
    return new ReferenceDlmEngines();
  }

  @Override
  public FlowEngines flow() {
    return new ReferenceFlowEngines();
  }

  @Override
  public LmdpEngines lmdp() {
    return new ReferenceLmdpEngines();
  }

  @Override
  public ClusterEngines cluster() {
    return new ReferenceClusterEngines();
  }
}
