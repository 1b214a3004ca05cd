package io.spoor.group;

import static io.spoor.group.Herd.LARGEST;

import io.spoor.InputException;
import io.spoor.infer.Advi;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.infer.Nuts;
import io.spoor.infer.Prior;
import io.spoor.internal.Checks;
import io.spoor.kernels.Backend;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.internal.Wording;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A group of animals that follow a leader, ready to be fitted. Immutable: each setting returns a
 * copy. In each coordinate, the leader L and every follower F obey
 *
 * <pre>dL = -beta (L - theta) dt + rho dV,    dF = -alpha (F - L) dt + sigma dW.</pre>
 *
 * <pre>{@code
 * GroupFit fit = GroupMovement.unseenLeader().sample(tracks, Nuts.seed(1));
 * double alpha = fit.posterior().get("alpha").mean();
 * EstimatedPath leader = fit.paths().leaders().get(0);
 * }</pre>
 *
 * <p>Fixes may be missing, irregular and at different times for each animal. If the tracks have
 * groups, each has its own leader, and all share the parameters. Each way of fitting throws {@link
 * InputException} if the tracks cannot support the model, and stops when its thread is interrupted.
 */
public final class GroupMovement {
  private static final List<ChronoUnit> UNITS =
      List.of(ChronoUnit.SECONDS, ChronoUnit.MINUTES, ChronoUnit.HOURS, ChronoUnit.DAYS);

  @Nullable String leaderId;
  boolean isBrownian;
  boolean isIndependent;

  /** Whether each animal has a leader of its own, attracted to the centre of its own fixes. */
  boolean hasOwnRanges;

  /** NaN if it is estimated. */
  double errorSd;

  @Nullable ChronoUnit timeUnit;

  /** The mean x and y, and the sd. */
  double @Nullable [] start;

  Map<String, Prior> priors = Map.of();
  private @Nullable Backend backend;

  private GroupMovement() {}

  /** Returns the model whose leader is never observed, and may be no animal at all. */
  public static GroupMovement unseenLeader() {
    return new GroupMovement();
  }

  /** Returns the model in which the animal with this id leads. */
  public static GroupMovement ledBy(String id) {
    return new GroupMovement().withLeader(Objects.requireNonNull(id));
  }

  /** Sets whether the leader is a Brownian motion, without beta and theta; by default it is not. */
  public GroupMovement brownianLeader(boolean brownian) {
    return with(copy -> copy.isBrownian = brownian);
  }

  /** Gives each coordinate of a fix a normal error with this known sd; by default 0. */
  public GroupMovement locationError(double sd) {
    return with(copy -> copy.errorSd = Checks.notNegative("The sd of location error", sd, LARGEST));
  }

  /** Gives fixes a normal error whose sd, {@code errorSd}, is a parameter. */
  public GroupMovement estimatedLocationError() {
    return with(copy -> copy.errorSd = Double.NaN);
  }

  /**
   * Sets the unit of the rates for clock times: seconds, minutes, hours (the default) or days.
   * Times that are plain numbers keep their own unit.
   */
  public GroupMovement timeUnit(ChronoUnit unit) {
    if (!UNITS.contains(unit)) {
      throw new InputException("The time unit must be seconds, minutes, hours or days.");
    }
    return with(copy -> copy.timeUnit = unit);
  }

  /**
   * Sets the normal law of the leader and of each follower at the first time, in the tracks'
   * coordinates. By default it is centred on the first fixes, and twice as wide as the tracks. The
   * sd is at most 100,000 typical steps: the default is cut to that, and a fit refuses more.
   */
  public GroupMovement start(double x, double y, double sd) {
    return with(
        copy ->
            copy.start =
                new double[] {
                  Checks.finite("The start's x", x, LARGEST),
                  Checks.finite("The start's y", y, LARGEST),
                  Checks.positive("The start's sd", sd, LARGEST)
                });
  }

