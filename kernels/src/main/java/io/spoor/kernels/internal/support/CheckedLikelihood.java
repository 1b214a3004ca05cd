package io.spoor.kernels.internal.support;

/** The checked calls that the kernels of likelihoods share. */
public abstract class CheckedLikelihood<E extends LikelihoodEngine> extends CheckedKernel<E> {
  private final int size;
  private final double[] single = new double[1];

  /** Takes the length of one parameter vector. */
  protected CheckedLikelihood(E engine, int size) {
    super(engine);
    this.size = size;
  }

  public final synchronized double logLikelihood(double[] parameters) {
    logLikelihoods(parameters, single);
    return single[0];
  }

  public final synchronized double gradient(double[] parameters, double[] gradient) {
    gradients(parameters, single, gradient);
    return single[0];
  }

  public final synchronized void logLikelihoods(double[] parameters, double[] logLikelihoods) {
    checkParameters(parameters, logLikelihoods.length);
    engine().evaluate(parameters, logLikelihoods, null);
  }

  public final synchronized void gradients(
      double[] parameters, double[] logLikelihoods, double[] gradients) {
    checkParameters(parameters, logLikelihoods.length);
    Checks.length("gradient", gradients.length, parameters.length);
    Checks.distinct("gradient", gradients, parameters);
    engine().evaluate(parameters, logLikelihoods, gradients);
  }

  protected final void requirePossible(double[] parameters) {
    if (logLikelihood(parameters) == Double.NEGATIVE_INFINITY) {
      throw new IllegalArgumentException(
          "the parameters are out of range, or the data are impossible under them");
    }
  }

  protected final void checkParameters(double[] parameters, int count) {
    Checks.length("parameters", parameters.length, (long) count * size);
    Checks.noNaN("parameters", parameters);
  }
}
