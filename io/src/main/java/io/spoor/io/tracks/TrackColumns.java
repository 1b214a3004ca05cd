package io.spoor.io.tracks;

import io.spoor.InputException;
import io.spoor.io.internal.table.ColumnNames;
import io.spoor.io.internal.table.Table;
import io.spoor.io.internal.table.TimeColumn;
import io.spoor.tracks.Coordinates;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides which of a table's columns hold the id, group, time and position; -1 is none. */
final class TrackColumns {
  private static final String[] IDS = {
    "individual-local-identifier",
    "id",
    "animal-id",
    "individual-id",
    "individual",
    "animal",
    "track-id",
    "track",
    "tag-local-identifier",
    "tag-id",
    "tag",
    "collar-id",
    "collar",
    "device-id",
    "deployment-id",
    "animal-name",
    "bird-id",
    "bird",
    "fish-id",
    "fish",
    "subject",
    "subject-id",
    "ind",
    "indiv",
    "agent",
    "particle",
    "ptt",
    "name"
  };
  private static final String[] GROUPS = {"trial", "trial-id", "experiment"};
  private static final String[] TIMESTAMPS = {
    "timestamp", "date-time", "timestamp-utc", "date-time-utc", "utc-date-time", "acquisition-time"
  };
  private static final String[] TIMES = {
    "time", "utc-time", "time-utc", "gmt-time", "time-gmt", "gps-time", "fix-time", "times"
  };
  private static final String[] DATES = {
    "date", "utc-date", "date-utc", "gmt-date", "date-gmt", "gps-date", "fix-date", "dates"
  };
  private static final String[] COUNTERS = {
    "frame",
    "frames",
    "frame-number",
    "frame-id",
    "frame-idx",
    "t",
    "time-s",
    "time-sec",
    "time-ms",
    "time-min",
    "time-h",
    "seconds",
    "time-step"
  };

  final int id;
  final int group;
  final int time;
  final int date;

  /** One pair, or in wide form one for each animal. */
  final List<PositionColumns> positions;

  private final Table table;
  private final ColumnNames names;

  TrackColumns(Table table, TrackFormat format) {
    this.table = table;
    names = table.columns();
    int animal = format.idColumn() == null ? usualId() : given(format.idColumn(), "--id-column");
    positions = positions(format, animal);
    id = animal;
    int trial =
        format.groupColumn() == null
            ? names.find(GROUPS)
            : given(format.groupColumn(), "--group-column");
    group = trial == id ? -1 : trial;
    int day =
        format.dateColumn() == null
            ? names.find(DATES)
            : given(format.dateColumn(), "--date-column");
    time =
        format.timeColumn() == null
            ? usualTime(day, format.dateColumn() != null)
            : given(format.timeColumn(), "--time-column");
    boolean apart = time >= 0 && day != time && (format.dateColumn() != null || needsDate(time));
    date = apart ? day : -1;
  }

  /** Whether a line could be the column names of a track file in this format. */
  static boolean isHeader(List<String> cells, TrackFormat format) {
    if (format.positions() != Positions.REQUIRED && !format.streams().isEmpty()) {
      String stream = ColumnNames.key(format.streams().get(0));
      if (cells.stream().map(ColumnNames::key).anyMatch(stream::equals)) {
        return true;
      }
    }
    String wanted = format.xColumn() != null ? format.xColumn() : format.yColumn();
    if (wanted == null) {
      return !PositionColumns.find(cells).isEmpty();
    }
    String key = ColumnNames.key(wanted);
    boolean numbered = key.chars().allMatch(Character::isDigit);
    return !numbered
        && cells.size() > 1
        && cells.stream().anyMatch(cell -> ColumnNames.key(cell).equals(key));
  }

  boolean isWide() {
    return positions.size() > 1;
  }

  /** What the column names say the positions are, if they say so. */
  @Nullable Coordinates coordinates() {
    return positions.isEmpty() ? Coordinates.PLANAR : positions.get(0).coordinates();
  }

  private int given(String name, String flag) {
    return name.equals("none") && !names.all().contains(name) ? -1 : names.require(name, flag);
  }

  /** The first usual name, passing over a column that only numbers the rows if there is another. */
  private int usualId() {
    int first = -1;
    for (String name : IDS) {
      int column = names.find(name);
      if (column >= 0 && (name.equals(IDS[0]) || repeats(column))) {
        return column;
      }
      first = first < 0 ? column : first;
    }
    return first;
  }

  private boolean repeats(int column) {
    Set<String> seen = new HashSet<>();
    for (List<String> row : table.sample()) {
      if (!seen.add(row.get(column))) {
        return true;
      }
    }
    return false;
  }

