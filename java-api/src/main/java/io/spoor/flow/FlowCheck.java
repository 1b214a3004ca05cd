package io.spoor.flow;

import io.spoor.InputException;
import io.spoor.data.ResultTables;
import io.spoor.infer.RunInfo;
import io.spoor.internal.Checks;
import io.spoor.internal.Vectors;
import io.spoor.tracks.internal.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/**
 * How a flow did on simulations that it had not seen. Each true value is ranked among 199 draws;
 * under the right posterior the ranks are uniform (Talts and others, 2018). So they are under the
 * prior, which is why contraction is reported too. Immutable.
 */
public final class FlowCheck {
  /** The number of possible ranks, which run from 0. */
  public static final int RANKS = Trial.DRAWS + 1;

  final RunInfo run;

  /** When the check began and ended, by {@link System#nanoTime}. */
  final long startedAt;

  final long endedAt = System.nanoTime();

  private final List<String> names;
  private final int[][] ranks;
  private final double[] contractions;
  private final double[] logRatios;

  /** Leaves out any quantity that the prior fixes. */
  FlowCheck(List<String> all, RunInfo run, long startedAt, List<Trial> ranked) {
    this.run = run;
    this.startedAt = startedAt;
    double[] priors = new double[all.size()];
    Arrays.setAll(
        priors, i -> Vectors.variance(ranked.stream().mapToDouble(t -> t.truth[i]).toArray()));
    int[] free = IntStream.range(0, priors.length).filter(i -> priors[i] > 0).toArray();
    names = Arrays.stream(free).mapToObj(all::get).toList();
    ranks = new int[free.length][];
    contractions = new double[free.length];
    for (int j = 0; j < free.length; j++) {
      int i = free[j];
      ranks[j] = ranked.stream().mapToInt(each -> each.ranks[i]).toArray();
      double sum = ranked.stream().mapToDouble(each -> each.variances[i]).sum();
      contractions[j] = 1 - sum / ranked.size() / priors[i];
    }
    logRatios = ranked.stream().mapToDouble(each -> each.logRatio).toArray();
  }

  /** Returns the parameters that were checked: all that vary between simulations. */
  public List<String> names() {
    return names;
  }

  /** Returns the number of simulations. */
  public int simulations() {
    return logRatios.length;
  }

  /** Returns, for each simulation, how many draws of a parameter fell below its true value. */
  public int[] ranks(String name) {
    return ranks[index(name)].clone();
  }

  /** Returns how often a parameter's central interval of this probability held the truth. */
  public double coverage(String name, double probability) {
    long tail = Math.round((1 - Checks.fraction("The probability", probability)) * RANKS / 2);
    long held =
        Arrays.stream(ranks[index(name)]).filter(r -> r >= tail && r < RANKS - tail).count();
    return (double) held / simulations();
  }

  /** Returns the mean coverage over the parameters. */
  public double coverage(double probability) {
    return names.stream().mapToDouble(name -> coverage(name, probability)).sum() / names.size();
  }

  /** Returns one less the mean posterior variance over the prior's: 0 if the data teach nothing. */
  public double contraction(String name) {
    return contractions[index(name)];
  }

  /** Returns the p-value of a chi-squared test that a parameter's ranks are uniform. */
  public double pValue(String name) {
    int bins = simulations() >= 400 ? 20 : simulations() >= 100 ? 10 : 4;
    double expected = (double) simulations() / bins;
    double[] excess = new double[bins];
    Arrays.fill(excess, -expected);
    for (int rank : ranks[index(name)]) {
      excess[rank * bins / RANKS]++;
    }
    return ChiSquaredDistribution.of(bins - 1)
        .survivalProbability(Vectors.dot(excess, excess) / expected);
  }

  /** Returns the smallest of the parameters' p-values times their number, and at most 1. */
  public double pValue() {
    return Math.min(1, names.size() * names.stream().mapToDouble(this::pValue).min().orElse(1));
  }

  /**
   * Returns the Kullback-Leibler divergence from the exact posterior to the flow, in nats and on
   * average over data sets, if the exact one was given.
   */
  public OptionalDouble klDivergence() {
    double mean = Arrays.stream(logRatios).sum() / simulations();
    return Double.isNaN(mean) ? OptionalDouble.empty() : OptionalDouble.of(mean);
  }

  /** Returns the standard error of the {@link #klDivergence}, if that is finite. */
  public OptionalDouble klDivergenceError() {
    double error = Math.sqrt(Vectors.variance(logRatios) / simulations());
    return Double.isNaN(error) ? OptionalDouble.empty() : OptionalDouble.of(error);
  }

  /**
   * Returns the tables {@code calibration} and {@code coverage} of a {@link FlowCalibration} of
   * this one block.
   */
  public ResultTables tables() {
    return FlowCalibration.tablesOf(List.of(this));
  }

  private int index(String name) {
    int index = names.indexOf(name);
    if (index < 0) {
      throw new InputException(
          "The check has no parameter "
              + Wording.quote(name)
              + "; it has "
              + Wording.list(names)
              + ".");
    }
    return index;
  }

  /** One simulation of a check: how its draws compare with its true values. */
  static final class Trial {
    /** With 199 draws there are 200 ranks, so that every whole percent of coverage is exact. */
    static final int DRAWS = 199;

    final double[] truth;
    final int[] ranks;
    final double[] variances;

    /** The exact log density of the truth less the flow's, or NaN. */
    final double logRatio;

    Trial(double[] truth, double[][] draws, double logRatio) {
      this.truth = truth;
      this.logRatio = logRatio;
      ranks = new int[truth.length];
      variances = new double[truth.length];
      double[] sums = new double[truth.length];
      for (double[] draw : draws) {
        for (int i = 0; i < truth.length; i++) {
          double change = draw[i] - draws[0][i];
          ranks[i] += draw[i] < truth[i] ? 1 : 0;
          sums[i] += change;
          variances[i] += change * change;
        }
      }
      for (int i = 0; i < truth.length; i++) {
        variances[i] = (variances[i] - sums[i] * sums[i] / DRAWS) / (DRAWS - 1);
      }
    }
  }
}
