package io.spoor.kernels.internal.distribution;

import io.spoor.kernels.internal.support.Support;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.LogGamma;

/** The Poisson distribution. */
final class Poisson extends Distribution {
  Poisson() {
    super("poisson", Support.COUNT, new Parameter("Mean", Link.LOG));
  }

  @Override
  public double second(double y) {
    return LogGamma.value(y + 1);
  }

  @Override
  public double[] start(double[] values) {
    return new double[] {Math.log(startingMean(values))};
  }

  /** Counts that are all 0 are given half an event between them. */
  static double startingMean(double[] values) {
    return Math.max(Sample.of(values, 1).mean(), 0.5 / (values.length + 1));
  }

  @Override
  Law law(double[] linkValues) {
    double logMean = linkValues[0];
    double mean = Math.exp(logMean);
    return new Law(this) {
      @Override
      public double logDensity(double y, double logFactorial) {
        return y * logMean - mean - logFactorial;
      }

      @Override
      public void score(double y, double logFactorial, double[] score) {
        score[0] = y - mean;
      }

      @Override
      public double logLowerTail(double y) {
        return Special.logGammaUpper(y + 1, mean);
      }

      @Override
      public double logUpperTail(double y) {
        return Special.logGammaLower(y + 1, mean);
      }

      @Override
      public double draw(RandomGenerator random) {
        return drawCount(mean, random);
      }

      @Override
      public double mean() {
        return mean;
      }
    };
  }

  /** Counts arrivals if they are few, and otherwise uses Hormann's transformed rejection. */
  static double drawCount(double mean, RandomGenerator random) {
    if (mean < 10) {
      int count = 0;
      for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
        count++;
      }
      return count;
    }
    if (mean > 1e10) {
      // The test below would cancel, and the count is as good as normal.
      return Math.min(Math.rint(mean + Math.sqrt(mean) * random.nextGaussian()), 0x1p53);
    }
    double b = 0.931 + 2.53 * Math.sqrt(mean);
    double a = 0.02483 * b - 0.059;
    double envelope = 1.1239 + 1.1328 / (b - 3.4);
    while (true) {
      double u = random.nextDouble() - 0.5;
      double edge = 0.5 - Math.abs(u);
      double count = Math.floor((2 * a / edge + b) * u + mean + 0.43);
      double height = random.nextDouble() * envelope / (a / (edge * edge) + b);
      if (count >= 0
          && Math.log(height) <= count * Math.log(mean) - mean - LogGamma.value(count + 1)) {
        return count;
      }
    }
  }
}
