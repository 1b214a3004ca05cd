package io.spoor.hmm;

/**
 * A mean angle and its concentration as the point r (cos mean, sin mean), which has no cut at pi
 * and no edge at a concentration of zero. For the von Mises r is kappa, and for the wrapped Cauchy
 * it is 2 rho / (1 - rho^2).
 */
final class AnglePoint {
  private static final double LEAST_RADIUS = Math.exp(HmmStructure.LEAST_LINK);

  private AnglePoint() {}

  /** Returns the concentration on the scale of its link: log kappa, or the log odds of rho. */
  static double link(double radius, boolean isCauchy) {
    double r = Math.max(radius, 2 * LEAST_RADIUS);
    return Math.log(isCauchy ? r / (1 + 1 / (Math.hypot(1, r) + r)) : r);
  }

  /** Returns the derivative of {@link #link} by the radius. */
  static double linkSlope(double radius, boolean isCauchy) {
    if (!isCauchy) {
      return 1 / radius;
    }
    double root = Math.hypot(1, radius);
    return 1 / radius + 1 / (root * (root + radius + 1));
  }

  /** The inverse of {@link #link}. */
  static double radius(double link, boolean isCauchy) {
    double odds = Math.exp(link);
    return isCauchy ? 2 * odds * (1 + odds) / (1 + 2 * odds) : odds;
  }
}
