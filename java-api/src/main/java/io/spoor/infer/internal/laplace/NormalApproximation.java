package io.spoor.infer.internal.laplace;

import static io.spoor.infer.internal.laplace.MarginalLikelihood.moved;

import io.spoor.InputException;
import io.spoor.infer.internal.optimize.Curvature;
import io.spoor.internal.Parallel;
import io.spoor.internal.RandomStream;
import io.spoor.internal.Vectors;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;

/**
 * The uncertainty of every coordinate at a maximum of the likelihood. The outer coordinates are
 * normal with the observed information. Given them, any latent ones are normal about a mode that
 * moves linearly with them, so their errors include that of the outer estimates.
 */
public final class NormalApproximation {
  /** The step that differentiates reported parameters, in conditional standard deviations. */
  private static final double DELTA_STEP = 1e-4;

  private final Coordinates coordinates;
  private final double[] centre;
  private final Curvature curvature;
  private final double[][] outerDirections;
  private final LatentFactor factor;

  /** Approximates a likelihood without latent coordinates. */
  public NormalApproximation(Coordinates coordinates, double[] maximum, Curvature curvature) {
    this.coordinates = coordinates;
    this.curvature = curvature;
    centre = maximum;
    factor = LatentFactor.ofPrior(coordinates);
    outerDirections = new double[maximum.length][];
    Arrays.setAll(outerDirections, i -> coordinates.indicator(new int[] {i}, 1));
  }

  /** Approximates a marginal likelihood, given its maximum and its curvature there. */
  public NormalApproximation(
      Coordinates coordinates, double[] maximum, Curvature curvature, MarginalLikelihood marginal) {
    this.coordinates = coordinates;
    this.curvature = curvature;
    MarginalLikelihood.Mode mode = marginal.findMode(maximum);
    if (mode == null) {
      throw noMode();
    }
    centre = mode.point();
    factor = mode.factor();
    outerDirections = marginal.outerDirections(mode, new double[maximum.length][maximum.length]);
  }

  /** Returns the error for a model to which Laplace's method does not apply. */
  public static InputException noMode() {
    return new InputException(
        "The random effects or splines have no clear mode, so Laplace's method cannot integrate them out. Use fewer of them, or NUTS.");
  }

  /** Returns a copy of the maximum, with any latent coordinates at their mode. */
  public double[] centre() {
    return centre.clone();
  }

  /**
   * Returns a random point. Directions that the data do not determine stay at the centre. So do the
   * sds of effects: the logarithm of one near zero is far from normal, and its draws would be huge.
   */
  public double[] draw(RandomStream random) {
    double[] outer = new double[outerDirections.length];
    curvature.perturb(outer, random);
    double[] noise = new double[centre.length];
    for (int i : coordinates.latent) {
      noise[i] = random.nextGaussian();
    }
    double[] point = moved(centre, 1, factor.times(noise));
    for (int k = 0; k < outer.length; k++) {
      boolean isScale = Arrays.binarySearch(coordinates.scales, coordinates.outer[k]) >= 0;
      Vectors.addScaled(point, isScale ? 0 : outer[k], outerDirections[k]);
    }
    return point;
  }

  /**
   * Returns the standard errors of some functions of the point by the delta method: NaN for one
   * that the data do not determine.
   */
  public double[] standardErrors(UnaryOperator<double[]> report, IntPredicate isCircular) {
    int count = report.apply(centre).length;
    double[][] byOuter = new double[count][outerDirections.length];
    for (int k = 0; k < outerDirections.length; k++) {
      double value = centre[coordinates.outer[k]];
      double step = Math.max(DELTA_STEP * curvature.scale(k), Math.ulp(value));
      double[] changes = changes(report, isCircular, step, outerDirections[k]);
      for (int p = 0; p < count; p++) {
        byOuter[p][k] = changes[p] / ((value + step) - (value - step));
      }
    }
    double[] latentSquares = new double[count];
    for (int i : coordinates.latent) {
      double[] axis = factor.times(coordinates.indicator(new int[] {i}, 1));
      double[] changes = changes(report, isCircular, DELTA_STEP, axis);
      for (int p = 0; p < count; p++) {
        latentSquares[p] += changes[p] * changes[p];
      }
    }
    double[] errors = new double[count];
    Arrays.setAll(
        errors,
        p -> curvature.standardError(byOuter[p], Math.sqrt(latentSquares[p]) / (2 * DELTA_STEP)));
    return errors;
  }

  /** Returns how the reported values change from a step below the centre to a step above it. */
  private double[] changes(
      UnaryOperator<double[]> report, IntPredicate isCircular, double step, double[] direction) {
    Parallel.checkInterrupt();
    double[] changes = report.apply(moved(centre, step, direction));
    Vectors.addScaled(changes, -1, report.apply(moved(centre, -step, direction)));
    for (int p = 0; p < changes.length; p++) {
      if (isCircular.test(p)) {
        // An angle may have crossed the cut at pi.
        changes[p] = Math.IEEEremainder(changes[p], 2 * Math.PI);
      }
    }
    return changes;
  }
}
