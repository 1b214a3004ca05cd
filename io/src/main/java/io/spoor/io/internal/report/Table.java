package io.spoor.io.internal.report;

import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.io.internal.output.Numbers;
import io.spoor.io.internal.output.ShownText;
import io.spoor.io.internal.report.figure.Markup;
import java.util.ArrayList;
import java.util.List;

/** A table for people to read, in the report or on the terminal. Its first column names the row. */
public final class Table {
  /** The most rows that are ever shown. */
  public static final int MAX_HTML_ROWS = 300;

  private static final int MAX_CELL_LENGTH = 120;

  private final List<String> header;
  private final List<List<String>> rows = new ArrayList<>();
  private int total;

  private Table(List<String> header) {
    this.header = header;
  }

  /** Starts a table with the given column headings. */
  public static Table of(String... header) {
    return new Table(List.of(header));
  }

  /** Shows a table of results under its own column names. */
  public static Table of(DataTable data) {
    Table table = new Table(data.names());
    for (int row = 0; row < Math.min(MAX_HTML_ROWS, data.rows()); row++) {
      List<String> cells = new ArrayList<>();
      for (Column column : data.columns()) {
        cells.add(Curves.label(column, row));
      }
      table.rows.add(cells);
    }
    return table.outOf(data.rows());
  }

  /** Says how many rows there are in all, when only the first {@link #MAX_HTML_ROWS} are added. */
  public Table outOf(int count) {
    total = count;
    return this;
  }

  /** Adds a row. A double is shown to four significant digits, and NaN as a dash. */
  public Table row(Object... cells) {
    if (cells.length != header.size()) {
      throw new IllegalArgumentException(cells.length + " cells for the columns " + header);
    }
    List<String> row = new ArrayList<>();
    for (Object cell : cells) {
      row.add(cell instanceof Double number ? Numbers.rounded(number, 4) : cell.toString());
    }
    rows.add(row);
    return this;
  }

  /**
   * Returns a value to four significant digits, or to as many as reach the second digit of its sd.
   * Rounding noise about zero is shown as 0.
   */
  public static String measured(double value, double sd) {
    if (!(sd > 0 && Double.isFinite(sd) && Double.isFinite(value))) {
      return Numbers.rounded(value, 4);
    }
    if (Math.abs(value) < 1e-10 * sd) {
      return "0";
    }
    double digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(sd)) + 2;
    // An sd below the twelfth digit is the rounding of a constant.
    return Numbers.rounded(value, digits > 13 ? 4 : (int) Math.max(4, digits));
  }

  /** Returns the heading and at most {@code maxRows} rows as aligned lines of plain text. */
  public List<String> lines(int maxRows) {
    List<List<String>> shown = new ArrayList<>(List.of(header));
    shown.addAll(rows.subList(0, Math.min(maxRows, rows.size())));
    shown.replaceAll(row -> row.stream().map(ShownText::printable).toList());
    int[] widths = new int[header.size()];
    for (List<String> row : shown) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], Math.min(MAX_CELL_LENGTH, row.get(i).length()));
      }
    }
    List<String> lines = new ArrayList<>();
    for (List<String> row : shown) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(Math.max(0, widths[i] - row.get(i).length()));
        String cell = row.get(i) + ShownText.afterCell(row.get(i));
        line.append(i == 0 ? cell + padding : "  " + padding + cell);
      }
      lines.add(line.toString());
    }
    if (count() > maxRows) {
      lines.add(omission(maxRows));
    }
    return lines;
  }

  String toHtml() {
    StringBuilder html =
        new StringBuilder("<div class=\"table\" tabindex=\"0\"><table><thead><tr>");
    for (String heading : header) {
      html.append("<th scope=\"col\">" + Markup.escape(heading, MAX_CELL_LENGTH) + "</th>");
    }
    html.append("</tr></thead><tbody>\n");
    for (List<String> row : rows.subList(0, Math.min(MAX_HTML_ROWS, rows.size()))) {
      html.append("<tr><th scope=\"row\">" + Markup.escape(row.get(0), MAX_CELL_LENGTH) + "</th>");
      for (String cell : row.subList(1, row.size())) {
        html.append("<td>" + Markup.escape(cell, MAX_CELL_LENGTH) + "</td>");
      }
      html.append("</tr>\n");
    }
    html.append("</tbody></table></div>\n");
    if (count() > MAX_HTML_ROWS) {
      html.append("<p>" + omission(MAX_HTML_ROWS) + "</p>\n");
    }
    return html.toString();
  }

  private String omission(int shown) {
    return "The first " + shown + " of " + count() + " rows are shown.";
  }

  private int count() {
    return Math.max(total, rows.size());
  }
}
