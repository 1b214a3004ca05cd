package io.spoor.kernels.internal.distribution;

import io.spoor.kernels.internal.support.Support;
import org.jspecify.annotations.Nullable;

/** A family of positive values that is set by its mean and sd. Its statistics are y and log y. */
abstract class Positive extends Distribution {
  /** The sd may differ from the mean by a factor of 1e6, whose log this just exceeds. */
  private static final double LARGEST_LOG_VARIATION = 13.82;

  Positive(String label) {
    super(label, Support.POSITIVE, new Parameter("Mean", Link.LOG), new Parameter("Sd", Link.LOG));
  }

  @Override
  public final double second(double y) {
    return Math.log(y);
  }

  @Override
  public final double[] start(double[] values) {
    Sample sample = Sample.of(values, 1);
    double variation = Math.max(1e-4, sample.positiveSd() / sample.mean());
    double logMean = logWithinRange(sample.mean());
    return new double[] {logMean, logMean + Math.log(variation)};
  }

  /** The sd is limited only by the mean. */
  @Override
  final double largest(int parameter) {
    return parameter == 0 ? LARGEST_LOG : Double.MAX_VALUE;
  }

  @Override
  final @Nullable Law law(double[] linkValues) {
    double logVariation = linkValues[1] - linkValues[0];
    return Math.abs(logVariation) <= LARGEST_LOG_VARIATION
        ? law(linkValues[0], Math.exp(2 * logVariation))
        : null;
  }

  /** Returns the law with this log of the mean, and {@code ratio} = (sd / mean)^2. */
  abstract Law law(double logMean, double ratio);

  /** Returns a draw from its logarithm, kept from rounding to 0 or to infinity. */
  static double fromLog(double logDraw) {
    return Math.exp(Math.max(-700, Math.min(logDraw, 700)));
  }
}
