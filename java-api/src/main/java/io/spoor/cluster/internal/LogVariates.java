package io.spoor.cluster.internal;

import io.spoor.internal.RandomStream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Gamma and Dirichlet draws as logarithms, which stay finite where small shapes underflow. */
public final class LogVariates {
  private final RandomStream random;
  private final ZigguratSampler.Exponential exponential;

  public LogVariates(RandomStream random) {
    this.random = random;
    exponential = ZigguratSampler.Exponential.of(random.provider());
  }

  /** Replaces the shapes in {@code values[from, to)} by the logarithms of a Dirichlet draw. */
  public void dirichlet(double[] values, int from, int to) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int i = from; i < to; i++) {
      values[i] = gamma(values[i]);
      largest = Math.max(largest, values[i]);
    }
    double sum = 0;
    for (int i = from; i < to; i++) {
      values[i] -= largest;
      sum += Math.exp(values[i]);
    }
    double logSum = Math.log(sum);
    for (int i = from; i < to; i++) {
      values[i] -= logSum;
    }
  }

  /** Marsaglia and Tsang's method. Below shape 1, Gamma(a) is Gamma(a + 1) U^(1 / a). */
  private double gamma(double shape) {
    double d = (shape < 1 ? shape + 1 : shape) - 1.0 / 3;
    double c = 1 / Math.sqrt(9 * d);
    while (true) {
      double x = random.nextGaussian();
      double root = 1 + c * x;
      double v = root * root * root;
      double u = random.nextDouble();
      double square = x * x;
      if (v > 0
          && (u < 1 - 0.0331 * square * square
              || Math.log(u) < 0.5 * square + d * (1 - v + Math.log(v)))) {
        return Math.log(d * v) - (shape < 1 ? exponential.sample() / shape : 0);
      }
    }
  }
}
