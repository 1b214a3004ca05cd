package io.spoor.kernels.internal.hmm;

import io.spoor.kernels.internal.support.Interrupts;
import java.util.Arrays;

/** The most probable path of one sequence at a time. Ties go to the lower state. */
final class Viterbi {
  private final int states;
  private final int[] predecessors;
  private final double[] scores;
  private final double[] best;
  private final double[] emission;
  private final double[] logTransition;

  Viterbi(int states, int[] lengths) {
    this.states = states;
    this.predecessors = new int[Arrays.stream(lengths).max().orElseThrow() * states];
    this.scores = new double[states];
    this.best = new double[states];
    this.emission = new double[states];
    this.logTransition = new double[states * states];
  }

  /** Writes the sequence's rows of {@code path}, and returns the path's log joint probability. */
  double decode(Lattice lattice, int first, int length, int[] path) {
    for (int state = 0; state < states; state++) {
      best[state] = lattice.logInitial(state);
    }
    for (int t = 0; t < length; t++) {
      Interrupts.countTurn(first + t, 16L * states * states);
      if (t == 1 || (t > 1 && !lattice.hasConstantTransitions())) {
        lattice.logTransition(first + t, logTransition);
      }
      if (t > 0) {
        advance(t * states);
      }
      lattice.logEmission(first + t, emission);
      for (int state = 0; state < states; state++) {
        scores[state] = best[state] + emission[state];
      }
    }
    int state = 0;
    for (int other = 1; other < states; other++) {
      state = scores[other] > scores[state] ? other : state;
    }
    double score = scores[state];
    for (int t = length - 1; t >= 0; t--) {
      path[first + t] = score == Double.NEGATIVE_INFINITY ? -1 : state;
      state = predecessors[t * states + state];
    }
    return score;
  }

  private void advance(int at) {
    for (int from = 0; from < states; from++) {
      for (int to = 0; to < states; to++) {
        double score = scores[from] + logTransition[from * states + to];
        if (from == 0 || score > best[to]) {
          best[to] = score;
          predecessors[at + to] = from;
        }
      }
    }
  }
}
