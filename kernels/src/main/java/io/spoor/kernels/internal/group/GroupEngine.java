package io.spoor.kernels.internal.group;

import io.spoor.kernels.group.GroupKernel;
import io.spoor.kernels.internal.support.LikelihoodEngine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The unchecked likelihood of a group. */
public interface GroupEngine extends LikelihoodEngine {
  /** Gives negative infinity and gradient zero to each point with a result that is not finite. */
  static void rejectUnusable(double[] logLikelihoods, double @Nullable [] gradients) {
    int size = GroupKernel.PARAMETERS;
    for (int point = 0; point < logLikelihoods.length; point++) {
      boolean isUsable = Double.isFinite(logLikelihoods[point]);
      for (int i = 0; gradients != null && i < size; i++) {
        isUsable &= Double.isFinite(gradients[point * size + i]);
      }
      if (!isUsable) {
        logLikelihoods[point] = Double.NEGATIVE_INFINITY;
        if (gradients != null) {
          Arrays.fill(gradients, point * size, (point + 1) * size, 0);
        }
      }
    }
  }
}
