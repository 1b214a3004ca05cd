package io.spoor.hmm;

import io.spoor.InputException;
import io.spoor.hmm.internal.Formula;
import io.spoor.infer.Advi;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.infer.Nuts;
import io.spoor.infer.Prior;
import io.spoor.internal.Checks;
import io.spoor.kernels.Backend;
import io.spoor.kernels.hmm.AngleDistribution;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.hmm.StepDistribution;
import io.spoor.tracks.Tracks;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A hidden Markov model of step lengths and turning angles, ready to be fitted. Immutable: each
 * setting returns a copy.
 *
 * <pre>{@code
 * HmmFit fit =
 *     MovementHmm.withStates(2).transitions("temp + slope + slope^2").sample(tracks, Nuts.seed(1));
 * double mean = fit.posterior().get("stepMean[1]").mean();
 * int[] states = fit.viterbi();
 * }</pre>
 *
 * <p>No starting values are needed. Tracks with times are put on a grid at their usual spacing,
 * unless they are on one already. States are ordered by mean step, and get a zero mass if any step
 * has length zero. Each way of fitting throws {@link InputException} if the tracks cannot support
 * the model, and stops when its thread is interrupted.
 */
public final class MovementHmm {
  final int states;
  Formula formula = Formula.parse("");
  StepDistribution steps = StepDistribution.GAMMA;
  AngleDistribution angles = AngleDistribution.VON_MISES;
  @Nullable InitialDistribution initial;
  @Nullable String knownStates;
  Map<String, Prior> priors = Map.of();
  private @Nullable Backend backend;

  private MovementHmm(int states) {
    this.states = Checks.inRange("The number of states", states, 1, MovementLayout.MAX_STATES);
  }

  /** Returns a model with gamma steps, von Mises angles and constant transition probabilities. */
  public static MovementHmm withStates(int states) {
    return new MovementHmm(states);
  }

  /**
   * Makes transitions depend on covariates. Terms are joined by {@code +}: {@code x}, {@code x^2},
   * {@code x:y}, {@code x*y}, {@code daily()} and {@code cycle(x, period)}. Numeric covariates are
   * standardised before powers and products are formed.
   */
  public MovementHmm transitions(String formula) {
    MovementHmm copy = copy();
    copy.formula = Formula.parse(formula);
    return copy;
  }

  /** Sets the distribution of step lengths. */
  public MovementHmm steps(StepDistribution distribution) {
    MovementHmm copy = copy();
    copy.steps = Objects.requireNonNull(distribution);
    return copy;
  }

  /** Sets the distribution of turning angles. */
  public MovementHmm angles(AngleDistribution distribution) {
    MovementHmm copy = copy();
    copy.angles = Objects.requireNonNull(distribution);
    return copy;
  }

  /** Sets how tracks start; by default uniform, but estimated for maximum likelihood. */
  public MovementHmm initial(InitialDistribution distribution) {
    MovementHmm copy = copy();
    copy.initial = Objects.requireNonNull(distribution);
    return copy;
  }

  /**
   * Names a covariate that holds states, counted from 1, and is missing where they are unknown.
   * States then keep these numbers, and are not ordered by mean step.
   */
  public MovementHmm knownStates(String covariate) {
    MovementHmm copy = copy();
    copy.knownStates = Objects.requireNonNull(covariate);
    return copy;
  }

  /**
   * Sets the prior of one parameter, such as {@code stepMean[1]} or {@code beta[1>2,slope]}, or of
   * a group: {@code stepMean}, {@code stepSd}, {@code zeroMass}, {@code angleX}, {@code angleY},
   * {@code initial}, {@code beta[slope]} or {@code beta}. The most specific one applies. The
   * defaults are weak, and scale with the steps; {@link HmmFit#priors()} lists them.
   */
  public MovementHmm prior(String parameter, Prior prior) {
    MovementHmm copy = copy();
    copy.priors = new LinkedHashMap<>(priors);
    copy.priors.put(parameter, Objects.requireNonNull(prior));
    return copy;
  }

  /** Sets where the likelihood is computed; by default {@link Backend#auto()}. */
  public MovementHmm backend(Backend backend) {
    MovementHmm copy = copy();
    copy.backend = Objects.requireNonNull(backend);
    return copy;
  }

  /** Returns the names of the covariates that tracks must have, that of known states included. */
  public List<String> covariates() {
    Set<String> names = new LinkedHashSet<>(formula.covariates());
    if (knownStates != null) {
      names.add(knownStates);
    }
    return List.copyOf(names);
  }

  /** Draws from the posterior. */
  public HmmFit sample(Tracks tracks, Nuts options) {
    HmmTarget target = new HmmTarget(this, tracks, true);
    return HmmFit.of(target, options.sample(target), options.threads());
  }

  /** Draws from the posterior of one model for all the parts. */
  public HmmFit sample(TrackParts parts, Nuts options) {
    HmmTarget target = new HmmTarget(this, PooledData.of(this, parts), true);
    return HmmFit.of(target, options.sample(target), options.threads());
  }

  /** Draws from a variational approximation to the posterior. */
  public HmmFit approximate(Tracks tracks, Advi options) {
    HmmTarget target = new HmmTarget(this, tracks, true);
    return HmmFit.of(target, options.fit(target), options.threads());
  }

  /** Draws from a variational approximation to the posterior of one model for all the parts. */
  public HmmFit approximate(TrackParts parts, Advi options) {
    HmmTarget target = new HmmTarget(this, PooledData.of(this, parts), true);
    return HmmFit.of(target, options.fit(target), options.threads());
  }

  /** Maximises the likelihood. */
  public HmmFit maximize(Tracks tracks, MaximumLikelihood options) {
    HmmTarget target = new HmmTarget(this, tracks, false);
    return HmmFit.of(target, options.fit(target), options.threads());
  }

  /** Maximises the likelihood of one model for all the parts. */
  public HmmFit maximize(TrackParts parts, MaximumLikelihood options) {
    HmmTarget target = new HmmTarget(this, PooledData.of(this, parts), false);
    return HmmFit.of(target, options.fit(target), options.threads());
  }

  /** Returns the name by which another machine chooses its back end. */
  String backendName() {
    return backend == null ? "auto" : backend.name();
  }

  Backend backend() {
    return backend == null ? Backend.auto() : backend;
  }

  private MovementHmm copy() {
    MovementHmm copy = new MovementHmm(states);
    copy.formula = formula;
    copy.steps = steps;
    copy.angles = angles;
    copy.initial = initial;
    copy.knownStates = knownStates;
    copy.priors = priors;
    copy.backend = backend;
    return copy;
  }
}
