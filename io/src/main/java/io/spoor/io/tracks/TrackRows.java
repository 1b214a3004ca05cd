package io.spoor.io.tracks;

import io.spoor.InputException;
import io.spoor.io.internal.table.LabelColumn;
import io.spoor.io.internal.table.Table;
import io.spoor.io.internal.table.TimeColumn;
import io.spoor.tracks.Coordinates;
import io.spoor.tracks.TimeKind;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.TracksBuilder;
import io.spoor.tracks.internal.LineTally;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects a table's rows into the columns of a set of tracks. */
final class TrackRows {
  private static final int MAX_ROWS = 200_000_000;
  private static final double LARGEST_COORDINATE = 1e100;

  private final Table table;
  private final TrackColumns columns;
  private final Coordinates coordinates;
  private final MovebankFilter filter;
  private final @Nullable LabelColumn idColumn;
  private final @Nullable LabelColumn groupColumn;
  private final @Nullable TimeColumn timeColumn;
  private final List<CovariateColumn> covariates = new ArrayList<>();
  private final List<CovariateColumn> streams = new ArrayList<>();
  private final TrackFormat format;

  /** The rows of tracks that one row of the table makes. */
  private final int animals;

  private final LineTally untimed = new LineTally();
  private final LineTally atOrigin = new LineTally();
  private String[] ids = new String[0];
  private String[] groups = new String[0];
  private double[] times = new double[0];
  private double[] x = new double[0];
  private double[] y = new double[0];
  private int[] lines = new int[0];

  /** The rows stored for good. Those of a line in progress lie beyond, until all of it is read. */
  private int size;

  TrackRows(Table table, TrackColumns columns, Coordinates coordinates, TrackFormat format) {
    this.table = table;
    this.columns = columns;
    this.coordinates = coordinates;
    this.format = format;
    animals = Math.max(1, columns.positions.size());
    if (columns.positions.isEmpty() && columns.time < 0 && columns.id < 0) {
      table.skipEmptyRows();
    }
    filter = new MovebankFilter(table, format.keepOutliers());
    idColumn = columns.id < 0 ? null : table.labels(columns.id);
    groupColumn = columns.group < 0 ? null : table.labels(columns.group);
    timeColumn = columns.time < 0 ? null : table.times(columns.time, columns.date);
    for (String name : format.categorical()) {
      if (!columns.isWide()) {
        table.columns().require(name, "--categorical");
      }
    }
    for (String name : format.covariates()) {
      CovariateColumn column = new CovariateColumn(table, name, columns.positions, format);
      covariates.add(column);
      if (format.streams().contains(name)) {
        streams.add(column);
      }
    }
  }

  /** Stores the table's current row. */
  void add() {
    boolean timed = timeColumn != null;
    if (filter.isOutlier()
        || (timed
            && columns.positions.size() == 1
            && !hasStreamValue()
            && filter.isUnlocated(columns.positions.get(0)))) {
      holdPlace();
      return;
    }
    String id = idColumn == null ? "1" : idColumn.read();
    if (id == null) {
      if (filter.isUndeployed()) {
        return;
      }
      throw table.badCell(columns.id, "names no animal", "check --id-column");
    }
    String group = groupColumn == null ? "" : groupColumn.read();
    if (group == null) {
      throw table.badCell(columns.group, "names no group", "give --group-column none");
    }
    double time =
        timeColumn == null ? 0 : timeColumn.read(group.isEmpty() ? id : group + "\n" + id);
    if (Double.isNaN(time)) {
      untimed.add(table.line());
      return;
    }
    start(id, group, time);
    for (int animal = 0; animal < animals; animal++) {
      if (!columns.positions.isEmpty()) {
        readPosition(columns.positions.get(animal), size + animal);
      }
      for (CovariateColumn covariate : covariates) {
        covariate.read(animal, size + animal);
      }
    }
    size += animals;
  }

  private boolean hasStreamValue() {
    return !streams.isEmpty() && streams.stream().anyMatch(CovariateColumn::isPresent);
  }

