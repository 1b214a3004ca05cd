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
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects a table's rows into the columns of a set of tracks. */
final class TrackRows {
  private static final int MAX_ROWS = 200_000_000;

  /** DeepLabCut's own plots leave out the points that are less likely than this. */
  private static final double DOUBTFUL_LIKELIHOOD = 0.6;

  private final Table table;
  private final TrackColumns columns;
  private final Coordinates coordinates;
  private final TrackFormat format;
  private final Movebank movebank;
  private final ErrorColumns errors;
  private final @Nullable LabelColumn idColumn;
  private final @Nullable LabelColumn groupColumn;
  private final @Nullable TimeColumn timeColumn;
  private final @Nullable IdSearch idSearch;
  private final PositionReader[] positions;
  private final List<CovariateColumn> covariates = new ArrayList<>();
  private final List<CovariateColumn> streams = new ArrayList<>();
  private final FixArrays fixes;

  /** The rows of tracks that one row of the table makes. */
  private final int animals;

  private final LineTally untimed = new LineTally();
  private final LineTally invalid = new LineTally();
  private final LineTally unlikely = new LineTally();
  private boolean anyAtOrigin;

  TrackRows(TrackColumns columns, Coordinates coordinates, TrackFormat format) {
    this.columns = columns;
    this.coordinates = coordinates;
    this.format = format;
    table = columns.roles.table();
    positions =
        columns.positions.stream()
            .map(pair -> new PositionReader(table, pair, coordinates))
            .toArray(PositionReader[]::new);
    animals = Math.max(1, positions.length);
    movebank = new Movebank(columns.roles, format);
    errors = new ErrorColumns(columns.roles, positions.length == 1);
    idColumn = columns.id < 0 ? null : table.labels(columns.id);
    groupColumn = columns.group < 0 ? null : table.labels(columns.group);
    timeColumn = columns.times.open();
    fixes = new FixArrays(timeColumn != null, groupColumn != null);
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
    Set<Integer> taken = new HashSet<>(columns.taken);
    taken.addAll(errors.columns());
    idSearch = columns.idIsOpen ? new IdSearch(columns.roles, taken) : null;
    if (positions.length == 0 && timeColumn == null && idColumn == null) {
      table.skipEmptyRows();
    }
  }

