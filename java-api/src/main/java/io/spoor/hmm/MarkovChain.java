package io.spoor.hmm;

import io.spoor.internal.Vectors;
import java.util.Arrays;

/**
 * The transition matrix of some log odds, and its stationary distribution. The methods that a
 * density calls allocate nothing, so an instance serves one thread.
 *
 * <p>The stationary distribution comes from state reduction (Grassmann, Taksar and Heyman), which
 * never subtracts, and so stays accurate when states are almost never left.
 */
final class MarkovChain {
  /** Keeps every state reachable, so that the stationary distribution is unique. */
  private static final double LEAST_PROBABILITY = 1e-100;

  /** The caller writes each move's log odds against staying here; minus infinity forbids it. */
  final double[][] logOdds;

  private final int states;
  private final double[][] matrix;
  private final double[][] reduced;
  private final double[] exits;
  private final double[] stationary;
  private final double[] potential;

  /** Creates a chain in which every move is forbidden. */
  MarkovChain(int states) {
    this.states = states;
    logOdds = new double[states][states];
    for (int from = 0; from < states; from++) {
      Arrays.fill(logOdds[from], Double.NEGATIVE_INFINITY);
      logOdds[from][from] = 0;
    }
    matrix = new double[states][states];
    reduced = new double[states][states];
    exits = new double[states];
    stationary = new double[states];
    potential = new double[states];
  }

  /** Returns the probabilities of moves from one state, in an array that is reused. */
  double[] movesFrom(int from) {
    double[] row = matrix[from];
    double largest = 0;
    for (double value : logOdds[from]) {
      largest = Math.max(largest, value);
    }
    double total = 0;
    for (int to = 0; to < states; to++) {
      boolean isForbidden = logOdds[from][to] == Double.NEGATIVE_INFINITY;
      row[to] =
          isForbidden ? 0 : Math.max(Math.exp(logOdds[from][to] - largest), LEAST_PROBABILITY);
      total += row[to];
    }
    Vectors.scale(row, 1 / total);
    return row;
  }

  /** Returns the mean number of rows for which each state lasts; infinite if it is never left. */
  double[] dwellTimes() {
    double[] times = new double[states];
    for (int from = 0; from < states; from++) {
      double[] moves = movesFrom(from).clone();
      moves[from] = 0;
      times[from] = 1 / Arrays.stream(moves).sum();
    }
    return times;
  }

  /** Returns the stationary distribution, in an array that is reused. */
  double[] stationary() {
    for (int from = 0; from < states; from++) {
      movesFrom(from);
    }
    return stationaryOf(matrix);
  }

  /** The same for any transition matrix of this size. */
  double[] stationaryOf(double[][] transitions) {
    for (int from = 0; from < states; from++) {
      double[] moves = transitions[from];
      for (int to = 0; to < states; to++) {
        reduced[from][to] = Math.max(moves[to], LEAST_PROBABILITY);
      }
    }
    for (int last = states - 1; last > 0; last--) {
      exits[last] = 0;
      for (int to = 0; to < last; to++) {
        exits[last] += reduced[last][to];
      }
      for (int from = 0; from < last; from++) {
        reduced[from][last] /= exits[last];
        for (int to = 0; to < last; to++) {
          reduced[from][to] += reduced[from][last] * reduced[last][to];
        }
      }
    }
    Arrays.fill(stationary, 0);
    stationary[0] = 1;
    for (int last = 1; last < states; last++) {
      for (int from = 0; from < last; from++) {
        stationary[last] += stationary[from] * reduced[from][last];
      }
      Vectors.scale(stationary, 1 / (1 + stationary[last]));
    }
    return stationary;
  }

  /**
   * Turns a gradient by the logarithms of the latest {@link #stationary} distribution d, found from
   * {@code first} on, into one by the log odds. With h the gradient by d, and w a solution of (I -
   * P) w = h - d.h, the gradient by P[i][j] is d[i] w[j].
   */
  void pullBackStationary(double[] gradient, int first, double[][] byLogOdds) {
    double total = 0;
    for (int state = 0; state < states; state++) {
      total += gradient[first + state];
    }
    for (int state = 0; state < states; state++) {
      potential[state] = gradient[first + state] / stationary[state] - total;
    }
    solveForPotential();
    for (int from = 0; from < states; from++) {
      double average = Vectors.dot(matrix[from], potential);
      for (int to = 0; to < states; to++) {
        byLogOdds[from][to] = stationary[from] * matrix[from][to] * (potential[to] - average);
      }
    }
  }

  /** Replaces the right-hand side by the solution whose first element is zero. */
  private void solveForPotential() {
    for (int last = states - 1; last > 0; last--) {
      for (int from = 0; from < last; from++) {
        potential[from] += reduced[from][last] * potential[last];
      }
    }
    potential[0] = 0;
    for (int last = 1; last < states; last++) {
      for (int to = 0; to < last; to++) {
        potential[last] += reduced[last][to] * potential[to];
      }
      potential[last] /= exits[last];
    }
  }
}
