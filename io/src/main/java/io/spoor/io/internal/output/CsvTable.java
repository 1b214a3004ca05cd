package io.spoor.io.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.tracks.internal.Wording;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes a table cell by cell as UTF-8 CSV, straight into a byte buffer: tables have millions of
 * rows, and a general CSV library would want each row as strings first.
 */
public final class CsvTable implements Closeable {
  /**
   * Writes the cells of a row. It may be called from several threads, each with a table of its own.
   */
  interface Row {
    void write(CsvTable table, int index) throws IOException;
  }

  private final OutputStream out;
  private final int columns;
  private final int threads;
  private final byte[] buffer = new byte[1 << 16];
  // Ids repeat down a column, so each column keeps its last text, encoded.
  private final @Nullable String[] lastText;
  private final byte[][] lastEncoded;
  private int used;
  private int column;

  /** Starts a table with its header row. Closing the table closes the stream. */
  CsvTable(OutputStream out, List<String> header) throws IOException {
    this(out, header, 1);
  }

  CsvTable(OutputStream out, List<String> header, int threads) throws IOException {
    this(out, header.size(), threads);
    for (String name : header) {
      text(name);
    }
    endRow();
  }

  private CsvTable(OutputStream out, int columns, int threads) {
    this.out = out;
    this.columns = columns;
    this.threads = threads;
    lastText = new String[columns];
    lastEncoded = new byte[columns][];
  }

  /** Writes a whole table, whose cells are read as they are written, and closes the stream. */
  public static void write(DataTable table, OutputStream out, int threads) throws IOException {
    Column[] cells = table.columns().toArray(Column[]::new);
    try (CsvTable csv = new CsvTable(out, table.names(), threads)) {
      csv.rows(
          table.rows(),
          (line, row) -> {
            for (Column column : cells) {
              line.cell(column, row);
            }
            line.endRow();
          });
    }
  }

  private void cell(Column from, int row) throws IOException {
    if (from.type() == Column.Type.TEXT) {
      String text = from.text(row);
      text(text == null ? "" : text);
      return;
    }
    double value = from.number(row);
    if (!Double.isFinite(value)) {
      number(value);
      return;
    }
    ascii(
        switch (from.type()) {
          case INTEGER -> Long.toString((long) value);
          case BOOLEAN -> Boolean.toString(value != 0);
          case TIME -> Wording.instant(value);
          default -> Numbers.exact(value);
        });
  }

  /** Adds the rows numbered from 0 to {@code count - 1}, in that order, on the table's threads. */
  void rows(int count, Row row) throws IOException {
    drain();
    rows(out, count, columns, threads, row);
  }

  /** Writes rows with no header. */
  static void rows(OutputStream out, int count, int columns, int threads, Row row)
      throws IOException {
    Chunks.write(
        out,
        count,
        columns,
        threads,
        (text, first, end) -> {
          CsvTable part = new CsvTable(text, columns, 1);
          for (int index = first; index < end; index++) {
            row.write(part, index);
          }
          part.drain();
        });
  }

  /**
   * Adds text. What a spreadsheet would run as a formula gets a leading apostrophe, so that it
   * stays text.
   */
  CsvTable text(String text) throws IOException {
    int cell = startCell();
    if (!text.equals(lastText[cell])) {
      lastText[cell] = text;
      lastEncoded[cell] = quoted(needsGuard(text) ? "'" + text : text).getBytes(UTF_8);
    }
    for (byte b : lastEncoded[cell]) {
      put(b);
    }
    return this;
  }

  /** Adds a number at full precision; NaN gives an empty cell. */
  CsvTable number(double value) throws IOException {
    return ascii(Double.isNaN(value) ? "" : Numbers.exact(value));
  }

  /** Adds a whole number. */
  CsvTable integer(long value) throws IOException {
    return ascii(Long.toString(value));
  }

  /** Adds an empty cell. */
  CsvTable empty() throws IOException {
    return ascii("");
  }

  /** Ends a row, which must have a cell for every column. */
  void endRow() throws IOException {
    if (column != columns) {
      throw new IllegalStateException("A row has " + column + " of " + columns + " cells");
    }
    put('\n');
    column = 0;
  }

  @Override
  public void close() throws IOException {
    try (out) {
      drain();
    }
  }

  /** Adds a number's text, which is short and needs no quotes. */
  @SuppressWarnings("deprecation") // It keeps each character's low byte, which is all of ASCII.
  CsvTable ascii(String text) throws IOException {
    startCell();
    if (used + text.length() > buffer.length) {
      drain();
    }
    text.getBytes(0, text.length(), buffer, used);
    used += text.length();
    return this;
  }

  private int startCell() throws IOException {
    if (column == columns) {
      throw new IllegalStateException("A row has more than " + columns + " cells");
    }
    if (column > 0) {
      put(',');
    }
    return column++;
  }

  private void put(int b) throws IOException {
    if (used == buffer.length) {
      drain();
    }
    buffer[used++] = (byte) b;
  }

  private void drain() throws IOException {
    if (used > 0) {
      out.write(buffer, 0, used);
      used = 0;
    }
  }

  /**
   * Tells whether text is written after an apostrophe. So is text that only looks guarded, so that
   * a reader gets back what was written by taking off one apostrophe.
   */
  public static boolean needsGuard(String text) {
    int start = 0;
    while (start < text.length() && text.charAt(start) == '\'') {
      start++;
    }
    return looksLikeFormula(text.substring(start));
  }

  /** A signed number, such as the id -3, starts like a formula but is harmless. */
  private static boolean looksLikeFormula(String text) {
    String visible = text.stripLeading();
    if (visible.isEmpty()) {
      return false;
    }
    char first = visible.charAt(0);
    if (first == '+' || first == '-') {
      return !visible.chars().skip(1).allMatch(c -> c == '.' || (c >= '0' && c <= '9'));
    }
    return first == '=' || first == '@';
  }

  /** Semicolons and tabs are quoted too, since some spreadsheets split on them. */
  private static String quoted(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == ',' || c == '"' || c == ';' || c < ' ') {
        return '"' + text.replace("\"", "\"\"") + '"';
      }
    }
    return text;
  }
}
