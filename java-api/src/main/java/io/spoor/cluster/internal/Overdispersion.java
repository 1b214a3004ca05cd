package io.spoor.cluster.internal;

import io.spoor.internal.Parallel;
import io.spoor.internal.RandomStream;
import io.spoor.kernels.cluster.ClusterKernel;
import io.spoor.kernels.cluster.SparseCounts;
import java.util.Arrays;

/**
 * One chain's steps for the Dirichlet-multinomial mixture, in which each individual has rates of
 * its own, Dirichlet(c x its group's rates). The concentration c is log-uniform.
 *
 * <p>With its own rates integrated out, an individual's detections follow a Polya urn: each is a
 * fresh draw from the group's rates, or else repeats an earlier one. Given the numbers of fresh
 * draws, the model is the plain mixture of multinomials with those as its counts, so all of that
 * sampler's moves hold. A sweep ends by drawing c and the groups with the fresh draws summed out,
 * and then the fresh draws.
 */
final class Overdispersion {
  static final double SMALLEST = 1e-3;
  static final double LARGEST = 1e9;

  /** The width of the slice sampler's bracket, in log c. */
  private static final double BRACKET = 6;

  private final CountCells cells;
  private final Evidence evidence;
  private final Partition partition;
  private final RandomStream random;

  /** Groups x cells: the log-likelihood of each cell, and the members that have it. */
  private final double[] logTerms;

  private final long[] members;

  /** Groups x locations: c times the rates. */
  private final double[] shapes;

  private double logConcentration;

  Overdispersion(CountCells cells, Evidence evidence, Partition partition, RandomStream random) {
    this.cells = cells;
    this.evidence = evidence;
    this.partition = partition;
    this.random = random;
    logTerms = new double[partition.order.length * cells.size()];
    members = new long[logTerms.length];
    shapes = new double[partition.order.length * evidence.counts.locations()];
    logConcentration = Math.log(evidence.counts.locations());
  }

  /** Returns 1 / (1 + c): the correlation between two detections of one individual. */
  double value() {
    return 1 / (1 + Math.exp(logConcentration));
  }

  /** Draws c, the groups and the fresh draws, and returns the mixture's log-likelihood. */
  double assign(ClusterKernel kernel, double[] logWeights, double[] logVisitation) {
    cells.countMembers(partition.assignments, members);
    drawConcentration(logVisitation);
    for (int group = 0; group < logWeights.length; group++) {
      cells.setLogTerms(group, logConcentration, logVisitation, logTerms);
    }
    GroupTotals groups = partition.groups;
    double logLikelihood =
        kernel.assign(
            logWeights, logTerms, random.nextLong(), partition.assignments, groups.sizes, members);
    drawFresh(logVisitation);
    return logLikelihood - cells.logNormaliser(Math.exp(logConcentration));
  }

  /** Slice sampling, from a bracket of fixed width that shrinks towards the present value. */
  private void drawConcentration(double[] logVisitation) {
    double level = logDensity(logConcentration, logVisitation) + Math.log(random.nextDouble());
    double lower = logConcentration - BRACKET * random.nextDouble();
    double upper = Math.min(lower + BRACKET, Math.log(LARGEST));
    lower = Math.max(lower, Math.log(SMALLEST));
    while (upper - lower > 1e-12) {
      double proposal = lower + (upper - lower) * random.nextDouble();
      if (logDensity(proposal, logVisitation) >= level) {
        logConcentration = proposal;
        return;
      }
      if (proposal < logConcentration) {
        lower = proposal;
      } else {
        upper = proposal;
      }
    }
  }

  private double logDensity(double logC, double[] logVisitation) {
    double sum = -cells.logNormaliser(Math.exp(logC));
    for (int group = 0; group < partition.order.length; group++) {
      if (partition.groups.sizes[group] > 0) {
        sum += cells.sumLogTerms(group, logC, logVisitation, members);
      }
    }
    return sum;
  }

  private void drawFresh(double[] logVisitation) {
    SparseCounts counts = evidence.counts;
    long[] totals = partition.groups.totals;
    Arrays.setAll(shapes, at -> Math.exp(logConcentration + logVisitation[at]));
    Arrays.fill(totals, 0);
    for (int i = 0; i < counts.individuals(); i++) {
      int first = partition.assignments[i] * counts.locations();
      for (int entry = counts.start(i); entry < counts.start(i + 1); entry++) {
        int at = first + counts.location(entry);
        evidence.values[entry] = freshDraws(counts.count(entry), shapes[at], random);
        totals[at] += evidence.values[entry];
      }
    }
  }

  /** Of so many detections, the one that follows j others is fresh with chance a / (a + j). */
  static int freshDraws(int count, double shape, RandomStream random) {
    int fresh = 1;
    long earlier = 1;
    for (; earlier < count && earlier < 16 * (1 + shape); earlier++) {
      fresh += random.nextDouble() * (shape + (double) earlier) < shape ? 1 : 0;
      if (earlier % (1 << 20) == 0) {
        Parallel.checkInterrupt();
      }
    }
    // Fresh ones are now rare: skip ahead at the present chance, and thin to the chance there.
    while (earlier < count) {
      double bound = shape / (shape + (double) earlier);
      double next =
          (double) earlier + Math.floor(Math.log(random.nextDouble()) / Math.log1p(-bound));
      if (!(next < count)) {
        break;
      }
      fresh += random.nextDouble() * bound * (shape + next) < shape ? 1 : 0;
      earlier = (long) next + 1;
    }
    return fresh;
  }
}
