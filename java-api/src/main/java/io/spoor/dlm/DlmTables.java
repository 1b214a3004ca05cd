package io.spoor.dlm;

import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.dlm.Marginals.StudentT;
import io.spoor.dlm.internal.DlmLayout;
import io.spoor.internal.RowOrder;
import io.spoor.model.internal.ParameterBlock;
import io.spoor.timesheet.CompletedSheet;
import io.spoor.timesheet.Sheet;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** The tables of exact fits and their predictions. Cells are computed as they are read. */
final class DlmTables {
  static final double DEFAULT_LEVEL = 0.95;

  private static final int MOST_COVERAGE_BINS = 100;
  private static final int ERROR_BINS = 40;
  private static final double LARGEST_ERROR = 5;

  private DlmTables() {}

  /**
   * Has the columns of a {@link Posterior}'s parameters, but exact values and so no Monte Carlo
   * error.
   */
  static DataTable parameters(DlmFit fit, ParameterBlock beta, double draws) {
    DlmPosterior exact = fit.exact();
    IntFunction<StudentT> of = fit.model().predictor().eachCoefficient(exact.steps());
    double critical = Marginals.critical(2 * exact.shape(), 0.95);
    return DataTable.builder(1 + beta.size())
        .texts("parameter", row -> row == 0 ? DlmLayout.VARIANCE : beta.nameOf(row - 1))
        .numbers("mean", row -> row == 0 ? exact.varianceMean() : of.apply(row - 1).mean())
        .numbers("sd", row -> row == 0 ? exact.varianceSd() : of.apply(row - 1).sd())
        .numbers(
            "q2.5",
            row -> row == 0 ? exact.varianceQuantile(0.025) : shifted(of.apply(row - 1), -critical))
        .numbers("q50", row -> row == 0 ? exact.varianceQuantile(0.5) : of.apply(row - 1).mean())
        .numbers(
            "q97.5",
            row -> row == 0 ? exact.varianceQuantile(0.975) : shifted(of.apply(row - 1), critical))
        .numbers("rhat", row -> Double.NaN)
        .numbers("essBulk", row -> draws)
        .numbers("essTail", row -> draws)
        .numbers("mcseMean", row -> 0)
        .build();
  }

  /**
   * Starts the table of coefficients given all data, which past the model's last step are
   * forecasts.
   */
  static DataTable.Builder smoothed(FittedDlm model, int lastStep, double level) {
    DataTable.Builder table =
        DlmLayout.byStepAndColumn(
            model.firstStep(), lastStep, model.standardization().columnNames());
    double critical = Marginals.critical(2 * model.continuation().shape(), level);
    return addStatistics(
        table, model.predictor().eachCoefficient(lastStep - model.firstStep() + 1), critical);
  }

  static DataTable coefficients(DlmFit fit) {
    DlmPosterior exact = fit.exact();
    int p = fit.columnNames().size();
    IntFunction<StudentT> of = exact::filteredCoefficient;
    // Each step has its own degrees of freedom, and so a quantile that is slow to find.
    double[] critical = new double[exact.steps()];
    Arrays.setAll(critical, t -> Marginals.critical(of.apply(t * p).degrees(), fit.level()));
    return smoothed(fit.model(), fit.model().lastStep(), fit.level())
        .numbers("filteredMean", row -> of.apply(row).mean())
        .numbers("filteredSd", row -> of.apply(row).sd())
        .numbers("filteredLower", row -> shifted(of.apply(row), -critical[row / p]))
        .numbers("filteredUpper", row -> shifted(of.apply(row), critical[row / p]))
        .build();
  }

  /** Returns the tables of some predictions, without the model's coefficients. */
  static ResultTables of(DlmPredictions predictions) {
    ResultTables tables =
        ResultTables.none().with(predictions.kind.table, () -> outcomes(predictions));
    CompletedSheet completed = predictions.completed;
    if (completed != null) {
      tables = tables.with("completed", completed.sheet()::table);
    }
    return predictions.known().findAny().isEmpty()
        ? tables
        : tables
            .withFigure("coverage", () -> coverage(predictions))
            .withFigure("errors", () -> errors(predictions));
  }

