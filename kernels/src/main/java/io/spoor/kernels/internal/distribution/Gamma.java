package io.spoor.kernels.internal.distribution;

import java.util.random.RandomGenerator;

/** The gamma distribution, with shape = (mean / sd)^2 and rate = mean / sd^2. */
final class Gamma extends Positive {
  Gamma() {
    super("gamma");
  }

  @Override
  Law law(double logMean, double ratio) {
    double shape = 1 / ratio;
    double mean = Math.exp(logMean);
    double rate = shape / mean;
    double constant =
        (Math.log(shape) - Special.LOG_TWO_PI) / 2
            - Special.stirlingError(shape)
            + shape * (1 - logMean);
    double meanOfLog = logMean - ratio / 2 + Special.stirlingSlope(shape);
    return new Law(this) {
      @Override
      public double logDensity(double y, double logY) {
        return constant + (shape - 1) * logY - rate * y;
      }

      @Override
      public void score(double y, double logY, double[] score) {
        double byLogShape = shape * (logY - meanOfLog);
        double byLogRate = rate * (mean - y);
        score[0] = 2 * byLogShape + byLogRate;
        score[1] = -2 * (byLogShape + byLogRate);
      }

      @Override
      public double logLowerTail(double y) {
        return Special.logGammaLower(shape, rate * y);
      }

      @Override
      public double logUpperTail(double y) {
        return Special.logGammaUpper(shape, rate * y);
      }

      @Override
      public double draw(RandomGenerator random) {
        return fromLog(drawLog(shape, random) - Math.log(rate));
      }

      @Override
      public double mean() {
        return mean;
      }
    };
  }

  /** Draws the log of a gamma variable of rate 1, by Marsaglia and Tsang's method. */
  static double drawLog(double shape, RandomGenerator random) {
    if (shape < 1) {
      return drawLog(shape + 1, random) - random.nextExponential() / shape;
    }
    double centre = shape - 1.0 / 3;
    while (true) {
      double z = random.nextGaussian();
      double step = z / Math.sqrt(9 * centre);
      double logCube = 3 * Math.log1p(step);
      if (step > -1
          && -random.nextExponential() < z * z / 2 + centre * (logCube - Math.expm1(logCube))) {
        return Math.log(centre) + logCube;
      }
    }
  }
}
