package io.spoor.hmm.internal;

import io.spoor.internal.RandomStream;
import io.spoor.kernels.hmm.AngleDistribution;
import io.spoor.kernels.hmm.StepDistribution;
import io.spoor.kernels.internal.hmm.StepLaw;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;

/** Random states, steps and turning angles. */
public final class Variates {
  /** Below this concentration the angle is uniform to well within any sample's accuracy. */
  private static final double UNIFORM_BELOW = 1e-6;

  /** Above this the von Mises is normal to the same accuracy, and its sampler would cancel. */
  private static final double NORMAL_ABOVE = 1e6;

  private Variates() {}

  /** Draws an index with the given probabilities. */
  public static int category(double[] probabilities, RandomStream random) {
    double rest = random.nextDouble();
    int index = 0;
    while (index < probabilities.length - 1 && rest >= probabilities[index]) {
      rest -= probabilities[index++];
    }
    return index;
  }

  /** Returns a source of positive steps. */
  public static DoubleSupplier steps(StepDistribution kind, StepLaw law, RandomStream random) {
    double shape = law.shape();
    double scale = law.scale();
    return switch (kind) {
      case GAMMA, EXPONENTIAL ->
          AhrensDieterMarsagliaTsangGammaSampler.of(random.provider(), shape, scale)::sample;
      case WEIBULL -> () -> scale * Math.pow(random.nextExponential(), 1 / shape);
      case LOG_NORMAL -> () -> scale * Math.exp(shape * random.nextGaussian());
    };
  }

  /** Draws an angle's departure from its mean. */
  public static double turn(AngleDistribution kind, double concentration, RandomStream random) {
    if (kind == AngleDistribution.WRAPPED_CAUCHY) {
      double tangent = Math.tan(Math.PI * (random.nextDouble() - 0.5));
      return 2 * Math.atan((1 - concentration) / (1 + concentration) * tangent);
    }
    if (concentration < UNIFORM_BELOW) {
      return Math.PI * (2 * random.nextDouble() - 1);
    }
    return concentration > NORMAL_ABOVE
        ? random.nextGaussian() / Math.sqrt(concentration)
        : vonMises(concentration, random);
  }

  /** Best and Fisher's rejection from a wrapped Cauchy envelope. */
  private static double vonMises(double kappa, RandomStream random) {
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
