package io.spoor.infer.internal.optimize;

import io.spoor.internal.Differentiable;
import io.spoor.internal.Parallel;
import io.spoor.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An L-BFGS climb, taken one iteration at a time so that its owner decides when to stop. */
public final class Ascent {
  private static final int MEMORY = 20;

  private final LineSearch line;
  private final InverseHessian inverseHessian;
  private final double[] point;
  private final double[] gradient;
  private final double[] direction;
  private double value;
  private double expectedRise = Double.POSITIVE_INFINITY;

  /** Evaluates the start; the value is -Infinity if that is a bad point. */
  public Ascent(Differentiable density, double[] start) {
    line = new LineSearch(density, start.length);
    inverseHessian = new InverseHessian(start.length, MEMORY);
    point = start.clone();
    gradient = new double[start.length];
    direction = new double[start.length];
    value = density.evaluateChecked(point, gradient);
  }

  /** Moves uphill; returns false if even the gradient's own direction leads nowhere. */
  public boolean step() {
    if (!search(true)) {
      if (inverseHessian.isEmpty()) {
        return false;
      }
      inverseHessian.forget();
      if (!search(false)) {
        return false;
      }
    }
    double[] move = line.point.clone();
    double[] change = gradient.clone();
    Vectors.addScaled(move, -1, point);
    Vectors.addScaled(change, -1, line.gradient);
    inverseHessian.learn(move, change);
    expectedRise = Math.max(expectedRise, line.value - value);
    Vectors.copy(line.point, point);
    Vectors.copy(line.gradient, gradient);
    value = line.value;
    return true;
  }

  /** Returns whether both the expected and the actual rise of the last step were negligible. */
  public boolean isLevel(double tolerance) {
    return expectedRise <= Math.max(tolerance, LineSearch.ROUNDING * Math.abs(value));
  }

  /** Returns a copy of the present point. */
  public double[] point() {
    return point.clone();
  }

  /** Returns the value at the present point. */
  public double value() {
    return value;
  }

  /** Returns the largest absolute element of the present gradient. */
  public double gradientNorm() {
    return Vectors.maxAbs(gradient);
  }

  private boolean search(boolean recordExpectedRise) {
    inverseHessian.times(gradient, direction);
    if (inverseHessian.isEmpty()) {
      // With no curvature to go by, move no coordinate by more than 1.
      Vectors.scale(direction, 1 / Math.max(1, gradientNorm()));
    }
    double slope = Vectors.dot(gradient, direction);
    if (recordExpectedRise) {
      expectedRise = Math.abs(slope) / 2;
    }
    return slope > 0 && Double.isFinite(slope) && line.search(point, value, slope, direction, 1);
  }

  /**
   * The L-BFGS estimate of the inverse of minus the Hessian. It starts from a diagonal that is
   * itself updated (Gilbert and Lemarechal, 1989, equation 4.9), which copes with bad scaling.
   */
  private static final class InverseHessian {
    private final int memory;
    private final List<double[]> moves = new ArrayList<>();
    private final List<double[]> gradientChanges = new ArrayList<>();
    private final double[] diagonal;
    private final double[] curvatures;
    private final double[] weights;

    InverseHessian(int dimension, int memory) {
      this.memory = memory;
      diagonal = new double[dimension];
      curvatures = new double[memory];
      weights = new double[memory];
      forget();
    }

    boolean isEmpty() {
      return moves.isEmpty();
    }

    void forget() {
      moves.clear();
      gradientChanges.clear();
      Arrays.fill(diagonal, 1);
    }

    /** Keeps a move and the fall of the gradient along it, unless they show no concavity. */
    void learn(double[] move, double[] change) {
      double curvature = Vectors.dot(move, change);
      if (!(curvature > Double.MIN_NORMAL && Double.isFinite(curvature))) {
        return;
      }
      if (moves.size() == memory) {
        moves.remove(0);
        gradientChanges.remove(0);
        System.arraycopy(curvatures, 1, curvatures, 0, memory - 1);
      }
      curvatures[moves.size()] = curvature;
      moves.add(move);
      gradientChanges.add(change);
      updateDiagonal(move, change, curvature);
    }

