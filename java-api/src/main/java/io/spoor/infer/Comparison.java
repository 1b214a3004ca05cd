package io.spoor.infer;

import io.spoor.InputException;
import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.infer.FitScore.AtMaximum;
import io.spoor.infer.FitScore.CrossValidated;
import io.spoor.internal.Vectors;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Fits of the same data, ranked from the best to the worst. Immutable. */
public final class Comparison {
  /** What the fits are ranked by. */
  public enum Criterion {
    /** Akaike's criterion, for maximum-likelihood fits. */
    AIC,
    /** Schwarz's criterion, for maximum-likelihood fits. It charges more for each parameter. */
    BIC,
    /** Pareto-smoothed leave-one-out cross-validation, for posteriors. */
    LOO
  }

  private static final double MAX_PARETO_K = 0.7;

  private final Criterion criterion;
  private final List<String> names;
  private final List<String> warnings = new ArrayList<>();
  private final DataTable table;

  private Comparison(Map<String, ? extends FitScore> scores, Criterion criterion) {
    this.criterion = criterion;
    checkComparable(scores);
    // Ties go by name, so that the order of the map does not matter.
    List<Map.Entry<String, ? extends FitScore>> ranked = new ArrayList<>(scores.entrySet());
    ranked.sort(Comparator.comparing(entry -> entry.getKey()));
    ranked.sort(Comparator.comparingDouble(entry -> loss(entry.getValue())));
    names = ranked.stream().map(Map.Entry::getKey).toList();
    DataTable.Builder columns = DataTable.builder(names.size()).texts("fit", names::get);
    if (criterion == Criterion.LOO) {
      addLeaveOneOut(
          columns, ranked.stream().map(entry -> (CrossValidated) entry.getValue()).toList());
    } else {
      addCriteria(columns, ranked.stream().map(entry -> (AtMaximum) entry.getValue()).toList());
    }
    table = columns.build();
    ranked.forEach(entry -> warnOfRun(entry.getKey(), entry.getValue().runInfo()));
  }

  /**
   * Ranks named fits: by AIC if they are by maximum likelihood, and otherwise by leave-one-out.
   *
   * @throws InputException if there are none, their data differ, or only some are by maximum
   *     likelihood
   */
  public static Comparison of(Map<String, ? extends FitScore> scores) {
    return of(
        scores,
        scores.values().stream().allMatch(AtMaximum.class::isInstance)
            ? Criterion.AIC
            : Criterion.LOO);
  }

  /** As {@link #of(Map)}, by a criterion that must suit the fits. */
  public static Comparison of(Map<String, ? extends FitScore> scores, Criterion criterion) {
    return new Comparison(scores, Objects.requireNonNull(criterion, "criterion"));
  }

  /** Returns what the fits are ranked by. */
  public Criterion criterion() {
    return criterion;
  }

  /** Returns the name of the best fit. */
  public String best() {
    return names.get(0);
  }

  /**
   * Returns a row for each fit, the best first, with its name in the column {@code fit}.
   *
   * <p>Maximum-likelihood fits have {@code freeParameters}, {@code logLikelihood}, {@code aic} and
   * {@code bic}, and their excesses over the lowest, {@code aicDifference} and {@code
   * bicDifference}. Posteriors have {@code elpd} and its standard error {@code elpdSe}; {@code
   * elpdDifference} from the best and its standard error {@code differenceSe}; {@code
   * effectiveParameters}; {@code maxParetoK}; and {@code unreliableRows}, the number whose Pareto k
   * is too high.
   */
  public DataTable table() {
    return table;
  }

