package io.spoor.cuda;

import io.spoor.cuda.cluster.CudaCluster;
import io.spoor.cuda.core.Device;
import io.spoor.cuda.dlm.CudaDlm;
import io.spoor.cuda.flow.CudaFlow;
import io.spoor.cuda.group.CudaGroup;
import io.spoor.cuda.hmm.CudaHmm;
import io.spoor.cuda.hmm.CudaMovement;
import io.spoor.cuda.hmm.StretchedTracks;
import io.spoor.cuda.linalg.LargeExponential;
import io.spoor.cuda.linalg.LargeOu;
import io.spoor.cuda.linalg.SmallExponentials;
import io.spoor.cuda.linalg.SmallOu;
import io.spoor.cuda.lmdp.CudaForward;
import io.spoor.cuda.lmdp.CudaInverse;
import io.spoor.kernels.cluster.SparseCounts;
import io.spoor.kernels.flow.FlowLayout;
import io.spoor.kernels.group.GroupData;
import io.spoor.kernels.hmm.MovementData;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.hmm.StreamData;
import io.spoor.kernels.internal.cluster.ClusterEngine;
import io.spoor.kernels.internal.dlm.DlmArrays;
import io.spoor.kernels.internal.dlm.DlmEngine;
import io.spoor.kernels.internal.flow.FlowEngine;
import io.spoor.kernels.internal.group.GroupEngine;
import io.spoor.kernels.internal.group.Plan;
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
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** The kernels on one device; {@code host} does what stays on the CPU. */
record CudaEngines(Device device, Engines host) implements Engines {
  /** Up to this size a matrix has one thread of the device; larger ones go to cuBLAS. */
  private static final int LARGEST_SMALL_MATRIX = 16;

  /** The device stores a design densely, which does not pay for a grouping of more levels. */
  private static final int MOST_EMPTY_COLUMNS = 64;

  /** Returns these engines, with the host's for every method that this class does not override. */
  Engines inheritingFromHost() {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          Class<?> declarer =
              CudaEngines.class
                  .getMethod(method.getName(), method.getParameterTypes())
                  .getDeclaringClass();
          try {
            return method.invoke(declarer == Engines.class ? host : this, arguments);
          } catch (InvocationTargetException e) {
            throw e.getTargetException();
          }
        };
    return (Engines)
        Proxy.newProxyInstance(
            Engines.class.getClassLoader(), new Class<?>[] {Engines.class}, handler);
  }

  @Override
  public Map<String, String> details() {
    Map<String, String> details = new LinkedHashMap<>(device.details());
    details.put(
        "left on the CPU (hmm)",
        "Viterbi, drawing state paths, residuals, rows' terms, models beyond steps and angles");
    details.put("left on the CPU (linalg)", "nothing");
    details.put("left on the CPU (group)", "smoothing, imputation, drawing leader paths");
    details.put(
        "left on the CPU (dlm)",
        "the factors and scale matrices that all series share, drawing variances");
    details.put("left on the CPU (flow)", "simulation, the pilot regression, normal variates");
    details.put(
        "left on the CPU (lmdp)", "extrapolation between rounds of sweeps, reachability, policies");
    details.put(
        "left on the CPU (cluster)", "drawing weights and rates, the extra moves, relabelling");
    return Collections.unmodifiableMap(details);
  }

  @Override
  public HmmEngine bindHmm(int states, int[] sequenceLengths) {
    return device.bind(gpu -> new CudaHmm(gpu, states, sequenceLengths, host));
  }

  @Override
  public MovementEngine bindMovement(MovementLayout layout, MovementData data) {
    return device.bind(
        gpu -> new CudaMovement(gpu, layout, new StretchedTracks(gpu, layout, data)));
  }

  @Override
  public StreamEngine bindStreams(StreamData data) {
    Supplier<StreamEngine> general = () -> host.bindStreams(data);
    MovementLayout layout = StreamsAsMovement.layoutOf(data, MOST_EMPTY_COLUMNS).orElse(null);
    return layout == null
        ? general.get()
        : new StreamsAsMovement(data, layout, tracks -> bindMovement(layout, tracks), general);
  }

  @Override
  public ExponentialEngine bindExponential(int size) {
    return device.bind(
        gpu ->
            size > LARGEST_SMALL_MATRIX
                ? new LargeExponential(gpu, size)
                : new SmallExponentials(gpu, size));
  }

  @Override
  public OuEngine bindOu(int size, double[] drift, double[] noise) {
    return device.bind(
        gpu ->
            size > LARGEST_SMALL_MATRIX
                ? new LargeOu(gpu, size, drift, noise)
                : new SmallOu(gpu, size, drift, noise));
  }

  @Override
  public GroupEngine bindGroup(GroupData data) {
    Plan plan = new Plan(data, false);
    return device.bind(gpu -> new CudaGroup(gpu, plan));
  }

  @Override
  public void groupTransitions(double[] parameters, double[] intervals, double[] laws) {
    device.run(gpu -> CudaGroup.transitions(gpu, parameters, intervals, laws));
  }

  @Override
  public DlmEngine bindDlm(DlmArrays arrays) {
    return device.bind(gpu -> new CudaDlm(gpu, arrays));
  }

  @Override
  public FlowEngine bindFlow(FlowLayout layout) {
    return device.bind(gpu -> new CudaFlow(gpu, layout));
  }

  @Override
  public ForwardEngine bindForward(StateMatrix passive, double discount, int[] terminal) {
    return device.bind(gpu -> new CudaForward(gpu, passive, discount, terminal));
  }

  @Override
  public InverseEngine bindInverse(
      StateMatrix passive,
      double discount,
      double[] departures,
      double[] arrivals,
      StateMatrix basis) {
    return device.bind(gpu -> new CudaInverse(gpu, passive, discount, departures, arrivals, basis));
  }

  @Override
  public ClusterEngine bindCluster(SparseCounts counts, int groups) {
    return device.bind(gpu -> new CudaCluster(gpu, counts, groups));
  }
}
