package io.spoor.lmdp;

import io.spoor.InputException;
import io.spoor.ProgressListener;
import io.spoor.infer.Lbfgs;
import io.spoor.infer.LogDensity;
import io.spoor.infer.Optimum;
import io.spoor.infer.Posterior;
import io.spoor.infer.RunInfo;
import io.spoor.internal.Checks;
import io.spoor.internal.Matrices;
import io.spoor.internal.Parallel;
import io.spoor.internal.Progress;
import io.spoor.internal.RandomStream;
import io.spoor.internal.Vectors;
import io.spoor.kernels.lmdp.InverseKernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The most probable weights, and the normal approximation there.
 *
 * <p>The joint mode of weights and tau lies in the neck of a funnel, where every weight is near 0.
 * So tau is set by MacKay's evidence rule instead: (2 shape + g) / (2 rate + |weights|^2), where g
 * is the number of weights that the data determine.
 */
final class PosteriorMode {
  private static final int DRAWS = 1_000;
  private static final int MAX_FUNCTIONS = 5_000;
  private static final int MAX_ITERATIONS = 20_000;
  private static final int MAX_ROUNDS = 30;
  private static final double LOG_TAU_TOLERANCE = 0.01;
  private static final double DIFFERENCE_STEP = 1e-4;

  private final long startedAt = System.nanoTime();
  private final LmdpTarget target;
  private final ProgressListener listener;
  private final int size;
  private final double[] weights;
  private final List<String> warnings = new ArrayList<>();
  private double tau = 1;
  private long gradients;

  PosteriorMode(LmdpTarget target, ProgressListener listener) {
    this.target = target;
    this.listener = listener;
    size = target.functions;
    if (size > MAX_FUNCTIONS) {
      throw new InputException(
          "MAP takes at most %s basis functions, but there are %s. Use NUTS, or a smaller basis."
              .formatted(MAX_FUNCTIONS, size));
    }
    Checks.fitsInMemory(
        "MAP", 2.0 * size * size + 2.0 * DRAWS * target.names().size(), "Use fewer states");
    weights = new double[size];
  }

  Posterior approximation(long seed) {
    List<String> names = target.names();
    double[][] columns = draw(search(), names.size(), seed);
    double[] origins = target.origins(Arrays.stream(columns).mapToDouble(Vectors::mean).toArray());
    RunInfo info =
        RunInfo.of("map", target.backend(), seed)
            .withSeconds((System.nanoTime() - startedAt) / 1e9)
            .withGradients(gradients)
            .withWarnings(warnings);
    Posterior.Builder builder = Posterior.builder(info).independent().threads(1);
    for (int p = 0; p < columns.length; p++) {
      double origin = origins[p];
      builder.add(
          names.get(p),
          new double[][] {Arrays.stream(columns[p]).map(value -> value - origin).toArray()});
    }
    return builder.build();
  }

  /** Sets the weights and tau, and returns the Cholesky factor of the curvature. */
  private double[][] search() {
    Progress progress = new Progress(listener, "Maximising", MAX_ROUNDS);
    try (InverseKernel kernel = target.bind()) {
      for (int round = 1; ; round++) {
        Optimum top = climb(target, kernel, tau, weights, MAX_ITERATIONS, () -> gradients++);
        double[][] factor = factorCurvature(kernel);
        double determined = Math.max(0, size - tau * traceOfInverse(factor));
        double next =
            (2 * target.model.shape + determined)
                / (2 * target.model.rate + Vectors.dot(weights, weights));
        boolean isSettled = Math.abs(Math.log(next / tau)) < LOG_TAU_TOLERANCE;
        if (isSettled || round == MAX_ROUNDS) {
          if (!isSettled || !top.converged()) {
            warnings.add("The search for the maximum did not converge. Use NUTS.");
          }
          progress.finish();
          return factor;
        }
        tau = next;
        progress.advance(1);
      }
    }
  }

  /** Moves the weights to the most probable ones at a given tau. */
  static Optimum climb(
      LmdpTarget target,
      InverseKernel kernel,
      double tau,
      double[] weights,
      int iterations,
      Runnable onGradient) {
    int size = weights.length;
    double[] scales = IntStream.range(0, size).mapToDouble(k -> target.scale(k, tau)).toArray();
    double[] trial = new double[size];
    LogDensity density =
        (point, gradient) -> {
          Arrays.setAll(trial, k -> point[k] * scales[k]);
          double value = kernel.gradient(trial, gradient) - tau * Vectors.dot(trial, trial) / 2;
          Arrays.setAll(gradient, k -> (gradient[k] - tau * trial[k]) * scales[k]);
          onGradient.run();
          return value;
        };
    double[] start = IntStream.range(0, size).mapToDouble(k -> weights[k] / scales[k]).toArray();
    Optimum optimum = Lbfgs.defaults().withMaxIterations(iterations).maximize(density, start);
    double[] top = optimum.point();
    Arrays.setAll(weights, k -> top[k] * scales[k]);
    return optimum;
  }

  private double[][] factorCurvature(InverseKernel kernel) {
    double[][] curvature = new double[size][];
    double[] moved = weights.clone();
    double[] above = new double[size];
    double[] below = new double[size];
    for (int k = 0; k < size; k++) {
      Parallel.checkInterrupt();
      double step = DIFFERENCE_STEP * target.scale(k, tau);
      moved[k] = weights[k] + step;
      kernel.gradient(moved, above);
      moved[k] = weights[k] - step;
      kernel.gradient(moved, below);
      moved[k] = weights[k];
      curvature[k] =
          IntStream.rangeClosed(0, k)
              .mapToDouble(j -> (below[j] - above[j]) / (2 * step))
              .toArray();
      curvature[k][k] += tau;
    }
    gradients += 2L * size;
    double[][] factor = Matrices.cholesky(curvature);
    if (factor == null) {
      throw new InputException(
          "The curvature at the maximum is lost in rounding. Use NUTS, or a basis with values near 1.");
    }
    return factor;
  }

  /**
   * The sum of squares of the factor's inverse, a column at a time, so that the inverse is never
   * held and the work can be interrupted. Column k is zero above row k.
   */
  private double traceOfInverse(double[][] factor) {
    double trace = 0;
    double[] column = new double[size];
    for (int k = 0; k < size; k++) {
      Parallel.checkInterrupt();
      for (int i = k; i < size; i++) {
        column[i - k] =
            ((i == k ? 1 : 0) - Vectors.dot(column, factor[i], k, i - k)) / factor[i][i];
        trace += column[i - k] * column[i - k];
      }
    }
    return trace;
  }

  /** Draws come in mirrored pairs, so that their mean is the maximum itself. */
  private double[][] draw(double[][] factor, int reported, long seed) {
    RandomStream random = RandomStream.of(seed);
    double[][] columns = new double[reported][DRAWS];
    double[] noise = new double[size];
    double[] values = new double[reported];
    for (int draw = 0; draw < DRAWS; draw++) {
      Parallel.checkInterrupt();
      if (draw % 2 == 0) {
        random.fillGaussian(noise);
        Matrices.solveLowerTransposed(factor, noise);
      }
      double[] point = weights.clone();
      Vectors.addScaled(point, draw % 2 == 0 ? 1 : -1, noise);
      target.report(point, tau, values);
      for (int p = 0; p < reported; p++) {
        columns[p][draw] = values[p];
      }
    }
    return columns;
  }
}
