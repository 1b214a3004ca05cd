package io.spoor.cluster.internal;

import io.spoor.internal.RandomStream;

/**
 * Metropolis-Hastings splits and merges by sequential allocation, with weights and rates integrated
 * out.
 *
 * <p>A split picks a group and two founders in it, then deals the other members to the founders'
 * sides in random order, each by its predictive probability. The second side becomes a new group,
 * inserted at a random place on the stick; those behind it move back. A merge is the reverse, so
 * neither leaves a gap for the prior to penalise.
 */
final class SplitMerge {
  /** Splits are rare as each reads a whole group, while most merges fail on the totals alone. */
  private static final double SPLIT_SHARE = 0.125;

  private static final int WHOLE = 2;

  private final Partition partition;
  private final MixturePrior prior;
  private final RandomStream random;

  /** The two sides, and then both together. */
  private final GroupTotals sides;

  /** The individuals in play, founders first, and whether each is on the second side. */
  private final int[] members;

  private final boolean[] second;
  private final int[] occupied;
  private final int[] newSizes;
  private final int[] newOrder;

  SplitMerge(Partition partition, Evidence evidence, MixturePrior prior, RandomStream random) {
    this.partition = partition;
    this.prior = prior;
    this.random = random;
    sides = new GroupTotals(evidence, 3);
    members = new int[partition.assignments.length];
    second = new boolean[members.length];
    occupied = new int[prior.groups()];
    newSizes = new int[prior.groups()];
    newOrder = new int[prior.groups()];
  }

  void attempt() {
    int groups = 0;
    for (int group : partition.order) {
      if (partition.groups.sizes[group] > 0) {
        occupied[groups++] = group;
      }
    }
    System.arraycopy(partition.groups.sizes, 0, newSizes, 0, newSizes.length);
    System.arraycopy(partition.order, 0, newOrder, 0, newOrder.length);
    int first = random.nextInt(groups);
    if (random.nextDouble() < SPLIT_SHARE) {
      split(occupied[first], groups);
    } else if (groups > 1) {
      merge(occupied[first], occupied[(first + random.nextInt(1, groups)) % groups], groups);
    }
  }

  private void split(int group, int groups) {
    int[] sizes = partition.groups.sizes;
    int last = newOrder.length - 1;
    int spare = newOrder[last];
    if (sizes[group] < 2 || sizes[spare] > 0) {
      return;
    }
    int places = places(sizes, partition.order);
    int place = random.nextInt(places);
    System.arraycopy(partition.order, place, newOrder, place + 1, last - place);
    newOrder[place] = spare;

    int count = gather(group, 0);
    shuffle(0, count);
    double logProposal = deal(count, false, Double.NEGATIVE_INFINITY);
    newSizes[group] = sides.sizes[0];
    newSizes[spare] = sides.sizes[1];
    double logRatio = logSplitRatio(groups + 1, places) + logPriorChange() - logProposal;
    if (Math.log(random.nextDouble()) < logRatio) {
      accept(count, spare);
    }
  }

  private void merge(int kept, int dissolved, int groups) {
    int place = 0;
    while (newOrder[place] != dissolved) {
      place++;
    }
    System.arraycopy(partition.order, place + 1, newOrder, place, newOrder.length - 1 - place);
    newOrder[newOrder.length - 1] = dissolved;
    newSizes[kept] += newSizes[dissolved];
    newSizes[dissolved] = 0;
    int places = places(newSizes, newOrder);
    if (place >= places) {
      return;
    }
    sides.clear();
    sides.addAll(partition.groups, kept, 0);
    sides.addAll(partition.groups, dissolved, 1);
    // The merge stands if the log probability of dealing the present sides is above this.
    double needed =
        Math.log(random.nextDouble()) + logSplitRatio(groups, places) - logPriorChange();
    if (needed >= 0) {
      return;
    }
    int middle = gather(kept, 0);
    int count = gather(dissolved, middle);
    swap(0, random.nextInt(middle));
    swap(1, random.nextInt(middle, count));
    shuffle(2, count);
    for (int i = 0; i < count; i++) {
      second[i] = partition.assignments[members[i]] == dissolved;
    }
    if (deal(count, true, needed) > needed) {
      accept(count, kept);
    }
  }

  /**
   * Returns the log Hastings ratio of splitting into the present sides, but for the prior and the
   * deal.
   *
   * @param groups the occupied groups after the split
   * @param places the places at which the new group could go
   */
  private double logSplitRatio(int groups, int places) {
    sides.addAll(sides, 0, WHOLE);
    sides.addAll(sides, 1, WHOLE);
    double size = sides.sizes[WHOLE];
    double founders = size * (size - 1) / sides.sizes[0] / sides.sizes[1];
    return sides.logEvidence(0)
        + sides.logEvidence(1)
        - sides.logEvidence(WHOLE)
        + Math.log((1 - SPLIT_SHARE) / SPLIT_SHARE * founders * places / groups);
  }

  private double logPriorChange() {
    return prior.logProbability(newSizes, newOrder)
        - prior.logProbability(partition.groups.sizes, partition.order);
  }

  /**
   * Deals the members, at random or as {@link #second} already says, and returns the deal's log
   * probability. It stops once that falls to {@code floor}.
   */
  private double deal(int count, boolean given, double floor) {
    sides.clear();
    for (int side = 0; side < 2; side++) {
      second[side] = side == 1;
      sides.add(members[side], side);
    }
    double logProbability = 0;
    for (int i = 2; i < count && logProbability > floor; i++) {
      double logOdds =
          Math.log((double) sides.sizes[1] / sides.sizes[0])
              + sides.logPredictive(members[i], 1)
              - sides.logPredictive(members[i], 0);
      double total = 1 + Math.exp(-Math.abs(logOdds));
      if (!given) {
        second[i] = (random.nextDouble() * total < 1) == (logOdds > 0);
      }
      logProbability -= Math.log(total) + (second[i] == (logOdds > 0) ? 0 : Math.abs(logOdds));
      sides.add(members[i], second[i] ? 1 : 0);
    }
    return logProbability;
  }

  private void accept(int count, int destination) {
    for (int i = 0; i < count; i++) {
      if (second[i]) {
        partition.move(members[i], destination);
      }
    }
    System.arraycopy(newOrder, 0, partition.order, 0, newOrder.length);
  }

  /** A new group may go before any group up to the last occupied one, or just after it. */
  private static int places(int[] sizes, int[] order) {
    int last = order.length - 1;
    while (sizes[order[last]] == 0) {
      last--;
    }
    return last + 2;
  }

  /** Lists a group's members from a position on, and returns the position after them. */
  private int gather(int group, int from) {
    int end = from + partition.groups.sizes[group];
    int next = from;
    for (int individual = 0; next < end; individual++) {
      members[next] = individual;
      next += partition.assignments[individual] == group ? 1 : 0;
    }
    return end;
  }

  private void shuffle(int from, int to) {
    for (int i = from; i < to - 1; i++) {
      swap(i, random.nextInt(i, to));
    }
  }

  private void swap(int i, int j) {
    int member = members[i];
    members[i] = members[j];
    members[j] = member;
  }
}
