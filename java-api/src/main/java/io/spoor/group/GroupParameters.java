package io.spoor.group;

import static io.spoor.kernels.group.GroupKernel.ALPHA;
import static io.spoor.kernels.group.GroupKernel.BETA;
import static io.spoor.kernels.group.GroupKernel.ERROR_SD;
import static io.spoor.kernels.group.GroupKernel.PARAMETERS;
import static io.spoor.kernels.group.GroupKernel.RHO;
import static io.spoor.kernels.group.GroupKernel.SIGMA;
import static io.spoor.kernels.group.GroupKernel.THETA_X;
import static io.spoor.kernels.group.GroupKernel.THETA_Y;

import io.spoor.infer.Prior;
import io.spoor.model.internal.ParameterBlock;
import io.spoor.model.internal.ParameterSpace;
import io.spoor.model.internal.Transform;
import java.util.List;
import java.util.Map;

/**
 * The model's parameters, with their default priors, in the rates' unit of time.
 *
 * <p>Positive parameters are on the log scale, but for beta. Theta is the centre of the fixes plus
 * a multiple of about its posterior sd, which grows as rho / beta; without that, a weakly attracted
 * leader would make a funnel.
 */
final class GroupParameters {
  static final List<String> NAMES =
      List.of("alpha", "beta", "rho", "sigma", "thetaX", "thetaY", "errorSd");

  /** Where theta's x is among the values; its y follows. The first four are as in the kernel. */
  static final int THETA = 4;

  private static final int[] KERNEL_ORDER = {ALPHA, BETA, RHO, SIGMA, THETA_X, THETA_Y, ERROR_SD};

  /**
   * Beta, as softplus(coordinate + offset)^2 / duration. Where beta is large its square root has a
   * constant sd, and on the log scale its upper tail would be a wall.
   */
  private record SquaredSoftplus(double offset, double duration) implements Transform {
    @Override
    public double value(double coordinate) {
      double root = softplus(coordinate);
      return root * root / duration;
    }

    @Override
    public double coordinate(double value) {
      double root = Math.sqrt(value * duration);
      return root + Math.log(-Math.expm1(-root)) - offset;
    }

    @Override
    public double slope(double coordinate) {
      return 2 * softplus(coordinate) * logistic(coordinate) / duration;
    }

    @Override
    public double logSlopeDerivative(double coordinate) {
      double logistic = logistic(coordinate);
      return logistic / softplus(coordinate) + 1 - logistic;
    }

    private double softplus(double coordinate) {
      double x = coordinate + offset;
      double small = Math.exp(-Math.abs(x));
      double sum = 1 + small;
      // This is log1p, with the sum's rounding put back; Java's own takes several times as long.
      return Math.max(x, 0) + Math.log(sum) + (small - (sum - 1)) / sum;
    }

    private double logistic(double coordinate) {
      return 1 / (1 + Math.exp(-coordinate - offset));
    }
  }

  final ParameterSpace space;

  private final HerdSizes sizes;
  private final boolean hasTheta;

  /** What takes each value to the tracks' own unit of time, which the kernel uses. */
  private final double[] toKernel;

  GroupParameters(GroupMovement model, Herds herds) {
    sizes = herds.sizes;
    boolean isAttracted = !model.isBrownian && !model.isIndependent;
    hasTheta = isAttracted && !model.hasOwnRanges;
    // The rate midway, on the log scale, between the slowest and the fastest that the data show.
    double rate = 1 / Math.sqrt(sizes.interval() * sizes.duration());
    Prior ratePrior =
        Prior.logNormal(Math.log(rate), 1 + Math.log(sizes.duration() / sizes.interval()) / 4);
    double withoutLeader = model.isIndependent ? 0 : Double.NaN;
    List<ParameterBlock> blocks =
        List.of(
            positive("alpha", Math.sqrt(rate / sizes.interval()))
                .withPrior(ratePrior)
                .fixedAt(withoutLeader),
            ParameterBlock.of("beta")
                .withTransform(
                    new SquaredSoftplus(Math.sqrt(rate * sizes.duration()), sizes.duration()))
                .withPrior(ratePrior)
                .fixedAt(isAttracted ? Double.NaN : 0),
            positive("rho", 2 * sizes.diffusion()).fixedAt(withoutLeader),
            positive("sigma", sizes.diffusion()),
            // With their own ranges, animals are measured from their own centres.
            theta("thetaX", model.hasOwnRanges ? 0 : sizes.centreX()),
            theta("thetaY", model.hasOwnRanges ? 0 : sizes.centreY()),
            positive("errorSd", sizes.step() / 4).fixedAt(model.errorSd));
    space = new ParameterSpace(blocks, model.priors, Map.of());
    double root = Math.sqrt(herds.unit);
    toKernel = new double[] {1 / herds.unit, 1 / herds.unit, 1 / root, 1 / root, 1, 1, 1};
  }

