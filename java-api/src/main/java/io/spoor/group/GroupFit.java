package io.spoor.group;

import io.spoor.InputException;
import io.spoor.ProgressListener;
import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.infer.Check;
import io.spoor.infer.Estimates;
import io.spoor.infer.Fit;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.infer.Nuts;
import io.spoor.infer.Posterior;
import io.spoor.infer.Prior;
import io.spoor.infer.RunInfo;
import io.spoor.internal.Checks;
import io.spoor.internal.Parallel;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.internal.Wording;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A fitted {@link GroupMovement}. Immutable. */
public final class GroupFit implements Fit {
  final GroupTarget target;
  private final Fit result;

  private final Doubts doubts;
  private final ResultTables added;
  private final List<String> addedWarnings;
  private @Nullable ResultTables pathTables;
  private @Nullable List<String> pathWarnings;

  GroupFit(GroupTarget target, Fit result) {
    this(target, result, new Doubts(), ResultTables.none(), List.of());
  }

  private GroupFit(
      GroupTarget target,
      Fit result,
      Doubts doubts,
      ResultTables added,
      List<String> addedWarnings) {
    this.target = target;
    this.result = result;
    this.doubts = doubts;
    this.added = added;
    this.addedWarnings = addedWarnings;
  }

  /** Returns the {@link Posterior} or the {@link Estimates}. */
  public Fit result() {
    return result;
  }

  /**
   * Returns the draws. Theta is in the tracks' coordinates, and rates are per {@link #timeUnit()}.
   *
   * @throws IllegalStateException after maximum likelihood
   */
  public Posterior posterior() {
    if (result instanceof Posterior posterior) {
      return posterior;
    }
    throw new IllegalStateException("A maximum-likelihood fit has estimates, and no posterior.");
  }

  /**
   * Returns the estimates, in the same units.
   *
   * @throws IllegalStateException unless the fit was by maximum likelihood
   */
  public Estimates estimates() {
    if (result instanceof Estimates estimates) {
      return estimates;
    }
    throw new IllegalStateException("A Bayesian fit has a posterior, and no estimates.");
  }

  @Override
  public RunInfo runInfo() {
    RunInfo run = result.runInfo().withMoreWarnings(target.herds.warnings);
    List<String> boundary =
        result instanceof Estimates estimates
            ? target.boundaryWarnings(estimates.unconstrained())
            : List.of();
    // A warning of a boundary already says that the leader means little.
    run = run.withMoreWarnings(boundary.isEmpty() ? doubts.straying(this) : boundary);
    if (!target.isBayesian && !target.model.priors.isEmpty()) {
      run = run.withMoreWarnings(List.of("Maximum likelihood ignores the priors that were set."));
    }
    return run.withMoreWarnings(pathWarnings()).withMoreWarnings(addedWarnings);
  }

  /**
   * Returns the check {@code interaction}, which passes if the animals' moves are more aligned than
   * when their tracks are shifted in time. Its value is the gain in alignment. It is left out
   * unless two animals are tracked together for ten steps.
   */
  @Override
  public List<Check> checks() {
    return doubts.interaction(this).checks();
  }

  /** Returns the tracks that were fitted. */
  public Tracks tracks() {
    return target.herds.tracks;
  }

  /** Returns the name of the rates' unit of time, such as {@code hour}. */
  public String timeUnit() {
    return target.herds.unitName;
  }

  /** Returns the tracks' notes, then sentences on units and the projection. */
  public List<String> notes() {
    return Stream.concat(tracks().notes().stream(), target.herds.notes.stream()).toList();
  }

  /** Returns each parameter's prior; none after maximum likelihood. */
  public Map<String, Prior> priors() {
    return target.isBayesian ? target.parameters.space.priors() : Map.of();
  }

  /** Returns what estimates the paths of the leader and the animals. */
  public PathEstimator paths() {
    return new PathEstimator(this, 0, Parallel.defaultThreads(), ProgressListener.NONE);
  }

  /**
   * Samples the rival models with these options, and returns the DIC of this one, then theirs.
   *
   * @throws IllegalStateException after maximum likelihood
   */
  public List<ModelScore> compare(Nuts options) {
    return RivalModels.byDic(this, options);
  }

  /**
   * Maximises the rival models' likelihoods, and returns the AIC of this one, then theirs.
   *
   * @throws IllegalStateException unless the fit was by maximum likelihood
   */
  public List<ModelScore> compare(MaximumLikelihood options) {
    return RivalModels.byAic(this, options);
  }

