package io.spoor.io.cluster;

import io.spoor.cluster.Visits;
import io.spoor.io.internal.table.Table;
import io.spoor.io.table.TableSource;
import java.nio.file.Path;

/** Reads a count matrix or a log of detections. Memory is linear in the non-zero counts or rows. */
public final class VisitReader {
  private VisitReader() {}

  /** Reads a file, detecting its layout and columns. */
  public static Visits read(Path file) {
    return read(TableSource.of(file));
  }

  /** As {@link #read(Path)}, from a file, a stream or columns in memory. */
  public static Visits read(TableSource source) {
    return read(source, VisitFormat.detect());
  }

  /**
   * Reads a file.
   *
   * @throws io.spoor.InputException if it cannot be used, naming the line and column
   */
  public static Visits read(Path file, VisitFormat format) {
    return read(TableSource.of(file), format);
  }

  /** As {@link #read(Path, VisitFormat)}, from a file, a stream or columns in memory. */
  public static Visits read(TableSource source, VisitFormat format) {
    try (Table table = Table.open(source, format.table, VisitColumns::isLogHeader)) {
      VisitColumns columns = new VisitColumns(table, format);
      boolean log =
          format.layout == null ? columns.hasLocations() : format.layout == VisitFormat.Layout.LOG;
      return log ? new LogReader(columns).read() : new MatrixReader(columns).read();
    }
  }
}
