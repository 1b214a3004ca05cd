package io.spoor.lmdp;

import io.spoor.infer.LogDensity;
import io.spoor.internal.Vectors;
import io.spoor.kernels.lmdp.InverseKernel;
import java.util.Arrays;

/** One thread's log posterior, in the coordinates of {@link LmdpTarget}. It allocates nothing. */
final class LmdpDensity implements LogDensity {
  private static final double MAX_LOG_TAU = 200;

  private final InverseKernel kernel;
  private final double[] information;
  private final double shape;
  private final double rate;
  private final double[] scales;
  private final double[] weights;
  private final double[] byWeight;

  LmdpDensity(InverseKernel kernel, double[] information, double shape, double rate) {
    this.kernel = kernel;
    this.information = information;
    this.shape = shape;
    this.rate = rate;
    scales = new double[information.length];
    weights = new double[information.length];
    byWeight = new double[information.length];
  }

  @Override
  public double evaluate(double[] point, double[] gradient) {
    int count = weights.length;
    double logTau = point[count];
    if (!(Math.abs(logTau) < MAX_LOG_TAU) || !Vectors.isFinite(point)) {
      Arrays.fill(gradient, 0);
      return Double.NEGATIVE_INFINITY;
    }
    double tau = Math.exp(logTau);
    for (int k = 0; k < count; k++) {
      scales[k] = 1 / Math.sqrt(information[k] + tau);
      weights[k] = point[k] * scales[k];
    }
    double logLikelihood = kernel.gradient(weights, byWeight);
    double squares = 0;
    double throughScales = 0;
    double logJacobian = 0;
    // A running product saves a logarithm for each weight.
    double product = 1;
    for (int k = 0; k < count; k++) {
      double slope = byWeight[k] - tau * weights[k];
      gradient[k] = slope * scales[k];
      squares += weights[k] * weights[k];
      throughScales += scales[k] * scales[k] * (slope * weights[k] + 1);
      product *= scales[k];
      if (product < 1e-150 || product > 1e150) {
        logJacobian += Math.log(product);
        product = 1;
      }
    }
    double power = shape + count / 2.0;
    double decay = tau * (rate + squares / 2);
    gradient[count] = power - decay - tau * throughScales / 2;
    return logLikelihood + power * logTau - decay + logJacobian + Math.log(product);
  }

  @Override
  public void close() {
    kernel.close();
  }
}
