package io.spoor.group;

import io.spoor.ProgressListener;
import io.spoor.infer.Estimates;
import io.spoor.infer.Fit;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.infer.Nuts;
import io.spoor.infer.Posterior;
import io.spoor.infer.Prior;
import io.spoor.infer.RunInfo;
import io.spoor.internal.Parallel;
import io.spoor.tracks.Tracks;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A fitted {@link GroupMovement}. Immutable. */
public final class GroupFit implements Fit {
  final GroupTarget target;
  private final Fit result;

  GroupFit(GroupTarget target, Fit result) {
    this.target = target;
    this.result = result;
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
    if (result instanceof Estimates estimates) {
      run = run.withMoreWarnings(target.boundaryWarnings(estimates.unconstrained()));
    }
    return target.priors.isEmpty() && !target.model.priors.isEmpty()
        ? run.withMoreWarnings(List.of("Maximum likelihood ignores the priors that were set."))
        : run;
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
    Map<String, Prior> priors = new LinkedHashMap<>();
    target.priors.forEach(prior -> priors.put(target.names().get(priors.size()), prior));
    return Collections.unmodifiableMap(priors);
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
    return Comparison.byDic(this, options);
  }

  /**
   * Maximises the rival models' likelihoods, and returns the AIC of this one, then theirs.
   *
   * @throws IllegalStateException unless the fit was by maximum likelihood
   */
  public List<ModelScore> compare(MaximumLikelihood options) {
    return Comparison.byAic(this, options);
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