  /**
   * Without times, a row that is left out must stay as a missing fix, or the steps on either side
   * of it would merge into one.
   */
  void holdPlace() {
    if (timeColumn != null || size == 0) {
      return;
    }
    String id = idColumn == null ? null : idColumn.readIfKnown();
    String group = groupColumn == null ? null : groupColumn.readIfKnown();
    start(id == null ? ids[size - 1] : id, group == null ? groups[size - 1] : group, 0);
    for (int animal = 0; animal < animals; animal++, size++) {
      x[size] = Double.NaN;
      y[size] = Double.NaN;
      for (CovariateColumn covariate : covariates) {
        covariate.setMissing(size);
      }
    }
  }

  private void start(String id, String group, double time) {
    int count = animals;
    if (size + count > MAX_ROWS || table.line() > Integer.MAX_VALUE) {
      throw new InputException(
          table.file() + " has more than the limit of " + MAX_ROWS + " fixes. Split it by animal.");
    }
    if (size + count > x.length) {
      resize(size + size / 2 + count + 1024);
    }
    for (int animal = 0; animal < count; animal++) {
      ids[size + animal] = count == 1 ? id : columns.positions.get(animal).stem();
      groups[size + animal] = group;
      times[size + animal] = time;
      lines[size + animal] = (int) table.line();
    }
  }

  private void readPosition(PositionColumns position, int row) {
    x[row] = table.number(position.x());
    y[row] = table.number(position.y());
    if (coordinates == Coordinates.LONGITUDE_LATITUDE) {
      String remedy = "give --coordinates planar if positions are not in degrees";
      if (x[row] < -180 || x[row] > 360) {
        throw table.badCell(position.x(), "is not a longitude (-180 to 360)", remedy);
      }
      if (Math.abs(y[row]) > 90) {
        throw table.badCell(position.y(), "is not a latitude (-90 to 90)", remedy);
      }
      if (x[row] == 0 && y[row] == 0) {
        atOrigin.add(table.line());
      }
    } else if (Math.abs(x[row]) > LARGEST_COORDINATE || Math.abs(y[row]) > LARGEST_COORDINATE) {
      int column = Math.abs(x[row]) > LARGEST_COORDINATE ? position.x() : position.y();
      throw table.badCell(column, "is too large to be a position", "");
    }
  }

  private void resize(int capacity) {
    ids = Arrays.copyOf(ids, capacity);
    groups = Arrays.copyOf(groups, capacity);
    times = Arrays.copyOf(times, capacity);
    x = Arrays.copyOf(x, capacity);
    y = Arrays.copyOf(y, capacity);
    lines = Arrays.copyOf(lines, capacity);
    for (CovariateColumn covariate : covariates) {
      covariate.resize(capacity);
    }
  }

  /** Adds sentences on the rows that were left out or look wrong. */
  void report(List<String> notes, List<String> warnings) {
    filter.report(notes);
    List<String> halves = PositionColumns.unpaired(table.columns().all(), columns.positions);
    if (columns.isWide() && !halves.isEmpty()) {
      warnings.add("Left out for lack of the other coordinate: " + Wording.list(halves) + ".");
    }
    if (timeColumn == null && idColumn == null && table.hasEmptyRows()) {
      warnings.add(
          "Without times, an empty row is not taken as a missing fix, so a step runs across it."
              + " To mark a missing fix, write NA in its cells.");
    }
    if (untimed.count() > 0) {
      warnings.add("Dropped " + untimed.describe("row") + " with no time.");
    }
    if (atOrigin.count() > 0) {
      warnings.add(
          "Kept "
              + atOrigin.describe("fix")
              + " at longitude 0 and latitude 0, which some tags write for a failed fix. If so,"
              + " empty those cells.");
    }
  }

  boolean hasFix() {
    for (int row = 0; row < size; row++) {
      if (columns.positions.isEmpty() || !Double.isNaN(x[row] + y[row])) {
        return true;
      }
    }
    return false;
  }

  TracksBuilder toBuilder() {
    resize(size);
    TracksBuilder builder =
        (columns.positions.isEmpty() ? Tracks.builder(size) : Tracks.builder(x, y))
            .streams(format.streams())
            .ids(ids)
            .coordinates(coordinates)
            .sourceLines(lines);
    if (groupColumn != null) {
      builder.groups(groups);
    }
    if (timeColumn != null && timeColumn.kind() == TimeKind.CLOCK) {
      builder.clockTimes(times);
    } else if (timeColumn != null) {
      builder.times(times);
    }
    for (CovariateColumn covariate : covariates) {
      covariate.addTo(builder);
    }
    return builder;
  }
}
