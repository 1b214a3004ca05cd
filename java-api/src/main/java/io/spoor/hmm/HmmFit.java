package io.spoor.hmm;

import io.spoor.data.ResultTables;
import io.spoor.hmm.internal.HmmForm;
import io.spoor.infer.Check;
import io.spoor.infer.Estimate;
import io.spoor.infer.Estimates;
import io.spoor.infer.Fit;
import io.spoor.infer.FitScore;
import io.spoor.infer.Posterior;
import io.spoor.infer.Prior;
import io.spoor.infer.RunInfo;
import io.spoor.internal.Vectors;
import io.spoor.kernels.internal.distribution.Link;
import io.spoor.tracks.TimeKind;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A hidden Markov model fitted to tracks, by any method. Immutable. */
public final class HmmFit implements Fit {
  /** Enough draws for averages and bands, and few enough to decode a million rows under each. */
  private static final int KEPT_DRAWS = 200;

  /** A state whose sd is less than this share of its usual size has closed in on one value. */
  private static final double COLLAPSED = 0.01;

  private final Fit result;
  private final FittedHmm model;
  private final @Nullable Tracks tracks;
  private final HmmDecoder decoder;
  private final List<String> notes;
  private final Map<String, Prior> priors;
  private final Map<String, Double> fixed;
  private final ResultTables tables;
  private final StateOrder order;
  private @Nullable Decoding decoding;
  private @Nullable List<Check> checks;

  private HmmFit(
      HmmTarget target, Fit result, double[] centre, List<double[]> points, int threads) {
    this.result = result;
    order = target.order;
    HmmData data = target.data;
    tracks = data.tracks;
    double[] estimate = target.map.parameters(centre);
    // A normal approximation may stray out of range where the likelihood is nearly flat.
    List<double[]> draws =
        points.stream().map(order::parameters).filter(data.structure::isValid).toList();
    List<String> allNotes = new ArrayList<>(target.notes);
    List<Integer> undetermined = new ArrayList<>();
    if (result instanceof Estimates estimates) {
      List<String> usual = new ArrayList<>();
      for (int p = 0; p < estimates.all().size(); p++) {
        Estimate each = estimates.all().get(p);
        if (each.standardError().isEmpty()) {
          Optional.ofNullable(target.reported.places.get(each.name())).ifPresent(undetermined::add);
          if (target.isOnUsualBoundary(p, each.estimate())) {
            usual.add(each.name());
          }
        }
      }
      if (!usual.isEmpty()) {
        allNotes.add(
            "At an end of their range, as is common, and so without a standard error: "
                + Wording.list(usual)
                + ".");
      }
    }
    RunInfo run =
        result
            .runInfo()
            .withMoreWarnings(target.warnings)
            .withMoreWarnings(collapses(data, estimate))
            .withMoreWarnings(target.roleWarnings(estimate));
    FittedHmm fitted =
        FittedHmm.of(data.structure, target.map.averageRow, estimate, draws)
            .asSaved()
            .withUndetermined(undetermined)
            .withRunInfo(run);
    model =
        data.interval > 0 && data.timeKind != TimeKind.NONE
            ? fitted.withInterval(data.interval, data.timeKind)
            : fitted;
    HmmDecoder plain =
        HmmDecoder.of(model)
            .withBackend(target.model.backend())
            .withThreads(threads)
            .withSeed(run.seed());
    String known = target.model.knownStates;
    decoder = known == null ? plain : plain.withKnownStates(known);
    notes = List.copyOf(allNotes);
    priors = target.isBayesian ? Collections.unmodifiableMap(target.map.priors()) : Map.of();
    fixed = Collections.unmodifiableMap(target.reported.fixed);
    tables =
        result
            .tables()
            .with(tracks == null ? HmmTables.of(model) : HmmTables.of(model, this::decode));
  }