  /** Stores the table's current row. */
  void add() {
    if (isLeftOut()) {
      holdPlace();
      return;
    }
    String id = idColumn == null ? "1" : idColumn.read();
    if (id == null) {
      if (movebank.isUndeployed()) {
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
      readPosition(animal, fixes.size + animal);
      for (int k = 0; k < covariates.size(); k++) {
        covariates.get(k).read(animal, fixes.size + animal);
      }
    }
    errors.read(fixes.size);
    movebank.read(fixes.size);
    if (idSearch != null) {
      idSearch.read(fixes.size);
    }
    fixes.size += animals;
  }

  private boolean isLeftOut() {
    if (movebank.isOutlier() || columns.roles.dropsRow()) {
      return true;
    }
    if (hasStreamValue()) {
      return false;
    }
    return isInvalid()
        || (timeColumn != null
            && positions.length == 1
            && movebank.isUnlocated(columns.positions.get(0)));
  }

  private boolean isInvalid() {
    boolean left = errors.isInvalid() && !format.keepOutliers();
    if (left) {
      invalid.add(table.line());
    }
    return left;
  }

  private boolean hasStreamValue() {
    return !streams.isEmpty() && streams.stream().anyMatch(CovariateColumn::isPresent);
  }

  /**
   * Without times, a row that is left out must stay as a missing fix, or the steps on either side
   * of it would merge into one.
   */
  void holdPlace() {
    if (timeColumn != null || fixes.size == 0) {
      return;
    }
    String id = idColumn == null ? null : idColumn.readIfKnown();
    String group = groupColumn == null ? null : groupColumn.readIfKnown();
    int last = fixes.size - 1;
    start(id == null ? fixes.ids[last] : id, group == null ? fixes.groups[last] : group, 0);
    for (int animal = 0; animal < animals; animal++, fixes.size++) {
      fixes.clearFix(fixes.size);
      for (CovariateColumn covariate : covariates) {
        covariate.setMissing(fixes.size);
      }
    }
  }

  private void start(String id, String group, double time) {
    int size = fixes.size;
    if (size + animals > MAX_ROWS || table.line() > Integer.MAX_VALUE) {
      throw new InputException(
          table.file() + " has more than the limit of " + MAX_ROWS + " fixes. Split it by animal.");
    }
    if (size + animals > fixes.x.length) {
      // Growing straight towards the likely number of rows saves copying them many times.
      double likely = 1.05 * size * table.estimatedLines() / table.line();
      double wanted = Math.max(1.5 * size, Math.min(likely, 16.0 * size));
      resize((int) Math.min(wanted, MAX_ROWS) + animals + 1024);
    }
    for (int animal = 0; animal < animals; animal++) {
      fixes.ids[size + animal] = animals == 1 ? id : columns.positions.get(animal).stem();
      fixes.groups[size + animal] = group;
      fixes.times[size + animal] = time;
      fixes.lines[size + animal] = (int) table.line();
    }
  }

  private void readPosition(int animal, int row) {
    if (positions.length == 0 || (!streams.isEmpty() && isInvalid())) {
      fixes.clearFix(row);
      return;
    }
    PositionReader position = positions[animal];
    position.read();
    fixes.x[row] = position.x;
    fixes.y[row] = position.y;
    anyAtOrigin |= position.x == 0 && position.y == 0;
    if (columns.hasLikelihoods) {
      double likelihood = table.numberOrNaN(columns.positions.get(animal).y() + 1);
      if (likelihood < format.minLikelihood().orElse(DOUBTFUL_LIKELIHOOD)) {
        unlikely.add(table.line());
        if (format.minLikelihood().isPresent()) {
          fixes.clearFix(row);
        }
      }
    }
  }

  private void resize(int capacity) {
    fixes.resize(capacity);
    errors.resize(capacity);
    for (CovariateColumn covariate : covariates) {
      covariate.resize(capacity);
    }
  }

  /** Makes the decisions that need all the rows, and returns them with their notes and warnings. */
  TracksBuilder finish(String unit) {
    resize(fixes.size);
    List<String> notes = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    // A failed fix would look like a jump between two animals, so these go before an id is sought.
    LineTally failed = clearFailedFixes();
    int id = idSearch == null ? columns.id : takeFoundId(idSearch);
    notes.add(columns.describe(id));
    if (positions.length > 0) {
      notes.add(unit);
      if (!positions[0].describe().isEmpty()) {
        notes.add(positions[0].describe());
      }
    }
    columns.roles.report(notes);
    table.report(notes, warnings);
    BitSet otherSensors = movebank.finish(fixes, notes, warnings);
    errors.report(notes);
    report(failed, notes, warnings);
    if (fixes.size == 0
        || (positions.length > 0 && IntStream.range(0, fixes.size).noneMatch(fixes::hasFix))) {
      notes.addAll(warnings);
      throw new InputException(
          "%s has no usable %s. %s"
              .formatted(
                  table.file(),
                  positions.length > 0 ? "position" : "row",
                  String.join(" ", notes)));
    }
    if (timeColumn == null || !streams.isEmpty()) {
      // Such a row keeps its place, or its streams' values, and loses only its fix.
      otherSensors.stream().forEach(fixes::clearFix);
      otherSensors.clear();
    }
    TracksBuilder builder = toBuilder(new Selection(fixes.size, otherSensors));
    notes.forEach(builder::note);
    warnings.forEach(builder::warning);
    return builder;
  }

  private LineTally clearFailedFixes() {
    LineTally failed = new LineTally();
    if (anyAtOrigin && !format.keepOutliers()) {
      fixes.forEachFailedFix(
          coordinates == Coordinates.LONGITUDE_LATITUDE,
          row -> {
            failed.add(fixes.lines[row]);
            fixes.clearFix(row);
          });
    }
    return failed;
  }

  private int takeFoundId(IdSearch search) {
    LabelRuns found = search.choose(fixes);
    if (found == null) {
      return -1;
    }
    String name = table.columns().quoted(found.column);
    fixes.ids = found.toArray(fixes.size);
    for (int row = 0; row < fixes.size; row++) {
      if (fixes.ids[row].isEmpty()) {
        throw new InputException(
            "%s, line %s, column %s: the column seems to name the animals, but not this row's. Fill it in, or give --id-column."
                .formatted(table.file(), fixes.lines[row], name));
      }
    }
    columns.roles.note(
        "Took column " + name + " for the animal, by how it splits the rows (see --id-column).");
    return found.column;
  }

  /** Adds sentences on the rows that were left out or look wrong. */
  private void report(LineTally failed, List<String> notes, List<String> warnings) {
    List<String> halves = PositionColumns.unpaired(table.columns().all(), columns.positions);
    if (columns.isWide() && !columns.hasLikelihoods && !halves.isEmpty()) {
      warnings.add("Left out for lack of the other coordinate: " + Wording.list(halves) + ".");
    }
    if (timeColumn == null && idColumn == null && table.hasEmptyRows()) {
      warnings.add(
          "Without times, an empty row is not taken as a missing fix, so a step runs across it."
              + " To mark a missing fix, write NA in its cells.");
    }
    if (timeColumn == null
        && format.timeColumn() == null
        && Stream.of("year", "month", "day").allMatch(part -> table.columns().first(part) >= 0)) {
      warnings.add(
          "The year, month and day are in separate columns, which are not read as a time, so a step"
              + " may span a gap. Join them into one column, or give --time-column none.");
    }
    if (untimed.count() > 0) {
      warnings.add("Dropped " + untimed.describe("row") + " with no time.");
    }
    if (invalid.count() > 0) {
      notes.add(
          "Dropped "
              + invalid.describe("fix")
              + " of Argos class Z, which is invalid (see --keep-outliers).");
    }
    if (failed.count() > 0) {
      notes.add(
          "Took as missing "
              + failed.describe("fix")
              + " at 0, 0 and far from the track, as tags write a failed fix (see --keep-outliers).");
    }
    if (unlikely.count() > 0 && format.minLikelihood().isPresent()) {
      notes.add("Took as missing " + unlikely.describe("fix") + " below --min-likelihood.");
    } else if (unlikely.count() > 0) {
      warnings.add(
          "Kept %s with a likelihood below %s, which may be anywhere. To drop them, give --min-likelihood."
              .formatted(unlikely.describe("fix"), DOUBTFUL_LIKELIHOOD));
    }
    LineTally kept = new LineTally();
    if (anyAtOrigin && coordinates == Coordinates.LONGITUDE_LATITUDE) {
      IntStream.range(0, fixes.size)
          .filter(fixes::isAtOrigin)
          .forEach(row -> kept.add(fixes.lines[row]));
    }
    if (kept.count() > 0) {
      warnings.add(
          "Kept "
              + kept.describe("fix")
              + " at longitude 0 and latitude 0, which some tags write for a failed fix. If so,"
              + " empty those cells.");
    }
  }

  private TracksBuilder toBuilder(Selection rows) {
    TracksBuilder builder =
        positions.length == 0
            ? Tracks.builder(rows.size())
            : Tracks.builder(rows.of(fixes.x), rows.of(fixes.y));
    builder
        .ids(rows.of(fixes.ids))
        .coordinates(coordinates)
        .sourceLines(rows.of(fixes.lines))
        .streams(format.streams());
    if (groupColumn != null) {
      builder.groups(rows.of(fixes.groups));
    }
    if (timeColumn != null && timeColumn.kind() == TimeKind.CLOCK) {
      builder.clockTimes(rows.of(fixes.times));
    } else if (timeColumn != null) {
      builder.times(rows.of(fixes.times));
    }
    errors.addTo(builder, rows);
    for (CovariateColumn covariate : covariates) {
      covariate.addTo(builder, rows);
    }
    return builder;
  }
}
