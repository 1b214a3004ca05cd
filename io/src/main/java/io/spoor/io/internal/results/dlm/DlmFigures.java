package io.spoor.io.internal.results.dlm;

import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.dlm.DlmPredictions;
import io.spoor.dlm.FittedDlm;
import io.spoor.dlm.internal.DlmLayout;
import io.spoor.io.internal.report.Curves;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Figures of coefficients' paths and of predictions against outcomes, for exact fits and flows. */
public final class DlmFigures {
  private static final int MOST_STEPS = 1000;
  private static final int MOST_INTERVALS = 400;

  private DlmFigures() {}

  static Section independence(DataTable lags) {
    Section section = Section.titled("Independence");
    if (lags.rows() == 0) {
      return section.text("No trajectory has two outcomes close enough in steps to compare.");
    }
    Figure figure = Figure.of("Errors within a trajectory", "Steps apart", "Correlation");
    Curves.of(lags)
        .band(figure, "lag", "lower", "upper", Style.GREY.labelled("Chance (95%)"))
        .line(figure, "lag", "correlation", Style.series(0))
        .points(figure, "lag", "correlation", Style.series(0));
    return section
        .text(
            "The model takes one trajectory's errors as independent. A correlation that stays high means that each has a level of its own; one that fades means slow change which the covariates miss.")
        .figures(figure);
  }

  /**
   * Draws a table with a row for each step and column: filtered if it has that, smoothed, and any
   * forecasts.
   */
  static Section coefficients(FittedDlm model, DataTable table, double level) {
    List<String> columns = model.standardization().columnNames();
    int fitted = model.lastStep() - model.firstStep() + 1;
    int steps = table.rows() / columns.size();
    boolean hasFilter = table.names().contains("filteredMean");
    List<Figure> figures = new ArrayList<>();
    for (String column : columns) {
      IntUnaryOperator rowOfStep = rowsOf(figures.size(), columns.size());
      Figure figure = Figure.of(column, "step", "coefficient").horizontal(0, Style.GREY.dashed());
      int[] rows = IntStream.range(0, fitted).map(rowOfStep).toArray();
      if (hasFilter) {
        addPath(figure, table, rows, "filtered", Style.series(1).labelled("filtered"), 0);
      }
      addPath(figure, table, rows, "", Style.series(0).labelled("smoothed"), 0);
      if (steps > fitted) {
        addPath(
            figure,
            table,
            IntStream.range(fitted - 1, steps).map(rowOfStep).toArray(),
            "",
            Style.series(2).labelled("forecast"),
            0);
      }
      figures.add(figure);
    }
    String unit =
        switch (model.standardization().mode()) {
          case ALL -> "standard deviation of its covariate";
          case STEP -> "standard deviation of its covariate within the step";
          case NONE -> "unit of its covariate";
        };
    String source =
        hasFilter
            ? "Filtered bands use the data up to each step, and smoothed ones all of it."
            : "They come from the saved fit, which ends at step " + model.lastStep() + ".";
    return Section.titled("Coefficients")
        .text(
            "Each is the effect of one %s, with %s intervals. %s"
                .formatted(unit, DlmLayout.percent(level), source))
        .figures(figures);
  }

  /**
   * Returns the map from a step's index to its row, for one column of a table by step and column.
   */
  public static IntUnaryOperator rowsOf(int column, int columns) {
    return step -> step * columns + column;
  }

  /**
   * Adds the mean and the interval in some rows, against their steps.
   *
   * @param prefix what comes before Mean, Lower and Upper in the columns' names, if anything
   * @param shift how far to move a path of one step, which is a bar, so that it hides no other
   */
  public static void addPath(
      Figure figure, DataTable table, int[] rows, String prefix, Style style, double shift) {
    int[] some = thin(rows, MOST_STEPS);
    double[] x = cells(table, "step", some);
    double[] mean = cells(table, prefix.isEmpty() ? "mean" : prefix + "Mean", some);
    double[] lower = cells(table, prefix.isEmpty() ? "lower" : prefix + "Lower", some);
    double[] upper = cells(table, prefix.isEmpty() ? "upper" : prefix + "Upper", some);
    if (some.length == 1) {
      figure.xRange(x[0] - 0.5, x[0] + 0.5);
      x[0] += shift;
      figure.errorBars(x, lower, upper, style).points(x, mean, style);
    } else {
      figure.band(x, lower, upper, style).line(x, mean, style);
    }
  }

  /** Compares predictions with the known outcomes, of which there must be some. */
  static Section coverage(DlmPredictions predictions, ResultTables tables, String introduction) {
    DataTable coverage = tables.get("coverage");
    double[] first = coverage.column("firstStep").numbers();
    double[] middle = coverage.column("lastStep").numbers();
    Arrays.setAll(middle, bin -> (first[bin] + middle[bin]) / 2);
    Figure byStep =
        Figure.of("Coverage by step", "step", "share covered")
            .horizontal(predictions.level(), Style.INK.dashed().labelled("intended"))
            .points(middle, coverage.column("coverage").numbers(), Style.series(0));
    Figure errors = Figure.of("Errors", "error over its scale", "density");
    Curves.of(tables.get("errors"))
        .bars(errors, "from", "to", "density", Style.series(0))
        .line(errors, "middle", "normal", Style.INK.labelled("standard normal"));
    return Section.titled("Predicted against observed")
        .text(introduction + " " + DlmOutput.describeCoverage(predictions).orElseThrow())
        .figures(
            againstObserved(
                tables.get(DlmOutput.outcomesTable(tables)), predictions.sheet().outcomeName()),
            byStep,
            errors);
  }

  /** Draws a table's predictions, with their intervals, against the outcomes that are known. */
  public static Figure againstObserved(DataTable predictions, String outcomeName) {
    Column outcomes = predictions.column("observed");
    int[] known =
        IntStream.range(0, predictions.rows())
            .filter(row -> !Double.isNaN(outcomes.number(row)))
            .toArray();
    int[] some = thin(known, MOST_INTERVALS);
    double[] observed = cells(predictions, "observed", some);
    return Figure.of(
            some.length < known.length ? some.length + " of the outcomes" : "All outcomes",
            "observed " + outcomeName,
            "predicted")
        .errorBars(
            observed,
            cells(predictions, "lower", some),
            cells(predictions, "upper", some),
            Style.series(0).faint())
        .points(observed, cells(predictions, "mean", some), Style.series(0))
        .diagonal(Style.INK.dashed());
  }

  static double[] cells(DataTable table, String column, int[] rows) {
    return Arrays.stream(rows).mapToDouble(table.column(column)::number).toArray();
  }

  /** Returns at most so many, evenly spaced, with the first and the last. */
  static int[] thin(int[] rows, int most) {
    return rows.length <= most
        ? rows
        : IntStream.range(0, most)
            .map(i -> rows[(int) (i * (rows.length - 1L) / (most - 1))])
            .toArray();
  }
}
