package io.spoor.hmm;

import io.spoor.InputException;
import io.spoor.hmm.internal.Assignment;
import io.spoor.hmm.internal.HmmForm.Origin;
import io.spoor.hmm.internal.HmmForm.Stream;
import io.spoor.infer.Advi;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.infer.Nuts;
import io.spoor.infer.Prior;
import io.spoor.internal.Checks;
import io.spoor.kernels.Backend;
import io.spoor.kernels.hmm.AngleDistribution;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.hmm.StepDistribution;
import io.spoor.kernels.hmm.StreamFamily;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A hidden Markov model of any data streams, ready to be fitted. Immutable: each setting returns a
 * copy.
 *
 * <pre>{@code
 * HmmFit fit =
 *     Hmm.withStates(2)
 *         .stream("dives", StreamFamily.POISSON)
 *         .formula("s(temp) + (1|id)")
 *         .formula("stepMean ~ (1|id)")
 *         .sample(tracks, Nuts.seed(1));
 * }</pre>
 *
 * <p>Tracks with positions give the streams {@code step} and {@code angle}; other streams are their
 * covariates. No starting values are needed. Tracks with times are put on a grid at their usual
 * spacing, unless they are on one already. States are ordered by the first stream's mean, except as
 * fixed values, forbidden moves or known states tell them apart. Each way of fitting throws {@link
 * InputException} if the tracks cannot support the model, and stops when its thread is interrupted.
 */
public final class Hmm {
  final int states;
  List<String> stateNames = List.of();
  List<String> formulas = List.of();
  List<String> forbidden = List.of();
  Map<String, Double> fixed = Map.of();
  Map<String, Prior> priors = Map.of();
  @Nullable InitialDistribution initial;
  @Nullable String knownStates;
  private List<Stream> columns = List.of();
  private Set<String> zeroInflated = Set.of();
  private boolean hasSteps = true;
  private @Nullable StepDistribution steps;
  private @Nullable AngleDistribution angles;
  private @Nullable Backend backend;

  private Hmm(int states) {
    this.states = Checks.inRange("The number of states", states, 1, MovementLayout.MAX_STATES);
  }

  /** Returns a model with gamma steps, von Mises angles and constant transition probabilities. */
  public static Hmm withStates(int states) {
    return new Hmm(states);
  }

  /** Sets the distribution of step lengths, which the tracks must then have the positions for. */
  public Hmm steps(StepDistribution distribution) {
    Objects.requireNonNull(distribution);
    return with(copy -> copy.steps = distribution).with(copy -> copy.hasSteps = true);
  }

  /** Leaves step lengths out, and turning angles too unless {@link #angles} asks for them. */
  public Hmm withoutSteps() {
    return with(copy -> copy.steps = null).with(copy -> copy.hasSteps = false);
  }

  /** Sets the distribution of turning angles. */
  public Hmm angles(AngleDistribution distribution) {
    Objects.requireNonNull(distribution);
    return with(copy -> copy.angles = distribution);
  }

  /**
   * Adds a covariate as a stream. A family of positive numbers gets a mass at 0, and the beta also
   * one at 1, if the data have such values. A stream named {@code step} or {@code angle} takes the
   * place of the one from positions.
   */
  public Hmm stream(String column, StreamFamily family) {
    if (streams().contains(column)) {
      throw new InputException("Column " + Wording.quote(column) + " is a stream twice.");
    }
    Stream stream = Stream.of(column, Origin.COLUMN, Objects.requireNonNull(family));
    return with(copy -> copy.columns = plus(columns, stream));
  }

  /** Gives a stream of counts, already added, extra zeros in each state. */
  public Hmm zeroInflated(String column) {
    int index = streams().indexOf(column);
    if (index < 0 || !Observations.canInflate(columns.get(index))) {
      throw new InputException(
          Wording.quote(column) + " must be a poisson or negbinomial stream to be zero-inflated.");
    }
    return with(copy -> copy.zeroInflated = Set.copyOf(plus(List.copyOf(zeroInflated), column)));
  }

  /**
   * Adds terms to every move ({@code "temp + daily()"}), to one ({@code "1>2 ~ temp"}), or to a
   * parameter in all states or one ({@code "stepMean ~ (1|id)"}, {@code "stepMean[2] ~ s(temp)"}).
   * Terms are {@code x}, {@code x^2}, {@code log(x)}, {@code sqrt(x)}, {@code x:y}, {@code x*y},
   * {@code daily()}, {@code cycle(x, period)}, the random effect {@code (1|id)} and the spline
   * {@code s(x)}. Numeric covariates are standardised before powers and products are formed.
   */
  public Hmm formula(String formula) {
    Assignment.parse(formula);
    return with(copy -> copy.formulas = plus(formulas, formula));
  }

  /**
   * Holds a parameter at a value, so that it is neither estimated nor reported. Parameters are
   * named as for {@link #prior}.
   */
  public Hmm fix(String parameter, double value) {
    if (!Double.isFinite(value)) {
      throw new InputException(Wording.quote(parameter) + " must be fixed at a finite number.");
    }
    if (StateNames.isMove(parameter) && value == 0) {
      return forbid(parameter);
    }
    return with(copy -> copy.fixed = plus(fixed, parameter, value));
  }

  /** Rules out a move, such as {@code "1>3"}. */
  public Hmm forbid(String move) {
    Objects.requireNonNull(move);
    return with(copy -> copy.forbidden = plus(forbidden, move));
  }

  /** Names the states, in order. A name may then stand for its number in the other settings. */
  public Hmm stateNames(List<String> names) {
    return with(copy -> copy.stateNames = StateNames.checked(names, states));
  }

