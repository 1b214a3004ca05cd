package io.spoor.hmm;

import io.spoor.infer.Advi;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.infer.Nuts;
import io.spoor.infer.Prior;
import io.spoor.kernels.Backend;
import io.spoor.kernels.hmm.AngleDistribution;
import io.spoor.kernels.hmm.StepDistribution;
import io.spoor.model.internal.Formula;
import io.spoor.tracks.Tracks;
import java.util.List;

/**
 * An {@link Hmm} of step lengths and turning angles alone, with one formula for its moves.
 * Immutable: each setting returns a copy.
 *
 * <pre>{@code
 * HmmFit fit =
 *     MovementHmm.withStates(2).transitions("temp + slope + slope^2").sample(tracks, Nuts.seed(1));
 * double mean = fit.posterior().get("stepMean[1]").mean();
 * int[] states = fit.viterbi();
 * }</pre>
 */
public final class MovementHmm {
  private final Hmm model;

  private MovementHmm(Hmm model) {
    this.model = model;
  }

  /** Returns a model with gamma steps, von Mises angles and constant transition probabilities. */
  public static MovementHmm withStates(int states) {
    return new MovementHmm(Hmm.withStates(states).steps(StepDistribution.GAMMA));
  }

  /** Sets the terms, as for {@link Hmm#formula}, on which every move depends. */
  public MovementHmm transitions(String formula) {
    List<String> formulas = List.of(Formula.parse(formula).text());
    return new MovementHmm(model.with(copy -> copy.formulas = formulas));
  }

  /** Sets the distribution of step lengths. */
  public MovementHmm steps(StepDistribution distribution) {
    return new MovementHmm(model.steps(distribution));
  }

  /** Sets the distribution of turning angles. */
  public MovementHmm angles(AngleDistribution distribution) {
    return new MovementHmm(model.angles(distribution));
  }

  /** Sets how tracks start; by default uniform, but estimated for maximum likelihood. */
  public MovementHmm initial(InitialDistribution distribution) {
    return new MovementHmm(model.initial(distribution));
  }

  /**
   * Names a covariate that holds states, counted from 1, and is missing where they are unknown.
   * States then keep these numbers, and are not ordered by mean step.
   */
  public MovementHmm knownStates(String covariate) {
    return new MovementHmm(model.knownStates(covariate));
  }

  /**
   * Sets the prior of one parameter, such as {@code stepMean[1]} or {@code beta[1>2,slope]}, or of
   * a group: {@code stepMean}, {@code stepSd}, {@code zeroMass}, {@code angleX}, {@code angleY},
   * {@code initial}, {@code beta[slope]} or {@code beta}. The most specific one applies. The
   * defaults are weak, and scale with the steps; {@link HmmFit#priors()} lists them.
   */
  public MovementHmm prior(String parameter, Prior prior) {
    return new MovementHmm(model.prior(parameter, prior));
  }

  /** Sets where the likelihood is computed; by default {@link Backend#auto()}. */
  public MovementHmm backend(Backend backend) {
    return new MovementHmm(model.backend(backend));
  }

  /** Returns the names of the covariates that tracks must have, that of known states included. */
  public List<String> covariates() {
    return model.covariates();
  }

  /** Draws from the posterior. */
  public HmmFit sample(Tracks tracks, Nuts options) {
    return model.sample(tracks, options);
  }

  /** Draws from the posterior of one model for all the parts. */
  public HmmFit sample(TrackParts parts, Nuts options) {
    return model.sample(parts, options);
  }

  /** Draws from a variational approximation to the posterior. */
  public HmmFit approximate(Tracks tracks, Advi options) {
    return model.approximate(tracks, options);
  }

  /** Draws from a variational approximation to the posterior of one model for all the parts. */
  public HmmFit approximate(TrackParts parts, Advi options) {
    return model.approximate(parts, options);
  }

  /** Maximises the likelihood. */
  public HmmFit maximize(Tracks tracks, MaximumLikelihood options) {
    return model.maximize(tracks, options);
  }

  /** Maximises the likelihood of one model for all the parts. */
  public HmmFit maximize(TrackParts parts, MaximumLikelihood options) {
    return model.maximize(parts, options);
  }
}
