package io.spoor.io.internal.table;

import io.spoor.InputException;
import io.spoor.io.table.TableFormat;
import io.spoor.tracks.internal.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;

/**
 * A delimited text file, streamed one row at a time in constant memory.
 *
 * <p>Open it, find the columns, then {@link #read} with a handler that asks for the current row's
 * cells. A handler reads all its cells before it stores any, since a bad one abandons the row.
 * Afterwards, pass on the {@link #report}.
 */
public final class Table implements AutoCloseable {
  private static final int VALUES_FOR_TYPE = 200;

  private final TextFile text;
  private final TableFormat format;
  private final Layout layout;
  private final ColumnNames columns;
  private final MissingValues missing;
  private final Records records;
  private final Cells cells;
  private final NumberReader numbers;
  private final RowScreen screen;
  private final List<TimeColumn> timeColumns = new ArrayList<>();
  private final List<String> labelWarnings = new ArrayList<>();
  private boolean skipsEmptyRows;

  private Table(TextFile text, TableFormat format, Layout layout) {
    this.text = text;
    this.format = format;
    this.layout = layout;
    columns = new ColumnNames(text.path(), layout.names());
    missing = new MissingValues(format.missingValues());
    records = new Records(text, text.all(), layout.delimiter());
    cells = records.cells();
    numbers = new NumberReader(this, missing);
    screen = new RowScreen(this, layout.width());
  }

  /** Opens a table whose column names are on the first line that is as full as its rows. */
  public static Table open(Path file, TableFormat format) {
    return open(file, format, names -> false);
  }

  /** Opens a table whose column names are on the first line that passes the test, if any does. */
  public static Table open(Path file, TableFormat format, Predicate<List<String>> isHeader) {
    TextFile text =
        new TextFile(file, format.encoding().orElse(null), format.headerLine().orElse(1));
    try {
      return new Table(text, format, Layout.detect(text, format, isHeader));
    } catch (InputException e) {
      text.close();
      throw e;
    }
  }

  /** Returns the file. */
  public Path file() {
    return text.path();
  }

  /** Returns the lines above the table, as written. */
  public List<String> preamble() {
    return text.head().lines().limit(layout.line() - 1).toList();
  }

  /** Returns whether there is a line of column names; a line of numbers alone is data. */
  public boolean hasHeader() {
    return layout.hasHeader();
  }

  /** Returns the column names. */
  public ColumnNames columns() {
    return columns;
  }

  /** Returns the first rows as text, each with a cell for every column. */
  public List<List<String>> sample() {
    return layout.sample();
  }

  /** Returns whether at least half of a column's first values are numbers. */
  public boolean isNumeric(int column) {
    int[] seen = new int[2];
    lookAhead(
        row -> {
          if (!missing.isValue(row, column)) {
            seen[Numeral.of(row.text(column)) == null ? 0 : 1]++;
          }
          return seen[0] + seen[1] < VALUES_FOR_TYPE;
        });
    return seen[1] >= seen[0];
  }

  /**
   * Makes {@link #read} treat an empty row between others as a skipped one, for tables in which it
   * is a row of missing values. In a table of one column, that is what an empty line is.
   */
  public void skipEmptyRows() {
    skipsEmptyRows = true;
  }

  /** Calls the handler for each row. This may be done once. */
  public void read(Runnable handler) {
    read(handler, () -> {});
  }

  /**
   * Calls the handler for each row, and {@code onSkip} after each bad row that is skipped.
   *
   * @throws InputException if a row is bad and skipping is off, or no row is good
   * @throws CancellationException if the thread is interrupted
   */
  public void read(Runnable handler, Runnable onSkip) {
    long firstLine = firstDataLine();
    boolean any = false;
    int emptyRows = 0;
    while (records.next(skipsEmptyRows && columns.all().size() == 1 ? 0 : 2)) {
      if (skipsEmptyRows && cells.extent() == 0) {
        emptyRows += any ? 1 : 0;
        continue;
      }
      for (; emptyRows > 0; emptyRows--) {
        onSkip.run();
      }
      try {
        if (cells.line() >= firstLine && screen.admit(cells)) {
          handler.run();
          any = true;
        }
      } catch (BadRowException bad) {
        screen.reject(bad, cells.line());
        onSkip.run();
      }
    }
    if (!any) {
      String skipped = screen.skippedRows();
      throw new InputException(
          file()
              + (skipped.isEmpty()
                  ? " has column names but no rows. Check the export or download that made it."
                  : " has no readable row. " + skipped));
    }
  }

