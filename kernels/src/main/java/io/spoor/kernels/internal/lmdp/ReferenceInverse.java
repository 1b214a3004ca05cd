package io.spoor.kernels.internal.lmdp;

import io.spoor.kernels.internal.support.Interrupts;
import io.spoor.kernels.lmdp.StateMatrix;
import java.util.Arrays;

/**
 * The inverse likelihood in plain Java. With x = -discount v, it is arrivals . x - departures .
 * log(P exp(x)), and its gradient by v is discount (expected arrivals - arrivals).
 */
public final class ReferenceInverse implements InverseEngine {
  private static final double MAX_COST_TO_GO = 1e100;

  private final Operator passive;
  private final Operator backwards;
  private final Operator basis;
  private final Operator projection;
  private final double discount;
  private final double[] departures;
  private final double[] arrivals;
  private final double[] byFunction;
  private final double[] exponent;
  private final double[] desirability;
  private final double[] reach;
  private final double[] expected;

  public ReferenceInverse(
      StateMatrix passive,
      double discount,
      double[] departures,
      double[] arrivals,
      StateMatrix basis) {
    this.passive = Operator.of(passive);
    this.basis = Operator.of(basis);
    this.discount = discount;
    this.departures = departures;
    this.arrivals = arrivals;
    backwards = Operator.of(Transposes.of(passive));
    projection = Operator.of(Transposes.of(basis));
    byFunction = new double[basis.columns()];
    exponent = new double[arrivals.length];
    desirability = new double[arrivals.length];
    reach = new double[arrivals.length];
    expected = new double[arrivals.length];
  }

  @Override
  public void evaluate(double[] weights, double[] logLikelihoods, double[] gradients) {
    for (int k = 0; k < logLikelihoods.length; k++) {
      Interrupts.countTurn(k, 256L * (arrivals.length + byFunction.length));
      System.arraycopy(weights, k * byFunction.length, byFunction, 0, byFunction.length);
      logLikelihoods[k] = replaceWeightsByGradient();
      System.arraycopy(byFunction, 0, gradients, k * byFunction.length, byFunction.length);
    }
  }

  private double replaceWeightsByGradient() {
    basis.multiply(byFunction, exponent);
    double least = MAX_COST_TO_GO;
    for (double value : exponent) {
      if (!(Math.abs(value) <= MAX_COST_TO_GO)) {
        Arrays.fill(byFunction, 0);
        return Double.NEGATIVE_INFINITY;
      }
      least = Math.min(least, value);
    }
    for (int i = 0; i < exponent.length; i++) {
      exponent[i] = discount * (least - exponent[i]);
      desirability[i] = Math.exp(exponent[i]);
    }
    passive.multiply(desirability, reach);
    boolean isClearOfUnderflow = true;
    for (int i = 0; i < reach.length; i++) {
      isClearOfUnderflow &= departures[i] == 0 || reach[i] >= Operator.SAFE_SUM;
    }
    double logNormaliser = isClearOfUnderflow ? expectScaled() : expectInLogs();
    for (int i = 0; i < expected.length; i++) {
      expected[i] = discount * (expected[i] - arrivals[i]);
    }
    projection.multiply(expected, byFunction);
    return Operator.dot(arrivals, 0, exponent, 0, exponent.length) - logNormaliser;
  }

  /** Writes the expected arrivals, and returns departures . log(P exp(x)). */
  private double expectScaled() {
    double total = 0;
    for (int i = 0; i < reach.length; i++) {
      total += departures[i] > 0 ? departures[i] * Math.log(reach[i]) : 0;
      reach[i] = departures[i] > 0 ? departures[i] / reach[i] : 0;
    }
    backwards.multiply(reach, expected);
    for (int i = 0; i < expected.length; i++) {
      expected[i] *= desirability[i];
    }
    return total;
  }

  private double expectInLogs() {
    passive.logMultiply(exponent, reach);
    double total = Operator.dot(departures, 0, reach, 0, reach.length);
    for (int i = 0; i < reach.length; i++) {
      reach[i] = departures[i] > 0 ? Math.log(departures[i]) - reach[i] : Operator.LOG_ZERO;
    }
    backwards.logMultiply(reach, expected);
    for (int i = 0; i < expected.length; i++) {
      // The bound is beyond any count; only the rounding of huge exponents can reach it.
      expected[i] = Math.exp(Math.min(exponent[i] + expected[i], 100));
    }
    return total;
  }
}