  private int usualTime(int day, boolean dayIsGiven) {
    int column = dayIsGiven && day >= 0 ? -1 : names.find(TIMESTAMPS);
    column = column >= 0 ? column : names.find(TIMES);
    if (column < 0 && dayIsGiven && day >= 0) {
      return day;
    }
    column = column >= 0 ? column : names.find(COUNTERS);
    column = column >= 0 ? column : day;
    return column >= 0 ? column : onlyColumnOfTimestamps();
  }

  private int onlyColumnOfTimestamps() {
    List<String> found = new ArrayList<>();
    if (!table.sample().isEmpty()) {
      List<String> row = table.sample().get(0);
      for (int column = 0; column < names.all().size(); column++) {
        if (row.get(column).contains(":") && TimeColumn.isDate(row.get(column))) {
          found.add(names.get(column));
        }
      }
    }
    if (found.size() > 1) {
      throw new InputException(
          table.file()
              + " has times in the columns "
              + Wording.list(found)
              + ". Choose with --time-column, which may be none.");
    }
    return found.isEmpty() ? -1 : names.find(found.get(0));
  }

  /** Times of day need their dates; timestamps and counts of frames or seconds do not. */
  private boolean needsDate(int column) {
    boolean counter = column == names.find(COUNTERS);
    for (List<String> row : table.sample()) {
      if (TimeColumn.isDate(row.get(column))) {
        return false;
      }
      counter &= !row.get(column).contains(":");
    }
    return !counter;
  }

  private List<PositionColumns> positions(TrackFormat format, int animal) {
    if (format.positions() == Positions.IGNORED) {
      return List.of();
    }
    String xName = format.xColumn();
    String yName = format.yColumn();
    if (xName != null || yName != null) {
      int x = names.require(xName == null ? "x" : xName, "--x-column");
      int y = names.require(yName == null ? "y" : yName, "--y-column");
      if (x == y) {
        throw new InputException("--x-column and --y-column name the same column.");
      }
      return List.of(PositionColumns.named(x, y, names.get(x)));
    }
    List<PositionColumns> pairs = PositionColumns.find(names.all());
    if (pairs.isEmpty() && format.positions() == Positions.OPTIONAL) {
      return pairs;
    }
    PositionColumns best = null;
    for (PositionColumns pair : pairs) {
      // Looking the names up refuses a file that has either of them twice.
      names.find(names.get(pair.x()));
      names.find(names.get(pair.y()));
      if (pair.isPlain() && (best == null || rank(pair, format) > rank(best, format))) {
        best = pair;
      }
    }
    if (best != null) {
      return List.of(best);
    }
    if (pairs.size() == 1 || (pairs.size() > 1 && animal < 0 && alike(pairs))) {
      return pairs;
    }
    throw new InputException(
        table.file()
            + (pairs.isEmpty()
                ? " has no columns for the position, such as x and y or longitude and latitude. "
                : " has several pairs of columns that could be the position. ")
            + names.listing()
            + " Name them with --x-column and --y-column"
            + (pairs.isEmpty()
                ? ", or check --delimiter and --header-line."
                : "; if each pair is an animal, give --id-column none."));
  }

  /** Degrees win unless the user asked for a plane; then the plainer name, then the earlier. */
  private static int rank(PositionColumns pair, TrackFormat format) {
    boolean degrees = pair.coordinates() == Coordinates.LONGITUDE_LATITUDE;
    boolean wanted = degrees == (format.coordinates() != Coordinates.PLANAR);
    return (wanted ? 2 : 0) + (pair.stem().isEmpty() || pair.stem().equals("location") ? 1 : 0);
  }

  private static boolean alike(List<PositionColumns> pairs) {
    Set<String> stems = new HashSet<>();
    boolean degrees = pairs.get(0).coordinates() == Coordinates.LONGITUDE_LATITUDE;
    for (PositionColumns pair : pairs) {
      if (!stems.add(pair.stem())
          || degrees != (pair.coordinates() == Coordinates.LONGITUDE_LATITUDE)) {
        return false;
      }
    }
    return true;
  }

  /** A sentence on what was chosen. */
  String describe() {
    String position = positions.isEmpty() ? "none" : describePosition();
    return "Columns: "
        + (isWide()
            ? positions.size() + " animals side by side, starting with " + position
            : (id < 0 ? "no id, so one animal" : "id " + name(id)) + "; position " + position)
        + (group < 0 ? "" : "; group " + name(group))
        + (time < 0
            ? "; no time, so rows are taken as evenly spaced"
            : "; time " + (date < 0 ? "" : name(date) + " with ") + name(time))
        + ".";
  }

  /** The names of the first pair of position columns. */
  String describePosition() {
    return name(positions.get(0).x()) + " and " + name(positions.get(0).y());
  }

  private String name(int column) {
    return Wording.quote(names.get(column));
  }
}
