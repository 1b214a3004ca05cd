package io.spoor.dlm;

import io.spoor.dlm.internal.CoefficientMoments;
import io.spoor.dlm.internal.SheetDesign;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The posterior is exact, so what can be wrong with it is a prior that does not suit the data. */
final class FitChecks {
  /** A coefficient this many prior standard deviations from its prior mean is in conflict. */
  private static final double FAR = 4.5;

  /** With this many rows, b0 should be a small part of the rate. */
  private static final double ENOUGH_ROWS = 100;

  private FitChecks() {}

  static List<String> warnings(DlmPosterior exact, SheetDesign design, boolean isFresh) {
    List<String> warnings = new ArrayList<>();
    if (exact.evolutionFactor() <= 2 * EvolutionSearch.SMALLEST) {
      warnings.add("The best W is as good as zero: the data show no change in the coefficients.");
    } else if (exact.evolutionFactor() >= EvolutionSearch.LARGEST / 2) {
      warnings.add("The best W is at the top of its range. Check the covariates' units.");
    }
    if (isFresh) {
      checkColumns(design, warnings);
      checkPrior(exact, design.columnNames(), warnings);
    }
    return warnings;
  }

  private static void checkColumns(SheetDesign design, List<String> warnings) {
    double[] matrix = design.matrix();
    double[] outcomes = design.outcomes();
    int[] rows =
        IntStream.range(0, outcomes.length).filter(i -> !Double.isNaN(outcomes[i])).toArray();
    List<String> names = design.columnNames();
    int p = names.size();
    List<String> constant =
        IntStream.range(1, p)
            .filter(
                j ->
                    Arrays.stream(rows).allMatch(i -> matrix[i * p + j] == matrix[rows[0] * p + j]))
            .mapToObj(names::get)
            .toList();
    if (!constant.isEmpty()) {
      warnings.add(
          "The fitted rows do not differ in "
              + Wording.list(constant)
              + ", so the data say nothing of such an effect. Leave it out with --covariates.");
    }
  }

  private static void checkPrior(DlmPosterior exact, List<String> names, List<String> warnings) {
    double rows = 2 * (exact.shape() - exact.system().shape());
    if (rows >= ENOUGH_ROWS && exact.system().rate() > exact.rate() / 4) {
      warnings.add(
          "The prior's rate b0 makes up over a quarter of the estimated variance, so intervals may"
              + " be too wide. Lower it with --variance-prior, or rescale the outcome.");
    }
    int p = names.size();
    if (exact.system().transitions().length + exact.system().evolutionRoots().length > 2 * p * p) {
      return;
    }
    CoefficientMoments prior = CoefficientMoments.ofPrior(exact.system(), 1);
    double[] means = prior.mean(0);
    double[] relativeVariances = prior.diagonal(0);
    Marginals first = exact.smoothed(0);
    double variance = exact.rate() / exact.shape();
    List<String> far =
        IntStream.range(0, p)
            .filter(j -> relativeVariances[j] > 0)
            .filter(
                j ->
                    Math.abs(first.mean(j) - means[j])
                        > FAR * Math.sqrt(variance * relativeVariances[j]))
            .mapToObj(names::get)
            .toList();
    if (!far.isEmpty()) {
      warnings.add(
          "The prior is far from the data for "
              + Wording.list(far)
              + ", which shrinks the first steps and inflates the variance. Raise --prior-scale,"
              + " or centre the outcome.");
    }
  }
}
