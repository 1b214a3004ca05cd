package io.spoor.kernels.internal.hmm;

import io.spoor.kernels.internal.support.Checks;
import io.spoor.kernels.internal.support.Interrupts;
import io.spoor.kernels.internal.support.LogSums;
import io.spoor.kernels.internal.support.Philox;
import java.util.Arrays;

/**
 * Filters one sequence, then smooths or samples it.
 *
 * <p>With filtered probabilities a and forecasts f(t) = a(t-1) G(t), the state before j has
 * probability a(t-1, i) G(t, i, j) / f(t, j), which is all that the backward passes need.
 *
 * <p>The filter runs on scaled probabilities while every forecast stays above {@link
 * #LEAST_FORECAST}: mass lost to underflow is then under 1e-28 of any later forecast. Otherwise the
 * sequence is redone in log space.
 */
final class ForwardBackward {
  private static final double LEAST_FORECAST = 1e-140;

  /** Receives the results of smoothing, from the last row to the first. */
  interface Visitor {
    void states(int row, double[] probabilities);

    /** Gets the joint probabilities of the move into a row, and its matrix at an offset. */
    void moves(int row, double[] joint, double[] transitions, int offset);
  }

  private final int states;
  private final int longest;
  private final long rowWork;
  private final double[] filtered;
  private final double[] forecasts;
  private final double[] weights;
  private final double[] current;
  private final double[] matrix;
  private final double[] joint;
  private double[] transitions;
  private int transitionStride;
  private boolean inLogSpace;
  private int first;
  private int length;

  ForwardBackward(int states, int[] lengths) {
    this.states = states;
    this.rowWork = 16L * states * states;
    this.longest = Arrays.stream(lengths).max().orElseThrow();
    this.filtered = new double[longest * states];
    this.forecasts = new double[longest * states];
    this.weights = new double[states];
    this.current = new double[states];
    this.matrix = new double[states * states];
    this.joint = new double[states * states];
    this.transitions = new double[states * states];
  }

  /** Returns the sequence's log-likelihood. The other methods need it to be finite. */
  double filter(Lattice lattice, int first, int length) {
    this.first = first;
    this.length = length;
    transitionStride = lattice.hasConstantTransitions() ? 0 : matrix.length;
    if (transitions.length < (long) longest * transitionStride) {
      transitions = new double[Checks.size("a track's transitions", longest, transitionStride)];
    }
    double scaled = filterScaled(lattice);
    inLogSpace = Double.isNaN(scaled);
    return inLogSpace ? filterInLogSpace(lattice) : scaled;
  }

  /** Returns the log probability of a state at step t, given the sequence's earlier rows. */
  double logForecast(Lattice lattice, int t, int state) {
    if (t == 0) {
      return lattice.logInitial(state);
    }
    double forecast = forecasts[t * states + state];
    return inLogSpace ? forecast : Math.log(forecast);
  }

  void smooth(Lattice lattice, Visitor visitor) {
    lastFiltered(current);
    for (int t = length - 1; t > 0; t--) {
      Interrupts.countTurn(first + t, rowWork);
      visitor.states(first + t, current);
      if (inLogSpace) {
        jointInLogSpace(lattice, t);
        visitor.moves(first + t, joint, matrix, 0);
      } else {
        jointScaled(t);
        visitor.moves(first + t, joint, transitions, t * transitionStride);
      }
      for (int from = 0; from < states; from++) {
        double sum = 0;
        for (int to = 0; to < states; to++) {
          sum += joint[from * states + to];
        }
        current[from] = sum;
      }
    }
    visitor.states(first, current);
  }

  /** Writes path number {@code path} to {@code out[offset + row]}. */
  void sample(Lattice lattice, long seed, int path, int[] out, int offset) {
    lastFiltered(weights);
    for (int t = length - 1; t >= 0; t--) {
      Interrupts.countTurn(offset + first + t, 16L * states);
      int state = choose(weights, Philox.uniform(seed, first + t, path));
      out[offset + first + t] = state;
      if (t > 0) {
        weighPredecessors(lattice, t, state);
      }
    }
  }

