package io.spoor.kernels.internal.distribution;

import io.spoor.kernels.internal.support.Support;
import java.util.random.RandomGenerator;

/** The exponential distribution. */
final class Exponential extends Distribution {
  Exponential() {
    super("exponential", Support.POSITIVE, new Parameter("Mean", Link.LOG));
  }

  @Override
  public double[] start(double[] values) {
    return new double[] {logWithinRange(Sample.of(values, 1).mean())};
  }

  @Override
  Law law(double[] linkValues) {
    double logMean = linkValues[0];
    double rate = Math.exp(-logMean);
    return new Law(this) {
      @Override
      public double logDensity(double y, double unused) {
        return -logMean - rate * y;
      }

      @Override
      public void score(double y, double unused, double[] score) {
        score[0] = rate * y - 1;
      }

      @Override
      public double logLowerTail(double y) {
        return rate * y < 1e-17 ? Math.log(y) - logMean : Math.log(-Math.expm1(-rate * y));
      }

      @Override
      public double logUpperTail(double y) {
        return -rate * y;
      }

      @Override
      public double draw(RandomGenerator random) {
        return Positive.fromLog(logMean + Math.log(random.nextExponential()));
      }

      @Override
      public double mean() {
        return 1 / rate;
      }
    };
  }
}
