package io.spoor.io.internal.table;

import io.spoor.InputException;
import io.spoor.io.table.TableFormat;
import io.spoor.io.table.TableSource;
import io.spoor.tracks.internal.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;

/**
 * A table in any format, streamed one row at a time in constant memory.
 *
 * <p>Open it, find the columns, then {@link #read} with a handler that asks for the current row's
 * cells. A handler reads all its cells before it stores any, since a bad one abandons the row.
 * Afterwards, pass on the {@link #report}.
 */
public final class Table implements AutoCloseable {
  private static final int VALUES_FOR_TYPE = 200;

  private final TableSource source;
  private final Input input;
  private final TableFormat format;
  private final Layout layout;
  private final ColumnNames columns;
  private final MissingValues missing = new MissingValues();
  private final Records records;
  private final Cells cells;
  private final Cells scratch = new Cells(',');
  private final NumberReader numbers;
  private final RowScreen screen;
  private final List<TimeColumn> timeColumns = new ArrayList<>();
  private final List<String> labelWarnings = new ArrayList<>();
  private boolean skipsEmptyRows;

  private Table(TableSource source, Input input, TableFormat format, Layout layout) {
    this.source = source;
    this.input = input;
    this.format = format;
    this.layout = layout;
    columns = new ColumnNames(input.name, layout.names(), layout.sample());
    missing.add(format.missingValues());
    records = input.all(layout.delimiter());
    cells = records.cells();
    numbers = new NumberReader(this, missing);
    screen = new RowScreen(this, layout.width());
  }

  /** Opens a table whose column names are on the first line that is as full as its rows. */
  public static Table open(TableSource source, TableFormat format) {
    return open(source, format, names -> false);
  }

  /** Opens a table whose column names are on the first line that passes the test, if any does. */
  public static Table open(
      TableSource source, TableFormat format, Predicate<List<String>> isHeader) {
    Input input = Input.open(source, format);
    try {
      return new Table(source, input, format, Layout.detect(input, format, isHeader));
    } catch (RuntimeException e) {
      input.close();
      throw e;
    }
  }

  /** Returns what messages call the table: its file's path, or the name that was given. */
  public String file() {
    return input.name;
  }

  /** Returns that name without any folders. */
  public String fileName() {
    return source.file().map(Path::getFileName).map(Path::toString).orElse(input.name);
  }

  /** Returns the lines above the table, as written. */
  public List<String> preamble() {
    return input.linesAbove(layout.line());
  }

  /** Returns the cells of the file's first line that has any. */
  public List<String> firstLine() {
    try (Records head = input.head(layout.delimiter())) {
      return head.next() ? head.cells().texts() : List.of();
    }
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

  /** Returns the cells of a column in the {@link #sample} that are not missing. */
  public List<String> sample(int column) {
    List<String> values = new ArrayList<>();
    for (List<String> row : sample()) {
      if (!isMissing(row.get(column))) {
        values.add(row.get(column));
      }
    }
    return values;
  }

  /** Returns whether a text spells a missing number or time. */
  public boolean isMissing(String text) {
    scratch.beginRecord(0);
    scratch.addField(text.toCharArray(), 0, text.length(), false);
    return missing.isValue(scratch, 0);
  }

  /** Adds a device's spellings of a missing value. */
  public void addMissing(List<String> spellings) {
    missing.add(spellings);
  }

  /** Returns whether a column has no value in any row. */
  public boolean isEmpty(int column) {
    for (List<String> row : sample()) {
      if (!row.get(column).isEmpty() && !isMissing(row.get(column))) {
        return false;
      }
    }
    // A table without rows is refused for that when it is read.
    return !anyRow(row -> !missing.isValue(row, column)) && anyRow(row -> true);
  }

  /**
   * Returns whether a column's cell passes the test in some row, and looks no further than that.
   */
  public boolean anyCell(int column, Predicate<String> test) {
    return anyRow(row -> test.test(row.text(column)));
  }

  private boolean anyRow(Predicate<Cells> test) {
    boolean[] found = {false};
    lookAhead(
        row -> {
          found[0] = test.test(row);
          return !found[0];
        });
    return found[0];
  }

  /** Lets a last row called "Total" through, for a reader that checks such rows itself. */
  public void allowTotals() {
    screen.allowTotals();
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

    boolean any = false;
    int emptyRows = 0;
    while (records.next(skipsEmptyRows && (columns.all().size() == 1 || isGrid()) ? 0 : 2)) {
      if (skipsEmptyRows && cells.extent() == 0) {
        emptyRows += any ? 1 : 0;
        continue;
      }
      for (; emptyRows > 0; emptyRows--) {
        onSkip.run();
      }
      try {
        if (isInTable(cells) && screen.admit(cells)) {
          handler.run();
          screen.accept(cells);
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

  /** Returns about how many lines there are, by the file's size; too few if it is compressed. */
  public long estimatedLines() {
    return input.estimatedLines();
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
    if (column >= cells.size() && !isGrid()) {
      throw screen.wrongWidth(cells);
    }
    return numbers.read(cells, column);
  }

  /** Returns a cell of the current row as a number, or NaN if it is missing or anything else. */
  public double numberOrNaN(int column) {
    try {
      return cells.start(column) == cells.end(column) ? Double.NaN : numbers.read(cells, column);
    } catch (BadRowException | InputException notOneNumber) {
      return Double.NaN;
    }
  }

  /**
   * Returns a reader of labels that only inform a decision: it warns of nothing, and needs no cell.
   */
  public LabelColumn quietLabels(int column) {
    return new LabelColumn(cells, column, columns.get(column), missing, new ArrayList<>());
  }

  /** Returns a reader of a column of ids or categories. */
  public LabelColumn labels(int column) {
    screen.need(column);
    return new LabelColumn(cells, column, columns.get(column), missing, labelWarnings);
  }

  /** Returns a reader of a column of times, with the column of their dates or else -1. */
  public TimeColumn times(int column, int dateColumn) {
    return times(column, dateColumn, format);
  }

  /** As {@link #times(int, int)}, where the {@link #preamble} has told how times are written. */
  public TimeColumn times(int column, int dateColumn, TableFormat written) {
    screen.need(Math.max(column, dateColumn));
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
    if (!layout.recordType().isEmpty()) {
      notes.add("Read the " + layout.recordType() + " records, and no others.");
    }
    input.report(notes, warnings);
    numbers.report(notes, warnings);
    for (TimeColumn times : timeColumns) {
      times.report(notes, warnings);
    }
    screen.report(notes, warnings);
    warnings.addAll(labelWarnings);
  }

  /** Shows the rows to a visitor until it returns false, without moving the current row. */
  void lookAhead(Predicate<Cells> visitor) {
    try (Records ahead = input.again(layout.delimiter())) {
      boolean more = true;
      while (more && ahead.next()) {
        more = !isInTable(ahead.cells()) || visitor.test(ahead.cells());
      }
    }
  }

  private boolean isInTable(Cells record) {
    return record.line() >= layout.firstDataLine()
        && (layout.recordType().isEmpty() || record.is(0, layout.recordType(), false));
  }

  boolean isGrid() {
    return input.isGrid();
  }

  /** Returns the settings that it was opened with. */
  public TableFormat format() {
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
    try (input) {
      records.close();
    }
  }
}