  /** Returns NaN if mass may have been lost. */
  private double filterScaled(Lattice lattice) {
    double logLikelihood = 0;
    double logScale = 0;
    for (int t = 0; t < length; t++) {
      Interrupts.countTurn(first + t, rowWork);
      int at = t * states;
      emission(lattice, t);
      if (t > 0) {
        if (t == 1 || transitionStride > 0) {
          logScale = lattice.transition(first + t, transitions, t * transitionStride);
        }
        if (!forecast(t)) {
          return Double.NaN;
        }
      }
      double largest = LogSums.max(weights);
      if (largest == Double.NEGATIVE_INFINITY) {
        return largest;
      }
      double sum = 0;
      for (int state = 0; state < states; state++) {
        weights[state] = Math.exp(weights[state] - largest) * (t == 0 ? 1 : forecasts[at + state]);
        sum += weights[state];
      }
      for (int state = 0; state < states; state++) {
        filtered[at + state] = weights[state] / sum;
      }
      logLikelihood += logScale + largest + Math.log(sum);
    }
    return logLikelihood;
  }

  /** Returns whether every forecast is large enough for scaled arithmetic. */
  private boolean forecast(int t) {
    Arrays.fill(current, 0);
    for (int from = 0; from < states; from++) {
      double weight = filtered[(t - 1) * states + from];
      int offset = t * transitionStride + from * states;
      for (int to = 0; to < states; to++) {
        current[to] += weight * transitions[offset + to];
      }
    }
    boolean safe = true;
    for (int to = 0; to < states; to++) {
      forecasts[t * states + to] = current[to];
      safe &= current[to] >= LEAST_FORECAST;
    }
    return safe;
  }

  private double filterInLogSpace(Lattice lattice) {
    double logLikelihood = 0;
    for (int t = 0; t < length; t++) {
      Interrupts.countTurn(first + t, rowWork);
      int at = t * states;
      emission(lattice, t);
      if (t > 0) {
        lattice.logTransition(first + t, matrix);
        for (int to = 0; to < states; to++) {
          for (int from = 0; from < states; from++) {
            current[from] = filtered[at - states + from] + matrix[from * states + to];
          }
          forecasts[at + to] = LogSums.logSumExp(current);
          weights[to] += forecasts[at + to];
        }
      }
      double total = LogSums.logSumExp(weights);
      if (total == Double.NEGATIVE_INFINITY) {
        return total;
      }
      for (int state = 0; state < states; state++) {
        filtered[at + state] = weights[state] - total;
      }
      logLikelihood += total;
    }
    return logLikelihood;
  }

  /** Leaves step t's log emissions in {@code weights}, with the initial terms at the start. */
  private void emission(Lattice lattice, int t) {
    lattice.logEmission(first + t, weights);
    for (int state = 0; t == 0 && state < states; state++) {
      weights[state] += lattice.logInitial(state);
    }
  }

  private void lastFiltered(double[] out) {
    for (int state = 0; state < states; state++) {
      double value = filtered[(length - 1) * states + state];
      out[state] = inLogSpace ? Math.exp(value) : value;
    }
  }

  private void jointScaled(int t) {
    for (int to = 0; to < states; to++) {
      weights[to] = current[to] / forecasts[t * states + to];
    }
    for (int from = 0; from < states; from++) {
      double before = filtered[(t - 1) * states + from];
      int offset = t * transitionStride + from * states;
      for (int to = 0; to < states; to++) {
        joint[from * states + to] = before * transitions[offset + to] * weights[to];
      }
    }
  }

  /** Also leaves the transition matrix, no longer as logs, in {@code matrix}. */
  private void jointInLogSpace(Lattice lattice, int t) {
    lattice.logTransition(first + t, matrix);
    for (int from = 0; from < states; from++) {
      for (int to = 0; to < states; to++) {
        int move = from * states + to;
        joint[move] = current[to] == 0 ? 0 : current[to] * predecessorInLogSpace(t, from, to);
        matrix[move] = Math.exp(matrix[move]);
      }
    }
  }

  private double predecessorInLogSpace(int t, int from, int to) {
    double logJoint = filtered[(t - 1) * states + from] + matrix[from * states + to];
    return Math.exp(logJoint - forecasts[t * states + to]);
  }

  private void weighPredecessors(Lattice lattice, int t, int to) {
    if (inLogSpace) {
      lattice.logTransition(first + t, matrix);
    }
    for (int from = 0; from < states; from++) {
      weights[from] =
          inLogSpace
              ? predecessorInLogSpace(t, from, to)
              : filtered[(t - 1) * states + from]
                  * transitions[t * transitionStride + from * states + to];
    }
  }

  /** Returns the first state whose cumulative weight reaches that share of the total. */
  private static int choose(double[] weights, double share) {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    int state = 0;
    double cumulative = weights[0];
    while (cumulative < share * total) {
      cumulative += weights[++state];
    }
    return state;
  }
}
