package io.spoor.kernels.internal.hmm;

import io.spoor.kernels.hmm.StreamData;
import io.spoor.kernels.internal.support.Interrupts;
import io.spoor.kernels.internal.support.LogSums;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The stream kernel in plain Java. The gradient of the log-likelihood is the posterior mean of the
 * gradient of the complete-data log-likelihood (Fisher's identity).
 */
public final class ReferenceStreams implements StreamEngine {
  private final int states;
  private final int[] lengths;
  private final StreamLattice lattice;
  private final ForwardBackward recursion;
  private final long pointWork;
  private final double[] gradient;
  private final Scores scores = new Scores();

  /** What to do with a track once it has been filtered. */
  private interface Pass {
    void over(int firstRow, int length);
  }

  public ReferenceStreams(StreamData data) {
    states = data.states();
    lengths = data.trackLengths();
    lattice = new StreamLattice(data);
    recursion = new ForwardBackward(states, lengths);
    pointWork = (long) data.rows() * data.size();
    gradient = new double[data.size()];
  }

  @Override
  public void evaluate(
      double[] parameters, double[] logLikelihoods, double @Nullable [] gradients) {
    for (int point = 0; point < logLikelihoods.length; point++) {
      Interrupts.countTurn(point, pointWork);
      int offset = point * gradient.length;
      Arrays.fill(gradient, 0);
      double logLikelihood = run(parameters, offset, gradients == null ? (first, n) -> {} : scores);
      if (gradients != null) {
        if (!Double.isFinite(logLikelihood)
            || !Arrays.stream(gradient).allMatch(Double::isFinite)) {
          logLikelihood = Double.NEGATIVE_INFINITY;
          Arrays.fill(gradient, 0);
        }
        System.arraycopy(gradient, 0, gradients, offset, gradient.length);
      }
      logLikelihoods[point] = logLikelihood;
    }
  }

  @Override
  public double stateProbabilities(double[] parameters, double[] probabilities) {
    ForwardBackward.Visitor copier =
        new ForwardBackward.Visitor() {
          @Override
          public void states(int row, double[] own) {
            System.arraycopy(own, 0, probabilities, row * states, states);
          }

          @Override
          public void moves(int row, double[] joint, double[] transitions, int offset) {
            // Only the states are wanted.
          }
        };
    double logLikelihood = run(parameters, 0, (first, n) -> recursion.smooth(lattice, copier));
    if (logLikelihood == Double.NEGATIVE_INFINITY) {
      Arrays.fill(probabilities, 0);
    }
    return logLikelihood;
  }

  @Override
  public double rowLogLikelihoods(double[] parameters, double[] logLikelihoods) {
    double[] terms = new double[states];
    Pass writer =
        (firstRow, length) -> {
          for (int t = 0; t < length; t++) {
            Interrupts.countTurn(firstRow + t, 64L * states);
            lattice.logEmission(firstRow + t, terms);
            for (int state = 0; state < states; state++) {
              terms[state] += recursion.logForecast(lattice, t, state);
            }
            logLikelihoods[firstRow + t] = LogSums.logSumExp(terms);
          }
        };
    double logLikelihood = run(parameters, 0, writer);
    if (logLikelihood == Double.NEGATIVE_INFINITY) {
      Arrays.fill(logLikelihoods, logLikelihood);
    }
    return logLikelihood;
  }

  private double run(double[] parameters, int offset, Pass pass) {
    if (!lattice.set(parameters, offset)) {
      return Double.NEGATIVE_INFINITY;
    }
    double total = 0;
    int first = 0;
    for (int length : lengths) {
      total += recursion.filter(lattice, first, length);
      if (!Double.isFinite(total)) {
        return Double.NEGATIVE_INFINITY;
      }
      pass.over(first, length);
      first += length;
    }
    return total;
  }

  private final class Scores implements Pass, ForwardBackward.Visitor {
    private int firstRow;

    @Override
    public void over(int firstRow, int length) {
      this.firstRow = firstRow;
      recursion.smooth(lattice, this);
    }

    @Override
    public void states(int row, double[] probabilities) {
      for (StreamLaws stream : lattice.streams) {
        stream.addScores(row, probabilities, gradient);
      }
      for (int state = 0; row == firstRow && state < states; state++) {
        gradient[gradient.length - states + state] += probabilities[state];
      }
    }

    @Override
    public void moves(int row, double[] joint, double[] transitions, int offset) {
      lattice.addTransitionScores(row, joint, transitions, offset, gradient);
    }
  }
}
