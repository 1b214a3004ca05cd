package io.spoor.kernels.internal.hmm;

import io.spoor.kernels.hmm.AngleDistribution;
import io.spoor.kernels.hmm.MovementData;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.internal.support.Interrupts;
import io.spoor.kernels.internal.support.LogSums;
import io.spoor.kernels.internal.support.NormalTail;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The Viterbi path and forecast pseudo-residuals at one point of finite likelihood. */
final class MovementDecoder {
  /** An angle's distribution function is only this accurate, in absolute terms. */
  private static final double LEAST_ANGLE_TAIL = 1e-15;

  private final MovementLayout layout;
  private final MovementData data;
  private final int[] lengths;
  private final MovementLattice lattice;
  private final double[] terms;

  MovementDecoder(MovementLayout layout, MovementData data, double[] parameters) {
    this.layout = layout;
    this.data = data;
    this.lengths = data.trackLengths();
    this.lattice = new MovementLattice(layout, data);
    this.terms = new double[layout.states()];
    if (!lattice.set(parameters, 0)) {
      throw new IllegalArgumentException("the parameters are out of range");
    }
  }

  int[] viterbi() {
    Viterbi viterbi = new Viterbi(layout.states(), lengths);
    int[] path = new int[data.rows()];
    int first = 0;
    for (int length : lengths) {
      viterbi.decode(lattice, first, length, path);
      first += length;
    }
    return path;
  }

  double[] stepResiduals() {
    return residuals((row, logWeights) -> stepResidual(data.step(row), logWeights));
  }

  double[] angleResiduals() {
    DoubleUnaryOperator[] cumulative = new DoubleUnaryOperator[layout.states()];
    for (int state = 0; state < cumulative.length; state++) {
      DoubleUnaryOperator integral = lattice.angleLaw(state).integral();
      double atCut = integral.applyAsDouble(-Math.PI);
      cumulative[state] = angle -> integral.applyAsDouble(angle) - atCut;
    }
    return residuals((row, logWeights) -> angleResidual(data.angle(row), logWeights, cumulative));
  }

  private interface Residual {
    double at(int row, double[] logWeights);
  }

  private double[] residuals(Residual residual) {
    ForwardBackward recursion = new ForwardBackward(layout.states(), lengths);
    double[] residuals = new double[data.rows()];
    double[] logWeights = new double[layout.states()];
    int first = 0;
    for (int length : lengths) {
      recursion.filter(lattice, first, length);
      for (int t = 0; t < length; t++) {
        Interrupts.countTurn(first + t, 256L * terms.length);
        int known = data.knownState(first + t);
        for (int state = 0; state < logWeights.length; state++) {
          boolean possible = known < 0 || known == state;
          logWeights[state] =
              possible ? recursion.logForecast(lattice, t, state) : Double.NEGATIVE_INFINITY;
        }
        double total = LogSums.logSumExp(logWeights);
        Arrays.setAll(logWeights, state -> logWeights[state] - total);
        residuals[first + t] = residual.at(first + t, logWeights);
      }
      first += length;
    }
    return residuals;
  }

  /** Uses the lower tail unless the step is so long that only the upper one is accurate. */
  private double stepResidual(double step, double[] logWeights) {
    if (Double.isNaN(step)) {
      return step;
    }
    double logStep = Math.log(step);
    for (int state = 0; state < terms.length; state++) {
      double zeroMass = lattice.zeroMass(state);
      double logTail =
          step == 0 ? Math.log(zeroMass / 2) : lattice.stepLaw(state).logLowerTail(step, logStep);
      if (step > 0 && zeroMass > 0) {
        logTail = Math.log(zeroMass + (1 - zeroMass) * Math.exp(logTail));
      }
      terms[state] = logWeights[state] + logTail;
    }
    double logLower = LogSums.logSumExp(terms);
    if (logLower < -1e-3) {
      return -NormalTail.quantile(logLower);
    }
    for (int state = 0; state < terms.length; state++) {
      terms[state] =
          logWeights[state]
              + Math.log1p(-lattice.zeroMass(state))
              + lattice.stepLaw(state).logUpperTail(step, logStep);
    }
    return NormalTail.quantile(LogSums.logSumExp(terms));
  }

  private double angleResidual(
      double angle, double[] logWeights, DoubleUnaryOperator[] cumulative) {
    double wrapped = Math.abs(angle) <= Math.PI ? angle : Math.IEEEremainder(angle, 2 * Math.PI);
    if (layout.angles() == AngleDistribution.NONE || !(Math.abs(wrapped) < Math.PI - 1e-12)) {
      return Double.NaN;
    }
    double lower = 0;
    for (int state = 0; state < logWeights.length; state++) {
      lower += Math.exp(logWeights[state]) * cumulative[state].applyAsDouble(wrapped);
    }
    double tail = Math.max(Math.min(lower, 1 - lower), LEAST_ANGLE_TAIL);
    return Math.copySign(NormalTail.quantile(Math.log(tail)), lower - 0.5);
  }
}
