package io.spoor.infer.internal.diagnostics;

import io.spoor.internal.Vectors;
import java.util.Arrays;

/** Chains cut in half, so that a trend within a chain shows as disagreement between chains. */
final class SplitChains {
  private final int length;
  private final Autocovariance autocovariance;
  private final double within;
  private final double total;

  /** Splits chains that lie one after another; an odd chain loses its middle draw. */
  SplitChains(double[] draws, int chains, int chainLength) {
    length = chainLength / 2;
    double[][] halves = new double[2 * chains][];
    double[] means = new double[halves.length];
    for (int h = 0; h < halves.length; h++) {
      int start = h / 2 * chainLength + h % 2 * (chainLength - length);
      halves[h] = Arrays.copyOfRange(draws, start, start + length);
      means[h] = Vectors.mean(halves[h]);
      subtract(halves[h], means[h]);
    }
    autocovariance = new Autocovariance(halves);
    double biased = autocovariance.at(0);
    within = biased * length / (length - 1);
    total = biased + Vectors.variance(means);
  }

  /** Returns the potential scale reduction, which is not finite if no half varies. */
  double rhat() {
    return Math.sqrt(total / within);
  }

  /**
   * Returns the effective sample size by Geyer's initial monotone sequence, or NaN for constants
   * and halves shorter than three. The treatment of the last lags follows R's posterior package.
   */
  double ess() {
    if (length < 3 || total == 0) {
      return Double.NaN;
    }
    double even = 1;
    double pair = even + correlation(1);
    double ceiling = Double.POSITIVE_INFINITY;
    double sum = 0;
    int lag = 0;
    while (lag < length - 5 && pair > 0) {
      ceiling = Math.min(ceiling, pair);
      sum += ceiling;
      lag += 2;
      even = correlation(lag);
      pair = even + correlation(lag + 1);
    }
    double time = lag == 0 ? 2 : 2 * sum - 1 + (even > 0 || pair >= 0 ? even : 0);
    double count = (double) autocovariance.series() * length;
    // Antithetic chains can give a time near zero, which the bound keeps stable.
    return count / Math.max(time, 1 / Math.log10(count));
  }

  private double correlation(int lag) {
    return 1 - (within - autocovariance.at(lag)) / total;
  }

  private static void subtract(double[] values, double mean) {
    for (int i = 0; i < values.length; i++) {
      values[i] -= mean;
    }
  }

  /**
   * The mean autocovariance of centred series of one length n, with divisor n. A chain that mixes
   * needs only a few lags, which are summed directly; one that does not gets all by an FFT.
   */
  private static final class Autocovariance {
    private static final int DIRECT_LAGS = 64;

    private final double[][] series;
    private final int length;
    private double[] allLags = new double[0];

    Autocovariance(double[][] series) {
      this.series = series;
      this.length = series[0].length;
    }

    int series() {
      return series.length;
    }

    double at(int lag) {
      double sum = 0;
      if (lag < DIRECT_LAGS) {
        for (double[] values : series) {
          sum += Vectors.dot(values, values, lag, length - lag);
        }
      } else {
        if (allLags.length == 0) {
          allLags = transformPower();
        }
        sum = allLags[lag] / allLags.length;
      }
      return sum / length / series.length;
    }

    /** Wiener-Khinchin, padded to twice the length so that no lag wraps around. */
    private double[] transformPower() {
      int size = Integer.highestOneBit(2 * length - 1) * 2;
      double[] cosines = new double[size / 2];
      double[] sines = new double[size / 2];
      for (int i = 0; i < cosines.length; i++) {
        cosines[i] = Math.cos(2 * Math.PI * i / size);
        sines[i] = Math.sin(2 * Math.PI * i / size);
      }
      double[] power = new double[size];
      for (double[] values : series) {
        double[] real = Arrays.copyOf(values, size);
        double[] imaginary = new double[size];
        transform(real, imaginary, cosines, sines);
        for (int i = 0; i < size; i++) {
          power[i] += real[i] * real[i] + imaginary[i] * imaginary[i];
        }
      }
      transform(power, new double[size], cosines, sines);
      return power;
    }

    /** The radix-2 Cooley-Tukey transform, in place. */
    private static void transform(double[] real, double[] imaginary, double[] cos, double[] sin) {
      int size = real.length;
      int shift = Integer.numberOfLeadingZeros(size) + 1;
      for (int i = 0; i < size; i++) {
        int reversed = Integer.reverse(i) >>> shift;
        if (i < reversed) {
          swap(real, i, reversed);
          swap(imaginary, i, reversed);
        }
      }
      for (int half = 1; half < size; half *= 2) {
        int stride = size / (2 * half);
        for (int start = 0; start < size; start += 2 * half) {
          for (int k = 0; k < half; k++) {
            int a = start + k;
            int b = a + half;
            double re = real[b] * cos[k * stride] + imaginary[b] * sin[k * stride];
            double im = imaginary[b] * cos[k * stride] - real[b] * sin[k * stride];
            real[b] = real[a] - re;
            imaginary[b] = imaginary[a] - im;
            real[a] += re;
            imaginary[a] += im;
          }
        }
      }
    }

    private static void swap(double[] values, int i, int j) {
      double value = values[i];
      values[i] = values[j];
      values[j] = value;
    }
  }
}
