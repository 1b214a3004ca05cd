package io.spoor.infer.internal.diagnostics;

import io.spoor.internal.Vectors;
import org.apache.commons.numbers.gamma.InverseErfc;

/**
 * The diagnostics of Vehtari, Gelman, Simpson, Carpenter and Buerkner (2021) for draws of one
 * shape, laid out chain after chain. Thread-safe, so that all parameters share its normal scores.
 */
public final class Diagnostics {
  /** One parameter's results. Any but the standard deviation is not finite where undefined. */
  public record Result(
      double sd, double rhat, double essBulk, double essTail, double mcseMean, double mcseSd) {}

  private final int chains;
  private final int length;
  private final boolean independent;
  private final double[] scores;

  /** Prepares for {@code chains} chains of {@code length} draws each. */
  public Diagnostics(int chains, int length, boolean independent) {
    this.chains = chains;
    this.length = length;
    this.independent = independent;
    scores = new double[independent ? 0 : 2 * chains * (length / 2)];
    for (int i = 0; i < scores.length / 2; i++) {
      scores[i] = normalScore(i, scores.length);
      scores[scores.length - 1 - i] = -scores[i];
    }
  }

  /** Diagnoses finite draws, given their ranks. */
  public Result of(double[] draws, Ranks ranks) {
    int count = draws.length;
    double range = ranks.sorted[count - 1] - ranks.sorted[0];
    if (range == 0) {
      return new Result(0, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }
    // In units of the range, fourth powers neither overflow nor underflow.
    double mean = Vectors.mean(draws);
    double[] deviations = new double[count];
    double[] squares = new double[count];
    for (int i = 0; i < count; i++) {
      deviations[i] = (draws[i] - mean) / range;
      squares[i] = deviations[i] * deviations[i];
    }
    double meanSquare = Vectors.mean(squares);
    double sd = range * Math.sqrt(meanSquare * count / (count - 1));
    double mcseMean = sd / Math.sqrt(ess(deviations));
    double varianceOfVariance = Vectors.variance(squares) * (count - 1) / count / ess(squares);
    double mcseSd = range * Math.sqrt(varianceOfVariance / meanSquare / 4);
    if (independent) {
      return new Result(sd, Double.NaN, count, count, mcseMean, mcseSd);
    }
    SplitChains bulk = normalized(ranks);
    double rhat = Math.max(bulk.rhat(), normalized(ranks.folded()).rhat());
    double essTail =
        Math.min(essBelow(draws, ranks.quantile(0.05)), essBelow(draws, ranks.quantile(0.95)));
    return new Result(sd, rhat, bulk.ess(), essTail, mcseMean, mcseSd);
  }

  private double ess(double[] values) {
    return independent ? values.length : new SplitChains(values, chains, length).ess();
  }

  private double essBelow(double[] draws, double threshold) {
    double[] indicators = new double[draws.length];
    for (int i = 0; i < draws.length; i++) {
      indicators[i] = draws[i] <= threshold ? 1 : 0;
    }
    return ess(indicators);
  }

  /** Replaces each draw that splitting keeps by the normal score of its average rank. */
  private SplitChains normalized(Ranks all) {
    Ranks ranks = length % 2 == 0 ? all : all.withoutMiddles(length);
    double[] normalized = new double[chains * length];
    int first = 0;
    while (first < scores.length) {
      int last = first;
      while (last + 1 < scores.length && ranks.sorted[last + 1] == ranks.sorted[first]) {
        last++;
      }
      double score =
          (last - first) % 2 == 0
              ? scores[first + (last - first) / 2]
              : normalScore(first + (last - first) / 2.0, scores.length);
      for (; first <= last; first++) {
        normalized[ranks.positions[first]] = score;
      }
    }
    return new SplitChains(normalized, chains, length);
  }

  /** Blom's score: the normal quantile of (r - 3/8) / (n + 1/4), where r = index + 1. */
  private static double normalScore(double index, int count) {
    return -Math.sqrt(2) * InverseErfc.value(2 * (index + 0.625) / (count + 0.25));
  }
}
