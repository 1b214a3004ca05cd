package io.spoor.kernels.internal.group;

import io.spoor.kernels.group.GroupData;
import io.spoor.kernels.group.GroupKernel;
import io.spoor.kernels.group.GroupKernels;
import io.spoor.kernels.internal.support.Checks;

/** Checks what is to be bound, for every back end. */
public record CheckedGroupKernels(GroupEngines engines) implements GroupKernels {
  private static final double LARGEST = 1e50;

  @Override
  public GroupKernel bind(GroupData data) {
    return new CheckedGroupKernel(engines.bind(data), data);
  }

  @Override
  public double[] transitions(
      double alpha, double beta, double rho, double sigma, double[] intervals) {
    double[] parameters = bounded("(alpha, beta, rho, sigma)", alpha, beta, rho, sigma);
    double[] laws = new double[Checks.size("the transitions", intervals.length, TRANSITION_SIZE)];
    if (intervals.length > 0) {
      engines.transitions(parameters, bounded("intervals", intervals.clone()), laws);
    }
    return laws;
  }

  private static double[] bounded(String name, double... values) {
    for (int i = 0; i < values.length; i++) {
      if (!(values[i] >= 0 && values[i] <= LARGEST)) {
        throw Checks.element(name, i, values[i], "from 0 to 1e50");
      }
    }
    return values;
  }
}
