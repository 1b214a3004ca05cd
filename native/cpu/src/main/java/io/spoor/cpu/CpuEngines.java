package io.spoor.cpu;

import io.spoor.cpu.cluster.CpuClusterEngines;
import io.spoor.cpu.core.Isa;
import io.spoor.cpu.core.OpenBlas;
import io.spoor.cpu.dlm.CpuDlmEngines;
import io.spoor.cpu.flow.CpuFlowEngines;
import io.spoor.cpu.group.CpuGroupEngines;
import io.spoor.cpu.hmm.CpuHmmEngines;
import io.spoor.cpu.linalg.CpuLinalgEngines;
import io.spoor.cpu.lmdp.CpuLmdpEngines;
import io.spoor.kernels.internal.cluster.ClusterEngines;
import io.spoor.kernels.internal.dlm.DlmEngines;
import io.spoor.kernels.internal.flow.FlowEngines;
import io.spoor.kernels.internal.group.GroupEngines;
import io.spoor.kernels.internal.hmm.HmmEngines;
import io.spoor.kernels.internal.linalg.LinalgEngines;
import io.spoor.kernels.internal.lmdp.LmdpEngines;
import io.spoor.kernels.internal.spi.Engines;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Every family's kernels on one instruction set. */
record CpuEngines(Isa isa) implements Engines {
  @Override
  public Map<String, String> details() {
    Map<String, String> details = new LinkedHashMap<>();
    details.put("instruction set", isa.label());
    details.put("BLAS core", OpenBlas.describe());
    return Collections.unmodifiableMap(details);
  }

  @Override
  public HmmEngines hmm() {
    return new CpuHmmEngines(isa);
  }

  @Override
  public LinalgEngines linalg() {
    return new CpuLinalgEngines(isa);
  }

  @Override
  public GroupEngines group() {
    return new CpuGroupEngines(isa);
  }

  @Override
  public DlmEngines dlm() {
    return new CpuDlmEngines(isa);
  }

  @Override
  public FlowEngines flow() {
    return new CpuFlowEngines(isa);
  }

  @Override
  public LmdpEngines lmdp() {
    return new CpuLmdpEngines(isa);
  }

  @Override
  public ClusterEngines cluster() {
    return new CpuClusterEngines(isa);
  }
}
