package io.spoor.hmm;

import io.spoor.hmm.internal.MarkovChain;
import io.spoor.infer.LogDensity;
import io.spoor.internal.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One thread's log posterior, or without priors its log-likelihood. It allocates nothing. */
final class HmmDensity implements LogDensity {
  private final LogDensity likelihood;
  private final Parameterization form;
  private final @Nullable PriorTable priors;
  private final MarkovChain chain;
  private final double[] parameters;
  private final double[] byParameter;

  HmmDensity(LogDensity likelihood, Parameterization form, @Nullable PriorTable priors) {
    this.likelihood = likelihood;
    this.form = form;
    this.priors = priors;
    chain = new MarkovChain(form.layout);
    parameters = new double[form.layout.size()];
    byParameter = new double[form.layout.size()];
  }

  @Override
  public double evaluate(double[] point, double[] gradient) {
    Arrays.fill(gradient, 0);
    form.constrain(point, parameters, chain);
    if (!Vectors.isFinite(parameters)) {
      return Double.NEGATIVE_INFINITY;
    }
    double value = likelihood.evaluate(parameters, byParameter);
    if (priors != null) {
      value += priors.addTo(parameters, byParameter);
      value += form.addLogJacobian(point, parameters, byParameter, gradient);
    }
    form.pullBack(point, parameters, chain, byParameter, gradient);
    return value;
  }

  @Override
  public void close() {
    likelihood.close();
  }
}
