package io.spoor.io.cluster;

import io.spoor.InputException;
import io.spoor.cluster.DetectionLog;
import io.spoor.cluster.Visits;
import io.spoor.io.internal.dialect.Dialect.Role;
import io.spoor.io.internal.dialect.Dialect.Rule;
import io.spoor.io.internal.table.ColumnNames;
import io.spoor.io.internal.table.LabelColumn;
import io.spoor.io.internal.table.Roles;
import io.spoor.io.internal.table.Table;
import io.spoor.io.internal.table.TimeColumn;
import io.spoor.io.internal.table.TimeSearch;
import io.spoor.tracks.TimeKind;
import io.spoor.tracks.internal.LineTally;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads a table with a row for each detection, or for each count of them. */
final class LogReader {
  private final VisitColumns columns;
  private final Table table;
  private final int id;
  private final int location;
  private final int count;
  private final Roles roles;
  private final TimeSearch times;
  private final List<String> warnings = new ArrayList<>();

  /** The column that says whether a row is a whole event, if some rows are; otherwise -1. */
  private final int level;

  /** The column of events, if their rows have to be counted once; otherwise -1. */
  private final int event;

  private final Set<List<String>> events = new HashSet<>();
  private final LineTally photographs = new LineTally();
  private final LineTally unnamed = new LineTally();
  private final Map<String, Integer> firstLines = new HashMap<>();
  private long rows;

  LogReader(VisitColumns columns) {
    this.columns = columns;
    table = columns.table;
    roles = columns.roles;
    VisitFormat format = columns.format;
    location = columns.location();
    int named = format.idColumn == null ? roles.id() : roles.given(format.idColumn, "--id-column");
    int counts = roles.find(Role.COUNT, format.countColumn, "--count-column");
    boolean timeIsGiven = format.timeColumn != null && !format.timeColumn.equals("none");
    // Beside times, a frequency is a radio's.
    boolean countIsDoubtful =
        counts >= 0
            && format.countColumn == null
            && (timeIsGiven || ColumnNames.key(columns.names.get(counts)).startsWith("freq"));
    times =
        new TimeSearch(
            roles,
            counts < 0 || countIsDoubtful ? format.timeColumn : "none",
            format.dateColumn,
            named,
            new HashSet<>(List.of(location, counts)));
    count = times.time() < 0 ? counts : -1;
    if (count != counts) {
      warnings.add(
          "Each row counts once, at its time. If "
              + columns.quoted(counts)
              + " holds counts, give it to --count-column.");
    }
    id = named < 0 && format.idColumn == null ? judgeId(counts) : named;
    if (id < 0 || location < 0 || id == location) {
      throw new InputException(
          table.file()
              + " needs one column of individuals and another of locations. "
              + columns.names.listing()
              + " Name them with --id-column and --location-column, or give --layout matrix.");
    }
    if (!format.ignoredColumns.isEmpty()) {
      throw new InputException(
          table.file()
              + " was taken for a log, whose other columns are ignored anyway. Leave out"
              + " --ignore-columns, or give --layout matrix.");
    }
    level = levelOfEvents();
    event = level < 0 ? roles.glance(Role.EVENT) : -1;
  }

  /** The only other column of labels or whole numbers that has several, and repeats them. */
  private int judgeId(int counts) {
    List<Integer> taken = List.of(location, counts, times.time(), times.date());
    List<Integer> found =
        IntStream.range(0, columns.names.all().size())
            .filter(column -> !taken.contains(column) && holdsIds(column))
            .boxed()
            .toList();
    if (found.size() > 1) {
      throw roles.ambiguous(found, "could each name the individual", "--id-column");
    }
    return found.isEmpty() ? -1 : found.get(0);
  }

  private boolean holdsIds(int column) {
    List<String> cells = table.sample(column);
    if (cells.isEmpty()
        || cells.size() < table.sample().size()
        || cells.stream()
            .anyMatch(cell -> cell.matches("-?\\d*[.,]\\d+|-\\d+") || TimeColumn.isDate(cell))) {
      return false;
    }
    return table.anyCell(column, cell -> !cell.equals(cells.get(0))) && roles.repeats(column);
  }

  private int levelOfEvents() {
    int column = roles.glance(Role.LEVEL);
    return column >= 0 && table.anyCell(column, "event"::equalsIgnoreCase) ? column : -1;
  }

  Visits read() {
    LabelColumn ids = table.labels(id);
    LabelColumn places = table.labels(location);
    TimeColumn clock = times.open();
    DetectionLog log = DetectionLog.of(clock == null ? TimeKind.NONE : clock.kind());
    table.read(
        () -> {
          if (isLeftOut(ids)) {
            return;
          }
          String individual = columns.readLabel(ids, id, "individual");
          String place = columns.readLabel(places, location, "location");
          if (clock != null) {
            log.add(individual, place, readTime(clock, individual));
          } else if (count >= 0) {
            log.addCount(individual, place, columns.readCount(count));
          } else {
            log.add(individual, place);
          }
          firstLines.putIfAbsent(individual, (int) table.line());
          rows++;
        });
    List<String> notes = new ArrayList<>(List.of(describe()));
    if (photographs.count() > 0) {
      notes.add(
          "Counted each event once, and not "
              + photographs.describe("row")
              + " for its photographs.");
    }
    if (unnamed.count() > 0) {
      warnings.add(
          "Dropped "
              + unnamed.describe("row")
              + " with nothing in "
              + columns.quoted(id)
              + " (see --id-column).");
    }
    if (rows == 0) {
      roles.report(notes);
      notes.addAll(warnings);
      throw new InputException(
          table.file() + " has no usable detection. " + String.join(" ", notes));
    }
    Visits visits = log.toVisits(columns.format.merging);
    if (rows > 1 && rows == visits.individuals().size()) {
      warnings.add(
          "Each individual has only one row. Check --id-column; or, if the other columns hold"
              + " counts, give --layout matrix and --ignore-columns "
              + columns.quoted(location)
              + ".");
    }
    int[] lines =
        visits.individuals().stream().mapToInt(name -> firstLines.getOrDefault(name, 0)).toArray();
    return columns.remark(visits.withSourceLines(lines), notes, warnings);
  }

  private boolean isLeftOut(LabelColumn ids) {
    if (roles.dropsRow()) {
      return true;
    }
    boolean repeats =
        level >= 0
            ? !table.is(level, "event")
            : event >= 0
                && !table.isMissing(event)
                && !events.add(List.of(table.text(event), table.text(id), table.text(location)));
    if (repeats || (roles.dialect().has(Rule.HAS_OTHER_ROWS) && ids.read() == null)) {
      (repeats ? photographs : unnamed).add(table.line());
      return true;
    }
    return false;
  }

  private double readTime(TimeColumn clock, String individual) {
    double value = clock.read(individual);
    if (Double.isNaN(value)) {
      int empty = times.date() >= 0 && table.isMissing(times.date()) ? times.date() : times.time();
      throw table.badCell(empty, "is a missing time", "give --time-column none");
    }
    return value;
  }

  private String describe() {
    String order = "no time, so each individual's rows are taken as in order";
    if (count >= 0) {
      order = "count " + columns.quoted(count) + ", so their order is not used";
    } else if (times.time() >= 0) {
      order = "time " + times.describe();
    }
    return "A log of detections: individual %s; location %s; %s."
        .formatted(columns.quoted(id), columns.quoted(location), order);
  }
}