    /** Writes the quasi-Newton step for a gradient, by the two-loop recursion. */
    void times(double[] gradient, double[] step) {
      Vectors.copy(gradient, step);
      for (int k = moves.size() - 1; k >= 0; k--) {
        weights[k] = Vectors.dot(moves.get(k), step) / curvatures[k];
        Vectors.addScaled(step, -weights[k], gradientChanges.get(k));
      }
      for (int i = 0; i < step.length; i++) {
        step[i] *= diagonal[i];
      }
      for (int k = 0; k < moves.size(); k++) {
        double correction = weights[k] - Vectors.dot(gradientChanges.get(k), step) / curvatures[k];
        Vectors.addScaled(step, correction, moves.get(k));
      }
    }

    private void updateDiagonal(double[] move, double[] change, double curvature) {
      double changeNorm = 0;
      double moveNorm = 0;
      for (int i = 0; i < diagonal.length; i++) {
        changeNorm += change[i] * change[i] * diagonal[i];
        moveNorm += move[i] * move[i] / diagonal[i];
      }
      for (int i = 0; i < diagonal.length; i++) {
        double unexplained = 1 - move[i] * move[i] / diagonal[i] / moveNorm;
        double updated =
            curvature / (changeNorm * unexplained / diagonal[i] + change[i] * change[i]);
        if (updated > 0 && Double.isFinite(updated)) {
          diagonal[i] = updated;
        }
      }
    }
  }

  /**
   * Looks along a rising direction for a step that meets the strong Wolfe conditions. A bad point
   * counts as too long a step. Where changes in value drown in rounding, the slope alone decides,
   * as in Hager and Zhang's approximate conditions.
   */
  private static final class LineSearch {
    private static final double SUFFICIENT_RISE = 1e-4;
    private static final double FLATTENING = 0.9;
    private static final double GROWTH = 4;
    private static final double MARGIN = 0.1;
    private static final int MAX_TRIALS = 50;

    /** The relative error assumed of a value, which is usually a long sum. */
    static final double ROUNDING = 1e-14;

    private record Trial(double step, double value, double slope) {}

    final double[] point;
    final double[] gradient;
    double value;
    private final Differentiable density;

    LineSearch(Differentiable density, int dimension) {
      this.density = density;
      point = new double[dimension];
      gradient = new double[dimension];
    }

    /** Returns whether it found an acceptable point, which the fields then describe. */
    boolean search(double[] origin, double height, double slope, double[] direction, double first) {
      double noise = ROUNDING * Math.abs(height);
      Trial best = new Trial(0, height, slope);
      Trial limit = new Trial(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0);
      double step = first;
      for (int count = 0; count < MAX_TRIALS && step != best.step(); count++) {
        Trial trial = evaluate(origin, direction, step);
        if (trial.value()
            < Math.max(best.value(), height + SUFFICIENT_RISE * step * slope) - noise) {
          limit = trial;
        } else if (Math.abs(trial.slope()) <= FLATTENING * slope) {
          return true;
        } else {
          if (trial.slope() * (limit.step() - step) < 0) {
            limit = best;
          }
          best = trial;
        }
        step = Double.isInfinite(limit.step()) ? GROWTH * step : between(best, limit);
      }
      // Against a wall or a kink the slope never flattens, but a real rise is still progress.
      return best.value() > height + noise
          && evaluate(origin, direction, best.step()).value() > height;
    }

    private Trial evaluate(double[] origin, double[] direction, double step) {
      Parallel.checkInterrupt();
      Vectors.copy(origin, point);
      Vectors.addScaled(point, step, direction);
      value = density.evaluateChecked(point, gradient);
      return new Trial(step, value, Vectors.dot(gradient, direction));
    }

    /** Returns the maximum of the cubic through both trials, kept clear of either. */
    private static double between(Trial best, Trial limit) {
      double width = limit.step() - best.step();
      double fraction = best.step() == 0 ? MARGIN : 0.5;
      if (Double.isFinite(limit.value())) {
        // On t in [0, 1] the cubic is value + a t + b t^2 + c t^3.
        double rise = limit.value() - best.value();
        double a = best.slope() * width;
        double c = a + limit.slope() * width - 2 * rise;
        double b = rise - a - c;
        double peak = a / (Math.sqrt(b * b - 3 * a * c) - b);
        fraction = Double.isNaN(peak) ? fraction : Math.max(MARGIN, Math.min(1 - MARGIN, peak));
      }
      return best.step() + fraction * width;
    }
  }
}
