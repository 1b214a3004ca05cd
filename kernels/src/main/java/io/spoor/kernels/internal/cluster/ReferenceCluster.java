package io.spoor.kernels.internal.cluster;

import io.spoor.kernels.cluster.SparseCounts;
import io.spoor.kernels.internal.support.Interrupts;
import io.spoor.kernels.internal.support.LogSums;
import io.spoor.kernels.internal.support.Philox;
import java.util.Arrays;

/** The mixture of multinomials, one individual at a time. */
public final class ReferenceCluster implements ClusterEngine {
  private final SparseCounts counts;
  private final int groups;
  private final long individualWork;

  /** The log visitation rates, locations x groups, so that a count reads adjacent values. */
  private final double[] byLocation;

  /** The current individual's unnormalised probabilities, and their sum. */
  private final double[] odds;

  private double sum;

  public ReferenceCluster(SparseCounts counts, int groups) {
    this.counts = counts;
    this.groups = groups;
    individualWork = groups * (16L + counts.start(counts.individuals()) / counts.individuals());
    byLocation = new double[counts.locations() * groups];
    odds = new double[groups];
  }

  @Override
  public double membership(double[] logWeights, double[] logVisitation, double[] probabilities) {
    transpose(logVisitation);
    double logLikelihood = 0;
    for (int i = 0; i < counts.individuals(); i++) {
      logLikelihood += weigh(i, logWeights);
      double scale = sum > 0 ? 1 / sum : 0;
      for (int k = 0; k < groups; k++) {
        probabilities[i * groups + k] = odds[k] * scale;
      }
    }
    return logLikelihood;
  }

  @Override
  public double assign(
      double[] logWeights,
      double[] logVisitation,
      long seed,
      int[] assignments,
      int[] sizes,
      long[] totals) {
    transpose(logVisitation);
    Arrays.fill(sizes, 0);
    Arrays.fill(totals, 0);
    double logLikelihood = 0;
    for (int i = 0; i < counts.individuals(); i++) {
      logLikelihood += weigh(i, logWeights);
      int group = pick(Philox.uniform(seed, i, 0) * sum);
      assignments[i] = group;
      if (group >= 0) {
        sizes[group]++;
        for (int entry = counts.start(i); entry < counts.start(i + 1); entry++) {
          totals[group * counts.locations() + counts.location(entry)] += counts.count(entry);
        }
      }
    }
    return logLikelihood;
  }

  private void transpose(double[] logVisitation) {
    for (int k = 0; k < groups; k++) {
      Interrupts.countTurn(k, 4L * counts.locations());
      for (int location = 0; location < counts.locations(); location++) {
        byLocation[location * groups + k] = logVisitation[k * counts.locations() + location];
      }
    }
  }

  /** Sets {@link #odds} and {@link #sum}, and returns the individual's log-likelihood. */
  private double weigh(int individual, double[] logWeights) {
    Interrupts.countTurn(individual, individualWork);
    System.arraycopy(logWeights, 0, odds, 0, groups);
    for (int entry = counts.start(individual); entry < counts.start(individual + 1); entry++) {
      int first = counts.location(entry) * groups;
      double count = counts.count(entry);
      for (int k = 0; k < groups; k++) {
        odds[k] += count * byLocation[first + k];
      }
    }
    double largest = LogSums.max(odds);
    double shift = largest == Double.NEGATIVE_INFINITY ? 0 : largest;
    double total = 0;
    for (int k = 0; k < groups; k++) {
      odds[k] = Math.exp(odds[k] - shift);
      total += odds[k];
    }
    sum = total;
    return shift + Math.log(total);
  }

  private int pick(double target) {
    double cumulative = 0;
    for (int k = 0; k < groups; k++) {
      cumulative += odds[k];
      if (cumulative > target) {
        return k;
      }
    }
    return -1;
  }
}