  /**
   * Returns the tables of every fit; {@code leader}; {@code imputed}, unless a warning says that it
   * is too costly; {@code leader-plane}, {@code fixes} and {@code interaction}, which the report
   * draws; and those that the {@code with} methods have added.
   */
  @Override
  public synchronized ResultTables tables() {
    if (pathTables == null) {
      pathTables = PathTables.of(this, paths(), 0, pathWarnings().isEmpty());
    }
    return result
        .tables()
        .with(pathTables)
        .withFigure("interaction", () -> doubts.interaction(this).table())
        .with(added);
  }

  /**
   * Returns a copy whose tables of paths follow the settings of an estimator from {@link #paths()}.
   *
   * @param drawn the number of whole paths of each leader in {@code leader-paths}; 0 for no table
   */
  public GroupFit withPaths(PathEstimator estimator, int drawn) {
    if (!estimator.fit.result.equals(result)) {
      throw new InputException("The estimator belongs to another fit. Use this fit's paths().");
    }
    Checks.inRange("The number of paths", drawn, 0, 100_000);
    GroupFit copy = with(ResultTables.none(), List.of());
    copy.pathTables = PathTables.of(this, estimator, drawn, pathWarnings().isEmpty());
    return copy;
  }

  /** Returns a copy with the result of {@code compare} as the table {@code comparison}. */
  public GroupFit withComparison(List<ModelScore> scores) {
    List<ModelScore> rows = List.copyOf(scores);
    String criterion = result instanceof Estimates ? "AIC" : "DIC";
    DataTable table =
        DataTable.builder(Checks.atLeast("The number of scores", rows.size(), 1))
            .texts("model", row -> rows.get(row).model())
            .texts("likelihood", row -> rows.get(row).likelihood().name().toLowerCase(Locale.ROOT))
            .numbers("deviance", row -> rows.get(row).deviance())
            .numbers("parameters", row -> rows.get(row).parameters())
            .numbers(criterion.toLowerCase(Locale.ROOT), row -> rows.get(row).criterion())
            .build();
    return with(
        ResultTables.none().with("comparison", () -> table),
        Stream.concat(
                RivalModels.homeRangeWarning(rows, criterion).stream(),
                rows.stream()
                    .filter(score -> !score.converged())
                    .map(
                        score ->
                            "The fit of the model '%s' did not converge, so its %s is unreliable."
                                .formatted(score.model(), criterion)))
            .toList());
  }

  /** Returns a copy with a ranking of leaders as the table {@code candidates}. */
  public GroupFit withCandidates(List<LeaderCandidate> candidates) {
    return with(
        LeaderCandidate.tables(candidates),
        Stream.concat(
                LeaderCandidate.unseenWarning(candidates).stream(),
                candidates.stream()
                    .filter(candidate -> !candidate.estimates().converged())
                    .map(
                        candidate ->
                            "The fit with %s as leader did not converge, so its rank may be too low."
                                .formatted(Wording.quote(candidate.id()))))
            .toList());
  }

  private synchronized GroupFit with(ResultTables tables, List<String> warnings) {
    GroupFit copy =
        new GroupFit(
            target,
            result,
            doubts,
            added.with(tables),
            Stream.concat(addedWarnings.stream(), warnings.stream()).toList());
    copy.pathTables = pathTables;
    copy.pathWarnings = pathWarnings;
    return copy;
  }

  private synchronized List<String> pathWarnings() {
    if (pathWarnings == null) {
      pathWarnings =
          paths()
              .imputationRefusal()
              .map(reason -> "imputed.csv is not written. " + reason)
              .stream()
              .toList();
    }
    return pathWarnings;
  }

  /** Returns the kernel's parameters at up to this many evenly spaced draws, or at the estimate. */
  List<double[]> draws(int most) {
    if (!(result instanceof Posterior posterior)) {
      return List.of(target.parameters.kernelParameters(estimates().unconstrained()));
    }
    int each = posterior.drawsPerChain();
    long total = (long) posterior.chains() * each;
    long count = Math.min(most, total);
    return LongStream.range(0, count)
        .map(i -> i * total / count)
        .mapToObj(at -> posterior.unconstrained((int) (at / each), (int) (at % each)))
        .map(target.parameters::kernelParameters)
        .toList();
  }
}
