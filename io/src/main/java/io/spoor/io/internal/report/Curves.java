package io.spoor.io.internal.report;

import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.io.internal.output.Numbers;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import io.spoor.tracks.internal.Wording;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Some rows of a result table, to draw from, so that a figure shows what a user can also get. */
public final class Curves {
  private final DataTable table;
  private final int[] rows;

  private Curves(DataTable table, int[] rows) {
    this.table = table;
    this.rows = rows;
  }

  /** Takes all the rows. */
  public static Curves of(DataTable table) {
    return new Curves(table, IntStream.range(0, table.rows()).toArray());
  }

  /** Returns the rows that have this text in a column. */
  public Curves where(String column, String text) {
    Column cells = table.column(column);
    return new Curves(table, Arrays.stream(rows).filter(r -> text.equals(cells.text(r))).toArray());
  }

  /** Returns the rows that have this number in a column. */
  public Curves where(String column, double value) {
    Column cells = table.column(column);
    return new Curves(table, Arrays.stream(rows).filter(r -> cells.number(r) == value).toArray());
  }

  /** Splits the rows by a column of labels or whole numbers, in order of first appearance. */
  public Map<String, Curves> by(String column) {
    Column cells = table.column(column);
    Map<String, IntStream.Builder> groups = new LinkedHashMap<>();
    for (int row : rows) {
      groups.computeIfAbsent(label(cells, row), key -> IntStream.builder()).add(row);
    }
    Map<String, Curves> curves = new LinkedHashMap<>();
    groups.forEach((key, group) -> curves.put(key, new Curves(table, group.build().toArray())));
    return curves;
  }

  /** Returns the number of rows. */
  public int size() {
    return rows.length;
  }

  /** Returns a column's numbers in these rows. */
  public double[] numbers(String column) {
    return Arrays.stream(rows).mapToDouble(table.column(column)::number).toArray();
  }

  /** Draws a line through two columns. */
  public Curves line(Figure figure, String x, String y, Style style) {
    figure.line(numbers(x), numbers(y), style);
    return this;
  }

  /** Draws a dot for each row. */
  public Curves points(Figure figure, String x, String y, Style style) {
    figure.points(numbers(x), numbers(y), style);
    return this;
  }

  /** Shades the area between two columns. */
  public Curves band(Figure figure, String x, String lower, String upper, Style style) {
    figure.band(numbers(x), numbers(lower), numbers(upper), style);
    return this;
  }

  /** Draws a vertical interval for each row. */
  public Curves errorBars(Figure figure, String x, String lower, String upper, Style style) {
    figure.errorBars(numbers(x), numbers(lower), numbers(upper), style);
    return this;
  }

  /** Draws a bar for each row; each bar must start where the one before it ends. */
  public Curves bars(Figure figure, String from, String to, String height, Style style) {
    if (rows.length > 0) {
      double[] edges = Arrays.copyOf(numbers(from), rows.length + 1);
      edges[rows.length] = table.column(to).number(rows[rows.length - 1]);
      figure.bars(edges, numbers(height), style);
    }
    return this;
  }

  /** Returns a cell as people read it; a missing one is a dash. */
  static String label(Column column, int row) {
    if (column.type() == Column.Type.TEXT) {
      return Objects.requireNonNullElse(column.text(row), "-");
    }
    double value = column.number(row);
    return switch (Double.isFinite(value) ? column.type() : Column.Type.NUMBER) {
      case INTEGER -> Numbers.exact(value);
      case BOOLEAN -> value == 0 ? "no" : "yes";
      case TIME -> Wording.instant(value);
      default -> Numbers.rounded(value, 4);
    };
  }
}
