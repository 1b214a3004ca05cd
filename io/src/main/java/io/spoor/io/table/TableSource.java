package io.spoor.io.table;

import io.spoor.data.DataTable;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a table comes from: a file, a stream or columns in memory. Every reader takes one, and
 * gives the same result and notes for the same data. A file or stream may hold delimited text
 * (plain or gzipped), Parquet, an .xlsx workbook or GPX; its first bytes tell which.
 *
 * <p>Messages count the column names of Parquet and of columns in memory as line 1, and their first
 * row as line 2, as in the same table's CSV file.
 */
public final class TableSource {
  private final String name;
  private final @Nullable Path file;
  private final @Nullable InputStream stream;
  private final @Nullable DataTable columns;

  private TableSource(
      String name, @Nullable Path file, @Nullable InputStream stream, @Nullable DataTable columns) {
    this.name = Objects.requireNonNull(name);
    this.file = file;
    this.stream = stream;
    this.columns = columns;
  }

  /** Returns the table in a file. */
  public static TableSource of(Path file) {
    return new TableSource(file.toString(), file, null, null);
  }

  /**
   * Returns the table in a stream, which can be read once and is left open. Detection looks at rows
   * more than once, so the reader copies the stream to a temporary file while it works.
   *
   * @param name what messages call it, in place of a file's name
   */
  public static TableSource of(String name, InputStream stream) {
    return new TableSource(name, null, Objects.requireNonNull(stream), null);
  }

  /**
   * Returns the table that these columns make.
   *
   * @param name what messages call it, in place of a file's name
   */
  public static TableSource of(String name, DataTable columns) {
    return new TableSource(name, null, null, Objects.requireNonNull(columns));
  }

  /** Returns the file, if that is the source. */
  public Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  /** Returns the stream, if that is the source. */
  public Optional<InputStream> stream() {
    return Optional.ofNullable(stream);
  }

  /** Returns the columns, if those are the source. */
  public Optional<DataTable> columns() {
    return Optional.ofNullable(columns);
  }

  /** Returns the file's path, or the name that was given. */
  @Override
  public String toString() {
    return name;
  }
}
