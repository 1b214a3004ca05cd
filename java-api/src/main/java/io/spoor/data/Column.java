package io.spoor.data;

import io.spoor.InputException;
import io.spoor.tracks.internal.Wording;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A named, typed column of a {@link DataTable}. Immutable. Cells may be computed as they are read,
 * so a table can be written without ever being held.
 */
public final class Column {
  /** What a column's cells hold. A missing cell is NaN, or null for text. */
  public enum Type {
    /** A real number. */
    NUMBER,
    /** A whole number, of at most 2^53 in size. */
    INTEGER,
    /** 1 for true and 0 for false. */
    BOOLEAN,
    /** An instant, in seconds since the start of 1970 in UTC. */
    TIME,
    /** Text. */
    TEXT
  }

  private final String name;
  private final Type type;
  private final int rows;
  private final @Nullable IntToDoubleFunction numbers;
  private final @Nullable IntFunction<@Nullable String> texts;

  Column(
      String name,
      Type type,
      int rows,
      @Nullable IntToDoubleFunction numbers,
      @Nullable IntFunction<@Nullable String> texts) {
    this.name = Objects.requireNonNull(name);
    this.type = type;
    this.rows = rows;
    this.numbers = numbers;
    this.texts = texts;
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /** Returns what the cells hold. */
  public Type type() {
    return type;
  }

  /** Returns one cell of a column of any type but text. */
  public double number(int row) {
    return numberSource().applyAsDouble(Objects.checkIndex(row, rows));
  }

  /** Returns a copy of every cell of a column of any type but text. */
  public double[] numbers() {
    IntToDoubleFunction source = numberSource();
    double[] values = new double[rows];
    for (int row = 0; row < rows; row++) {
      values[row] = source.applyAsDouble(row);
    }
    return values;
  }

  /** Returns a copy of every cell of a column of whole numbers, none of which may be missing. */
  public int[] integers() {
    IntToDoubleFunction source = numberSource();
    int[] values = new int[rows];
    for (int row = 0; row < rows; row++) {
      double value = source.applyAsDouble(row);
      values[row] = (int) value;
      if (values[row] != value) {
        throw new InputException(
            "Row %s of column %s is %s, which is no int. Use numbers()."
                .formatted(row + 1, Wording.quote(name), value));
      }
    }
    return values;
  }

  /** Returns one cell of a column of text. */
  public @Nullable String text(int row) {
    return textSource().apply(Objects.checkIndex(row, rows));
  }

  /** Returns a copy of every cell of a column of text. */
  public @Nullable String[] texts() {
    IntFunction<@Nullable String> source = textSource();
    @Nullable String[] values = new String[rows];
    for (int row = 0; row < rows; row++) {
      values[row] = source.apply(row);
    }
    return values;
  }

  int rows() {
    return rows;
  }

  /** Returns the cells at these rows under another name; a row of -1 gives a missing cell. */
  Column gather(String newName, int[] from) {
    return type == Type.TEXT
        ? new Column(
            newName, type, from.length, null, row -> from[row] < 0 ? null : text(from[row]))
        : new Column(
            newName,
            type,
            from.length,
            row -> from[row] < 0 ? Double.NaN : number(from[row]),
            null);
  }

  private IntToDoubleFunction numberSource() {
    if (numbers == null) {
      throw new InputException("Column " + Wording.quote(name) + " holds text. Use texts().");
    }
    return numbers;
  }

  private IntFunction<@Nullable String> textSource() {
    if (texts == null) {
      throw new InputException("Column " + Wording.quote(name) + " holds no text. Use numbers().");
    }
    return texts;
  }
}
