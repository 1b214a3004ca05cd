package io.spoor.cpu;

import io.spoor.cpu.cluster.CpuCluster;
import io.spoor.cpu.core.Isa;
import io.spoor.cpu.core.OpenBlas;
import io.spoor.cpu.dlm.CpuDlm;
import io.spoor.cpu.flow.CpuFlow;
import io.spoor.cpu.group.CpuGroup;
import io.spoor.cpu.hmm.CpuHmm;
import io.spoor.cpu.hmm.CpuMovement;
import io.spoor.cpu.hmm.CpuStreams;
import io.spoor.cpu.linalg.CpuExponential;
import io.spoor.cpu.linalg.CpuOu;
import io.spoor.cpu.lmdp.CpuLmdp;
import io.spoor.kernels.cluster.SparseCounts;
import io.spoor.kernels.flow.FlowLayout;
import io.spoor.kernels.group.GroupData;
import io.spoor.kernels.hmm.AngleDistribution;
import io.spoor.kernels.hmm.MovementData;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.hmm.StepDistribution;
import io.spoor.kernels.hmm.StreamData;
import io.spoor.kernels.internal.cluster.ClusterEngine;
import io.spoor.kernels.internal.dlm.DlmArrays;
import io.spoor.kernels.internal.dlm.DlmEngine;
import io.spoor.kernels.internal.flow.FlowEngine;
import io.spoor.kernels.internal.group.GroupEngine;
import io.spoor.kernels.internal.hmm.HmmEngine;
import io.spoor.kernels.internal.hmm.MovementEngine;
import io.spoor.kernels.internal.hmm.StreamEngine;
import io.spoor.kernels.internal.hmm.StreamsAsMovement;
import io.spoor.kernels.internal.linalg.ExponentialEngine;
import io.spoor.kernels.internal.linalg.OuEngine;
import io.spoor.kernels.internal.lmdp.ForwardEngine;
import io.spoor.kernels.internal.lmdp.InverseEngine;
import io.spoor.kernels.internal.spi.Engines;
import io.spoor.kernels.lmdp.StateMatrix;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** The native kernels on one instruction set. Any other kernel is the reference's. */
record CpuEngines(Isa isa) implements Engines {
  @Override
  public Map<String, String> details() {
    Map<String, String> details = new LinkedHashMap<>();
    details.put("instruction set", isa.label());
    details.put("BLAS core", OpenBlas.describe());
    if (OpenBlas.failure() != null) {
      details.put("left to Java", "large matrices, which need OpenBLAS");
    }
    return Collections.unmodifiableMap(details);
  }

  /** Binds a kernel that needs OpenBLAS at some sizes, or the reference if that does not load. */
  private static <E> E withBlas(Supplier<E> own, Supplier<E> reference) {
    try {
      return own.get();
    } catch (OpenBlas.MissingException e) {
      return reference.get();
    }
  }

  @Override
  public HmmEngine bindHmm(int states, int[] sequenceLengths) {
    return withBlas(
        () -> new CpuHmm(isa, states, sequenceLengths),
        () -> Engines.super.bindHmm(states, sequenceLengths));
  }

  @Override
  public MovementEngine bindMovement(MovementLayout layout, MovementData data) {
    return new CpuMovement(isa, layout, data);
  }

  /** The library has a fused movement kernel for one model, the most common. */
  @Override
  public StreamEngine bindStreams(StreamData data) {
    Supplier<StreamEngine> general = () -> new CpuStreams(isa, data);
    MovementLayout layout = StreamsAsMovement.layoutOf(data, 0).orElse(null);
    return layout != null
            && layout.states() == 2
            && layout.steps() == StepDistribution.GAMMA
            && layout.angles() == AngleDistribution.VON_MISES
        ? new StreamsAsMovement(data, layout, tracks -> bindMovement(layout, tracks), general)
        : general.get();
  }

  @Override
  public ExponentialEngine bindExponential(int size) {
    return withBlas(() -> new CpuExponential(isa, size), () -> Engines.super.bindExponential(size));
  }

  @Override
  public OuEngine bindOu(int size, double[] drift, double[] noise) {
    return withBlas(
        () -> new CpuOu(isa, size, drift, noise), () -> Engines.super.bindOu(size, drift, noise));
  }

  @Override
  public GroupEngine bindGroup(GroupData data) {
    return new CpuGroup(isa, data);
  }

  @Override
  public void groupTransitions(double[] parameters, double[] intervals, double[] laws) {
    CpuGroup.transitions(isa, parameters, intervals, laws);
  }

  @Override
  public DlmEngine bindDlm(DlmArrays arrays) {
    return withBlas(() -> new CpuDlm(isa, arrays), () -> Engines.super.bindDlm(arrays));
  }

  @Override
  public FlowEngine bindFlow(FlowLayout layout) {
    return withBlas(() -> new CpuFlow(isa, layout), () -> Engines.super.bindFlow(layout));
  }

  @Override
  public ForwardEngine bindForward(StateMatrix passive, double discount, int[] terminal) {
    return withBlas(
        () -> CpuLmdp.bindForward(isa, passive, discount, terminal),
        () -> Engines.super.bindForward(passive, discount, terminal));
  }

  @Override
  public InverseEngine bindInverse(
      StateMatrix passive,
      double discount,
      double[] departures,
      double[] arrivals,
      StateMatrix basis) {
    return withBlas(
        () -> CpuLmdp.bindInverse(isa, passive, discount, departures, arrivals, basis),
        () -> Engines.super.bindInverse(passive, discount, departures, arrivals, basis));
  }

  @Override
  public ClusterEngine bindCluster(SparseCounts counts, int groups) {
    return new CpuCluster(isa, counts, groups);
  }
}
