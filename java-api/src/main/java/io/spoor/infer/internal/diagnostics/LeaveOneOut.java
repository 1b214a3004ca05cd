package io.spoor.infer.internal.diagnostics;

import io.spoor.InputException;
import io.spoor.internal.Parallel;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * Each row's log predictive density had it been left out, by Pareto-smoothed importance sampling
 * (Vehtari, Gelman and Gabry, 2017). The importance ratio of a draw is one over its likelihood.
 *
 * <p>Smoothing needs all the draws of a row, and large data leave no room for all those of every
 * row. But in large data few rows have much influence. So a first pass over the draws keeps only
 * running sums, which settle each row whose ratios lie within a factor of e: smoothing would hardly
 * change it. Further passes gather and smooth the other rows, a bounded number at a time.
 */
public final class LeaveOneOut {
  /** With no more rows than this, all are smoothed, and so all have a Pareto k. */
  private static final int FEW_ROWS = 2000;

  /** The range of a row's log ratios beyond which it is smoothed. */
  private static final double MAX_PLAIN_RANGE = 1;

  /** The most terms gathered in one pass. */
  private static final int MAX_GATHERED = 1 << 23;

  private final ObjIntConsumer<double[]> terms;
  private final int draws;
  private final int threads;
  private final double[][] buffers;
  private final double[] elpd;
  private final double[] paretoK;
  private double logPredictive;

  /** Computes the results, given a way to write every row's log-likelihood at a numbered draw. */
  public LeaveOneOut(int rows, int draws, ObjIntConsumer<double[]> terms, int threads) {
    this.terms = terms;
    this.draws = draws;
    this.threads = threads;
    // Small data get many buffers, so that threads are not started for every few draws.
    int batch = Math.max(Math.min(threads, 8), Math.min(100, (1 << 20) / Math.max(1, rows)));
    buffers = new double[Math.min(draws, batch)][rows];
    elpd = new double[rows];
    paretoK = new double[rows];
    Arrays.fill(paretoK, Double.NaN);
    int[] unsettled = rows <= FEW_ROWS ? IntStream.range(0, rows).toArray() : settlePlainRows();
    int block = Math.max(1, MAX_GATHERED / draws);
    for (int from = 0; from < unsettled.length; from += block) {
      smooth(Arrays.copyOfRange(unsettled, from, Math.min(unsettled.length, from + block)));
    }
  }

  /** Returns each row's expected log predictive density, or NaN if it has no observation. */
  public double[] elpd() {
    return elpd;
  }

  /** Returns each row's Pareto k, or NaN if its ratios needed no smoothing. */
  public double[] paretoK() {
    return paretoK;
  }

  /** Returns the sum of the rows' log predictive densities with nothing left out. */
  public double logPredictive() {
    return logPredictive;
  }

  /** Does plain importance sampling, and returns the rows for which that is not enough. */
  private int[] settlePlainRows() {
    int rows = elpd.length;
    double[] first = new double[rows];
    double[] likelihoods = new double[rows];
    double[] ratios = new double[rows];
    float[] lowest = new float[rows];
    float[] highest = new float[rows];
    forEachDraw(
        rows,
        (values, draw, from, to) -> {
          if (draw == 0) {
            System.arraycopy(values, from, first, from, to - from);
          }
          for (int row = from; row < to; row++) {
            if (isObserved(values[row], first[row], row)) {
              double change = values[row] - first[row];
              double likelihood = Math.exp(change);
              likelihoods[row] += likelihood;
              ratios[row] += 1 / likelihood;
              if (change < lowest[row]) {
                lowest[row] = (float) change;
              } else if (change > highest[row]) {
                highest[row] = (float) change;
              }
            }
          }
        });
    IntStream.Builder unsettled = IntStream.builder();
    for (int row = 0; row < rows; row++) {
      if (highest[row] - lowest[row] > MAX_PLAIN_RANGE) {
        unsettled.add(row);
      } else if (Double.isNaN(first[row])) {
        elpd[row] = Double.NaN;
      } else {
        elpd[row] = first[row] - Math.log(ratios[row] / draws);
        logPredictive += first[row] + Math.log(likelihoods[row] / draws);
      }
    }
    return unsettled.build().toArray();
  }

  private void smooth(int[] rows) {
    double[][] logRatios = new double[rows.length][draws];
    forEachDraw(
        rows.length,
        (values, draw, from, to) -> {
          for (int k = from; k < to; k++) {
            logRatios[k][draw] = -values[rows[k]];
            isObserved(values[rows[k]], -logRatios[k][0], rows[k]);
          }
        });
    double[] inSample = new double[rows.length];
    Parallel.run(threads, rows.length, k -> inSample[k] = smoothRow(rows[k], logRatios[k]));
    for (double value : inSample) {
      logPredictive += value;
    }
  }

  /** Settles a row, and returns its log predictive density with nothing left out. */
  private double smoothRow(int row, double[] logRatios) {
    if (Double.isNaN(logRatios[0])) {
      elpd[row] = Double.NaN;
      return 0;
    }
    Arrays.sort(logRatios);
    double[] logWeights = logRatios.clone();
    paretoK[row] = ParetoTail.smooth(logWeights);
    double[] weighted = new double[draws];
    Arrays.setAll(weighted, draw -> logWeights[draw] - logRatios[draw]);
    elpd[row] = logSumExp(weighted) - logSumExp(logWeights);
    Arrays.setAll(weighted, draw -> -logRatios[draw]);
    return logSumExp(weighted) - Math.log(draws);
  }

  /** Takes one draw's terms for some of the rows that are wanted. */
  private interface Gatherer {
    void take(double[] values, int draw, int from, int to);
  }

  /**
   * Shares out the draws, and then the rows. A row meets its draws in order, so threads change no
   * sum.
   */
  private void forEachDraw(int wanted, Gatherer use) {
    for (int done = 0; done < draws; done += buffers.length) {
      int from = done;
      int count = Math.min(buffers.length, draws - from);
      Parallel.run(threads, count, k -> terms.accept(buffers[k], from + k));
      Parallel.run(
          threads,
          threads,
          part -> {
            for (int k = 0; k < count; k++) {
              use.take(
                  buffers[k],
                  from + k,
                  (int) ((long) wanted * part / threads),
                  (int) (wanted * (part + 1L) / threads));
            }
          });
    }
  }

  /** Returns whether a row has a term, which must be finite at every draw or NaN at every draw. */
  private static boolean isObserved(double term, double firstTerm, int row) {
    if (Double.isInfinite(term) || Double.isNaN(term) != Double.isNaN(firstTerm)) {
      throw new InputException(
          "The log-likelihood of row %s is %s at some posterior draws, so the fit cannot be scored. Check that the model can produce that row."
              .formatted(row + 1, Double.isInfinite(term) ? term : Double.NaN));
    }
    return !Double.isNaN(term);
  }

  private static double logSumExp(double[] logs) {
    double largest = Double.NEGATIVE_INFINITY;
    for (double log : logs) {
      largest = Math.max(largest, log);
    }
    double sum = 0;
    for (double log : logs) {
      sum += log == largest ? 1 : Math.exp(log - largest);
    }
    return largest + Math.log(sum);
  }
}
