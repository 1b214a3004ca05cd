package io.spoor.cluster.internal;

import io.spoor.internal.RandomStream;
import org.apache.commons.numbers.gamma.LogGamma;

/** Metropolis swaps of neighbours on the stick, with the weights integrated out. */
final class LabelSwap {
  private LabelSwap() {}

  /** Goes from the end, so that one pass can carry a group past any number of empty ones. */
  static void pass(Partition partition, double alpha, RandomStream random) {
    int[] order = partition.order;
    int[] sizes = partition.tally.sizes;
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
}