  /**
   * Sets the prior of {@code alpha}, {@code beta}, {@code rho}, {@code sigma}, {@code errorSd},
   * {@code thetaX} or {@code thetaY}. For longitude and latitude, theta's is in metres from the
   * centre of the fixes. The defaults are weak, and scale with the data.
   */
  public GroupMovement prior(String parameter, Prior prior) {
    if (!GroupParameters.NAMES.contains(parameter)) {
      throw new InputException(
          "There is no parameter %s. Use one of %s."
              .formatted(Wording.quote(parameter), String.join(", ", GroupParameters.NAMES)));
    }
    double lower = parameter.startsWith("theta") ? Double.NEGATIVE_INFINITY : 0;
    if (!prior.covers(lower, Double.POSITIVE_INFINITY)) {
      throw new InputException(
          "The prior %s does not cover the range of %s.".formatted(prior, parameter));
    }
    GroupMovement copy = copy();
    copy.priors = new LinkedHashMap<>(priors);
    copy.priors.put(parameter, prior);
    return copy;
  }

  /** Sets where the likelihood is computed; by default {@link Backend#auto()}. */
  public GroupMovement backend(Backend backend) {
    return with(copy -> copy.backend = Objects.requireNonNull(backend));
  }

  /** Draws from the posterior. */
  public GroupFit sample(Tracks tracks, Nuts options) {
    GroupTarget target = target(tracks, true);
    return new GroupFit(target, options.sample(target));
  }

  /** Draws from a variational approximation to the posterior. */
  public GroupFit approximate(Tracks tracks, Advi options) {
    GroupTarget target = target(tracks, true);
    return new GroupFit(target, options.fit(target));
  }

  /** Maximises the likelihood. */
  public GroupFit maximize(Tracks tracks, MaximumLikelihood options) {
    GroupTarget target = target(tracks, false);
    return new GroupFit(target, options.fit(target));
  }

  /**
   * Takes each animal in turn as the leader, and returns them by falling maximum likelihood of all
   * the fixes. Their weights allow for an unseen leader, which is fitted too. With several groups,
   * the candidates are the ids that every group has.
   */
  public List<LeaderCandidate> rankLeaders(Tracks tracks, MaximumLikelihood options) {
    return LeaderCandidate.rank(this, new Herds(this, tracks), options);
  }

  /**
   * Returns a rough count of the arithmetic in one evaluation of the likelihood, to which the time
   * of a fit is proportional. It grows as the cube of the number of animals that share no times.
   */
  public double likelihoodCost(Tracks tracks) {
    return target(tracks, false).cost();
  }

  private GroupTarget target(Tracks tracks, boolean isBayesian) {
    GroupTarget target = new GroupTarget(this, new Herds(this, tracks), isBayesian);
    for (String name : priors.keySet()) {
      if (!target.names().contains(name)) {
        throw new InputException(
            "A prior is set for " + name + ", which this model does not estimate.");
      }
    }
    return target;
  }

  GroupMovement withLeader(@Nullable String id) {
    return with(copy -> copy.leaderId = id);
  }

  /** Returns the model of independent Brownian motions, in which alpha is 0. */
  GroupMovement independent() {
    GroupMovement copy = withLeader(null);
    copy.isIndependent = true;
    return copy;
  }

  /** Returns the model of independent animals that each have a home range, and persistence. */
  GroupMovement homeRanges() {
    GroupMovement copy = withLeader(null).brownianLeader(false);
    copy.hasOwnRanges = true;
    copy.priors = Map.of();
    return copy;
  }

  boolean hasError() {
    return errorSd != 0;
  }

  Backend backend() {
    return backend == null ? Backend.auto() : backend;
  }

  private GroupMovement with(Consumer<GroupMovement> change) {
    GroupMovement copy = copy();
    change.accept(copy);
    return copy;
  }

  private GroupMovement copy() {
    GroupMovement copy = new GroupMovement();
    copy.leaderId = leaderId;
    copy.isBrownian = isBrownian;
    copy.isIndependent = isIndependent;
    copy.hasOwnRanges = hasOwnRanges;
    copy.errorSd = errorSd;
    copy.timeUnit = timeUnit;
    copy.start = start;
    copy.priors = priors;
    copy.backend = backend;
    return copy;
  }
}
