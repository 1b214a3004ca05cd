package io.spoor.kernels.internal.distribution;

import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** Special functions that several families share, in forms that neither cancel nor underflow. */
final class Special {
  static final double LOG_TWO_PI = Math.log(2 * Math.PI);

  /** From here on, Stirling's series is accurate to rounding. */
  private static final double SERIES_FROM = 12;

  /** Below this a tail probability is replaced by the leading term of its expansion. */
  private static final double LEAST_TAIL = 1e-290;

  private Special() {}

  /** Returns log Gamma(x) less Stirling's (x - 1/2) log x - x + log(2 pi) / 2. */
  static double stirlingError(double x) {
    if (x < SERIES_FROM) {
      return LogGamma.value(x) - (x - 0.5) * Math.log(x) + x - LOG_TWO_PI / 2;
    }
    double z = 1 / (x * x);
    double late = 1.0 / 1680 - z * (1.0 / 1188 - z * (691.0 / 360360));
    return (1.0 / 12 - z * (1.0 / 360 - z * (1.0 / 1260 - z * late))) / x;
  }

  /** Returns the derivative of {@link #stirlingError}. */
  static double stirlingSlope(double x) {
    if (x < SERIES_FROM) {
      return digamma(x) - Math.log(x) + 0.5 / x;
    }
    double z = 1 / (x * x);
    double late = 1.0 / 240 - z * (1.0 / 132 - z * (691.0 / 32760));
    return -z * (1.0 / 12 - z * (1.0 / 120 - z * (1.0 / 252 - z * late)));
  }

  /** The library's digamma is accurate to rounding only for large arguments. */
  static double digamma(double x) {
    double sum = 0;
    double shifted = x;
    for (; shifted < SERIES_FROM; shifted++) {
      sum += 1 / shifted;
    }
    return Math.log(shifted) - 0.5 / shifted + stirlingSlope(shifted) - sum;
  }

  /** Returns the log of the probability whose logit is given. */
  static double logLogistic(double logit) {
    return Math.min(logit, 0) - Math.log1p(Math.exp(-Math.abs(logit)));
  }

  /** Returns log P(X &lt;= x) for a gamma variable of rate 1. */
  static double logGammaLower(double shape, double x) {
    double tail = RegularizedGamma.P.value(shape, x);
    return tail > LEAST_TAIL ? Math.log(tail) : farGamma(shape, x, shape - x * shape / (shape + 1));
  }

  /** Returns log P(X &gt; x) for a gamma variable of rate 1. */
  static double logGammaUpper(double shape, double x) {
    double tail = RegularizedGamma.Q.value(shape, x);
    return tail > LEAST_TAIL ? Math.log(tail) : farGamma(shape, x, x - shape + 1);
  }

  private static double farGamma(double shape, double x, double slope) {
    return shape * Math.log(x) - x - LogGamma.value(shape) - Math.log(slope);
  }

  /** Returns log P(X &lt;= x) for a beta variable, given both x and {@code rest} = 1 - x. */
  static double logBetaLower(double x, double rest, double a, double b) {
    double tail =
        x <= 0.5 ? RegularizedBeta.value(x, a, b) : RegularizedBeta.complement(rest, b, a);
    if (tail > LEAST_TAIL) {
      return Math.log(tail);
    }
    double logX = x <= 0.5 ? Math.log(x) : Math.log1p(-rest);
    double logRest = x <= 0.5 ? Math.log1p(-x) : Math.log(rest);
    double slope = a * (a * rest + 1 - b * x) / (a + 1);
    return a * logX + b * logRest - LogBeta.value(a, b) - Math.log(slope);
  }
}
