package io.spoor.kernels.internal.distribution;

import io.spoor.kernels.internal.support.Support;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * The negative binomial, with variance mean + mean^2 / size. Its log Gammas are written by
 * Stirling's formula, so that it tends to the Poisson without cancelling as the size grows.
 */
final class NegativeBinomial extends Distribution {
  NegativeBinomial() {
    super(
        "negbinomial",
        Support.COUNT,
        new Parameter("Mean", Link.LOG),
        new Parameter("Size", Link.LOG));
  }

  @Override
  public double second(double y) {
    return LogGamma.value(y + 1);
  }

  @Override
  public double[] start(double[] values) {
    double mean = Poisson.startingMean(values);
    double sd = Sample.of(values, 1).sd();
    double excess = Math.max(sd * sd - mean, mean / 10);
    return new double[] {Math.log(mean), Math.log(mean * mean / excess)};
  }

  @Override
  Law law(double[] linkValues) {
    double logMean = linkValues[0];
    double mean = Math.exp(logMean);
    double size = Math.exp(linkValues[1]);
    double logGrowth = Math.log1p(mean / size);
    double errorAtSize = Special.stirlingError(size);
    double slopeAtSize = Special.stirlingSlope(size);
    double success = size / (size + mean);
    double failure = mean / (size + mean);
    return new Law(this) {
      @Override
      public double logDensity(double y, double logFactorial) {
        double total = y + size;
        return (total - 0.5) * Math.log1p(y / size)
            + (Special.stirlingError(total) - errorAtSize)
            - total * logGrowth
            + y * (logMean - 1)
            - logFactorial;
      }

      @Override
      public void score(double y, double logFactorial, double[] score) {
        double total = y + size;
        score[0] = success * (y - mean);
        double slopes = Special.stirlingSlope(total) - slopeAtSize;
        score[1] = size * (Math.log1p(y / size) - logGrowth + slopes) + y / (2 * total) - score[0];
      }

      @Override
      public double logLowerTail(double y) {
        return Special.logBetaLower(success, failure, size, y + 1);
      }

      @Override
      public double logUpperTail(double y) {
        return Special.logBetaLower(failure, success, y + 1, size);
      }

      @Override
      public double draw(RandomGenerator random) {
        return Poisson.drawCount(mean / size * Math.exp(Gamma.drawLog(size, random)), random);
      }

      @Override
      public double mean() {
        return mean;
      }
    };
  }
}
