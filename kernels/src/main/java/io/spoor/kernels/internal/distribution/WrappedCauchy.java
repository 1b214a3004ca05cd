package io.spoor.kernels.internal.distribution;

import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The density (1 - rho^2) / (2 pi (1 + rho^2 - 2 rho cos(y - mean))). */
final class WrappedCauchy extends Circular {
  WrappedCauchy() {
    super("wrappedcauchy", Link.LOGIT);
  }

  @Override
  double concentrationAt(double length) {
    return Link.LOGIT.link(length);
  }

  @Override
  @Nullable Law law(double[] linkValues) {
    if (Math.abs(linkValues[1]) > LARGEST_LOG) {
      return null;
    }
    double rho = Link.LOGIT.inverse(linkValues[1]);
    double rest = Link.LOGIT.inverse(-linkValues[1]);
    double constant = Math.log(rest * (1 + rho)) - Special.LOG_TWO_PI;
    return new AngleLaw(this, linkValues[0]) {
      @Override
      public double logDensity(double cos, double sin) {
        return constant - Math.log(rest * rest + rho * squaredChord(cos, sin));
      }

      @Override
      public void score(double cos, double sin, double[] score) {
        double chord = squaredChord(cos, sin);
        double pull = rho / (rest * rest + rho * chord);
        score[0] = 2 * pull * sineOfDeparture(cos, sin);
        score[1] = pull * rest * (2 * rest - chord) - 2 * rho * rho / (1 + rho);
      }

      @Override
      double integral(double departure) {
        double turn = Math.atan2(rho * Math.sin(departure), 1 - rho * Math.cos(departure));
        return (departure / 2 + turn) / Math.PI;
      }

      @Override
      double drawDeparture(RandomGenerator random) {
        return 2 * Math.atan(rest / (1 + rho) * Math.tan(Math.PI * (random.nextDouble() - 0.5)));
      }
    };
  }
}
