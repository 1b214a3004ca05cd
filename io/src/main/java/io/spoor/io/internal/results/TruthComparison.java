package io.spoor.io.internal.results;

import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.io.internal.output.Numbers;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.Table;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A simulation's true values beside a fit's estimates and central 95% intervals. */
final class TruthComparison {
  private static final double NORMAL_LIMIT = 1.959964;
  private static final int MOST_FIGURES = 12;

  private final DataTable statistics;
  private final Column names;
  private final IntToDoubleFunction estimates;
  private final IntToDoubleFunction lower;
  private final IntToDoubleFunction upper;

  /** The true value of each parameter that has one, with an angle turned to lie by its estimate. */
  private final Map<String, Double> values = new LinkedHashMap<>();

  private final int[] rows;
  private final List<String> unknown;

  TruthComparison(DataTable statistics, Map<String, Double> truth, Predicate<String> isAngle) {
    this.statistics = statistics;
    names = statistics.column("parameter");
    if (statistics.names().contains("se")) {
      Column errors = statistics.column("se");
      estimates = statistics.column("estimate")::number;
      lower = row -> estimates.applyAsDouble(row) - NORMAL_LIMIT * errors.number(row);
      upper = row -> estimates.applyAsDouble(row) + NORMAL_LIMIT * errors.number(row);
    } else {
      estimates =
          statistics.column(statistics.names().contains("mean") ? "mean" : "estimate")::number;
      lower = numbersIfAny(statistics, "q2.5");
      upper = numbersIfAny(statistics, "q97.5");
    }
    rows =
        IntStream.range(0, statistics.rows()).filter(row -> truth.containsKey(name(row))).toArray();
    for (int row : rows) {
      double value = truth.getOrDefault(name(row), Double.NaN);
      double turns =
          isAngle.test(name(row))
              ? Math.rint((estimates.applyAsDouble(row) - value) / (2 * Math.PI))
              : 0;
      values.put(name(row), value + 2 * Math.PI * turns);
    }
    unknown = truth.keySet().stream().filter(name -> !values.containsKey(name)).toList();
  }

  Map<String, Double> values() {
    return values;
  }

  /** Returns the fit's statistics with the columns {@code truth} and {@code covered} (1 or 0). */
  DataTable statistics() {
    DataTable.Builder table = DataTable.builder(statistics.rows());
    statistics.columns().forEach(table::add);
    return table.numbers("truth", this::truth).integers("covered", this::covered).build();
  }

  Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("intervals", intervals());
    fields.put("covered", hits());
    fields.put("coverage", (double) hits() / intervals());
    return fields;
  }

  String verdict() {
    return "The truth lies in %s of %s at 95%%."
        .formatted(hits(), Wording.count(intervals(), "interval"));
  }

  List<String> warnings() {
    return unknown.isEmpty()
        ? List.of()
        : List.of(
            "The truth names %s that the fit lacks: %s."
                .formatted(Wording.count(unknown.size(), "parameter"), Wording.list(unknown)));
  }

  /** Parameters of one block share a scale, and so a figure. */
  Section section() {
    Map<String, List<Integer>> blocks = new LinkedHashMap<>();
    Table table = Table.of("parameter", "truth", "estimate", "2.5%", "97.5%", "covered");
    for (int i = 0; i < rows.length; i++) {
      int row = rows[i];
      blocks
          .computeIfAbsent(name(row).replaceFirst("(?s)\\[.*", ""), key -> new ArrayList<>())
          .add(row);
      if (i < Table.MAX_HTML_ROWS) {
        String covered = Double.isNaN(covered(row)) ? "-" : covered(row) == 1 ? "yes" : "no";
        table.row(
            name(row),
            rounded(this::truth, row),
            rounded(estimates, row),
            rounded(lower, row),
            rounded(upper, row),
            covered);
      }
    }
    List<Figure> figures = new ArrayList<>();
    blocks.entrySet().stream()
        .limit(MOST_FIGURES)
        .forEach(
            block -> {
              List<Integer> own = block.getValue();
              double[] x = at(own, this::truth);
              figures.add(
                  Figure.of(block.getKey(), "truth", "estimate")
                      .diagonal(Style.GREY)
                      .errorBars(x, at(own, lower), at(own, upper), Style.series(0).faint())
                      .points(x, at(own, estimates), Style.series(0)));
            });
    return Section.titled("Against the truth")
        .text(verdict())
        .figures(figures)
        .table(table.outOf(rows.length));
  }

  private String name(int row) {
    return String.valueOf(names.text(row));
  }

  private double truth(int row) {
    return values.getOrDefault(name(row), Double.NaN);
  }

  /** Returns NaN without a true value or an interval. */
  private double covered(int row) {
    double value = truth(row);
    double from = lower.applyAsDouble(row);
    double to = upper.applyAsDouble(row);
    return Double.isNaN(value + from + to) ? Double.NaN : value >= from && value <= to ? 1 : 0;
  }

  private long intervals() {
    return Arrays.stream(rows).filter(row -> !Double.isNaN(covered(row))).count();
  }

  private long hits() {
    return Arrays.stream(rows).filter(row -> covered(row) == 1).count();
  }

  private static IntToDoubleFunction numbersIfAny(DataTable table, String column) {
    return table.names().contains(column) ? table.column(column)::number : row -> Double.NaN;
  }

  private static double[] at(List<Integer> rows, IntToDoubleFunction values) {
    return rows.stream().mapToDouble(values::applyAsDouble).toArray();
  }

  private static String rounded(IntToDoubleFunction values, int row) {
    return Numbers.rounded(values.applyAsDouble(row), 4);
  }
}
