package io.spoor.validation.parity.hmm;

import io.spoor.kernels.Backend;
import io.spoor.kernels.hmm.HmmKernel;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Random terms for the general kernel. */
final class HmmProblem {
  enum Terms {
    ORDINARY(3, 0, 0),
    UNNORMALISED(3, 40, 0),
    UNDERFLOWING(900, 0, 0),
    SPARSE(3, 0, 0.3);

    final double spread;
    final double offset;
    final double forbidden;

    Terms(double spread, double offset, double forbidden) {
      this.spread = spread;
      this.offset = offset;
      this.forbidden = forbidden;
    }
  }

  final int states;
  final int[] lengths;
  final int rows;
  final double[] initial;
  final double[] transition;
  final double[] emission;

  HmmProblem(long seed, int states, int[] lengths, boolean varying, Terms terms) {
    SplittableRandom random = new SplittableRandom(seed);
    this.states = states;
    this.lengths = lengths;
    rows = Arrays.stream(lengths).sum();
    initial = logs(random, states, terms);
    transition = logs(random, (varying ? rows : 1) * states * states, terms);
    emission = logs(random, rows * states, terms);
  }

  private static double[] logs(SplittableRandom random, int count, Terms terms) {
    double[] logs = new double[count];
    for (int i = 0; i < count; i++) {
      boolean forbidden = random.nextDouble() < terms.forbidden;
      logs[i] =
          forbidden ? Double.NEGATIVE_INFINITY : terms.offset - terms.spread * random.nextDouble();
    }
    return logs;
  }

  HmmKernel bind(Backend backend) {
    return backend.hmm().bind(states, lengths);
  }

  /** Returns where a move into a row lies in {@link #transition}. */
  int move(int row, int from, int to) {
    return (transition.length == states * states ? 0 : row * states * states) + from * states + to;
  }

  /** Returns the log joint probability of the data and a path through all sequences. */
  double logJoint(int[] path) {
    double sum = 0;
    int row = 0;
    for (int length : lengths) {
      for (int t = 0; t < length; t++, row++) {
        sum += t == 0 ? initial[path[row]] : transition[move(row, path[row - 1], path[row])];
        sum += emission[row * states + path[row]];
      }
    }
    return sum;
  }
}
