package io.spoor.kernels.internal.distribution;

import io.spoor.kernels.internal.support.NormalTail;
import io.spoor.kernels.internal.support.Support;
import java.util.random.RandomGenerator;

/** The normal distribution. */
final class Normal extends Distribution {
  Normal() {
    super(
        "normal",
        Support.REAL,
        new Parameter("Mean", Link.IDENTITY),
        new Parameter("Sd", Link.LOG));
  }

  @Override
  public double[] start(double[] values) {
    Sample sample = Sample.of(values, 0);
    return new double[] {sample.mean(), logWithinRange(sample.positiveSd())};
  }

  @Override
  Law law(double[] linkValues) {
    double mean = linkValues[0];
    double sd = Math.exp(linkValues[1]);
    double constant = -linkValues[1] - Special.LOG_TWO_PI / 2;
    return new Law(this) {
      @Override
      public double logDensity(double y, double unused) {
        double z = (y - mean) / sd;
        return constant - z * z / 2;
      }

      @Override
      public void score(double y, double unused, double[] score) {
        double z = (y - mean) / sd;
        score[0] = z / sd;
        score[1] = z * z - 1;
      }

      @Override
      public double logLowerTail(double y) {
        return NormalTail.logUpper((mean - y) / sd);
      }

      @Override
      public double logUpperTail(double y) {
        return NormalTail.logUpper((y - mean) / sd);
      }

      @Override
      public double draw(RandomGenerator random) {
        return mean + sd * random.nextGaussian();
      }

      @Override
      public double mean() {
        return mean;
      }
    };
  }
}