  /** Returns the reasons to distrust the ranking. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  private void checkComparable(Map<String, ? extends FitScore> scores) {
    if (scores.isEmpty()) {
      throw new InputException("There are no fits to compare.");
    }
    Map.Entry<String, ? extends FitScore> first = scores.entrySet().iterator().next();
    String firstName = first.getKey();
    boolean atMaximum = first.getValue() instanceof AtMaximum;
    scores.forEach(
        (name, score) -> {
          if (!score.fingerprint().equals(first.getValue().fingerprint())) {
            throw differentData(firstName, name);
          }
          if (score instanceof AtMaximum != atMaximum) {
            throw new InputException(
                "'%s' is a maximum-likelihood fit and '%s' a posterior, and no criterion suits both. Fit them by the same method."
                    .formatted(atMaximum ? firstName : name, atMaximum ? name : firstName));
          }
        });
    if (atMaximum == (criterion == Criterion.LOO)) {
      throw new InputException(
          atMaximum
              ? "Leave-one-out needs posterior draws, but these are maximum-likelihood fits. Rank them by AIC or BIC."
              : criterion
                  + " needs maximum-likelihood fits, but these are posteriors. Rank them by leave-one-out.");
    }
  }

  private static InputException differentData(String one, String other) {
    return new InputException(
        ("'%s' and '%s' are fits of different data, so their likelihoods cannot be compared. Both must model the"
                + " same rows and streams in the same units, and agree on which streams are counts.")
            .formatted(one, other));
  }

  private double loss(FitScore score) {
    if (score instanceof AtMaximum maximum) {
      return criterion == Criterion.BIC ? maximum.bic() : maximum.aic();
    }
    return -((CrossValidated) score).elpd();
  }

  private static void addCriteria(DataTable.Builder columns, List<AtMaximum> fits) {
    double lowestAic = fits.stream().mapToDouble(AtMaximum::aic).min().orElseThrow();
    double lowestBic = fits.stream().mapToDouble(AtMaximum::bic).min().orElseThrow();
    columns
        .integers("freeParameters", f -> fits.get(f).freeParameters())
        .numbers("logLikelihood", f -> fits.get(f).logLikelihood())
        .numbers("aic", f -> fits.get(f).aic())
        .numbers("aicDifference", f -> fits.get(f).aic() - lowestAic)
        .numbers("bic", f -> fits.get(f).bic())
        .numbers("bicDifference", f -> fits.get(f).bic() - lowestBic);
  }

  private void addLeaveOneOut(DataTable.Builder columns, List<CrossValidated> fits) {
    double[] totals = fits.stream().mapToDouble(CrossValidated::elpd).toArray();
    double[] errors = new double[fits.size()];
    double[] differenceErrors = new double[fits.size()];
    double[] largestShapes = new double[fits.size()];
    int[] unreliable = new int[fits.size()];
    double[] best = fits.get(0).pointwise().column("elpd").numbers();
    for (int f = 0; f < fits.size(); f++) {
      double[] elpd = fits.get(f).pointwise().column("elpd").numbers();
      if (elpd.length != best.length
          || IntStream.range(0, best.length)
              .anyMatch(row -> Double.isNaN(elpd[row]) != Double.isNaN(best[row]))) {
        throw differentData(best(), names.get(f));
      }
      errors[f] = errorOfSum(elpd);
      Vectors.addScaled(elpd, -1, best);
      differenceErrors[f] = errorOfSum(elpd);
      Column shapes = fits.get(f).pointwise().column("paretoK");
      largestShapes[f] =
          IntStream.range(0, best.length)
              .mapToDouble(shapes::number)
              .filter(k -> !Double.isNaN(k))
              .max()
              .orElse(Double.NaN);
      // Few draws cannot tame even a moderate tail (Vehtari and others, 2024).
      double limit = Math.min(MAX_PARETO_K, 1 - 1 / Math.log10(fits.get(f).draws()));
      unreliable[f] =
          (int) IntStream.range(0, best.length).filter(row -> shapes.number(row) > limit).count();
      if (unreliable[f] > 0) {
        warnings.add(
            ("Pareto k is above %s for %s of '%s', so its elpd may be too high. Such rows sway the fit:"
                    + " look for outliers, or use distributions with heavier tails.")
                .formatted(
                    Warnings.rounded(limit, 2), Wording.count(unreliable[f], "row"), names.get(f)));
      }
    }
    columns
        .numbers("elpd", totals)
        .numbers("elpdSe", errors)
        .numbers("elpdDifference", f -> totals[f] - totals[0])
        .numbers("differenceSe", differenceErrors)
        .numbers("effectiveParameters", f -> fits.get(f).logPredictive() - totals[f])
        .numbers("maxParetoK", largestShapes)
        .integers("unreliableRows", f -> unreliable[f]);
  }

  /** Returns the standard error of a sum over the observed rows, taken as independent. */
  private static double errorOfSum(double[] terms) {
    double[] observed = Arrays.stream(terms).filter(term -> !Double.isNaN(term)).toArray();
    return Math.sqrt(observed.length * Vectors.variance(observed));
  }

  private void warnOfRun(String name, RunInfo run) {
    if (run.method().equals("advi")) {
      warnings.add(
          "'"
              + name
              + "' is a variational approximation, so its elpd is rough. NUTS gives a surer one.");
    }
    run.warnings().forEach(warning -> warnings.add("In '" + name + "': " + warning));
  }
}
