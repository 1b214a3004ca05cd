package io.spoor.cluster.internal;

import io.spoor.internal.RandomStream;
import io.spoor.kernels.cluster.ClusterKernel;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One chain of the blocked Gibbs sampler. After each sweep, its weights, rates and assignments are
 * one joint draw. The extra moves integrate weights and rates out, so they come just before those
 * are drawn afresh.
 */
public final class GibbsChain {
  /** The share of the individuals above which a group counts as a major one. */
  public static final double MAJOR_SHARE = 0.01;

  final Partition partition;
  final double[] logWeights;
  final double[] logVisitation;
  private final MixturePrior prior;
  private final int locations;
  private final RandomStream random;
  private final LogVariates variates;
  private final boolean extraMoves;
  private final SplitMerge splitMerge;
  private final @Nullable Overdispersion overdispersion;

  private final double[] shares = new double[2];
  private boolean started;

  public GibbsChain(
      Evidence evidence, MixturePrior prior, boolean extraMoves, RandomStream random) {
    this(evidence, null, prior, extraMoves, random);
  }

  /** With cells, the mixture is overdispersed, and its kernel must be bound to their indicators. */
  public GibbsChain(
      Evidence shared,
      @Nullable CountCells cells,
      MixturePrior prior,
      boolean extraMoves,
      RandomStream random) {
    Evidence evidence = cells == null ? shared : new Evidence(shared);
    this.prior = prior;
    this.extraMoves = extraMoves;
    this.random = random;
    locations = evidence.counts.locations();
    partition = new Partition(evidence, prior.groups());
    logWeights = new double[prior.groups()];
    logVisitation = new double[prior.groups() * locations];
    variates = new LogVariates(random);
    splitMerge = new SplitMerge(partition, evidence, prior, random);
    overdispersion = cells == null ? null : new Overdispersion(cells, evidence, partition, random);
  }

  /** Puts the individuals in given groups, before the first sweep. */
  public void startFrom(int[] groups) {
    for (int i = 0; i < groups.length; i++) {
      partition.assignments[i] = groups[i];
      partition.groups.add(i, groups[i]);
    }
    started = true;
  }

  /** Returns the present draw's overdispersion, which is 0 in a mixture of multinomials. */
  public double overdispersion() {
    return overdispersion == null ? 0 : overdispersion.value();
  }

  /** Returns the present draw's number of major groups. */
  public int majorGroups() {
    return groupsAbove(MAJOR_SHARE);
  }

  /** Returns each individual's group in the present draw. */
  public int[] assignments() {
    return partition.assignments.clone();
  }

  /** Returns a group's rates in the present draw. */
  public double[] visitation(int group) {
    return Arrays.stream(logVisitation, group * locations, (group + 1) * locations)
        .map(Math::exp)
        .toArray();
  }

  /**
   * Makes one sweep, and returns the log-likelihood of its weights and rates.
   *
   * @param warmingUp whether to try more splits and merges, as a chain far from its target needs
   */
  public double sweep(ClusterKernel kernel, boolean warmingUp) {
    if (!started && overdispersion != null) {
      startFrom(
          IntStream.generate(() -> random.nextInt(prior.groups()))
              .limit(partition.assignments.length)
              .toArray());
    } else if (!started) {
      // The parameters are still all equal, so this spreads the individuals evenly.
      assign(kernel);
      started = true;
    }
    if (extraMoves) {
      move(warmingUp);
    }
    drawWeights();
    drawVisitation();
    return assign(kernel);
  }

  /** Returns the number of groups that hold more than this share of the individuals. */
  int groupsAbove(double share) {
    int count = 0;
    for (int size : partition.groups.sizes) {
      count += size > share * partition.assignments.length ? 1 : 0;
    }
    return count;
  }

  /** Returns whether the draw reaches the truncation. Without swaps, a last label means nothing. */
  boolean isAtTruncation() {
    return extraMoves
        ? partition.groups.sizes[partition.order[prior.groups() - 1]] > 0
        : groupsAbove(0) == prior.groups();
  }

  /** Small data sets need the moves most and pay least for them, so they get more. */
  private void move(boolean warmingUp) {
    int individuals = partition.assignments.length;
    partition.groups.refresh();
    int attempts = Math.min(Math.min(32, individuals), 10_000 / individuals);
    for (int i = Math.max(warmingUp ? 8 : 1, attempts); i > 0; i--) {
      splitMerge.attempt();
    }
    for (int i = Math.min(individuals, 20_000 / individuals); i > 0; i--) {
      partition.reassignOne(prior.alpha(), random);
    }
    partition.swapLabels(prior.alpha(), random);
  }

  private void drawWeights() {
    int rest = partition.assignments.length;
    double logLeft = 0;
    for (int place = 0; place < prior.groups() - 1; place++) {
      int group = partition.order[place];
      rest -= partition.groups.sizes[group];
      shares[0] = 1 + partition.groups.sizes[group];
      shares[1] = prior.alpha() + rest;
      variates.dirichlet(shares, 0, 2);
      logWeights[group] = logLeft + shares[0];
      logLeft += shares[1];
    }
    logWeights[partition.order[prior.groups() - 1]] = logLeft;
  }

  private void drawVisitation() {
    for (int i = 0; i < logVisitation.length; i++) {
      logVisitation[i] = prior.epsilon() + (double) partition.groups.totals[i];
    }
    for (int first = 0; first < logVisitation.length; first += locations) {
      variates.dirichlet(logVisitation, first, first + locations);
    }
  }

  private double assign(ClusterKernel kernel) {
    if (overdispersion != null) {
      return overdispersion.assign(kernel, logWeights, logVisitation);
    }
    GroupTotals groups = partition.groups;
    return kernel.assign(
        logWeights,
        logVisitation,
        random.nextLong(),
        partition.assignments,
        groups.sizes,
        groups.totals);
  }
}
