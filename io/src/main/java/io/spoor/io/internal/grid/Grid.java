package io.spoor.io.internal.grid;

import io.spoor.InputException;
import io.spoor.data.Column;
import io.spoor.data.DataTable;
import java.io.Closeable;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A format whose cells need no splitting. Its cells are handed on as they would stand in a CSV
 * file, so that every format gets the same detection. A damaged file may cause any exception.
 */
public interface Grid extends Closeable {
  /** Takes the cells of a row. */
  interface Row {
    /** Starts a row; messages will call it by this line. */
    void start(long line);

    /** Adds text; null is missing. */
    void text(@Nullable String text);

    /** Adds a number; NaN is missing. */
    void number(double value);
  }

  /** One pass through the rows. */
  interface Pass extends Closeable {
    /** Gives the next row, if there is one. */
    boolean next(Row row) throws IOException;

    @Override
    default void close() throws IOException {}
  }

  /** Starts at the first row. Several passes may be under way at once. */
  Pass pass() throws IOException;

  /** Returns whether the first row is known to hold the column names. */
  default boolean startsWithNames() {
    return true;
  }

  /** Adds sentences on what was chosen or left out. */
  default void report(List<String> notes, List<String> warnings) {}

  @Override
  default void close() throws IOException {}

  /**
   * Returns the characters that a file of this size may unpack to, where a cell counts one or more:
   * 64 million, and for each byte twice as many as gzip can achieve.
   */
  static long mostCharacters(long bytes) {
    return (1L << 26) + 2000 * bytes;
  }

  /** Returns the refusal of a small file that holds a huge table. */
  static InputException expandsTooFar(String name) {
    return new InputException(
        name
            + " unpacks to far more than its size, beyond the limit for compressed files. If it is"
            + " sound, save it as CSV.");
  }

  /** Returns the grid of columns in memory. */
  static Grid of(DataTable table) {
    return () ->
        new Pass() {
          private int index = -1;

          @Override
          public boolean next(Row row) {
            if (index == table.rows()) {
              return false;
            }
            row.start(index + 2L);
            for (Column column : table.columns()) {
              if (index < 0) {
                row.text(column.name());
              } else {
                add(column, index, row);
              }
            }
            index++;
            return true;
          }
        };
  }

  private static void add(Column column, int index, Row row) {
    if (column.type() == Column.Type.TEXT) {
      row.text(column.text(index));
      return;
    }
    double value = column.number(index);
    if (column.type() == Column.Type.TIME && Math.abs(value) < 1e12) {
      double whole = Math.floor(value);
      row.text(
          Instant.ofEpochSecond((long) whole, 1000 * Math.round((value - whole) * 1e6)).toString());
    } else {
      row.number(value);
    }
  }
}
