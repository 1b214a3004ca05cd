package io.spoor.cuda;

import io.spoor.cuda.cluster.CudaClusterEngines;
import io.spoor.cuda.core.Device;
import io.spoor.cuda.dlm.CudaDlmEngines;
import io.spoor.cuda.flow.CudaFlowEngines;
import io.spoor.cuda.group.CudaGroupEngines;
import io.spoor.cuda.hmm.CudaHmmEngines;
import io.spoor.cuda.linalg.CudaLinalgEngines;
import io.spoor.cuda.lmdp.CudaLmdpEngines;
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

/** Every family's kernels on one device; {@code host} does what stays on the CPU. */
record CudaEngines(Device device, Engines host) implements Engines {
  @Override
  public Map<String, String> details() {
    Map<String, String> details = new LinkedHashMap<>(device.details());
    details.put("left on the CPU (hmm)", CudaHmmEngines.ON_CPU);
    details.put("left on the CPU (linalg)", CudaLinalgEngines.ON_CPU);
    details.put("left on the CPU (group)", CudaGroupEngines.ON_CPU);
    details.put("left on the CPU (dlm)", CudaDlmEngines.ON_CPU);
    details.put("left on the CPU (flow)", CudaFlowEngines.ON_CPU);
    details.put("left on the CPU (lmdp)", CudaLmdpEngines.ON_CPU);
    details.put("left on the CPU (cluster)", CudaClusterEngines.ON_CPU);
    return Collections.unmodifiableMap(details);
  }

  @Override
  public HmmEngines hmm() {
    return new CudaHmmEngines(device, host.hmm());
  }

  @Override
  public LinalgEngines linalg() {
    return new CudaLinalgEngines(device);
  }

  @Override
  public GroupEngines group() {
    return new CudaGroupEngines(device);
  }

  @Override
  public DlmEngines dlm() {
    return new CudaDlmEngines(device);
  }

  @Override
  public FlowEngines flow() {
    return new CudaFlowEngines(device);
  }

  @Override
  public LmdpEngines lmdp() {
    return new CudaLmdpEngines(device);
  }

  @Override
  public ClusterEngines cluster() {
    return new CudaClusterEngines(device);
  }
}
