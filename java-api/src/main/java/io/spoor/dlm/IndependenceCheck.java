package io.spoor.dlm;

import io.spoor.data.DataTable;
import io.spoor.infer.Check;
import io.spoor.internal.Parallel;
import io.spoor.internal.RandomStream;
import io.spoor.internal.RowOrder;
import io.spoor.kernels.dlm.DlmKernel;
import io.spoor.timesheet.Sheet;
import io.spoor.tracks.internal.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.GammaDistribution;

/**
 * Whether the leave-one-out errors of one trajectory resemble each other, as they do if its subject
 * has a level of its own; and if so, how much too narrow that makes the coefficients' intervals.
 */
final class IndependenceCheck {
  private static final String NAME = "independence";
  private static final int LAGS = 20;

  /** Each of the two tests has this chance of a false alarm; a normal deviate of 2.576 has too. */
  private static final double CHANCE = 0.005;

  private static final double DEVIATE = 2.576;

  /**
   * A correlation matters from the first of these on, or if intervals should widen by the second.
   */
  private static final double LARGE_CORRELATION = 0.2;

  private static final double LARGE_WIDENING = 1.2;

  /** With fewer trajectories than this, each is cut into stretches to be resampled. */
  private static final int FEWEST_BLOCKS = 10;

  private static final int FEWEST_RESAMPLES = 8;

  private final DlmFit fit;
  private final DlmPredictions leftOut;
  private final Sheet sheet;

  /** The fitted outcomes, by trajectory and then by step, and their errors over their scales. */
  private final int[] order;

  private final double[] errors;

  /** By lag in steps: the pairs of errors, the sum of their products, and of those squared. */
  private final double[] pairs = new double[LAGS + 1];

  private final double[] products = new double[LAGS + 1];
  private final double[] squaredProducts = new double[LAGS + 1];

  IndependenceCheck(DlmFit fit) {
    this.fit = fit;
    leftOut = fit.leaveOneOut();
    sheet = fit.sheet();
    order = RowOrder.sortedBy(leftOut.size(), i -> sheet.trajectory(leftOut.row(i)));
    errors =
        Arrays.stream(order).mapToDouble(i -> error(i) / leftOut.marginals().scale(i)).toArray();
    int[] steps = Arrays.stream(order).map(i -> sheet.step(leftOut.row(i))).toArray();
    for (int at = 0, first = 0; at < order.length; at++) {
      first = trajectory(at) == trajectory(first) ? first : at;
      for (int before = at; before >= first && steps[at] - steps[before] <= LAGS; before--) {
        int lag = steps[at] - steps[before];
        double product = errors[at] * errors[before];
        pairs[lag]++;
        products[lag] += product;
        squaredProducts[lag] += product * product;
      }
    }
  }

  DataTable table() {
    int[] lags = IntStream.rangeClosed(1, LAGS).filter(lag -> pairs[lag] > 0).toArray();
    return DataTable.builder(lags.length)
        .integers("lag", row -> lags[row])
        .integers("pairs", row -> pairs[lags[row]])
        .numbers("correlation", row -> correlation(products[lags[row]], pairs[lags[row]]))
        .numbers("lower", row -> -1.96 / Math.sqrt(pairs[lags[row]]))
        .numbers("upper", row -> 1.96 / Math.sqrt(pairs[lags[row]]))
        .build();
  }

  /** Returns the verdict, or none if no trajectory has two errors to compare. */
  List<Check> checks() {
    // If errors were independent, each could as well have had the other sign. That gives the mean
    // and variance of the sum of the trajectories' squared totals, which is close to a gamma.
    double totals = 0;
    double variance = 0;
    double allPairs = 0;
    for (int first = 0, end = 0; first < order.length; first = end) {
      double sum = 0;
      double squares = 0;
      for (; end < order.length && trajectory(end) == trajectory(first); end++) {
        sum += errors[end];
        variance += 4 * squares * errors[end] * errors[end];
        squares += errors[end] * errors[end];
      }
      totals += sum * sum;
      allPairs += (end - first) * (end - first - 1.0);
    }
    if (!(variance > 0 && Double.isFinite(variance))) {
      return List.of();
    }
    double mean = products[0];
    double overall = correlation(totals - mean, allPairs);
    double successive = correlation(products[1], pairs[1]);
    boolean beyondChance =
        GammaDistribution.of(mean * mean / variance, variance / mean).survivalProbability(totals)
                < CHANCE
            || products[1] > DEVIATE * Math.sqrt(squaredProducts[1]);
    double value = Math.max(overall, successive);
    String size =
        String.format(Locale.ROOT, "Errors within a trajectory have a correlation of %.2f", overall)
            + (pairs[1] > 0
                ? String.format(Locale.ROOT, ", and of %.2f at successive steps", successive)
                : "");
    return List.of(
        beyondChance
            ? judgeSize(value, size)
            : Check.of(NAME, true, value, size + ", no more than chance gives."));
  }

