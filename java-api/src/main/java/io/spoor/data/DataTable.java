package io.spoor.data;

import io.spoor.InputException;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Named, typed columns of one length. Immutable.
 *
 * <pre>{@code
 * int[] states = fit.tables().get("states").column("state").integers();
 * }</pre>
 */
public final class DataTable {
  /**
   * Where a table's rows lie on a map.
   *
   * @param x the column of eastings or longitudes
   * @param y the column of northings or latitudes
   * @param geographic whether they are longitude and latitude in degrees
   * @param pathColumns the columns, such as an id, whose values are the same along one path
   */
  public record Positions(String x, String y, boolean geographic, List<String> pathColumns) {
    /** Copies the list. */
    public Positions {
      pathColumns = List.copyOf(pathColumns);
    }
  }

  private final int rows;
  private final List<Column> columns;
  private final @Nullable IntUnaryOperator sourceLines;
  private final @Nullable Positions positions;

  private DataTable(
      int rows,
      List<Column> columns,
      @Nullable IntUnaryOperator sourceLines,
      @Nullable Positions positions) {
    this.rows = rows;
    this.columns = List.copyOf(columns);
    this.sourceLines = sourceLines;
    this.positions = positions;
  }

  /** Starts a table with this many rows. */
  public static Builder builder(int rows) {
    if (rows < 0) {
      throw new InputException("The number of rows must be at least 0, not " + rows + ".");
    }
    return new Builder(rows);
  }

  /** Returns the number of rows. */
  public int rows() {
    return rows;
  }

  /** Returns the columns, in order. */
  public List<Column> columns() {
    return columns;
  }

  /** Returns the columns' names, in order. */
  public List<String> names() {
    return columns.stream().map(Column::name).toList();
  }

  /** Returns the first column of this name, or throws {@link InputException} if there is none. */
  public Column column(String name) {
    for (Column column : columns) {
      if (column.name().equals(name)) {
        return column;
      }
    }
    throw new InputException(
        "The table has no column %s. It has %s."
            .formatted(Wording.quote(name), Wording.list(names())));
  }

  /** Returns whether the rows stand for rows of an input, so that {@link #joinInput} works. */
  public boolean hasSourceLines() {
    return sourceLines != null;
  }

  /** Returns the line of the input that a row came from, counted from 1, or 0 if there is none. */
  public int sourceLine(int row) {
    Objects.checkIndex(row, rows);
    return sourceLines == null ? 0 : sourceLines.applyAsInt(row);
  }

  /** Returns where the rows lie, if they are points along paths. */
  public Optional<Positions> positions() {
    return Optional.ofNullable(positions);
  }

  /**
   * Returns this table followed by the columns of the input that it was made from, matched by
   * {@link #sourceLine}. A row that came from no line, such as a gap in a track, has missing cells.
   * A name that is taken gets the prefix {@code input_}, as often as it takes.
   *
   * @param input the columns to add; if it has no source lines, its first row is line 2, as the
   *     readers count columns in memory
   * @throws InputException if this table has no source lines
   */
  public DataTable joinInput(DataTable input) {
    if (sourceLines == null) {
      throw new InputException("The table has no row for each input row, so none can be joined.");
    }
    IntUnaryOperator lineOfInput = input.sourceLines == null ? row -> row + 2 : input.sourceLines;
    // Line in the high half and row in the low, so that one sort and a search find a line's row.
    long[] index = new long[input.rows];
    Arrays.setAll(index, row -> (long) lineOfInput.applyAsInt(row) << 32 | row);
    Arrays.sort(index);
    int[] matches = new int[rows];
    for (int row = 0; row < rows; row++) {
      long line = sourceLine(row);
      int found = Arrays.binarySearch(index, line << 32);
      int at = found >= 0 ? found : -found - 1;
      matches[row] =
          line > 0 && at < index.length && index[at] >> 32 == line ? (int) index[at] : -1;
    }
    Set<String> taken = new HashSet<>(names());
    Set<String> inputNames = new HashSet<>(input.names());
    List<Column> joined = new ArrayList<>(columns);
    for (Column column : input.columns) {
      String name = column.name();
      while (taken.contains(name) || (!name.equals(column.name()) && inputNames.contains(name))) {
        name = "input_" + name;
      }
      taken.add(name);
      joined.add(column.gather(name, matches));
    }
    return new DataTable(rows, joined, sourceLines, positions);
  }

  /**
   * Collects the columns of a {@link DataTable}. Arrays are copied. A function is kept, and is
   * given a row's index whenever that cell is read: from any thread, and with the same result.
   */
  public static final class Builder {
    private final int rows;
    private final List<Column> columns = new ArrayList<>();
    private @Nullable IntUnaryOperator sourceLines;
    private @Nullable Positions positions;

    private Builder(int rows) {
      this.rows = rows;
    }

    /** Adds real numbers; NaN is missing. */
    public Builder numbers(String name, double[] values) {
      checkLength(name, values.length);
      double[] copy = values.clone();
      return numbers(name, row -> copy[row]);
    }

    /** Adds real numbers that are computed when read; NaN is missing. */
    public Builder numbers(String name, IntToDoubleFunction values) {
      return numeric(name, Column.Type.NUMBER, values);
    }

    /** Adds whole numbers that are computed when read; NaN is missing. */
    public Builder integers(String name, IntToDoubleFunction values) {
      return numeric(name, Column.Type.INTEGER, values);
    }

    /** Adds cells of any type but text, which are computed when read; NaN is missing. */
    public Builder numeric(String name, Column.Type type, IntToDoubleFunction values) {
      if (type == Column.Type.TEXT) {
        throw new InputException("Column " + Wording.quote(name) + " is text. Use texts().");
      }
      return add(new Column(name, type, rows, Objects.requireNonNull(values), null));
    }

    /** Adds text; null is missing. */
    public Builder texts(String name, @Nullable String[] values) {
      checkLength(name, values.length);
      @Nullable String[] copy = values.clone();
      return texts(name, row -> copy[row]);
    }

    /** Adds text that is computed when read; null is missing. */
    public Builder texts(String name, IntFunction<@Nullable String> values) {
      return add(new Column(name, Column.Type.TEXT, rows, null, Objects.requireNonNull(values)));
    }

    /** Adds a column of another table. */
    public Builder add(Column column) {
      checkLength(column.name(), column.rows());
      columns.add(column);
      return this;
    }

    /** Gives the line of the input that each row came from, counted from 1, or 0 for none. */
    public Builder sourceLines(IntUnaryOperator lines) {
      sourceLines = Objects.requireNonNull(lines);
      return this;
    }

    /** Says that the rows are points along paths, in order; see {@link Positions}. */
    public Builder positions(String x, String y, boolean geographic, String... pathColumns) {
      positions = new Positions(x, y, geographic, List.of(pathColumns));
      return this;
    }

    /** Returns the table. */
    public DataTable build() {
      return new DataTable(rows, columns, sourceLines, positions);
    }

    private void checkLength(String name, int length) {
      if (length != rows) {
        throw new InputException(
            "Column %s has %s, but the table has %s."
                .formatted(Wording.quote(name), Wording.count(length, "row"), rows));
      }
    }
  }
}