  /** Returns the line on which the current row starts, from 1. */
  public long line() {
    return cells.line();
  }

  /** Returns a cell of the current row, trimmed. */
  public String text(int column) {
    return cells.text(column);
  }

  /** Returns whether a cell of the current row is this word, in any case. */
  public boolean is(int column, String word) {
    return cells.is(column, word, true);
  }

  /** Returns whether a cell of the current row spells a missing number or time. */
  public boolean isMissing(int column) {
    return missing.isValue(cells, column);
  }

  /** Returns a cell of the current row as a finite number, or NaN if it is missing. */
  public double number(int column) {
    return numbers.read(cells, column);
  }

  /** Returns a reader of a column of ids or categories. */
  public LabelColumn labels(int column) {
    return new LabelColumn(cells, column, columns.get(column), missing, labelWarnings);
  }

  /** Returns a reader of a column of times, with the column of their dates or else -1. */
  public TimeColumn times(int column, int dateColumn) {
    return times(column, dateColumn, format);
  }

  /** As {@link #times(int, int)}, where the {@link #preamble} has told how times are written. */
  public TimeColumn times(int column, int dateColumn, TableFormat written) {
    TimeColumn times = new TimeColumn(this, cells, column, dateColumn, written);
    timeColumns.add(times);
    return times;
  }

  /**
   * Returns what to throw for a cell of the current row that cannot be used.
   *
   * @param problem what follows the quoted value, such as "is negative"
   * @param remedy a clause such as "give --decimal comma", or the empty string
   */
  public BadRowException badCell(int column, String problem, String remedy) {
    return new BadRowException(
        cell(column) + ": " + Wording.quote(text(column)) + " " + problem, remedy);
  }

  /** Returns what to throw for a row that cannot be used; see {@link #badCell}. */
  public BadRowException badRow(String problem, String remedy) {
    return new BadRowException("line " + line() + ": " + problem, remedy);
  }

  /** Returns whether {@link #read} passed over rows whose cells were all empty. */
  public boolean hasEmptyRows() {
    return screen.hasEmptyRows();
  }

  /** Adds sentences on what was detected, assumed and skipped; call it after {@link #read}. */
  public void report(List<String> notes, List<String> warnings) {
    if (layout.line() > 1) {
      notes.add("The table starts on line " + layout.line() + "; the lines above are not data.");
    }
    if (!hasHeader()) {
      notes.add("The table has no column names. If its first line holds them, give --header-line.");
    }
    if (text.guessedCodePage()) {
      warnings.add(
          "The file is not UTF-8, and was read as windows-1252 (Western European). If names look"
              + " wrong, give its encoding with --encoding.");
    }
    numbers.report(notes, warnings);
    for (TimeColumn times : timeColumns) {
      times.report(notes, warnings);
    }
    screen.report(notes, warnings);
    warnings.addAll(labelWarnings);
  }

  /** Shows the rows to a visitor until it returns false, without moving the current row. */
  void lookAhead(Predicate<Cells> visitor) {
    try (Records ahead = new Records(text, text.again(), layout.delimiter())) {
      boolean more = true;
      while (more && ahead.next()) {
        more = ahead.cells().line() < firstDataLine() || visitor.test(ahead.cells());
      }
    }
  }

  private long firstDataLine() {
    return layout.line() + (hasHeader() ? 1 : 0);
  }

  TableFormat format() {
    return format;
  }

  char delimiter() {
    return layout.delimiter();
  }

  String place() {
    return file() + ", line " + line();
  }

  String place(int column) {
    return file() + ", " + cell(column);
  }

  private String cell(int column) {
    return "line " + line() + ", column " + Wording.quote(columns.get(column));
  }

  @Override
  public void close() {
    text.close();
  }
}