  private Check judgeSize(double value, String size) {
    double[] widenings = widenings();
    int worst = 0;
    for (int j = 1; j < widenings.length; j++) {
      worst = widenings[j] > widenings[worst] ? j : worst;
    }
    boolean narrow = widenings[worst] >= LARGE_WIDENING;
    if (!narrow && value < LARGE_CORRELATION) {
      return Check.of(NAME, true, value, size + ", too little to matter.");
    }
    String effect =
        narrow
            ? String.format(
                Locale.ROOT,
                "The coefficients' intervals should be up to about %.1f times as wide (for %s), so effects may seem real that are not. Widen them by that much, or",
                widenings[worst],
                Wording.quote(fit.columnNames().get(worst)))
            : String.format(
                Locale.ROOT,
                "One step's intervals should be at most about %.2f times as wide, but the same error recurs at every step, so an effect that persists is no surer for that. Do not pool the steps;",
                widenings[worst]);
    return Check.of(
        NAME,
        false,
        value,
        size
            + ". "
            + effect
            + " test a subject's covariates on a sheet with one row for each subject, its mean.");
  }

  /**
   * Returns, for each coefficient, its true error over its posterior standard deviation. Smoothing
   * is linear, so smoothing the errors shows what they do to the estimates. Giving whole
   * trajectories random signs keeps their correlation, and giving each row its own removes it: the
   * difference in variance is what the posterior lacks.
   */
  private double[] widenings() {
    DlmPosterior exact = fit.exact();
    int p = fit.columnNames().size();
    int rows = order.length;
    int cells = exact.steps() * p;
    int[] blocks = blocks();
    int perBatch = Math.max(1, Math.min(100, 500_000 / Math.max(rows, cells)));
    int batches = (FEWEST_RESAMPLES - 1) / perBatch + 1;
    // The last series is all zeros, which shows the prior mean's part in the others.
    int series = 2 * perBatch + 1;
    double[] outcomes = new double[series * rows];
    double[] means = new double[series * cells];
    double[] scales = new double[cells * p];
    double[] excess = new double[cells];
    double[] signs = new double[blocks[rows - 1] + 1];
    // An exact fit has no seed, so neither has its verdict.
    RandomStream random = RandomStream.of(0);
    try (DlmKernel kernel = exact.bindObserved()) {
      for (int batch = 0; batch < batches; batch++) {
        Parallel.checkInterrupt();
        for (int pair = 0; pair < perBatch; pair++) {
          Arrays.setAll(signs, block -> random.nextBoolean() ? 1 : -1);
          for (int at = 0; at < rows; at++) {
            double error = errors[at];
            outcomes[2 * pair * rows + order[at]] = signs[blocks[at]] * error;
            outcomes[(2 * pair + 1) * rows + order[at]] = random.nextBoolean() ? error : -error;
          }
        }
        kernel.filter(outcomes, new double[series]);
        kernel.smooth(means, scales, null);
        for (int at = 0; at < 2 * perBatch * cells; at++) {
          double shift = means[at] - means[2 * perBatch * cells + at % cells];
          excess[at % cells] += (at / cells % 2 == 0 ? 1 : -1) * shift * shift;
        }
      }
    }
    // The errors have unit scale, so their variances compare with the scale matrices directly.
    double[] sums = new double[p];
    for (int cell = 0; cell < cells; cell++) {
      double scale = scales[cell * p + cell % p];
      sums[cell % p] += scale > 0 ? excess[cell] / scale : 0;
    }
    double count = (double) batches * perBatch * exact.steps();
    return Arrays.stream(sums).map(sum -> Math.sqrt(Math.max(1, 1 + sum / count))).toArray();
  }

  /** Numbers the runs of errors that keep one sign when resampled. */
  private int[] blocks() {
    int longest =
        sheet.ids().size() < FEWEST_BLOCKS ? order.length / FEWEST_BLOCKS + 1 : order.length;
    int[] blocks = new int[order.length];
    for (int at = 1, first = 0; at < blocks.length; at++) {
      boolean starts = trajectory(at) != trajectory(first) || at - first == longest;
      first = starts ? at : first;
      blocks[at] = blocks[at - 1] + (starts ? 1 : 0);
    }
    return blocks;
  }

  private double correlation(double sumOfProducts, double count) {
    double ratio = sumOfProducts == 0 ? 0 : sumOfProducts / count / (products[0] / pairs[0]);
    return Math.max(-1, Math.min(1, ratio));
  }

  private double error(int index) {
    return sheet.outcome(leftOut.row(index)) - leftOut.marginals().mean(index);
  }

  private int trajectory(int at) {
    return sheet.trajectory(leftOut.row(order[at]));
  }
}
