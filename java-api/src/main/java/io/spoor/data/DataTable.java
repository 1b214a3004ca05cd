package io.spoor.data;

import io.spoor.InputException;
import io.spoor.internal.Checks;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Named, typed columns of one length. Immutable.
 *
 * <pre>{@code
 * int[] states = fit.tables().get("states").column("state").integers();
 * }</pre>
 */
public final class DataTable {
  private final int rows;
  private final List<Column> columns;

  private DataTable(int rows, List<Column> columns) {
    this.rows = rows;
    this.columns = List.copyOf(columns);
  }

  /** Starts a table with this many rows. */
  public static Builder builder(int rows) {
    return new Builder(Checks.atLeast("The number of rows", rows, 0));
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

  /**
   * Collects the columns of a {@link DataTable}. Arrays are copied. A function is kept, and is
   * given a row's index whenever that cell is read: from any thread, and with the same result.
   */
  public static final class Builder {
    private final int rows;
    private final List<Column> columns = new ArrayList<>();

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

    /** Returns the table. */
    public DataTable build() {
      return new DataTable(rows, columns);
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
