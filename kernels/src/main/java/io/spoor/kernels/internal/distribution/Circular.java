package io.spoor.kernels.internal.distribution;

import io.spoor.kernels.internal.support.Support;
import java.util.random.RandomGenerator;

/** A family of angles, set by a mean and a concentration. Its statistics are cos y and sin y. */
abstract class Circular extends Distribution {
  Circular(String label, Link concentration) {
    super(
        label,
        Support.ANGLE,
        new Parameter("Mean", Link.ANGLE),
        new Parameter("Concentration", concentration));
  }

  @Override
  public final double first(double y) {
    return Math.cos(y);
  }

  @Override
  public final double second(double y) {
    return Math.sin(y);
  }

  @Override
  public final double[] start(double[] values) {
    double cos = 0;
    double sin = 0;
    for (double value : values) {
      cos += Math.cos(value);
      sin += Math.sin(value);
    }
    // One more angle, of no direction, keeps the length below 1.
    double length = Math.max(Math.hypot(cos, sin) / (values.length + 1), 0.01);
    return new double[] {Math.atan2(sin, cos), concentrationAt(length)};
  }

  /** Returns roughly the link value at which the mean cosine about the mean is {@code length}. */
  abstract double concentrationAt(double length);

  /** A law of angles. Its tails start at -pi and pi, and are accurate only in absolute terms. */
  abstract static class AngleLaw extends Law {
    private final double mean;
    private final double cosMean;
    private final double sinMean;
    private double integralAtCut = Double.NaN;

    AngleLaw(Circular family, double mean) {
      super(family);
      this.mean = Link.ANGLE.inverse(mean);
      cosMean = Math.cos(mean);
      sinMean = Math.sin(mean);
    }

    /** Returns an antiderivative of the density, continuous over all departures from the mean. */
    abstract double integral(double departure);

    abstract double drawDeparture(RandomGenerator random);

    /** Returns 2 - 2 cos(y - mean), in a form that is accurate near the mean. */
    final double squaredChord(double cos, double sin) {
      return (cos - cosMean) * (cos - cosMean) + (sin - sinMean) * (sin - sinMean);
    }

    final double sineOfDeparture(double cos, double sin) {
      return sin * cosMean - cos * sinMean;
    }

    @Override
    public final double lowerTail(double y) {
      double atCut = integralAtCut;
      if (Double.isNaN(atCut)) {
        atCut = integral(-Math.PI - mean);
        integralAtCut = atCut;
      }
      double wrapped = Math.abs(y) <= Math.PI ? y : Link.ANGLE.inverse(y);
      return Math.max(0, Math.min(integral(wrapped - mean) - atCut, 1));
    }

    @Override
    public final double logLowerTail(double y) {
      return Math.log(lowerTail(y));
    }

    @Override
    public final double logUpperTail(double y) {
      return Math.log1p(-lowerTail(y));
    }

    @Override
    public final double draw(RandomGenerator random) {
      return Link.ANGLE.inverse(mean + drawDeparture(random));
    }

    @Override
    public final double mean() {
      return mean;
    }
  }
}
