package io.spoor.kernels.internal.distribution;

import io.spoor.kernels.internal.support.NormalTail;
import java.util.random.RandomGenerator;

/** The log-normal: log y has variance v = log(1 + (sd / mean)^2) and mean log(mean) - v / 2. */
final class LogNormal extends Positive {
  LogNormal() {
    super("lognormal");
  }

  @Override
  Law law(double logMean, double ratio) {
    double variance = Math.log1p(ratio);
    double location = logMean - variance / 2;
    double spread = Math.sqrt(variance);
    double constant = -(Special.LOG_TWO_PI + Math.log(variance)) / 2;
    double varianceByLogSd = 2 * ratio / (1 + ratio);
    return new Law(this) {
      @Override
      public double logDensity(double y, double logY) {
        double z = (logY - location) / spread;
        return constant - logY - z * z / 2;
      }

      @Override
      public void score(double y, double logY, double[] score) {
        double z = (logY - location) / spread;
        double byLocation = z / spread;
        score[1] = ((z * z - 1) / variance - byLocation) / 2 * varianceByLogSd;
        score[0] = byLocation - score[1];
      }

      @Override
      public double logLowerTail(double y) {
        return NormalTail.logUpper((location - Math.log(y)) / spread);
      }

      @Override
      public double logUpperTail(double y) {
        return NormalTail.logUpper((Math.log(y) - location) / spread);
      }

      @Override
      public double draw(RandomGenerator random) {
        return fromLog(location + spread * random.nextGaussian());
      }

      @Override
      public double mean() {
        return Math.exp(logMean);
      }
    };
  }
}