  /** Sets how tracks start; by default uniform, but estimated for maximum likelihood. */
  public Hmm initial(InitialDistribution distribution) {
    Objects.requireNonNull(distribution);
    return with(copy -> copy.initial = distribution);
  }

  /**
   * Names a covariate that holds states, by name or counted from 1, and is missing where they are
   * unknown. States then keep these numbers.
   */
  public Hmm knownStates(String covariate) {
    Objects.requireNonNull(covariate);
    return with(copy -> copy.knownStates = covariate);
  }

  /**
   * Sets the prior of one parameter, such as {@code stepMean[1]} or {@code beta[1>2,slope]}, or of
   * a group, such as {@code stepMean}, {@code beta[slope]} or {@code betaSd}. The most specific one
   * applies. The defaults are weak, and scale with the data; {@link HmmFit#priors()} lists them.
   */
  public Hmm prior(String parameter, Prior prior) {
    Objects.requireNonNull(prior);
    return with(copy -> copy.priors = plus(priors, parameter, prior));
  }

  /** Sets where the likelihood is computed; by default {@link Backend#auto()}. */
  public Hmm backend(Backend backend) {
    Objects.requireNonNull(backend);
    return with(copy -> copy.backend = backend);
  }

  /** Returns the names of the covariates that tracks must have: streams and known states too. */
  public List<String> covariates() {
    Set<String> names = new LinkedHashSet<>(Assignment.covariates(formulas));
    names.addAll(streams());
    if (knownStates != null) {
      names.add(knownStates);
    }
    return List.copyOf(names);
  }

  /** Returns the names of the covariates that are streams. */
  public List<String> streams() {
    return columns.stream().map(Stream::name).toList();
  }

  /** Draws from the posterior. */
  public HmmFit sample(Tracks tracks, Nuts options) {
    return sample(HmmData.of(this, tracks), options);
  }

  /** Draws from the posterior of one model for all the parts. */
  public HmmFit sample(TrackParts parts, Nuts options) {
    return sample(HmmData.of(this, parts), options);
  }

  /** Draws from a variational approximation to the posterior. */
  public HmmFit approximate(Tracks tracks, Advi options) {
    return approximate(HmmData.of(this, tracks), options);
  }

  /** Draws from a variational approximation to the posterior of one model for all the parts. */
  public HmmFit approximate(TrackParts parts, Advi options) {
    return approximate(HmmData.of(this, parts), options);
  }

  /**
   * Maximises the likelihood, with random effects and splines integrated out by Laplace's method.
   */
  public HmmFit maximize(Tracks tracks, MaximumLikelihood options) {
    return maximize(HmmData.of(this, tracks), options);
  }

  /** Maximises the likelihood of one model for all the parts. */
  public HmmFit maximize(TrackParts parts, MaximumLikelihood options) {
    return maximize(HmmData.of(this, parts), options);
  }

  private HmmFit sample(HmmData data, Nuts options) {
    HmmTarget target = new HmmTarget(this, data, true);
    return HmmFit.of(target, options.sample(target), options.threads());
  }

  private HmmFit approximate(HmmData data, Advi options) {
    HmmTarget target = new HmmTarget(this, data, true);
    return HmmFit.of(target, options.fit(target), options.threads());
  }

  private HmmFit maximize(HmmData data, MaximumLikelihood options) {
    HmmTarget target = new HmmTarget(this, data, false);
    return HmmFit.of(target, options.fit(target), options.threads());
  }

  /** Returns the streams, before the data are seen, of tracks with or without positions. */
  List<Stream> streamsOf(boolean hasPositions) {
    boolean isUsual = hasSteps && (hasPositions || columns.isEmpty());
    if ((steps != null && streams().contains("step"))
        || (angles != null && angles != AngleDistribution.NONE && streams().contains("angle"))) {
      throw new InputException(
          "A stream named step or angle has its own family, so give no other for it.");
    }
    List<Stream> all = new ArrayList<>();
    if (!streams().contains("step") && (isUsual || steps != null)) {
      all.add(MovementForms.steps(steps == null ? StepDistribution.GAMMA : steps));
    }
    AngleDistribution usual = isUsual ? AngleDistribution.VON_MISES : AngleDistribution.NONE;
    if (!streams().contains("angle")) {
      MovementForms.angles(angles == null ? usual : angles).ifPresent(all::add);
    }
    for (Stream column : columns) {
      Stream stream = column.withMasses(zeroInflated.contains(column.name()), false);
      all.add(column.name().equals("step") ? 0 : all.size(), stream);
    }
    if (all.isEmpty()) {
      throw new InputException("The model has no steps, so it needs a stream. Add one.");
    }
    return List.copyOf(all);
  }

  /** Returns the name by which another machine chooses its back end. */
  String backendName() {
    return backend == null ? "auto" : backend.name();
  }

  Backend backend() {
    return backend == null ? Backend.auto() : backend;
  }

  Hmm with(Consumer<Hmm> change) {
    Hmm copy = new Hmm(states);
    copy.stateNames = stateNames;
    copy.formulas = formulas;
    copy.forbidden = forbidden;
    copy.fixed = fixed;
    copy.priors = priors;
    copy.initial = initial;
    copy.knownStates = knownStates;
    copy.columns = columns;
    copy.zeroInflated = zeroInflated;
    copy.hasSteps = hasSteps;
    copy.steps = steps;
    copy.angles = angles;
    copy.backend = backend;
    change.accept(copy);
    return copy;
  }

  private static <T> List<T> plus(List<T> list, T item) {
    List<T> longer = new ArrayList<>(list);
    longer.add(item);
    return List.copyOf(longer);
  }

  private static <T> Map<String, T> plus(Map<String, T> map, String key, T value) {
    Map<String, T> larger = new LinkedHashMap<>(map);
    larger.put(Objects.requireNonNull(key), value);
    return larger;
  }
}
