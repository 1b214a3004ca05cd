package io.spoor.hmm;

import io.spoor.infer.Estimates;
import io.spoor.infer.Fit;
import io.spoor.infer.Posterior;
import io.spoor.infer.Prior;
import io.spoor.infer.RunInfo;
import io.spoor.internal.Vectors;
import io.spoor.tracks.TimeKind;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A movement model fitted to tracks, by any method. Immutable. */
public final class HmmFit implements Fit {
  /** Enough draws for averages and bands, and few enough to decode a million rows under each. */
  private static final int KEPT_DRAWS = 200;

  /** A state whose sd is less than this share of its mean has closed in on a single length. */
  private static final double COLLAPSED = 0.01;

  private final Fit result;
  private final FittedHmm model;
  private final @Nullable Tracks tracks;
  private final HmmDecoder decoder;
  private final List<String> notes;
  private final Map<String, Prior> priors;

  private HmmFit(
      HmmTarget target, Fit result, double[] centre, List<double[]> points, int threads) {
    this.result = result;
    HmmData data = target.data;
    tracks = data.tracks();
    HmmParameters estimate = target.parameters(centre);
    // A normal approximation may stray out of range where the likelihood is nearly flat.
    List<HmmParameters> draws =
        points.stream().map(target::parameters).filter(HmmParameters::isValid).toList();
    RunInfo run =
        result.runInfo().withMoreWarnings(target.warnings).withMoreWarnings(collapses(estimate));
    FittedHmm fitted = FittedHmm.of(target.design, estimate).withDraws(draws).withRunInfo(run);
    model =
        data.interval() > 0 && data.timeKind() != TimeKind.NONE
            ? fitted.withInterval(data.interval(), data.timeKind())
            : fitted;
    HmmDecoder plain =
        HmmDecoder.of(model).withBackend(target.model.backend()).withThreads(threads);
    String known = target.model.knownStates;
    decoder = known == null ? plain : plain.withKnownStates(known);
    notes = List.copyOf(target.notes);
    priors = target.priors == null ? Map.of() : target.priors.byName();
  }

  static HmmFit of(HmmTarget target, Posterior posterior, int threads) {
    int perChain = posterior.drawsPerChain();
    int total = posterior.chains() * perChain;
    double[] mean = new double[target.dimension()];
    for (int i = 0; i < total; i++) {
      Vectors.addScaled(mean, 1.0 / total, posterior.unconstrained(i / perChain, i % perChain));
    }
    List<double[]> thinned = new ArrayList<>();
    int kept = Math.min(total, KEPT_DRAWS);
    for (long n = 0; n < kept; n++) {
      int i = (int) (n * total / kept);
      thinned.add(posterior.unconstrained(i / perChain, i % perChain));
    }
    return new HmmFit(target, posterior, mean, thinned, threads);
  }

  static HmmFit of(HmmTarget target, Estimates estimates, int threads) {
    double[][] draws = estimates.unconstrainedDraws(KEPT_DRAWS, estimates.runInfo().seed());
    return new HmmFit(target, estimates, estimates.unconstrained(), Arrays.asList(draws), threads);
  }

  /** Returns what inference gave: a {@link Posterior} or {@link Estimates}. */
  public Fit result() {
    return result;
  }

  /**
   * Returns the draws and their summaries.
   *
   * @throws IllegalStateException if the fit was by maximum likelihood
   */
  public Posterior posterior() {
    if (result instanceof Posterior posterior) {
      return posterior;
    }
    throw new IllegalStateException("A maximum-likelihood fit has estimates(), but no posterior.");
  }

  /**
   * Returns the estimates, their standard errors, AIC and BIC.
   *
   * @throws IllegalStateException unless the fit was by maximum likelihood
   */
  public Estimates estimates() {
    if (result instanceof Estimates estimates) {
      return estimates;
    }
    throw new IllegalStateException("A Bayesian fit has a posterior(), but no estimates.");
  }

  /** Returns the fitted model without the tracks: what is saved, and applied to new tracks. */
  public FittedHmm model() {
    return model;
  }

  /**
   * Returns the tracks as they were modelled, with one row for each interval.
   *
   * @throws IllegalStateException if the fit was to {@link TrackParts}
   */
  public Tracks tracks() {
    if (tracks == null) {
      throw new IllegalStateException(
          "A pooled fit holds no tracks; decode them with its model().");
    }
    return tracks;
  }

  /** Computes the states, their probabilities and the residuals of {@link #tracks()}. */
  public Decoding decode() {
    return decoder.decode(tracks());
  }

  /** Computes the most probable state, from 0, of each row of {@link #tracks()}. */
  public int[] viterbi() {
    return decoder.viterbi(tracks());
  }

  /** Returns each parameter's prior, in order; empty for maximum likelihood. */
  public Map<String, Prior> priors() {
    return priors;
  }

  /** Returns sentences on what was chosen, dropped, filled and standardised. */
  public List<String> notes() {
    return notes;
  }

  @Override
  public RunInfo runInfo() {
    return model.runInfo();
  }

  private static List<String> collapses(HmmParameters estimate) {
    List<String> warnings = new ArrayList<>();
    for (int k = 0; k < estimate.states(); k++) {
      if (estimate.stepSd(k) < COLLAPSED * estimate.stepMean(k)) {
        warnings.add(
            ("State %s has closed in on steps of length %s, so it describes an outlier or the"
                    + " rounding of positions, and not a behaviour. Remove the outlier, or use a"
                    + " longer interval or fewer states.")
                .formatted(k + 1, Wording.rounded(estimate.stepMean(k))));
      }
    }
    return warnings;
  }
}
