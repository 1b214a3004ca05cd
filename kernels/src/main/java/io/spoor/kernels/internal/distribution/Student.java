package io.spoor.kernels.internal.distribution;

import io.spoor.kernels.internal.support.NormalTail;
import io.spoor.kernels.internal.support.Support;
import java.util.random.RandomGenerator;

/** Student's t distribution, shifted and scaled. */
final class Student extends Distribution {
  private static final double STARTING_DF = 8;

  /** With more degrees of freedom, the tails are the normal's to rounding. */
  private static final double NORMAL_FROM = 1e20;

  Student() {
    super(
        "student",
        Support.REAL,
        new Parameter("Mean", Link.IDENTITY),
        new Parameter("Scale", Link.LOG),
        new Parameter("Df", Link.LOG));
  }

  @Override
  public double[] start(double[] values) {
    Sample sample = Sample.of(values, 0);
    double scale = sample.positiveSd() * Math.sqrt(1 - 2 / STARTING_DF);
    return new double[] {sample.mean(), logWithinRange(scale), Math.log(STARTING_DF)};
  }

  @Override
  Law law(double[] linkValues) {
    double mean = linkValues[0];
    double scale = Math.exp(linkValues[1]);
    double df = Math.exp(linkValues[2]);
    double half = df / 2;
    // The normaliser's two log Gammas, by Stirling's formula, so that a large df does not cancel.
    double leading = half * Math.log1p(1 / df);
    double constant =
        leading
            + (Special.stirlingError(half + 0.5) - Special.stirlingError(half))
            - (1 + Special.LOG_TWO_PI) / 2
            - linkValues[1];
    double constantByLogDf =
        leading
            - half / (df + 1)
            + half * (Special.stirlingSlope(half + 0.5) - Special.stirlingSlope(half));
    return new Law(this) {
      @Override
      public double logDensity(double y, double unused) {
        double z = (y - mean) / scale;
        return constant - (half + 0.5) * Math.log1p(z * z / df);
      }

      @Override
      public void score(double y, double unused, double[] score) {
        double z = (y - mean) / scale;
        double pull = (df + 1) * z / (df + z * z);
        score[0] = pull / scale;
        score[1] = pull * z - 1;
        score[2] = constantByLogDf - half * Math.log1p(z * z / df) + pull * z / 2;
      }

      @Override
      public double logLowerTail(double y) {
        return logUpper((mean - y) / scale);
      }

      @Override
      public double logUpperTail(double y) {
        return logUpper((y - mean) / scale);
      }

      private double logUpper(double z) {
        if (df >= NORMAL_FROM) {
          return NormalTail.logUpper(z);
        }
        double logBoth = Special.logBetaLower(df / (df + z * z), 1 / (df / (z * z) + 1), half, 0.5);
        return z > 0 ? logBoth - Math.log(2) : Math.log1p(-Math.exp(logBoth) / 2);
      }

      @Override
      public double draw(RandomGenerator random) {
        double logStretch = (Math.log(half) - Gamma.drawLog(half, random)) / 2;
        return mean + scale * random.nextGaussian() * Math.exp(Math.min(logStretch, 400));
      }

      @Override
      public double mean() {
        return mean;
      }
    };
  }
}
