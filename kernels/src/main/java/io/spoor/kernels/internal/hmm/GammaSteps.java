package io.spoor.kernels.internal.hmm;

import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** Gamma steps, with shape = (mean / sd)^2 and rate = mean / sd^2. */
final class GammaSteps implements StepLaw {
  /** Below this a tail probability is replaced by the leading term of its expansion. */
  private static final double LEAST_TAIL = 1e-290;

  private final double shape;
  private final double rate;
  private final double logNormaliser;
  private final double meanLog;
  private final double shapeByMean;
  private final double shapeBySd;
  private final double rateByMean;
  private final double rateBySd;
  private final double mean;

  GammaSteps(double mean, double sd) {
    this.mean = mean;
    shape = (mean / sd) * (mean / sd);
    rate = shape / mean;
    logNormaliser = shape * Math.log(rate) - LogGamma.value(shape);
    meanLog = digamma(shape) - Math.log(rate);
    shapeByMean = 2 * shape / mean;
    shapeBySd = -2 * shape / sd;
    rateByMean = rate / mean;
    rateBySd = -2 * rate / sd;
  }

  /** The library's digamma is accurate to rounding only for large arguments, so shift to those. */
  static double digamma(double x) {
    double sum = 0;
    double shifted = x;
    for (; shifted < 200; shifted++) {
      sum += 1 / shifted;
    }
    return Digamma.value(shifted) - sum;
  }

  @Override
  public double shape() {
    return shape;
  }

  @Override
  public double scale() {
    return 1 / rate;
  }

  @Override
  public double logDensity(double x, double logX) {
    return logNormaliser + (shape - 1) * logX - rate * x;
  }

  @Override
  public double logLowerTail(double x, double logX) {
    double tail = RegularizedGamma.P.value(shape, rate * x);
    return tail > LEAST_TAIL ? Math.log(tail) : farTail(x, logX, shape - rate * x);
  }

  @Override
  public double logUpperTail(double x, double logX) {
    double tail = RegularizedGamma.Q.value(shape, rate * x);
    return tail > LEAST_TAIL ? Math.log(tail) : farTail(x, logX, rate * x - shape + 1);
  }

  private double farTail(double x, double logX, double slope) {
    return logDensity(x, logX) + logX - Math.log(slope);
  }

  @Override
  public void addScore(
      double x, double logX, double weight, double[] gradient, int byMean, int bySd) {
    double byShape = weight * (logX - meanLog);
    double byRate = weight * (mean - x);
    gradient[byMean] += byShape * shapeByMean + byRate * rateByMean;
    gradient[bySd] += byShape * shapeBySd + byRate * rateBySd;
  }
}
