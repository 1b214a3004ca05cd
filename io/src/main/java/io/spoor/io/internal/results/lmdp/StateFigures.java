package io.spoor.io.internal.results.lmdp;

import io.spoor.data.DataTable;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Figures of a table with a row for each state, over the one or two columns that place a state. */
final class StateFigures {
  static final Style MEAN = Style.series(0);

  private static final Map<String, String> LABELS =
      Map.of(
          "localDegrees",
          "Local misalignment (degrees)",
          "targetDegrees",
          "Target misalignment (degrees)",
          "row",
          "Row",
          "column",
          "Column");

  private final DataTable table;
  private final List<String> axes;

  StateFigures(DataTable table) {
    this.table = table;
    List<String> places = table.names().stream().filter(LABELS::containsKey).toList();
    axes = places.isEmpty() ? List.of("state") : places;
  }

  static String label(String axis) {
    return LABELS.getOrDefault(axis, "State, from 0");
  }

  boolean isSurface() {
    return axes.size() == 2;
  }

  /** Returns a column as a heat map over two axes, or as a line over one. */
  Figure surface(String title, String label, String column) {
    double[] values = table.column(column).numbers();
    return isSurface()
        ? heatMap(title, label, values)
        : Figure.of(title, label(axes.get(0)), label)
            .line(table.column(axes.get(0)).numbers(), values, MEAN);
  }

  /** Returns a column of counts as a heat map on a log scale, or as bars. */
  Figure counts(String title, String column) {
    double[] counts = table.column(column).numbers();
    return isSurface()
        ? heatMap(
            title,
            "log10(1 + count)",
            Arrays.stream(counts).map(count -> Math.log10(1 + count)).toArray())
        : Figure.of(title, label(axes.get(0)), "Count").bars(edges(0), counts, MEAN);
  }

  /** Returns the means of a value for each state over any other axis, with a least of 0. */
  double[] marginal(String axis, double[] values) {
    int along = axes.indexOf(axis);
    double[] means = new double[edges(along).length - 1];
    int others = values.length / means.length;
    for (int state = 0; state < values.length; state++) {
      means[along == 0 ? state / others : state % means.length] += values[state] / others;
    }
    double least = Arrays.stream(means).filter(Double::isFinite).min().orElse(0);
    return Arrays.stream(means).map(mean -> mean - least).toArray();
  }

  /** The second axis varies fastest along the states. */
  Figure heatMap(String title, String label, double[] values) {
    double[] across = edges(0);
    double[] up = edges(1);
    double[][] cells = new double[up.length - 1][across.length - 1];
    for (int state = 0; state < values.length; state++) {
      cells[state % cells.length][state / cells.length] = values[state];
    }
    return Figure.of(title, label(axes.get(0)), label(axes.get(1)))
        .heatMap(across, up, cells, label);
  }

  private double[] edges(int axis) {
    double[] centres = Arrays.stream(table.column(axes.get(axis)).numbers()).distinct().toArray();
    double width = centres.length > 1 ? centres[1] - centres[0] : 1;
    return IntStream.rangeClosed(0, centres.length)
        .mapToDouble(i -> centres[0] + (i - 0.5) * width)
        .toArray();
  }
}
