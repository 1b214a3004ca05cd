package io.spoor.infer.internal.laplace;

import io.spoor.infer.internal.optimize.Ascent;
import io.spoor.infer.internal.optimize.Differences;
import io.spoor.internal.Differentiable;
import io.spoor.internal.Matrices;
import io.spoor.internal.Parallel;
import io.spoor.internal.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The log-likelihood of the outer coordinates, with the m latent ones integrated out of the joint
 * log density f by Laplace's method:
 *
 * <pre>f(outer, mode) + m/2 log(2 pi) - 1/2 log det H,</pre>
 *
 * where H is minus the Hessian of f in the latent coordinates, at their mode.
 *
 * <p>Only gradients of f are needed: three for each of the {@link Coordinates#batches}, and about a
 * dozen to find the mode, however many groups there are. One gives a column of every block of H.
 * The other two differentiate the determinant: if H^-1 is the sum of w w' over some axes w, the
 * gradient of -log det H is the sum of the second differences of f's gradient along those axes.
 *
 * <p>Each search for the mode starts from that of the highest point so far. Not thread-safe.
 */
public final class MarginalLikelihood implements Differentiable {
  /** The step of the forward differences that give H, in prior standard deviations. */
  private static final double HESSIAN_STEP = 1e-6;

  /** The step of the central differences along an axis, in conditional standard deviations. */
  private static final double AXIS_STEP = 4e-3;

  /** The distances from the mode, in standard deviations, that are sought and that are accepted. */
  private static final double MODE_TOLERANCE = 1e-6;

  private static final double MODE_LIMIT = 1e-4;

  /** The search for the mode measures H afresh after this many steps, at most this many times. */
  private static final int STEPS_PER_ROUND = 25;

  private static final int MAX_ROUNDS = 12;

  private static final int MAX_OUTER_STEPS = 500;

  /** A point whose latent coordinates are at their mode, with f, its gradient and H there. */
  @SuppressWarnings("ArrayRecordComponent")
  record Mode(double[] point, double value, double[] gradient, LatentFactor factor) {}

  private final Differentiable joint;
  private final Coordinates coordinates;
  private double[] bestPoint;
  private LatentFactor bestFactor;
  private double bestValue = Double.NEGATIVE_INFINITY;

  /** Starts at a point of the joint density, with all its coordinates. */
  public MarginalLikelihood(Differentiable joint, Coordinates coordinates, double[] start) {
    this.joint = joint;
    this.coordinates = coordinates;
    bestPoint = start.clone();
    bestFactor = LatentFactor.ofPrior(coordinates);
  }

  /** Returns the highest value so far, or -Infinity if no point had a mode. */
  public double bestValue() {
    return bestValue;
  }

  /** Returns the outer coordinates of the highest point so far. */
  public double[] bestOuter() {
    return coordinates.outerOf(bestPoint);
  }

  @Override
  public double evaluate(double[] outer, double[] outerGradient) {
    Mode mode = findMode(outer);
    if (mode == null) {
      return Double.NEGATIVE_INFINITY;
    }
    LatentFactor factor = mode.factor;
    double[] gradient = mode.gradient.clone();
    double[] above = new double[gradient.length];
    double[] below = new double[gradient.length];
    // Central differences are finer than those behind the factor, so tr(W' H W) - m corrects its
    // log determinant, to first order.
    double logDeterminant = factor.logDeterminant() - coordinates.latent.length;
    for (int[] batch : coordinates.batches) {
      double[] axis = factor.times(coordinates.indicator(batch, 1));
      if (!gradientAt(mode.point, AXIS_STEP, axis, above)
          || !gradientAt(mode.point, -AXIS_STEP, axis, below)) {
        return Double.NEGATIVE_INFINITY;
      }
      for (int i = 0; i < gradient.length; i++) {
        logDeterminant += axis[i] * (below[i] - above[i]) / (2 * AXIS_STEP);
        gradient[i] += (above[i] + below[i] - 2 * mode.gradient[i]) / (2 * AXIS_STEP * AXIS_STEP);
      }
    }
    // The mode moves with the outer coordinates, which adds f's mixed derivatives times H^-1 times
    // the latent gradient: one more directional difference.
    double[] whitened = factor.transposedTimes(gradient);
    double step = AXIS_STEP / Math.max(1, Vectors.maxAbs(whitened));
    double[] direction = factor.times(whitened);
    if (!gradientAt(mode.point, step, direction, above)
        || !gradientAt(mode.point, -step, direction, below)) {
      return Double.NEGATIVE_INFINITY;
    }
    for (int k = 0; k < outer.length; k++) {
      int i = coordinates.outer[k];
      outerGradient[k] = gradient[i] + (above[i] - below[i]) / (2 * step);
    }
    double[] toMode = factor.transposedTimes(mode.gradient);
    double riseToMode = Vectors.dot(toMode, whitened) - Vectors.dot(toMode, toMode) / 2;
    double value =
        mode.value
            + riseToMode
            + (coordinates.latent.length * Math.log(2 * Math.PI) - logDeterminant) / 2;
    if (value > bestValue && Double.isFinite(value)) {
      bestValue = value;
      bestPoint = mode.point;
      bestFactor = factor;
    }
    return value;
  }

  /**
   * Climbs from the highest point so far, and returns whether two steps in a row rose by less than
   * the tolerance. L-BFGS works in coordinates that f's curvature has whitened, which saves most of
   * its steps.
   */
  public boolean climb(double tolerance) {
    double[] origin = bestOuter();
    Mode mode = findMode(origin);
    if (mode == null) {
      return false;
    }
    double[][] axes = outerAxes(mode);
    double[] gradient = new double[origin.length];
    Ascent ascent =
        new Ascent(
            (whitened, byWhitened) -> {
              double[] outer = origin.clone();
              for (int k = 0; k < axes.length; k++) {
                Vectors.addScaled(outer, whitened[k], axes[k]);
              }
              double value = evaluate(outer, gradient);
              Arrays.setAll(byWhitened, k -> Vectors.dot(axes[k], gradient));
              return value;
            },
            new double[origin.length]);
    int level = 0;
    for (int step = 0; step < MAX_OUTER_STEPS && Double.isFinite(ascent.value()); step++) {
      // A line search that is left only the noise of the differences would waste many trials.
      if (level == 2 || ascent.gradientNorm() * ascent.gradientNorm() < tolerance / 100) {
        return true;
      }
      if (!ascent.step()) {
        return ascent.isLevel(10 * tolerance);
      }
      level = ascent.isLevel(tolerance) ? level + 1 : 0;
    }
    return false;
  }

  /** Returns the latent mode for these outer coordinates, or null if no regular one is found. */
  @Nullable Mode findMode(double[] outer) {
    double[] point = bestPoint.clone();
    Coordinates.scatter(outer, coordinates.outer, point);
    LatentFactor factor = bestFactor;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      double[] from = point;
      point = towardsMode(from, factor);
      double[] gradient = new double[point.length];
      double value = joint.evaluateChecked(point, gradient);
      LatentFactor measured = Double.isFinite(value) ? factorAt(point, gradient) : null;
      if (measured == null) {
        return null;
      }
      factor = measured;
      if (Vectors.maxAbs(factor.transposedTimes(gradient)) < MODE_LIMIT) {
        return factor.isDefinite() ? new Mode(point, value, gradient, factor) : null;
      }
      if (round > 0 && Arrays.equals(from, point)) {
        return null;
      }
    }
    return null;
  }

  /**
   * Returns for each outer coordinate the way in which the whole point moves with it, if the latent
   * coordinates keep to their mode. Writes minus the Hessian of f along those directions.
   */
  double[][] outerDirections(Mode mode, double[][] information) {
    int count = coordinates.outer.length;
    double[][] directions = new double[count][];
    for (int k = 0; k < count; k++) {
      double[] row = Differences.informationRow(joint, mode.point, coordinates.outer[k]);
      directions[k] = mode.factor.times(mode.factor.transposedTimes(row));
      Vectors.scale(directions[k], -1);
      directions[k][coordinates.outer[k]] = 1;
      for (int j = 0; j <= k; j++) {
        information[k][j] = Vectors.dot(row, directions[j]);
        information[j][k] = information[k][j];
      }
    }
    return directions;
  }

  /**
   * Returns axes of about one standard error, and of no more than one unit: the density is flat in
   * a log standard deviation that is too small, and a long step could leave it there.
   */
  private double[][] outerAxes(Mode mode) {
    int count = coordinates.outer.length;
    double[][] information = new double[count][count];
    outerDirections(mode, information);
    double[][] axes = new double[count][];
    Matrices.Eigenpair[] pairs = Matrices.eigenpairs(information);
    for (int k = 0; k < count; k++) {
      axes[k] = pairs[k].vector();
      Vectors.scale(axes[k], 1 / Math.sqrt(Math.max(1, Math.abs(pairs[k].value()))));
    }
    return axes;
  }

  /** Climbs in the latent coordinates by L-BFGS, whose first step is Newton's with an older H. */
  private double[] towardsMode(double[] origin, LatentFactor factor) {
    double[] gradient = new double[origin.length];
    Ascent ascent =
        new Ascent(
            (whitened, byWhitened) -> {
              double value =
                  joint.evaluateChecked(moved(origin, 1, factor.times(whitened)), gradient);
              Vectors.copy(factor.transposedTimes(gradient), byWhitened);
              return value;
            },
            new double[origin.length]);
    boolean rising = Double.isFinite(ascent.value());
    for (int step = 0; rising && step < STEPS_PER_ROUND; step++) {
      rising = ascent.gradientNorm() > MODE_TOLERANCE && ascent.step();
    }
    return moved(origin, 1, factor.times(ascent.point()));
  }

  private @Nullable LatentFactor factorAt(double[] point, double[] gradient) {
    double[][] products = new double[coordinates.batches.size()][point.length];
    for (int k = 0; k < products.length; k++) {
      double[] batch = coordinates.indicator(coordinates.batches.get(k), 1);
      if (!gradientAt(point, HESSIAN_STEP, batch, products[k])) {
        return null;
      }
      Vectors.addScaled(products[k], -1, gradient);
      Vectors.scale(products[k], -1 / HESSIAN_STEP);
    }
    return new LatentFactor(coordinates, products);
  }

  /** Writes f's gradient a step away from a point, and returns whether it is finite. */
  private boolean gradientAt(double[] point, double step, double[] direction, double[] gradient) {
    Parallel.checkInterrupt();
    return Double.isFinite(joint.evaluateChecked(moved(point, step, direction), gradient));
  }

  static double[] moved(double[] point, double step, double[] direction) {
    double[] moved = point.clone();
    Vectors.addScaled(moved, step, direction);
    return moved;
  }
}