  private static DataTable outcomes(DlmPredictions predictions) {
    Sheet sheet = predictions.sheet();
    Marginals marginals = predictions.marginals();
    int[] order = RowOrder.sortedBy(predictions.size(), i -> sheet.trajectory(predictions.row(i)));
    IntUnaryOperator sheetRow = row -> predictions.row(order[row]);
    DataTable.Builder table =
        addStatistics(
            DlmLayout.byIdAndStep(sheet, order.length, sheetRow),
            row -> marginals.get(order[row]),
            Marginals.critical(marginals.degreesOfFreedom(), predictions.level()));
    if (predictions.kind != DlmPredictions.Kind.GAPS) {
      return table.numbers("observed", row -> sheet.outcome(sheetRow.applyAsInt(row))).build();
    }
    CompletedSheet completed = predictions.completed;
    table.texts(
        "covariates",
        row ->
            completed == null
                ? "observed"
                : completed.source(sheetRow.applyAsInt(row)).name().toLowerCase(Locale.ROOT));
    int number = 0;
    for (double[] draw : predictions.jointDraws) {
      table.numbers("draw" + ++number, row -> draw[order[row]]);
    }
    return table.build();
  }

  /** The share of known outcomes that their intervals cover, in bins of steps. */
  private static DataTable coverage(DlmPredictions predictions) {
    Sheet sheet = predictions.sheet();
    int[] known = predictions.known().toArray();
    int first = sheet.step(predictions.row(known[0]));
    int span = sheet.step(predictions.row(known[known.length - 1])) - first;
    int width = span / MOST_COVERAGE_BINS + 1;
    double[] covered = new double[span / width + 1];
    double[] counts = new double[covered.length];
    for (int i : known) {
      int row = predictions.row(i);
      int bin = (sheet.step(row) - first) / width;
      counts[bin]++;
      covered[bin] +=
          predictions.marginals().covers(i, predictions.level(), sheet.outcome(row)) ? 1 : 0;
    }
    return DataTable.builder(counts.length)
        .integers("firstStep", bin -> first + bin * width)
        .integers("lastStep", bin -> first + (bin + 1) * width - 1)
        .integers("outcomes", bin -> counts[bin])
        .numbers("coverage", bin -> covered[bin] / counts[bin])
        .build();
  }

  /** A histogram of the errors, each over its prediction's scale, beside the standard normal's. */
  private static DataTable errors(DlmPredictions predictions) {
    Marginals marginals = predictions.marginals();
    int[] known = predictions.known().toArray();
    double width = 2 * LARGEST_ERROR / ERROR_BINS;
    double[] counts = new double[ERROR_BINS];
    for (int i : known) {
      double error =
          (predictions.sheet().outcome(predictions.row(i)) - marginals.mean(i))
              / marginals.scale(i);
      if (Math.abs(error) <= LARGEST_ERROR) {
        counts[Math.min(ERROR_BINS - 1, (int) ((error + LARGEST_ERROR) / width))]++;
      }
    }
    IntToDoubleFunction middle = bin -> (bin + 0.5) * width - LARGEST_ERROR;
    NormalDistribution normal = NormalDistribution.of(0, 1);
    return DataTable.builder(ERROR_BINS)
        .numbers("from", bin -> bin * width - LARGEST_ERROR)
        .numbers("to", bin -> (bin + 1) * width - LARGEST_ERROR)
        .numbers("middle", middle)
        .numbers("density", bin -> counts[bin] / (known.length * width))
        .numbers("normal", bin -> normal.density(middle.applyAsDouble(bin)))
        .build();
  }

  private static DataTable.Builder addStatistics(
      DataTable.Builder table, IntFunction<StudentT> of, double critical) {
    return table
        .numbers("mean", row -> of.apply(row).mean())
        .numbers("sd", row -> of.apply(row).sd())
        .numbers("lower", row -> shifted(of.apply(row), -critical))
        .numbers("upper", row -> shifted(of.apply(row), critical));
  }

  private static double shifted(StudentT distribution, double scales) {
    return distribution.mean() + scales * distribution.scale();
  }
}
