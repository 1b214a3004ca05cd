package io.spoor.kernels.internal.distribution;

import io.spoor.kernels.internal.support.Bessel;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.Erf;
import org.jspecify.annotations.Nullable;

/** The density exp(kappa cos(y - mean)) / (2 pi I0(kappa)). */
final class VonMises extends Circular {
  /** From here on, subtracting kappa from log I0 would cost more than a short expansion does. */
  private static final double EXPANDED_FROM = 1e4;

  /** From here on, integrals and draws use a normal limit whose error is under 0.03 / kappa. */
  private static final double NORMAL_FROM = 1e5;

  /** Below this concentration the angle is uniform to well within any sample's accuracy. */
  private static final double UNIFORM_BELOW = 1e-6;

  VonMises() {
    super("vonmises", Link.LOG);
  }

  @Override
  double concentrationAt(double length) {
    return Math.log(length * (2 - length * length) / (1 - length * length));
  }

  @Override
  Law law(double[] linkValues) {
    double kappa = Math.exp(linkValues[1]);
    double logPeak;
    double logPeakByLogKappa;
    if (kappa < EXPANDED_FROM) {
      Bessel bessel = Bessel.at(kappa);
      logPeak = kappa - bessel.logI0() - Special.LOG_TWO_PI;
      logPeakByLogKappa = kappa * (1 - kappa * bessel.ratioOverX());
    } else {
      logPeak = (linkValues[1] - Special.LOG_TWO_PI) / 2 - (1 + 0.5 / kappa) / (8 * kappa);
      logPeakByLogKappa = 0.5 + (1 + 1 / kappa) / (8 * kappa);
    }
    return new AngleLaw(this, linkValues[0]) {
      private volatile double @Nullable [] series;

      @Override
      public double logDensity(double cos, double sin) {
        return logPeak - kappa / 2 * squaredChord(cos, sin);
      }

      @Override
      public void score(double cos, double sin, double[] score) {
        score[0] = kappa * sineOfDeparture(cos, sin);
        score[1] = logPeakByLogKappa - kappa / 2 * squaredChord(cos, sin);
      }

      /** At a departure d this is d / (2 pi) + the sum over n of In / I0 sin(n d) / (n pi). */
      @Override
      double integral(double departure) {
        if (kappa >= NORMAL_FROM) {
          double turns = Math.rint(departure / (2 * Math.PI));
          double half = departure / 2 - Math.PI * turns;
          return turns + Erf.value(Math.sqrt(2 * kappa) * Math.sin(half)) / 2;
        }
        double[] terms = series;
        if (terms == null) {
          terms = seriesTerms(kappa);
          series = terms;
        }
        return departure / (2 * Math.PI) + sineSeries(terms, departure);
      }

      @Override
      double drawDeparture(RandomGenerator random) {
        if (kappa < UNIFORM_BELOW) {
          return Math.PI * (2 * random.nextDouble() - 1);
        }
        return kappa >= NORMAL_FROM
            ? random.nextGaussian() / Math.sqrt(kappa)
            : drawByRejection(kappa, random);
      }
    };
  }

  /** Finds the ratios In / In-1 by the backward recurrence, which is the stable direction. */
  private static double[] seriesTerms(double kappa) {
    double[] terms = new double[20 + (int) (9 * Math.sqrt(kappa))];
    double ratio = 0;
    for (int n = terms.length - 1; n >= 1; n--) {
      ratio = kappa / (2 * n + kappa * ratio);
      terms[n] = ratio;
    }
    double product = 1;
    for (int n = 1; n < terms.length; n++) {
      product *= terms[n];
      terms[n] = product / (n * Math.PI);
    }
    return terms;
  }

  /** Clenshaw's recurrence for the sum over n of terms[n] sin(n d). */
  private static double sineSeries(double[] terms, double d) {
    double twiceCos = 2 * Math.cos(d);
    double next = 0;
    double current = 0;
    for (int n = terms.length - 1; n >= 1; n--) {
      double value = terms[n] + twiceCos * current - next;
      next = current;
      current = value;
    }
    return current * Math.sin(d);
  }

  /** Best and Fisher's rejection from a wrapped Cauchy envelope. */
  private static double drawByRejection(double kappa, RandomGenerator random) {
    double half = 0.5 / kappa;
    double r = half + Math.sqrt(1 + half * half);
    while (true) {
      double z = Math.cos(Math.PI * random.nextDouble());
      double cosine = (1 + r * z) / (r + z);
      double c = kappa * (r - cosine);
      double u = random.nextDouble();
      if (u < c * (2 - c) || u <= c * Math.exp(1 - c)) {
        double angle = Math.acos(Math.max(-1, Math.min(1, cosine)));
        return random.nextBoolean() ? angle : -angle;
      }
    }
  }
}
