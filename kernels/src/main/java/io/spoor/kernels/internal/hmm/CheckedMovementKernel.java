package io.spoor.kernels.internal.hmm;

import io.spoor.kernels.hmm.MovementData;
import io.spoor.kernels.hmm.MovementKernel;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.internal.support.CheckedKernel;
import io.spoor.kernels.internal.support.Checks;

/** Checks each call of the movement kernel. Decoding, done once for a fit, is always in Java. */
final class CheckedMovementKernel extends CheckedKernel<MovementEngine> implements MovementKernel {
  private final MovementLayout layout;
  private final MovementData data;
  private final double[] single = new double[1];

  CheckedMovementKernel(MovementEngine engine, MovementLayout layout, MovementData data) {
    super(engine);
    this.layout = layout;
    this.data = data;
  }

  @Override
  public synchronized double logLikelihood(double[] parameters) {
    logLikelihoods(parameters, single);
    return single[0];
  }

  @Override
  public synchronized double gradient(double[] parameters, double[] gradient) {
    gradients(parameters, single, gradient);
    return single[0];
  }

  @Override
  public synchronized void logLikelihoods(double[] parameters, double[] logLikelihoods) {
    checkParameters(parameters, logLikelihoods.length);
    engine().evaluate(parameters, logLikelihoods, null);
  }

  @Override
  public synchronized void gradients(
      double[] parameters, double[] logLikelihoods, double[] gradients) {
    checkParameters(parameters, logLikelihoods.length);
    Checks.length("gradient", gradients.length, parameters.length);
    Checks.distinct("gradient", gradients, parameters);
    engine().evaluate(parameters, logLikelihoods, gradients);
  }

  @Override
  public synchronized double stateProbabilities(double[] parameters, double[] probabilities) {
    checkParameters(parameters, 1);
    Checks.length("probabilities", probabilities.length, (long) data.rows() * layout.states());
    Checks.distinct("probabilities", probabilities, parameters);
    return engine().stateProbabilities(parameters, probabilities);
  }

  @Override
  public synchronized int[] viterbi(double[] parameters) {
    return decoder(parameters).viterbi();
  }

  @Override
  public synchronized double[] stepResiduals(double[] parameters) {
    return decoder(parameters).stepResiduals();
  }

  @Override
  public synchronized double[] angleResiduals(double[] parameters) {
    return decoder(parameters).angleResiduals();
  }

  private MovementDecoder decoder(double[] parameters) {
    if (logLikelihood(parameters) == Double.NEGATIVE_INFINITY) {
      throw new IllegalArgumentException(
          "the parameters are out of range, or the data are impossible under them");
    }
    return new MovementDecoder(layout, data, parameters);
  }

  private void checkParameters(double[] parameters, int count) {
    Checks.length("parameters", parameters.length, (long) count * layout.size());
    Checks.noNaN("parameters", parameters);
  }
}
