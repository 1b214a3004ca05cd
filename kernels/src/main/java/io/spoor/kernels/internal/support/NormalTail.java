package io.spoor.kernels.internal.support;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The standard normal's upper tail on the log scale, usable far beyond underflow. */
public final class NormalTail {
  private static final double ROOT_TWO = Math.sqrt(2);

  private NormalTail() {}

  /** Returns log P(Z > z). */
  public static double logUpper(double z) {
    return z < 0
        ? Math.log1p(-Erfc.value(-z / ROOT_TWO) / 2)
        : Math.log(Erfcx.value(z / ROOT_TWO) / 2) - z * z / 2;
  }

  /** Returns the z with log P(Z > z) = {@code logTail}; accurate where that is at most log 1/2. */
  public static double quantile(double logTail) {
    if (logTail > -700) {
      return ROOT_TWO * InverseErfc.value(2 * Math.exp(logTail));
    }
    // The fixed point of z^2 / 2 = log(erfcx(z / sqrt 2) / 2) - logTail; a round gains 3 digits.
    double z = Math.sqrt(-2 * logTail);
    for (int round = 0; round < 5; round++) {
      z = Math.sqrt(2 * (Math.log(Erfcx.value(z / ROOT_TWO) / 2) - logTail));
    }
    return z;
  }
}
