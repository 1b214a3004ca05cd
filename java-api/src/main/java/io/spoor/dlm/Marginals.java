package io.spoor.dlm;

import io.spoor.internal.Checks;
import java.util.Arrays;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/** Student t distributions with the same degrees of freedom, indexed from 0. Immutable. */
public final class Marginals {
  /** From here on, the series for a quantile is as accurate as a search. */
  private static final double MANY_DEGREES = 2000;

  /** One of the distributions. */
  record StudentT(double mean, double scale, double degrees) {
    /**
     * Takes a normal distribution of variance s times {@code relativeVariance}, where 1 / s is
     * gamma.
     */
    static StudentT normalGamma(double mean, double relativeVariance, double shape, double rate) {
      return new StudentT(
          mean, Math.sqrt(Math.max(0, relativeVariance)) * Math.sqrt(rate / shape), 2 * shape);
    }

    double sd() {
      return degrees > 2 ? scale * Math.sqrt(degrees / (degrees - 2)) : Double.POSITIVE_INFINITY;
    }
  }

  private record Critical(double degrees, double level, double value) {}

  /** Neighbouring calls nearly always want the same quantile, which is slow to find. */
  private static volatile Critical latest = new Critical(Double.NaN, Double.NaN, Double.NaN);

  private final double[] means;
  private final double[] scales;
  private final double degrees;

  Marginals(double[] means, double[] scales, double degrees) {
    this.means = means;
    this.scales = scales;
    this.degrees = degrees;
  }

  /**
   * Takes normal distributions of variance s times {@code relativeVariances}, where 1 / s is gamma.
   */
  static Marginals normalGamma(
      double[] means, double[] relativeVariances, double shape, double rate) {
    double[] scales = new double[relativeVariances.length];
    Arrays.setAll(
        scales, i -> StudentT.normalGamma(means[i], relativeVariances[i], shape, rate).scale());
    return new Marginals(means, scales, 2 * shape);
  }

  /** Returns how many there are. */
  public int size() {
    return means.length;
  }

  /** Returns the degrees of freedom. */
  public double degreesOfFreedom() {
    return degrees;
  }

  /** Returns a distribution's centre, which is also its median. */
  public double mean(int index) {
    return means[index];
  }

  /** Returns a distribution's scale parameter. */
  public double scale(int index) {
    return scales[index];
  }

  /** Returns a standard deviation; infinite with two degrees of freedom or fewer. */
  public double sd(int index) {
    return get(index).sd();
  }

  /** Returns the lower end of the central interval with a probability such as 0.95. */
  public double lower(int index, double level) {
    return means[index] - critical(degrees, level) * scales[index];
  }

  /** Returns the upper end of the central interval with a probability such as 0.95. */
  public double upper(int index, double level) {
    return means[index] + critical(degrees, level) * scales[index];
  }

  /** Returns whether a value lies in the central interval with this probability. */
  public boolean covers(int index, double level, double value) {
    return Math.abs(value - means[index]) <= critical(degrees, level) * scales[index];
  }

  StudentT get(int index) {
    return new StudentT(means[index], scales[index], degrees);
  }

  /** Returns how many scales the central interval with this probability reaches to each side. */
  static double critical(double degrees, double level) {
    Critical known = latest;
    if (known.degrees != degrees || known.level != level) {
      double tail = (1 - Checks.fraction("The level", level)) / 2;
      double value =
          degrees < MANY_DEGREES
              ? TDistribution.of(degrees).inverseSurvivalProbability(tail)
              : expand(NormalDistribution.of(0, 1).inverseSurvivalProbability(tail), degrees);
      known = new Critical(degrees, level, value);
      latest = known;
    }
    return known.value;
  }

  /** Fisher's expansion of a t quantile about the normal one. */
  private static double expand(double z, double degrees) {
    double s = z * z;
    double first = (s + 1) / 4;
    double second = ((5 * s + 16) * s + 3) / 96;
    double third = (((3 * s + 19) * s + 17) * s - 15) / 384;
    double fourth = ((((79 * s + 776) * s + 1482) * s - 1920) * s - 945) / 92160;
    return z * (1 + (first + (second + (third + fourth / degrees) / degrees) / degrees) / degrees);
  }
}
