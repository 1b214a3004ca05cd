package io.spoor.kernels.internal.lmdp;

import io.spoor.kernels.internal.support.CheckedKernel;
import io.spoor.kernels.internal.support.Checks;
import io.spoor.kernels.lmdp.InverseKernel;

/** Checks each call of the inverse kernel, and adds the term that no weight changes. */
public final class CheckedInverseKernel extends CheckedKernel<InverseEngine>
    implements InverseKernel {
  private final int functions;
  private final double logPassive;
  private final double[] single = new double[1];

  public CheckedInverseKernel(InverseEngine engine, int functions, double logPassive) {
    super(engine);
    this.functions = functions;
    this.logPassive = logPassive;
  }

  @Override
  public synchronized double gradient(double[] weights, double[] gradient) {
    gradients(weights, single, gradient);
    return single[0];
  }

  @Override
  public synchronized void gradients(
      double[] weights, double[] logLikelihoods, double[] gradients) {
    Checks.length("weights", weights.length, (long) logLikelihoods.length * functions);
    Checks.length("gradient", gradients.length, weights.length);
    Checks.distinct("gradient", gradients, weights);
    Checks.distinct("logLikelihoods", logLikelihoods, weights);
    Checks.distinct("logLikelihoods", logLikelihoods, gradients);
    Checks.noNaN("weights", weights);
    engine().evaluate(weights, logLikelihoods, gradients);
    for (int i = 0; i < logLikelihoods.length; i++) {
      logLikelihoods[i] += logPassive;
    }
  }
}
