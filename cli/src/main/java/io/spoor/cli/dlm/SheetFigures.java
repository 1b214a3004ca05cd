package io.spoor.cli.dlm;

import io.spoor.dlm.DlmPredictions;
import io.spoor.dlm.Marginals;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import io.spoor.timesheet.Sheet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The timesheet as heat maps, and some of its trajectories with their predictions. */
final class SheetFigures {
  private static final int MOST_CELLS_EACH_WAY = 500;
  private static final int MOST_TRAJECTORIES = 6;
  private static final int MOST_INTERVALS = 500;

  private SheetFigures() {}

  /** Returns the outcomes as a heat map and, if any were predicted, with those filled in. */
  static Section timesheet(DlmPredictions predictions, double level) {
    Sheet sheet = predictions.sheet();
    double[] outcomes = IntStream.range(0, sheet.rows()).mapToDouble(sheet::outcome).toArray();
    List<Figure> figures = new ArrayList<>();
    if (!Arrays.stream(outcomes).allMatch(Double::isNaN)) {
      figures.add(heatMap("Observed", sheet, outcomes));
    }
    double[] filled = outcomes.clone();
    for (int i = 0; i < predictions.size(); i++) {
      int row = predictions.row(i);
      filled[row] = Double.isNaN(outcomes[row]) ? predictions.marginals().mean(i) : outcomes[row];
    }
    if (!Arrays.equals(filled, outcomes)) {
      figures.add(heatMap("With predicted means in the gaps", sheet, filled));
    }
    IntStream.range(0, predictions.size())
        .map(i -> sheet.trajectory(predictions.row(i)))
        .distinct()
        .limit(MOST_TRAJECTORIES)
        .forEach(trajectory -> figures.add(trajectory(predictions, trajectory, level)));
    return Section.titled("Timesheet")
        .text("Trajectories are numbered in order of appearance. A blank cell has no outcome.")
        .figures(figures);
  }

  private static Figure heatMap(String title, Sheet sheet, double[] values) {
    int first = sheet.step(0);
    int wide = (sheet.steps() - first) / MOST_CELLS_EACH_WAY + 1;
    int tall = (sheet.ids().size() - 1) / MOST_CELLS_EACH_WAY + 1;
    int columns = (sheet.steps() - first) / wide + 1;
    double[][] means = new double[(sheet.ids().size() - 1) / tall + 1][columns];
    int[][] counts = new int[means.length][columns];
    Arrays.stream(means).forEach(row -> Arrays.fill(row, Double.NaN));
    for (int row = 0; row < values.length; row++) {
      int i = sheet.trajectory(row) / tall;
      int j = (sheet.step(row) - first) / wide;
      if (!Double.isNaN(values[row])) {
        int count = ++counts[i][j];
        means[i][j] = count == 1 ? values[row] : means[i][j] + (values[row] - means[i][j]) / count;
      }
    }
    double[] x = values(columns + 1, j -> first - 0.5 + (double) j * wide);
    double[] y = values(means.length + 1, i -> 0.5 + (double) i * tall);
    return Figure.of(title, "step", "trajectory").heatMap(x, y, means, sheet.outcomeName()).wide();
  }

  private static Figure trajectory(DlmPredictions predictions, int trajectory, double level) {
    Sheet sheet = predictions.sheet();
    Marginals t = predictions.marginals();
    int[] rows =
        IntStream.range(0, sheet.rows()).filter(r -> sheet.trajectory(r) == trajectory).toArray();
    int[] own =
        thin(
            IntStream.range(0, predictions.size())
                .filter(i -> sheet.trajectory(predictions.row(i)) == trajectory)
                .toArray(),
            MOST_INTERVALS);
    double[] steps = at(own, i -> sheet.step(predictions.row(i)));
    return Figure.of(sheet.ids().get(trajectory), "step", sheet.outcomeName())
        .errorBars(
            steps,
            at(own, i -> t.lower(i, level)),
            at(own, i -> t.upper(i, level)),
            Style.series(1))
        .points(steps, at(own, t::mean), Style.series(1).labelled("predicted"))
        .points(at(rows, sheet::step), at(rows, sheet::outcome), Style.INK.labelled("observed"));
  }

  static double[] values(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).toArray();
  }

  static double[] at(int[] indices, IntToDoubleFunction value) {
    return IntStream.of(indices).mapToDouble(value).toArray();
  }

  /** Returns at most so many, evenly spaced, with the first and the last. */
  static int[] thin(int[] indices, int most) {
    return indices.length <= most
        ? indices
        : IntStream.range(0, most)
            .map(i -> indices[(int) (i * (indices.length - 1L) / (most - 1))])
            .toArray();
  }
}
