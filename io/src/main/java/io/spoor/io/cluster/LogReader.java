package io.spoor.io.cluster;

import io.spoor.InputException;
import io.spoor.cluster.DetectionLog;
import io.spoor.cluster.Visits;
import io.spoor.io.internal.table.ColumnNames;
import io.spoor.io.internal.table.LabelColumn;
import io.spoor.io.internal.table.Table;
import io.spoor.io.internal.table.TimeColumn;
import io.spoor.tracks.TimeKind;
import java.util.ArrayList;
import java.util.List;

/** Reads a table with a row for each detection, or for each count of them. */
final class LogReader {
  private final VisitColumns columns;
  private final Table table;
  private final int id;
  private final int location;
  private final int count;
  private final int time;
  private final int date;
  private long rows;

  LogReader(VisitColumns columns) {
    this.columns = columns;
    table = columns.table;
    id = columns.id();
    location = columns.location();
    if (id < 0 || location < 0 || id == location) {
      throw new InputException(
          table.file()
              + " needs one column of individuals and another of locations. "
              + columns.names.listing()
              + " Name them with --id-column and --location-column, or give --layout matrix.");
    }
    if (!columns.format.ignoredColumns.isEmpty()) {
      throw new InputException(
          table.file()
              + " was taken for a log, whose other columns are ignored anyway. Leave out"
              + " --ignore-columns, or give --layout matrix.");
    }
    count = columns.count();
    boolean untimed = count >= 0 || "none".equals(columns.format.timeColumn);
    int clock = untimed ? -1 : columns.time();
    int day = untimed ? -1 : columns.date();
    time = clock < 0 ? day : clock;
    date = clock >= 0 && day >= 0 && clock != day && needsDate(clock) ? day : -1;
  }

  Visits read() {
    LabelColumn ids = table.labels(id);
    LabelColumn places = table.labels(location);
    TimeColumn times = time < 0 ? null : table.times(time, date);
    DetectionLog log = DetectionLog.of(times == null ? TimeKind.NONE : times.kind());
    table.read(
        () -> {
          String individual = columns.readLabel(ids, id, "individual");
          String place = columns.readLabel(places, location, "location");
          if (times != null) {
            log.add(individual, place, readTime(times, individual));
          } else if (count >= 0) {
            log.addCount(individual, place, columns.readCount(count));
          } else {
            log.add(individual, place);
          }
          rows++;
        });
    Visits visits = log.toVisits(columns.format.merging);
    List<String> warnings = new ArrayList<>();
    if (rows > 1 && rows == visits.individuals().size()) {
      warnings.add(
          "Each individual has only one row. Check --id-column; or, if the other columns hold"
              + " counts, give --layout matrix and --ignore-columns "
              + columns.quoted(location)
              + ".");
    }
    return columns.remark(visits, new ArrayList<>(List.of(describe())), warnings);
  }

  private double readTime(TimeColumn times, String individual) {
    double value = times.read(individual);
    if (Double.isNaN(value)) {
      int empty = date >= 0 && table.isMissing(date) ? date : time;
      throw table.badCell(empty, "is a missing time", "give --time-column none");
    }
    return value;
  }

  /** Times of day need their dates; timestamps and plain numbers do not. */
  private boolean needsDate(int clock) {
    List<String> cells = table.sample().stream().map(row -> row.get(clock)).toList();
    return columns.format.dateColumn != null
        || (cells.stream().noneMatch(TimeColumn::isDate)
            && (cells.stream().anyMatch(cell -> cell.contains(":"))
                || ColumnNames.key(columns.names.get(clock)).startsWith("time")));
  }

  private String describe() {
    String order = "no time, so each individual's rows are taken as in order";
    if (count >= 0) {
      order = "count " + columns.quoted(count) + ", so their order is not used";
    } else if (time >= 0) {
      order = "time " + (date < 0 ? "" : columns.quoted(date) + " with ") + columns.quoted(time);
    }
    return "A log of detections: individual %s; location %s; %s."
        .formatted(columns.quoted(id), columns.quoted(location), order);
  }
}
