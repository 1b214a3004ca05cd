package io.spoor.cluster.internal;

import io.spoor.internal.RandomStream;

/**
 * A Gibbs step for one individual, with weights and rates integrated out. An individual with many
 * detections pulls its own group's rates towards itself, so the blocked step seldom moves it.
 */
final class Reassignment {
  private final Partition partition;
  private final double alpha;
  private final double[] odds;

  Reassignment(Partition partition, double alpha) {
    this.partition = partition;
    this.alpha = alpha;
    odds = new double[partition.order.length];
  }

  void step(RandomStream random) {
    int individual = random.nextInt(partition.assignments.length);
    partition.tally.remove(individual, partition.assignments[individual]);
    double target = weigh(individual) * random.nextDouble();
    int place = 0;
    while (place < odds.length - 1 && target >= odds[place]) {
      target -= odds[place++];
    }
    partition.assignments[individual] = partition.order[place];
    partition.tally.add(individual, partition.order[place]);
  }

  /** Sets the odds of each place on the stick, and returns their sum. */
  private double weigh(int individual) {
    Tally tally = partition.tally;
    int rest = partition.assignments.length - 1;
    double logLeft = 0;
    double alone = Double.NaN;
    double largest = Double.NEGATIVE_INFINITY;
    for (int place = 0; place < odds.length; place++) {
      int group = partition.order[place];
      int size = tally.sizes[group];
      if (size == 0 && Double.isNaN(alone)) {
        alone = tally.logPredictive(individual, group);
      }
      odds[place] = logLeft + (size == 0 ? alone : tally.logPredictive(individual, group));
      if (place < odds.length - 1) {
        double all = 1 + alpha + rest;
        rest -= size;
        odds[place] += Math.log((1 + size) / all);
        logLeft += Math.log((alpha + rest) / all);
      }
      largest = Math.max(largest, odds[place]);
    }
    double sum = 0;
    for (int place = 0; place < odds.length; place++) {
      odds[place] = Math.exp(odds[place] - largest);
      sum += odds[place];
    }
    return sum;
  }
}
