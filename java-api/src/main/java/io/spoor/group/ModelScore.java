package io.spoor.group;

/**
 * An information criterion of one model: DIC after sampling, or AIC. Lower is better. Immutable.
 */
public final class ModelScore {
  /** What a deviance measures. Only scores of the same likelihood can be compared. */
  public enum Likelihood {
    /** The density of all the fixes, with an unseen leader integrated out. */
    MARGINAL,
    /** The density of the followers' fixes given the leader's positions at the same times. */
    CONDITIONAL
  }

  private final String model;
  private final Likelihood likelihood;
  private final double deviance;
  private final double parameters;
  private final boolean converged;

  ModelScore(
      String model, Likelihood likelihood, double deviance, double parameters, boolean converged) {
    this.model = model;
    this.likelihood = likelihood;
    this.deviance = deviance;
    this.parameters = parameters;
    this.converged = converged;
  }

  /**
   * Returns the model: {@code unseen leader}, {@code tracked leader}, either of those with {@code
   * Brownian} before {@code leader}, {@code independent}, {@code independent home ranges} (whose
   * score is always AIC) or {@code one-step-ahead mean}.
   */
  public String model() {
    return model;
  }

  /** Returns the likelihood that the score uses. */
  public Likelihood likelihood() {
    return likelihood;
  }

  /** Returns minus twice the log-likelihood, at the posterior mean or at the maximum. */
  public double deviance() {
    return deviance;
  }

  /** Returns the number of parameters; for DIC the effective one, mean deviance less deviance. */
  public double parameters() {
    return parameters;
  }

  /** Returns the deviance plus twice the number of parameters. */
  public double criterion() {
    return deviance + 2 * parameters;
  }

  /** Returns whether the model's fit reached a maximum, or has every R-hat below 1.05. */
  public boolean converged() {
    return converged;
  }
}
