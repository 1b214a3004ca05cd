package io.spoor.dlm;

import io.spoor.InputException;
import io.spoor.dlm.internal.CoefficientMoments;
import io.spoor.kernels.dlm.DlmDesign;
import io.spoor.kernels.dlm.DlmSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Gives marginals from the smoothed moments and, past their last step, from forecasts. */
record Predictor(CoefficientMoments smoothed, DlmSystem continuation) {
  /** Returns the coefficients of the first steps. */
  List<Marginals> coefficients(int steps) {
    CoefficientMoments ahead = forecast(steps);
    List<Marginals> all = new ArrayList<>();
    for (int t = 0; t < steps; t++) {
      CoefficientMoments source = t < smoothed.steps() ? smoothed : ahead;
      int step = t < smoothed.steps() ? t : t - smoothed.steps();
      all.add(marginals(source.mean(step), source.diagonal(step)));
    }
    return all;
  }

  /**
   * As {@link #coefficients}, by an index that counts the coefficients of one step after another.
   */
  IntFunction<Marginals.StudentT> eachCoefficient(int steps) {
    CoefficientMoments ahead = forecast(steps);
    int fitted = smoothed.means().length;
    return index -> {
      CoefficientMoments source = index < fitted ? smoothed : ahead;
      int at = index < fitted ? index : index - fitted;
      return Marginals.StudentT.normalGamma(
          source.means()[at],
          source.diagonalElement(at),
          continuation.shape(),
          continuation.rate());
    };
  }

  /** Returns the outcomes of a design whose first {@code skipped} steps are empty and unfitted. */
  Marginals predict(DlmDesign rows, int skipped) {
    int p = continuation.coefficients();
    if (rows.columns() != p) {
      throw new InputException("The new rows have " + rows.columns() + " columns, not " + p + ".");
    }
    CoefficientMoments ahead = forecast(rows.steps() - skipped);
    double[] matrix = rows.matrix();
    double[] means = new double[rows.rows()];
    double[] relativeVariances = noiseDiagonal(rows);
    for (int t = 0, row = 0; t < rows.steps() - skipped; t++) {
      CoefficientMoments source = t < smoothed.steps() ? smoothed : ahead;
      int step = t < smoothed.steps() ? t : t - smoothed.steps();
      for (int end = row + rows.rows(t + skipped); row < end; row++) {
        means[row] = source.meanOf(step, matrix, row * p);
        relativeVariances[row] += source.scaleOf(step, matrix, row * p);
        if (!Double.isFinite(means[row] + relativeVariances[row])) {
          throw new InputException("A prediction overflows: check the covariates' units.");
        }
      }
    }
    return marginals(means, relativeVariances);
  }

  private CoefficientMoments forecast(int steps) {
    return CoefficientMoments.ofPrior(continuation, Math.max(0, steps - smoothed.steps()));
  }

  private Marginals marginals(double[] means, double[] relativeVariances) {
    return Marginals.normalGamma(
        means, relativeVariances, continuation.shape(), continuation.rate());
  }

  private static double[] noiseDiagonal(DlmDesign rows) {
    double[] noise = rows.noiseScales();
    double[] diagonal = new double[rows.rows()];
    for (int t = 0, row = 0, from = 0; t < rows.steps(); t++) {
      int n = rows.rows(t);
      for (int i = 0; i < n; i++, row++) {
        diagonal[row] =
            switch (rows.noise()) {
              case IDENTITY -> 1;
              case DIAGONAL -> noise[row];
              case DENSE -> noise[from + i * n + i];
            };
      }
      from += n * n;
    }
    return diagonal;
  }
}
