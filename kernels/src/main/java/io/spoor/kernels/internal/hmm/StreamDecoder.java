package io.spoor.kernels.internal.hmm;

import io.spoor.kernels.hmm.StreamData;
import io.spoor.kernels.internal.distribution.Law;
import io.spoor.kernels.internal.support.Interrupts;
import io.spoor.kernels.internal.support.LogSums;
import io.spoor.kernels.internal.support.NormalTail;
import io.spoor.kernels.internal.support.Philox;
import java.util.Arrays;

/** Paths and forecast pseudo-residuals, at points of finite likelihood. */
final class StreamDecoder {
  /** An angle's distribution function is only this accurate, in absolute terms. */
  private static final double LEAST_ANGLE_TAIL = 1e-15;

  /** Keeps the residuals' draws apart from the path's under the same seed. */
  private static final long FIRST_RESIDUAL_STREAM = 1L << 32;

  private final StreamData data;
  private final int states;
  private final int[] lengths;
  private final StreamLattice lattice;
  private final double[] logWeights;
  private final double[] terms;

  StreamDecoder(StreamData data) {
    this.data = data;
    states = data.states();
    lengths = data.trackLengths();
    lattice = new StreamLattice(data);
    logWeights = new double[states];
    terms = new double[states];
  }

  /** Moves to a point, and returns this decoder. */
  StreamDecoder at(double[] parameters) {
    if (!lattice.set(parameters, 0)) {
      throw new IllegalArgumentException("the parameters are out of range");
    }
    return this;
  }

  int[] viterbi() {
    Viterbi viterbi = new Viterbi(states, lengths);
    int[] path = new int[data.rows()];
    for (int track = 0, first = 0; track < lengths.length; first += lengths[track++]) {
      viterbi.decode(lattice, first, lengths[track], path);
    }
    return path;
  }

  int[] samplePath(long seed) {
    ForwardBackward recursion = new ForwardBackward(states, lengths);
    int[] path = new int[data.rows()];
    for (int track = 0, first = 0; track < lengths.length; first += lengths[track++]) {
      recursion.filter(lattice, first, lengths[track]);
      recursion.sample(lattice, seed, 0, path, 0);
    }
    return path;
  }

  /** Returns the residuals of the streams from {@code from} up to but not including {@code to}. */
  double[][] residuals(long seed, int from, int to) {
    ForwardBackward recursion = new ForwardBackward(states, lengths);
    double[][] residuals = new double[to - from][data.rows()];
    for (int track = 0, first = 0; track < lengths.length; first += lengths[track++]) {
      recursion.filter(lattice, first, lengths[track]);
      for (int t = 0; t < lengths[track]; t++) {
        Interrupts.countTurn(first + t, 256L * states * (to - from));
        weighStates(recursion, t, data.knownState(first + t));
        for (int stream = from; stream < to; stream++) {
          residuals[stream - from][first + t] = residual(stream, first + t, seed);
        }
      }
    }
    return residuals;
  }

  /** Sets the log probability of each state, given the earlier rows and any known state. */
  private void weighStates(ForwardBackward recursion, int t, int known) {
    for (int state = 0; state < states; state++) {
      boolean possible = known < 0 || known == state;
      logWeights[state] =
          possible ? recursion.logForecast(lattice, t, state) : Double.NEGATIVE_INFINITY;
    }
    double total = LogSums.logSumExp(logWeights);
    Arrays.setAll(logWeights, state -> logWeights[state] - total);
  }

  private double residual(int index, int row, long seed) {
    StreamLaws stream = lattice.streams[index];
    double y = stream.stream.value(row);
    if (Double.isNaN(y)) {
      return y;
    }
    Law[] laws = stream.at(row);
    if (stream.distribution.isCircular()) {
      return angleResidual(laws, y);
    }
    if (!stream.distribution.isAtom(y)) {
      return residual(laws, y, 0, 0);
    }
    boolean isDiscrete = stream.distribution.isDiscrete();
    double share = isDiscrete ? Philox.uniform(seed, row, FIRST_RESIDUAL_STREAM + index) : 0.5;
    return residual(laws, y, share, 1 - share);
  }

  /**
   * Splits the value's own probability, if it has one, into shares that count as below and above
   * it. Uses the lower tail unless the value is so large that only the upper one is accurate.
   */
  private double residual(Law[] laws, double y, double below, double above) {
    for (int state = 0; state < states; state++) {
      double logTail = laws[state].logLowerTail(y);
      if (above > 0 && logTail > Double.NEGATIVE_INFINITY) {
        double own = Math.exp(Math.min(laws[state].logDensity(y) - logTail, 0));
        logTail += Math.log(1 - own + below * own);
      }
      terms[state] = logWeights[state] + logTail;
    }
    double logLower = LogSums.logSumExp(terms);
    if (logLower < -1e-3) {
      return -NormalTail.quantile(logLower);
    }
    for (int state = 0; state < states; state++) {
      double logTail = laws[state].logUpperTail(y);
      if (above > 0) {
        logTail = LogSums.logAdd(logTail, Math.log(above) + laws[state].logDensity(y));
      }
      terms[state] = logWeights[state] + logTail;
    }
    return NormalTail.quantile(LogSums.logSumExp(terms));
  }

  private double angleResidual(Law[] laws, double angle) {
    double wrapped = Math.abs(angle) <= Math.PI ? angle : Math.IEEEremainder(angle, 2 * Math.PI);
    if (Math.abs(wrapped) >= Math.PI - 1e-12) {
      return Double.NaN;
    }
    double lower = 0;
    for (int state = 0; state < states; state++) {
      lower += Math.exp(logWeights[state]) * laws[state].lowerTail(wrapped);
    }
    double tail = Math.max(Math.min(lower, 1 - lower), LEAST_ANGLE_TAIL);
    return Math.copySign(NormalTail.quantile(Math.log(tail)), lower - 0.5);
  }
}
