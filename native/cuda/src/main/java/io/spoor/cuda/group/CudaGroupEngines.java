package io.spoor.cuda.group;

import io.spoor.cuda.core.Device;
import io.spoor.cuda.core.DeviceArray;
import io.spoor.cuda.core.Kernel;
import io.spoor.kernels.group.GroupData;
import io.spoor.kernels.internal.group.GroupEngine;
import io.spoor.kernels.internal.group.GroupEngines;
import io.spoor.kernels.internal.group.Plan;

/** The leader-follower kernels on one device. */
public record CudaGroupEngines(Device device) implements GroupEngines {
  public static final String ON_CPU = "smoothing, imputation, drawing leader paths";

  static final String SOURCE = "group/likelihood.cu";

  @Override
  public GroupEngine bind(GroupData data) {
    Plan plan = new Plan(data, false);
    return device.bind(gpu -> new CudaGroup(gpu, plan));
  }

  @Override
  public void transitions(double[] parameters, double[] intervals, double[] laws) {
    device.run(
        gpu -> {
          DeviceArray out = gpu.doubles(laws.length);
          Kernel kernel = gpu.kernel(SOURCE, "group_transitions");
          kernel.with(gpu.copyOf(parameters)).with(intervals.length).with(gpu.copyOf(intervals));
          kernel.with(out).launchThreads(intervals.length);
          out.download(laws);
        });
  }
}
