package io.spoor.kernels.internal.distribution;

import io.spoor.kernels.internal.support.Support;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.LogBeta;
import org.jspecify.annotations.Nullable;

/** The beta distribution, with shapes a = mean x precision and b = (1 - mean) x precision. */
final class Beta extends Distribution {
  /** Just over log 1e12. Rounding costs the log density about 1e-16 times the precision. */
  private static final double LARGEST_LOG_PRECISION = 27.64;

  Beta() {
    super(
        "beta",
        Support.UNIT_INTERVAL,
        new Parameter("Mean", Link.LOGIT),
        new Parameter("Precision", Link.LOG));
  }

  @Override
  public double first(double y) {
    return Math.log(y);
  }

  @Override
  public double second(double y) {
    return Math.log1p(-y);
  }

  @Override
  public double[] start(double[] values) {
    Sample sample = Sample.of(values, 0.5);
    double mean = Math.max(1e-12, Math.min(sample.mean(), 1 - 1e-12));
    double sd = sample.sd() > 0 ? sample.sd() : Math.min(mean, 1 - mean) / 2;
    double precision = Math.max(0.1, Math.min(mean * (1 - mean) / (sd * sd) - 1, 1e8));
    return new double[] {Link.LOGIT.link(mean), Math.log(precision)};
  }

  @Override
  @Nullable Law law(double[] linkValues) {
    if (Math.abs(linkValues[0]) > LARGEST_LOG || linkValues[1] > LARGEST_LOG_PRECISION) {
      return null;
    }
    double precision = Math.exp(linkValues[1]);
    double mean = Link.LOGIT.inverse(linkValues[0]);
    double a = mean * precision;
    double b = Link.LOGIT.inverse(-linkValues[0]) * precision;
    double constant = -LogBeta.value(a, b);
    double meanOfLog = Special.digamma(a) - Special.digamma(precision);
    double meanOfLogRest = Special.digamma(b) - Special.digamma(precision);
    return new Law(this) {
      @Override
      public double logDensity(double logY, double logRest) {
        return constant + (a - 1) * logY + (b - 1) * logRest;
      }

      @Override
      public void score(double logY, double logRest, double[] score) {
        double byLogA = a * (logY - meanOfLog);
        double byLogB = b * (logRest - meanOfLogRest);
        score[0] = byLogA * (b / precision) - byLogB * mean;
        score[1] = byLogA + byLogB;
      }

      @Override
      public double logLowerTail(double y) {
        return Special.logBetaLower(y, 1 - y, a, b);
      }

      @Override
      public double logUpperTail(double y) {
        return Special.logBetaLower(1 - y, y, b, a);
      }

      @Override
      public double draw(RandomGenerator random) {
        double y = Link.LOGIT.inverse(Gamma.drawLog(a, random) - Gamma.drawLog(b, random));
        return Math.max(Double.MIN_NORMAL, Math.min(y, Math.nextDown(1.0)));
      }

      @Override
      public double mean() {
        return mean;
      }
    };
  }
}
