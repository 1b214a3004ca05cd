package io.spoor.io.cluster;

import io.spoor.cluster.PingMerging;
import io.spoor.io.table.TableFormat;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to read counts or detections; whatever is not set is detected. Immutable. */
public final class VisitFormat {
  /** The two forms of table. */
  public enum Layout {
    /** A row for each individual, and a column of counts for each location. */
    MATRIX,
    /** A row for each detection, naming the individual and the location. */
    LOG
  }

  TableFormat table = TableFormat.detect();
  @Nullable Layout layout;
  @Nullable String idColumn;
  @Nullable String locationColumn;
  @Nullable String timeColumn;
  @Nullable String dateColumn;
  @Nullable String countColumn;
  List<String> ignoredColumns = List.of();
  boolean missingAsZero;
  PingMerging merging = PingMerging.none();

  private VisitFormat() {}

  /** Returns the format that detects everything. */
  public static VisitFormat detect() {
    return new VisitFormat();
  }

  /** Sets the delimiter, encoding and the like. */
  public VisitFormat withTable(TableFormat format) {
    return with(copy -> copy.table = format);
  }

  /** Sets the layout. By default a table with a column named like a location is a log. */
  public VisitFormat withLayout(Layout chosen) {
    return with(copy -> copy.layout = chosen);
  }

  /** Names the column of individuals; for a matrix it may be "none". */
  public VisitFormat withIdColumn(String name) {
    return with(copy -> copy.idColumn = name);
  }

  /** Names a log's column of locations. */
  public VisitFormat withLocationColumn(String name) {
    return with(copy -> copy.locationColumn = name);
  }

  /** Names a log's column of times, or "none". */
  public VisitFormat withTimeColumn(String name) {
    return with(copy -> copy.timeColumn = name);
  }

  /** Names a log's column of dates, where the times are times of day, or "none". */
  public VisitFormat withDateColumn(String name) {
    return with(copy -> copy.dateColumn = name);
  }

  /** Names the column that says how many detections a row of a log stands for, or "none". */
  public VisitFormat withCountColumn(String name) {
    return with(copy -> copy.countColumn = name);
  }

  /** Names the columns of a matrix that are not locations. */
  public VisitFormat withIgnoredColumns(List<String> names) {
    return with(copy -> copy.ignoredColumns = List.copyOf(names));
  }

  /** Sets whether a missing count is zero, as in a pivot table; by default it is refused. */
  public VisitFormat withMissingAsZero(boolean zero) {
    return with(copy -> copy.missingAsZero = zero);
  }

  /** Sets how a log's pings are merged into visits; by default they are not. */
  public VisitFormat withPingMerging(PingMerging rule) {
    return with(copy -> copy.merging = rule);
  }

  private VisitFormat with(Consumer<VisitFormat> change) {
    VisitFormat copy = new VisitFormat();
    copy.table = table;
    copy.layout = layout;
    copy.idColumn = idColumn;
    copy.locationColumn = locationColumn;
    copy.timeColumn = timeColumn;
    copy.dateColumn = dateColumn;
    copy.countColumn = countColumn;
    copy.ignoredColumns = ignoredColumns;
    copy.missingAsZero = missingAsZero;
    copy.merging = merging;
    change.accept(copy);
    return copy;
  }
}
