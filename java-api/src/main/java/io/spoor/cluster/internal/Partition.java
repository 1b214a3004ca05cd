package io.spoor.cluster.internal;

import io.spoor.internal.RandomStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * Who is in which group. A group keeps its number; its label in the prior is its place in {@link
 * #order}, so that changing labels moves no data.
 */
final class Partition {
  final int[] assignments;
  final GroupTotals groups;

  /** The groups in the order in which they break the stick. */
  final int[] order;

  /** Scratch space: the odds of each place on the stick. */
  private final double[] odds;

  Partition(Evidence evidence, int maxGroups) {
    assignments = new int[evidence.counts.individuals()];
    groups = new GroupTotals(evidence, maxGroups);
    order = IntStream.range(0, maxGroups).toArray();
    odds = new double[maxGroups];
  }

  void move(int individual, int group) {
    groups.remove(individual, assignments[individual]);
    groups.add(individual, group);
    assignments[individual] = group;
  }

  /**
   * Makes Metropolis swaps of neighbours on the stick, with the weights integrated out. It goes
   * from the end, so that one pass can carry a group past any number of empty ones.
   */
  void swapLabels(double alpha, RandomStream random) {
    int[] sizes = groups.sizes;
    int rest = 0;
    for (int place = order.length - 2; place >= 0; place--) {
      int front = sizes[order[place]];
      int back = sizes[order[place + 1]];
      double ratio =
          place == order.length - 2
              ? Math.exp(logOddsOfLast(front, alpha) - logOddsOfLast(back, alpha))
              : (alpha + back + rest) / (alpha + front + rest);
      if (front != back && random.nextDouble() < ratio) {
        int group = order[place];
        order[place] = order[place + 1];
        order[place + 1] = group;
      }
      rest += sizes[order[place + 1]];
    }
  }

  /** The last group takes all that is left, so its factor in the prior has its own form. */
  private static double logOddsOfLast(int size, double alpha) {
    return LogGamma.value(alpha + size) - LogGamma.value(1.0 + size);
  }

  /**
   * Makes a Gibbs step for one individual, with weights and rates integrated out. An individual
   * with many detections pulls its own group's rates towards itself, so the blocked step seldom
   * moves it.
   */
  void reassignOne(double alpha, RandomStream random) {
    int individual = random.nextInt(assignments.length);
    groups.remove(individual, assignments[individual]);
    double target = setOdds(individual, alpha) * random.nextDouble();
    int place = 0;
    while (place < odds.length - 1 && target >= odds[place]) {
      target -= odds[place++];
    }
    assignments[individual] = order[place];
    groups.add(individual, order[place]);
  }

  /** Sets the odds that an individual joins each place on the stick, and returns their sum. */
  private double setOdds(int individual, double alpha) {
    int rest = assignments.length - 1;
    double logLeft = 0;
    double alone = Double.NaN;
    for (int place = 0; place < odds.length; place++) {
      int group = order[place];
      int size = groups.sizes[group];
      if (size == 0 && Double.isNaN(alone)) {
        alone = groups.logPredictive(individual, group);
      }
      odds[place] = logLeft + (size == 0 ? alone : groups.logPredictive(individual, group));
      if (place < odds.length - 1) {
        double all = 1 + alpha + rest;
        rest -= size;
        odds[place] += Math.log((1 + size) / all);
        logLeft += Math.log((alpha + rest) / all);
      }
    }
    return Evidence.toOdds(odds);
  }
}
