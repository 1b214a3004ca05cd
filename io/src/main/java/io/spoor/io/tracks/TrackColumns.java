package io.spoor.io.tracks;

import io.spoor.InputException;
import io.spoor.io.internal.dialect.Dialect;
import io.spoor.io.internal.dialect.Dialect.Role;
import io.spoor.io.internal.dialect.Dialect.Rule;
import io.spoor.io.internal.table.ColumnNames;
import io.spoor.io.internal.table.Roles;
import io.spoor.io.internal.table.Table;
import io.spoor.io.internal.table.TimeSearch;
import io.spoor.tracks.Coordinates;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides which of a table's columns hold the id, group, time and position; -1 is none. */
final class TrackColumns {
  final Roles roles;
  final int id;
  final int group;
  final TimeSearch times;

  /** One pair, or in wide form one for each animal; none for tracks without positions. */
  final List<PositionColumns> positions;

  /** Whether the column after each y says how sure a tracker was of that position. */
  final boolean hasLikelihoods;

  /** Whether nothing names the animals, so that a column may be judged to by its content. */
  final boolean idIsOpen;

  /** The columns that have a use. */
  final Set<Integer> taken = new HashSet<>();

  private final Table table;
  private final ColumnNames names;
  private final TrackFormat format;

  TrackColumns(Table table, TrackFormat format) {
    this.table = table;
    this.format = format;
    names = table.columns();
    roles = new Roles(table, Dialect.Kind.TRACKS);
    id = format.idColumn() == null ? roles.id() : roles.given(format.idColumn(), "--id-column");
    positions = findPositions();
    for (PositionColumns pair : positions) {
      taken.addAll(List.of(roles.use(pair.x()), roles.use(pair.y())));
    }
    hasLikelihoods =
        !positions.isEmpty()
            && positions.stream()
                .allMatch(
                    pair ->
                        pair.y() + 1 < names.all().size()
                            && names.get(pair.y() + 1).endsWith("/likelihood"));
    if (!hasLikelihoods
        && (format.bodyPart() != null || format.minLikelihood().isPresent())
        && !isStacked()) {
      throw new InputException(
          table.file() + " is not from DeepLabCut. Leave out --body-part and --min-likelihood.");
    }
    int trial = roles.find(Role.GROUP, format.groupColumn(), "--group-column");
    group = trial == id ? -1 : trial;
    taken.add(group);
    format.streams().forEach(name -> taken.add(names.first(name)));
    Set<Integer> notTimes = new HashSet<>(taken);
    format.covariates().forEach(name -> notTimes.add(names.first(name)));
    times = new TimeSearch(roles, format.timeColumn(), format.dateColumn(), id, notTimes);
    taken.addAll(List.of(times.time(), times.date()));
    idIsOpen = id < 0 && format.idColumn() == null && !isWide() && !roles.dialect().lacks(Role.ID);
  }

  /** Whether a line could be the column names of a track file in this format. */
  static boolean isHeader(List<String> cells, TrackFormat format) {
    if (format.positions() != Positions.REQUIRED
        && !format.streams().isEmpty()
        && hasName(cells, format.streams().get(0))) {
      return true;
    }
    String wanted = format.xColumn() != null ? format.xColumn() : format.yColumn();
    if (wanted == null) {
      return !PositionColumns.find(cells).isEmpty();
    }
    return cells.size() > 1 && hasName(cells, wanted);
  }

  /** A number is no name, but the place of a column in a table that has no names. */
  private static boolean hasName(List<String> cells, String name) {
    String key = ColumnNames.key(name);
    return !key.chars().allMatch(Character::isDigit)
        && cells.stream().map(ColumnNames::key).anyMatch(key::equals);
  }

  boolean isWide() {
    return positions.size() > 1;
  }

  private boolean isStacked() {
    return roles.dialect().has(Rule.STACKED_NAMES);
  }

  /** What the file says the positions are, if it says so. */
  @Nullable Coordinates coordinates() {
    if (positions.isEmpty() || roles.dialect().has(Rule.PLANAR)) {
      return Coordinates.PLANAR;
    }
    PositionColumns first = positions.get(0);
    if (first.coordinates() != null) {
      return first.coordinates();
    }
    // Spoor's simulators say so in a column, when their x and y could be taken for degrees.
    int stated = names.first("coordinates");
    Set<String> words = stated < 0 ? Set.of() : Set.copyOf(table.sample(stated));
    if (words.equals(Set.of("planar")) || words.equals(Set.of("lonlat"))) {
      return words.contains("planar") ? Coordinates.PLANAR : Coordinates.LONGITUDE_LATITUDE;
    }
    boolean degrees =
        first.isPoint()
            ? table.sample(first.x()).stream().anyMatch(cell -> cell.startsWith("SRID=4326;"))
            : PositionReader.hasLetters(table, first.y());
    return degrees ? Coordinates.LONGITUDE_LATITUDE : null;
  }

