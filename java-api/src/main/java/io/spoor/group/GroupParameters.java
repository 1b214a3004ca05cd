package io.spoor.group;

import static io.spoor.kernels.group.GroupKernel.ALPHA;
import static io.spoor.kernels.group.GroupKernel.BETA;
import static io.spoor.kernels.group.GroupKernel.ERROR_SD;
import static io.spoor.kernels.group.GroupKernel.PARAMETERS;
import static io.spoor.kernels.group.GroupKernel.RHO;
import static io.spoor.kernels.group.GroupKernel.SIGMA;
import static io.spoor.kernels.group.GroupKernel.THETA_X;
import static io.spoor.kernels.group.GroupKernel.THETA_Y;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The map from unconstrained space to the parameters, in the kernel's order and the rates' unit.
 *
 * <p>Positive parameters are on the log scale, but for beta: where it is large its square root has
 * a constant sd, and on the log scale its upper tail would be a wall. Theta is the centre of the
 * fixes plus a multiple of about its posterior sd, which grows as rho / beta; without that, a
 * weakly attracted leader would make a funnel.
 */
final class GroupParameters {
  static final List<String> NAMES =
      List.of("alpha", "beta", "rho", "sigma", "errorSd", "thetaX", "thetaY");

  /** The kernel's index of each coordinate. */
  final int[] free;

  private final HerdSizes sizes;
  private final double[] typical;
  private final double[] fixed = new double[PARAMETERS];
  private final double[] toKernel;
  private final boolean hasTheta;
  private final double betaOffset;

  GroupParameters(GroupMovement model, Herds herds) {
    sizes = herds.sizes;
    hasTheta = !model.isBrownian && !model.isIndependent;
    free =
        IntStream.of(ALPHA, BETA, RHO, SIGMA, THETA_X, THETA_Y, ERROR_SD)
            .filter(
                index ->
                    switch (index) {
                      case ALPHA, RHO -> !model.isIndependent;
                      case SIGMA -> true;
                      case ERROR_SD -> Double.isNaN(model.errorSd);
                      default -> hasTheta;
                    })
            .toArray();
    double rate = sizes.middleRate();
    double fast = Math.sqrt(rate / sizes.interval());
    typical = new double[] {fast, rate, 2 * sizes.diffusion(), sizes.diffusion(), sizes.step() / 4};
    betaOffset = Math.sqrt(rate * sizes.duration());
    fixed[ERROR_SD] = model.errorSd;
    fixed[THETA_X] = sizes.centreX();
    fixed[THETA_Y] = sizes.centreY();
    double root = Math.sqrt(herds.unit);
    toKernel = new double[] {1 / herds.unit, 1 / herds.unit, 1 / root, 1 / root, 1, 1, 1};
  }

  void constrain(double[] point, double[] values) {
    System.arraycopy(fixed, 0, values, 0, PARAMETERS);
    for (int i = 0; i < free.length; i++) {
      if (free[i] == BETA) {
        double root = softplus(point[i] + betaOffset);
        values[BETA] = root * root / sizes.duration();
      } else if (free[i] < THETA_X) {
        values[free[i]] = typical[free[i]] * Math.exp(point[i]);
      } else {
        values[free[i]] += thetaScale(values) * point[i];
      }
    }
  }

  /** Returns the kernel's parameters at a point. */
  double[] kernelParameters(double[] point) {
    double[] values = new double[PARAMETERS];
    constrain(point, values);
    convert(values, values);
    return values;
  }

  /** Changes parameters to the tracks' unit of time, or a gradient back from it. */
  void convert(double[] from, double[] to) {
    for (int i = 0; i < PARAMETERS; i++) {
      to[i] = from[i] * toKernel[i];
    }
  }

  /** Turns slopes by the values into the gradient, and returns the log Jacobian if it is wanted. */
  double pullBack(double[] values, double[] slopes, boolean withJacobian, double[] gradient) {
    double weight = withJacobian ? 1 : 0;
    double scale = hasTheta ? thetaScale(values) : 1;
    double logJacobian = 0;
    double byLogScale = 0;
    double logBetaSlope = 0;
    for (int i = 0; i < free.length; i++) {
      int index = free[i];
      if (index == BETA) {
        double root = Math.sqrt(values[BETA] * sizes.duration());
        double logistic = -Math.expm1(-root);
        logBetaSlope = 2 * logistic / root;
        gradient[i] =
            slopes[BETA] * values[BETA] * logBetaSlope + weight * (logistic / root + 1 - logistic);
        logJacobian += Math.log(root * logistic);
      } else if (index < THETA_X) {
        gradient[i] = slopes[index] * values[index] + weight;
        logJacobian += Math.log(values[index]);
      } else {
        gradient[i] = slopes[index] * scale;
        byLogScale += slopes[index] * (values[index] - fixed[index]) + weight;
        logJacobian += Math.log(scale);
      }
    }
    if (hasTheta) {
      double variance = meanVariance(values);
      double total = variance + leastVariance();
      double byLogRho = byLogScale * (scale * scale / total) * (variance / total);
      gradient[RHO] += byLogRho;
      gradient[BETA] -= byLogRho * logBetaSlope;
    }
    return withJacobian ? logJacobian : 0;
  }

  private static double softplus(double x) {
    return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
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
