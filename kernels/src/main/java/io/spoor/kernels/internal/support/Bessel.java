package io.spoor.kernels.internal.support;

/**
 * Modified Bessel functions of the first kind, in forms that never overflow.
 *
 * @param logI0 log I0(x)
 * @param ratioOverX I1(x) / (x I0(x)), which is 1/2 at x = 0
 */
public record Bessel(double logI0, double ratioOverX) {
  /** Above this, the asymptotic series reaches rounding error before it starts to diverge. */
  private static final double ASYMPTOTIC_FROM = 20;

  /** Evaluates both at x >= 0, with relative error under 1e-14. */
  public static Bessel at(double x) {
    return x < ASYMPTOTIC_FROM ? powerSeries(x) : asymptoticSeries(x);
  }

  /** I0 = sum q^k / k!^2 and I1 / x = sum q^k / (2 k! (k + 1)!), with q = x^2 / 4. */
  private static Bessel powerSeries(double x) {
    double q = x * x / 4;
    double term = 1;
    double i0MinusOne = 0;
    double i1OverX = 0.5;
    for (int k = 1; term > 1e-17 * i0MinusOne; k++) {
      term *= q / ((double) k * k);
      i0MinusOne += term;
      i1OverX += term / (2.0 * (k + 1));
    }
    return new Bessel(Math.log1p(i0MinusOne), i1OverX / (1 + i0MinusOne));
  }

  /** In(x) sqrt(2 pi x) / e^x = sum over k of prod over j <= k of ((2j - 1)^2 - 4n^2) / (8jx). */
  private static Bessel asymptoticSeries(double x) {
    double term0 = 1;
    double term1 = 1;
    double i0 = 1;
    double i1 = 1;
    for (int k = 1; k <= 2 * ASYMPTOTIC_FROM && term0 > 1e-17; k++) {
      double oddSquared = (2.0 * k - 1) * (2.0 * k - 1);
      term0 *= oddSquared / (8.0 * k * x);
      term1 *= (oddSquared - 4) / (8.0 * k * x);
      i0 += term0;
      i1 += term1;
    }
    return new Bessel(x - 0.5 * Math.log(2 * Math.PI * x) + Math.log(i0), i1 / (i0 * x));
  }
}