  private static ParameterBlock positive(String name, double typical) {
    return ParameterBlock.of(name)
        .withTransform(new Transform.Positive(typical))
        .withPrior(Prior.logNormal(Math.log(typical), 1.5));
  }

  private ParameterBlock theta(String name, double centre) {
    return ParameterBlock.of(name)
        .withPrior(Prior.normal(centre, 2 * sizes.extent()))
        .fixedAt(hasTheta ? Double.NaN : centre);
  }

  /** Writes the values at a point, in the order of {@link #NAMES}. */
  void constrain(double[] point, double[] values) {
    space.constrain(point, values);
    if (hasTheta) {
      double scale = thetaScale(values);
      values[THETA] = sizes.centreX() + scale * values[THETA];
      values[THETA + 1] = sizes.centreY() + scale * values[THETA + 1];
    }
  }

  /** Returns the kernel's parameters at a point. */
  double[] kernelParameters(double[] point) {
    double[] values = new double[PARAMETERS];
    double[] converted = new double[PARAMETERS];
    constrain(point, values);
    toKernel(values, converted);
    return converted;
  }

  void toKernel(double[] values, double[] converted) {
    for (int i = 0; i < PARAMETERS; i++) {
      converted[KERNEL_ORDER[i]] = values[i] * toKernel[i];
    }
  }

  /** Adds a gradient by the kernel's parameters to one by the values. */
  void addFromKernel(double[] byConverted, double[] byValue) {
    for (int i = 0; i < PARAMETERS; i++) {
      byValue[i] += byConverted[KERNEL_ORDER[i]] * toKernel[i];
    }
  }

  /**
   * As {@link ParameterSpace#pullBack}, allowing for theta's scale. It overwrites {@code byValue}.
   */
  double pullBack(
      double[] point, double[] values, double[] byValue, boolean withJacobian, double[] byPoint) {
    double logJacobian = 0;
    if (hasTheta) {
      double scale = thetaScale(values);
      double byLogScale = withJacobian ? 2 : 0;
      for (int i = THETA; i < THETA + 2; i++) {
        byValue[i] *= scale;
        byLogScale += byValue[i] * point[i];
      }
      double variance = meanVariance(values);
      double total = variance + leastVariance();
      double byLogRatio = byLogScale * (scale * scale / total) * (variance / total);
      byValue[RHO] += byLogRatio / values[RHO];
      byValue[BETA] -= byLogRatio / values[BETA];
      logJacobian = withJacobian ? 2 * Math.log(scale) : 0;
    }
    return logJacobian + space.pullBack(point, byValue, withJacobian, byPoint);
  }

  private double thetaScale(double[] values) {
    double widest = 2 * sizes.extent();
    return 1 / Math.sqrt(1 / (widest * widest) + 1 / (meanVariance(values) + leastVariance()));
  }

  /** The variance of the leader's mean position over the whole time. */
  private double meanVariance(double[] values) {
    double ratio = values[RHO] / values[BETA];
    return ratio * ratio / sizes.duration();
  }

  private double leastVariance() {
    return sizes.extent() * sizes.extent() * sizes.interval() / sizes.duration();
  }
}
