package io.spoor.hmm.internal;

import io.spoor.internal.Vectors;
import io.spoor.kernels.hmm.MovementLayout;
import java.util.Arrays;

/**
 * The transition matrix at one design row, and its stationary distribution. The methods allocate
 * nothing, so an instance serves one thread.
 *
 * <p>The stationary distribution comes from state reduction (Grassmann, Taksar and Heyman), which
 * never subtracts, and so stays accurate when states are almost never left.
 */
public final class MarkovChain {
  /** Keeps every state reachable, so that the stationary distribution is unique. */
  private static final double LEAST_PROBABILITY = 1e-100;

  private final MovementLayout layout;
  private final int states;
  private final double[][] matrix;
  private final double[][] reduced;
  private final double[] exits;
  private final double[] stationary;
  private final double[] potential;

  /** Creates the workspace for a model. */
  public MarkovChain(MovementLayout layout) {
    this.layout = layout;
    states = layout.states();
    matrix = new double[states][states];
    reduced = new double[states][states];
    exits = new double[states];
    stationary = new double[states];
    potential = new double[states];
  }

  /** Returns the probabilities of moves from one state, in an array that is reused. */
  public double[] movesFrom(int from, double[] parameters, double[] designRow) {
    double[] row = matrix[from];
    double largest = 0;
    for (int to = 0; to < states; to++) {
      row[to] = 0;
      for (int column = 0; to != from && column < designRow.length; column++) {
        row[to] += designRow[column] * parameters[layout.beta(column, from, to)];
      }
      largest = Math.max(largest, row[to]);
    }
    double total = 0;
    for (int to = 0; to < states; to++) {
      row[to] = Math.max(Math.exp(row[to] - largest), LEAST_PROBABILITY);
      total += row[to];
    }
    Vectors.scale(row, 1 / total);
    return row;
  }

  /** Returns the stationary distribution, in an array that is reused. */
  public double[] stationary(double[] parameters, double[] designRow) {
    for (int from = 0; from < states; from++) {
      Vectors.copy(movesFrom(from, parameters, designRow), reduced[from]);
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
   * Passes the gradient by {@code logInitial} on to {@code beta}, for the latest {@link
   * #stationary} distribution d. With h the gradient by d, and w a solution of (I - P) w = h - d.h,
   * the gradient by P[i][j] is d[i] w[j].
   */
  public void addStationaryGradient(double[] designRow, double[] gradient) {
    double total = 0;
    for (int state = 0; state < states; state++) {
      total += gradient[layout.logInitial(state)];
    }
    for (int state = 0; state < states; state++) {
      potential[state] = gradient[layout.logInitial(state)] / stationary[state] - total;
    }
    solveForPotential();
    for (int from = 0; from < states; from++) {
      double average = Vectors.dot(matrix[from], potential);
      for (int to = 0; to < states; to++) {
        double byLogOdds = stationary[from] * matrix[from][to] * (potential[to] - average);
        for (int column = 0; to != from && column < designRow.length; column++) {
          gradient[layout.beta(column, from, to)] += byLogOdds * designRow[column];
        }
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
