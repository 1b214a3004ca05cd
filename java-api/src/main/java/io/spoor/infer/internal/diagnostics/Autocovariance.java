package io.spoor.infer.internal.diagnostics;

import io.spoor.internal.Vectors;
import java.util.Arrays;

/**
 * The mean autocovariance of centred series of one length n, with divisor n. A chain that mixes
 * needs only a few lags, which are summed directly; one that does not gets all by an FFT.
 */
final class Autocovariance {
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