  static HmmFit of(HmmTarget target, Posterior posterior, int threads) {
    int perChain = posterior.drawsPerChain();
    int total = posterior.chains() * perChain;
    double[] mean = new double[target.dimension()];
    for (int i = 0; i < total; i++) {
      double[] point = posterior.unconstrained(i / perChain, i % perChain);
      Vectors.addScaled(mean, 1.0 / total, target.order.ordered(point));
    }
    List<double[]> thinned = new ArrayList<>();
    int kept = Math.min(total, KEPT_DRAWS);
    for (long n = 0; n < kept; n++) {
      int i = (int) (n * total / kept);
      thinned.add(posterior.unconstrained(i / perChain, i % perChain));
    }
    target.map.centreAngles(mean, posterior);
    return new HmmFit(target, posterior, mean, thinned, threads);
  }

  static HmmFit of(HmmTarget target, Estimates estimates, int threads) {
    double[][] draws = estimates.unconstrainedDraws(KEPT_DRAWS, estimates.runInfo().seed());
    return new HmmFit(
        target,
        estimates,
        target.order.ordered(estimates.unconstrained()),
        Arrays.asList(draws),
        threads);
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

  /** Returns the states, their probabilities and the residuals of {@link #tracks()}. */
  public synchronized Decoding decode() {
    if (decoding == null) {
      decoding = decoder.decode(tracks());
    }
    return decoding;
  }

  /** Computes the most probable state, from 0, of each row of {@link #tracks()}. */
  public int[] viterbi() {
    return decoder.viterbi(tracks());
  }

  /**
   * Computes the score by which a {@link io.spoor.infer.Comparison} ranks fits to the same tracks.
   *
   * @throws IllegalStateException if the fit was to {@link TrackParts}
   */
  public FitScore score() {
    return HmmScore.of(result, decode(), order::parameters);
  }

  /** Returns each parameter's prior, in order; empty for maximum likelihood. */
  public Map<String, Prior> priors() {
    return priors;
  }

  /** Returns the parameters that were held fixed, with their values. */
  public Map<String, Double> fixed() {
    return fixed;
  }

  /**
   * Returns the checks {@code autocorrelation}, {@code distribution} and {@code outliers}; none for
   * a pooled fit.
   */
  @Override
  public synchronized List<Check> checks() {
    if (checks == null) {
      checks = tracks == null ? List.of() : HmmChecks.of(decode());
    }
    return checks;
  }

  @Override
  public ResultTables tables() {
    return tables;
  }

  /** Returns sentences on what was chosen, dropped, filled and standardised. */
  public List<String> notes() {
    return notes;
  }

  @Override
  public RunInfo runInfo() {
    return model.runInfo();
  }

  private static List<String> collapses(HmmData data, double[] estimate) {
    List<String> warnings = new ArrayList<>();
    HmmStructure structure = data.structure;
    for (LinearPredictor spread : structure.predictors) {
      if (spread.isMove() || !StreamScale.isSpread(structure.parameter(spread))) {
        continue;
      }
      LinearPredictor centre = structure.predictor(spread.stream(), 0, spread.state());
      double mean = centre.link().inverse(estimate[centre.first()]);
      double usual =
          centre.link() == Link.LOG ? mean : data.scales.get(spread.stream()).values().sd() / 100;
      if (Math.exp(estimate[spread.first()]) < COLLAPSED * usual) {
        HmmForm.Stream stream = structure.streams.get(spread.stream());
        warnings.add(
            stream.origin() == HmmForm.Origin.STEPS
                ? ("State %s has closed in on steps of length %s, so it describes an outlier or the"
                        + " rounding of positions, and not a behaviour. Remove the outlier, or use a"
                        + " longer interval or fewer states.")
                    .formatted(spread.state() + 1, Wording.rounded(mean))
                : ("State %s has closed in on %s = %s, so it describes an outlier or the rounding of"
                        + " values, and not a behaviour. Remove the outlier, or use fewer states.")
                    .formatted(
                        spread.state() + 1, Wording.quote(stream.name()), Wording.rounded(mean)));
      }
    }
    return warnings;
  }
}
