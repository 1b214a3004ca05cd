package io.spoor.io.timesheet;

import io.spoor.InputException;
import io.spoor.io.internal.dialect.Dialect;
import io.spoor.io.internal.dialect.Dialect.Role;
import io.spoor.io.internal.table.ColumnNames;
import io.spoor.io.internal.table.LabelColumn;
import io.spoor.io.internal.table.Roles;
import io.spoor.io.internal.table.Table;
import io.spoor.io.internal.table.TimeColumn;
import io.spoor.io.internal.table.TimeSearch;
import io.spoor.io.internal.timesheet.Places;
import io.spoor.io.table.TableFormat;
import io.spoor.io.table.TableSource;
import io.spoor.timesheet.EpochBuilder;
import io.spoor.timesheet.Fixes;
import io.spoor.tracks.internal.LineTally;
import io.spoor.tracks.internal.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads GPS fixes in any order: a time, longitude and latitude and, unless all are of one subject,
 * the subject. The other numeric columns are covariates of the place.
 */
public final class GpsReader {
  private static final Set<String> ROW_NUMBERS =
      Set.of("", "unnamed0", "index", "id", "trk", "trkseg");

  private final Table table;
  private final Roles roles;
  private final Places places;
  private final int timeColumn;
  private final TimeColumn times;
  private final int subjectColumn;
  private final @Nullable LabelColumn subjects;
  private final int northSouth;
  private final int eastWest;
  private final List<Integer> covariates = new ArrayList<>();
  private final List<String> unused = new ArrayList<>();
  private final LineTally unplaced = new LineTally();
  private final Fixes.Builder builder;

  private GpsReader(Table table) {
    this.table = table;
    ColumnNames names = table.columns();
    places = Places.of(table);
    timeColumn = WearableColumns.time(table);
    if (!places.exist() || timeColumn < 0) {
      throw new InputException(
          table.file() + " needs columns called time, longitude and latitude. " + names.listing());
    }
    int dateColumn = WearableColumns.date(table, timeColumn);
    roles = new Roles(table, Dialect.Kind.TRACKS);
    times =
        Objects.requireNonNull(
            new TimeSearch(
                    roles,
                    names.get(timeColumn),
                    dateColumn < 0 ? "none" : names.get(dateColumn),
                    -1,
                    Set.of())
                .open());
    subjectColumn = WearableColumns.subject(table);
    subjects = subjectColumn < 0 ? null : table.labels(subjectColumn);
    northSouth = names.find("N/S");
    eastWest = names.find("E/W");
    List<Integer> taken =
        List.of(
            timeColumn,
            dateColumn,
            subjectColumn,
            roles.dialect().name().isEmpty() ? -1 : roles.glance(Role.ARGOS_CLASS),
            northSouth,
            eastWest,
            places.longitudeColumn(),
            places.latitudeColumn());
    for (int column = 0; column < names.all().size(); column++) {
      if (taken.contains(column)) {
        continue;
      }
      if (ROW_NUMBERS.contains(ColumnNames.key(names.get(column)))
          || !table.isNumeric(column)
          || table.isEmpty(column)) {
        unused.add(names.get(column));
      } else {
        covariates.add(column);
      }
    }
    builder = Fixes.builder(covariates.stream().map(names::get).toList());
  }

  /** Reads a file, detecting its format. */
  public static Fixes read(Path file) {
    return read(TableSource.of(file));
  }

  /** As {@link #read(Path)}, from a file, a stream or columns in memory. */
  public static Fixes read(TableSource source) {
    return read(source, TableFormat.detect());
  }

  /**
   * Reads a file.
   *
   * @throws InputException if the file is unreadable, malformed or ambiguous
   */
  public static Fixes read(Path file, TableFormat format) {
    return read(TableSource.of(file), format);
  }

  /** As {@link #read(Path, TableFormat)}, from a file, a stream or columns in memory. */
  public static Fixes read(TableSource source, TableFormat format) {
    try (Table table = Table.open(source, format, GpsReader::isHeader)) {
      GpsReader reader = new GpsReader(table);
      table.read(reader::addRow);
      return reader.finish();
    }
  }

  private static boolean isHeader(List<String> cells) {
    return cells.size() > 2
        && cells.stream().map(ColumnNames::key).anyMatch(Set.of("lat", "latitude")::contains);
  }

  private void addRow() {
    if (roles.dropsRow()) {
      return;
    }
    double longitude = signed(places.longitude(), eastWest, "W");
    double latitude = signed(places.latitude(), northSouth, "S");
    // Receivers write 0, 0 until they find the satellites.
    if (Double.isNaN(longitude + latitude) || (longitude == 0 && latitude == 0)) {
      unplaced.add(table.line());
      return;
    }
    String subject =
        subjects == null
            ? Fixes.UNNAMED
            : WearableColumns.subjectOfRow(table, subjectColumn, subjects);
    double time = times.read(subject);
    if (!(Math.abs(time) <= EpochBuilder.MAX_TIME)) {
      throw table.badCell(timeColumn, "is not a time", "check --gps-time-format");
    }
    builder.add(
        subject,
        time,
        longitude,
        latitude,
        covariates.stream().mapToDouble(table::number).toArray());
  }

  private double signed(double degrees, int hemisphere, String negative) {
    return hemisphere >= 0 && table.is(hemisphere, negative) ? -Math.abs(degrees) : degrees;
  }

  private Fixes finish() {
    List<String> notes = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    roles.report(notes);
    table.report(notes, warnings);
    if (unplaced.count() > 0) {
      notes.add("Left out " + unplaced.describe("fix") + " with no position, or at 0, 0.");
    }
    if (!unused.isEmpty()) {
      notes.add("Left out as text or labels: " + Wording.list(unused) + ".");
    }
    WearableColumns.about(table, notes).forEach(builder::note);
    WearableColumns.about(table, warnings).forEach(builder::warning);
    Fixes fixes = builder.build();
    if (fixes.subjects().isEmpty()) {
      throw new InputException(table.file() + " has no fix with a position.");
    }
    return fixes;
  }
}
