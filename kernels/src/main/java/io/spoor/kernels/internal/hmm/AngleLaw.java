package io.spoor.kernels.internal.hmm;

import io.spoor.kernels.hmm.AngleDistribution;
import java.util.function.DoubleUnaryOperator;

/** One state's distribution of turning angles. Callers supply an angle's cosine and sine. */
public sealed interface AngleLaw permits VonMisesAngles, WrappedCauchyAngles {
  /** Returns whether {@link #of} accepts this point. */
  static boolean isValid(AngleDistribution distribution, double x, double y) {
    return distribution == AngleDistribution.NONE || (Math.abs(x) <= 1e12 && Math.abs(y) <= 1e12);
  }

  /** Returns the law at (x, y); uniform where angles are not modelled. */
  static AngleLaw of(AngleDistribution distribution, double x, double y) {
    return switch (distribution) {
      case VON_MISES -> new VonMisesAngles(x, y);
      case WRAPPED_CAUCHY -> new WrappedCauchyAngles(x, y);
      case NONE -> new VonMisesAngles(0, 0);
    };
  }

  /** Kappa for the von Mises, rho for the wrapped Cauchy. */
  double concentration();

  double logDensity(double cos, double sin);

  /** Adds the weighted derivatives of the log density by x and y to two places of a vector. */
  void addScore(double cos, double sin, double weight, double[] gradient, int byX, int byY);

  /** Returns an antiderivative of the density, continuous over all angles. */
  DoubleUnaryOperator integral();
}