  private List<PositionColumns> findPositions() {
    if (format.positions() == Positions.IGNORED) {
      return List.of();
    }
    if (format.xColumn() != null || format.yColumn() != null) {
      return List.of(givenPosition(format.xColumn(), format.yColumn()));
    }
    if (isStacked()) {
      return bodyParts();
    }
    List<Integer> xs = roles.named(Role.X);
    List<Integer> ys = roles.named(Role.Y);
    if (!xs.isEmpty() && !ys.isEmpty()) {
      return List.of(PositionColumns.named(xs.get(0), ys.get(0), names.get(xs.get(0))));
    }
    List<PositionColumns> pairs = PositionColumns.find(names.all());
    List<PositionColumns> plain =
        pairs.stream()
            .filter(PositionColumns::isPlain)
            .sorted(Comparator.comparingInt(pair -> -rank(pair)))
            .toList();
    for (PositionColumns pair : plain) {
      if (pairs.size() == 1 || !roles.passOverIfEmpty(pair.x())) {
        return List.of(pair);
      }
    }
    if (pairs.size() > 1 && id >= 0) {
      pairs.removeIf(pair -> table.isEmpty(pair.x()));
    }
    List<PositionColumns> firsts =
        pairs.stream().filter(pair -> pair.stem().endsWith("1")).toList();
    if (pairs.size() == 2 && firsts.size() == 1 && ErrorColumns.classColumn(roles) >= 0) {
      roles.note("Used the first of Argos's two solutions; the second is its mirror image.");
      return firsts;
    }
    if (pairs.size() == 1 || (pairs.size() > 1 && id < 0 && alike(pairs))) {
      return pairs;
    }
    List<Integer> points =
        IntStream.range(0, names.all().size())
            .filter(column -> PositionReader.holdsPoints(table, column))
            .boxed()
            .toList();
    if (points.size() == 1) {
      return List.of(new PositionColumns(points.get(0), points.get(0), "", null));
    }
    boolean none = pairs.isEmpty() && points.isEmpty();
    if (none && format.positions() == Positions.OPTIONAL) {
      return List.of();
    }
    throw new InputException(
        table.file()
            + (none
                ? " has no columns for the position, such as x and y or longitude and latitude. "
                : " has several pairs of columns that could be the position. ")
            + names.listing()
            + " Name them with --x-column and --y-column"
            + (none
                ? ", or check --delimiter and --header-line."
                : "; if each pair is an animal, give --id-column none."));
  }

  private PositionColumns givenPosition(@Nullable String xName, @Nullable String yName) {
    int x = names.require(xName == null ? "x" : xName, "--x-column");
    if (PositionReader.holdsPoints(table, x)) {
      return new PositionColumns(x, x, "", null);
    }
    int y = names.require(yName == null ? "y" : yName, "--y-column");
    if (x == y) {
      throw new InputException("--x-column and --y-column name the same column.");
    }
    return PositionColumns.named(x, y, names.get(x));
  }

  /** One body part of each individual, from names such as nose/x or mouse/nose/x. */
  private List<PositionColumns> bodyParts() {
    Set<String> parts = new LinkedHashSet<>();
    List<PositionColumns> pairs = new ArrayList<>();
    String wanted = format.bodyPart();
    for (int x = 1; x + 1 < names.all().size(); x++) {
      List<String> levels = List.of(names.get(x).split("/", -1));
      if (levels.size() > 1 && names.get(x).endsWith("/x") && names.get(x + 1).endsWith("/y")) {
        String part = levels.get(levels.size() - 2);
        parts.add(part);
        wanted = wanted == null ? part : wanted;
        if (ColumnNames.key(part).equals(ColumnNames.key(wanted))) {
          String stem = levels.get(0).isEmpty() ? names.get(x) : levels.get(0);
          pairs.add(new PositionColumns(x, x + 1, stem, Coordinates.PLANAR));
        }
      }
    }
    String all = Wording.list(List.copyOf(parts));
    if (pairs.isEmpty() || wanted == null) {
      throw new InputException(
          table.file() + " has no such body part. Give --body-part one of: " + all + ".");
    }
    roles.note(
        "Used the body part " + Wording.quote(wanted) + ", of " + all + " (see --body-part).");
    return pairs;
  }

  /** Degrees win unless the user asked for a plane; then the plainer name, then the earlier. */
  private int rank(PositionColumns pair) {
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

  /** A sentence on what was chosen, with the column that turned out to name the animals. */
  String describe(int animal) {
    String position = positions.isEmpty() ? "none" : describePosition();
    return "Columns: "
        + (isWide()
            ? positions.size() + " animals side by side, starting with " + position
            : (animal < 0 ? "no id, so one animal" : "id " + names.quoted(animal))
                + "; position "
                + position)
        + (group < 0 ? "" : "; group " + names.quoted(group))
        + (times.time() < 0
            ? "; no time, so rows are taken as evenly spaced"
            : "; time " + times.describe())
        + ".";
  }

  /** The names of the first pair of position columns. */
  String describePosition() {
    PositionColumns first = positions.get(0);
    return names.quoted(first.x()) + (first.isPoint() ? "" : " and " + names.quoted(first.y()));
  }
}
