package io.spoor.cuda.group;

import io.spoor.cuda.core.DeviceArray;
import io.spoor.cuda.core.DeviceEngine;
import io.spoor.cuda.core.Kernel;
import io.spoor.cuda.core.Workspace;
import io.spoor.kernels.group.GroupData;
import io.spoor.kernels.group.GroupKernel;
import io.spoor.kernels.group.GroupKernels;
import io.spoor.kernels.internal.group.GroupEngine;
import io.spoor.kernels.internal.group.Plan;
import org.jspecify.annotations.Nullable;

/** Runs {@code group/likelihood.cu}, on as many parameter vectors at once as memory allows. */
public final class CudaGroup extends DeviceEngine implements GroupEngine {
  private static final String SOURCE = "group/likelihood.cu";

  private static final int SIZE = GroupKernel.PARAMETERS;
  private static final long WORK_DOUBLES = 1L << 26;

  private final Kernel kernel = gpu.kernel(SOURCE, "group_likelihoods");
  private final DeviceArray points = gpu.doubles(0);
  private final DeviceArray work = gpu.doubles(0);
  private final DeviceArray results = gpu.doubles(0);
  private final DeviceArray slopes = gpu.doubles(0);
  private final DeviceArray[] plan;

  /** A thread's numbers: {@code work_size} in {@code math/group/likelihood.hpp}. */
  private final long workSize;

  public CudaGroup(Workspace gpu, Plan host) {
    super(gpu);
    GroupData data = host.data;
    int hasError = data.hasLocationError() ? 1 : 0;
    int[] sizes = {
      data.rows(),
      data.animals(),
      data.coordinates(),
      hasError,
      host.starts,
      host.slots,
      host.intervals.length
    };
    double startY = data.coordinates() > 1 ? data.startMean(1) : 0;
    double[] numbers = {data.startMean(0), startY, data.startSd() * data.startSd(), host.constant};
    plan =
        new DeviceArray[] {
          gpu.copyOf(sizes), gpu.copyOf(numbers), gpu.copyOf(host.steps), gpu.copyOf(host.events),
          gpu.copyOf(host.means), gpu.copyOf(host.intervals), gpu.copyOf(host.deviations),
              gpu.copyOf(host.firstMembers)
        };
    workSize =
        (long) GroupKernels.TRANSITION_SIZE * host.intervals.length
            + host.slots * (host.slots + 11L) / 2
            + 2L * hasError * data.animals();
  }

  public static void transitions(
      Workspace gpu, double[] parameters, double[] intervals, double[] laws) {
    DeviceArray out = gpu.doubles(laws.length);
    Kernel kernel = gpu.kernel(SOURCE, "group_transitions");
    kernel.with(gpu.copyOf(parameters)).with(intervals.length).with(gpu.copyOf(intervals));
    kernel.with(out).launchThreads(intervals.length);
    out.download(laws);
  }

  @Override
  public void evaluate(
      double[] parameters, double[] logLikelihoods, double @Nullable [] gradients) {
    int threads = gradients == null ? 1 : SIZE;
    long doubles = gradients == null ? workSize : 2 * SIZE * workSize;
    int batch = (int) Math.max(1, WORK_DOUBLES / doubles);
    for (int first = 0; first < logLikelihoods.length; first += batch) {
      int count = Math.min(batch, logLikelihoods.length - first);
      points.reserve((long) count * SIZE).upload(parameters, first * SIZE, count * SIZE);
      work.reserve(count * doubles);
      results.reserve(count);
      slopes.reserve((long) count * threads);
      for (DeviceArray array : plan) {
        kernel.with(array);
      }
      kernel
          .with(count)
          .with(points)
          .with(work)
          .with(results)
          .with(gradients == null ? null : slopes);
      kernel.launchThreads((long) count * threads);
      results.download(logLikelihoods, first, count);
      if (gradients != null) {
        slopes.download(gradients, first * SIZE, count * SIZE);
      }
    }
    GroupEngine.rejectUnusable(logLikelihoods, gradients);
  }
}
