package io.spoor.kernels.internal.distribution;

import io.spoor.kernels.hmm.DataStream;
import io.spoor.kernels.internal.support.Checks;
import io.spoor.kernels.internal.support.LogSums;
import io.spoor.kernels.internal.support.Support;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Categories 0, 1, 2..., set by their log odds against category 0. Two make the Bernoulli. */
final class Categorical extends Distribution {
  private final int categories;

  private Categorical(String label, Parameter... parameters) {
    super(label, Support.CATEGORY, parameters);
    categories = parameters.length + 1;
  }

  static Categorical bernoulli() {
    return new Categorical("bernoulli", new Parameter("Mean", Link.LOGIT));
  }

  static Categorical of(int categories) {
    Checks.range("the number of categories", categories, 2, DataStream.MAX_CATEGORIES);
    Parameter[] logOdds = new Parameter[categories - 1];
    Arrays.setAll(logOdds, index -> new Parameter("LogOdds" + (index + 1), Link.IDENTITY));
    return new Categorical("categorical", logOdds);
  }

  @Override
  public double[] start(double[] values) {
    double[] counts = new double[categories];
    Arrays.fill(counts, 0.5);
    for (double value : values) {
      counts[(int) value]++;
    }
    return Arrays.stream(counts, 1, categories).map(count -> Math.log(count / counts[0])).toArray();
  }

  @Override
  Law law(double[] linkValues) {
    double[] logShares = new double[categories];
    System.arraycopy(linkValues, 0, logShares, 1, categories - 1);
    double logTotal = LogSums.logSumExp(logShares);
    double[] shares = new double[categories];
    for (int category = 0; category < categories; category++) {
      logShares[category] -= logTotal;
      shares[category] = Math.exp(logShares[category]);
    }
    return new Law(this) {
      @Override
      public double logDensity(double y, double unused) {
        return logShares[(int) y];
      }

      @Override
      public void score(double y, double unused, double[] score) {
        for (int category = 1; category < categories; category++) {
          score[category - 1] = (category == (int) y ? 1 : 0) - shares[category];
        }
      }

      @Override
      public double logLowerTail(double y) {
        return LogSums.logSumExp(Arrays.copyOfRange(logShares, 0, (int) y + 1));
      }

      @Override
      public double logUpperTail(double y) {
        return LogSums.logSumExp(Arrays.copyOfRange(logShares, (int) y + 1, categories));
      }

      @Override
      public double draw(RandomGenerator random) {
        double rest = random.nextDouble();
        int category = 0;
        while (category < categories - 1 && rest >= shares[category]) {
          rest -= shares[category++];
        }
        return category;
      }

      @Override
      public double mean() {
        double sum = 0;
        for (int category = 1; category < categories; category++) {
          sum += category * shares[category];
        }
        return sum;
      }
    };
  }
}
