package io.spoor.cluster.internal;

import java.util.stream.IntStream;

/**
 * Who is in which group. A group keeps its number; its label in the prior is its place in {@link
 * #order}, so that changing labels moves no data.
 */
final class Partition {
  final int[] assignments;
  final Tally tally;

  /** The groups in the order in which they break the stick. */
  final int[] order;

  Partition(Evidence evidence, int groups) {
    assignments = new int[evidence.counts.individuals()];
    tally = new Tally(evidence, groups);
    order = IntStream.range(0, groups).toArray();
  }

  void move(int individual, int group) {
    tally.remove(individual, assignments[individual]);
    tally.add(individual, group);
    assignments[individual] = group;
  }
}
