package io.spoor.io.tracks;

import io.spoor.io.internal.dialect.Dialect.Role;
import io.spoor.io.internal.table.Roles;
import io.spoor.io.internal.table.Table;
import io.spoor.tracks.TracksBuilder;
import io.spoor.tracks.internal.LineTally;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Collects what a table says of each fix's error. A cell that makes no sense is only missing. */
final class ErrorColumns {
  private static final List<Role> MEASURES =
      List.of(Role.SEMI_MAJOR, Role.SEMI_MINOR, Role.ORIENTATION, Role.RADIUS, Role.DILUTION);
  private static final int ORIENTATION = 2;
  private static final int RADIUS = 3;
  private static final int DILUTION = 4;
  private static final String[] CLASSES = {"3", "2", "1", "0", "A", "B", "Z", "G"};
  private static final Pattern CLASS_WORDS = Pattern.compile("(?i)argos|qual|loc.*cl|^l[cq]");

  private final Table table;
  private final int[] columns;
  private final int classColumn;
  private final int methodColumn;
  private final double[][] measures = new double[MEASURES.size()][0];
  private final LineTally unusable = new LineTally();
  private @Nullable String[] classes = new String[0];

  /** Finds the columns, unless the table has no single position for them to belong to. */
  ErrorColumns(Roles roles, boolean wanted) {
    table = roles.table();
    columns = MEASURES.stream().mapToInt(role -> wanted ? roles.glance(role) : -1).toArray();
    if (IntStream.rangeClosed(0, ORIENTATION).anyMatch(k -> columns[k] < 0)) {
      Arrays.fill(columns, 0, ORIENTATION + 1, -1);
    }
    classColumn = wanted ? classColumn(roles) : -1;
    methodColumn = Math.max(roles.glance(Role.METHOD), roles.glance(Role.SENSOR));
  }

  /** A column with a name like quality or class holds Argos classes only if its values show it. */
  static int classColumn(Roles roles) {
    Table table = roles.table();
    for (int column : roles.named(Role.ARGOS_CLASS)) {
      if (roles.isDialects(Role.ARGOS_CLASS, column)
          || !table.columns().get(column).matches("(?i)quality|class|lc")
          || holdsClasses(table, column)) {
        return column;
      }
    }
    return IntStream.range(0, table.columns().all().size())
        .filter(column -> CLASS_WORDS.matcher(table.columns().get(column)).find())
        .filter(column -> holdsClasses(table, column))
        .findFirst()
        .orElse(-1);
  }

  private static boolean holdsClasses(Table table, int column) {
    List<String> cells = table.sample(column);
    if (!cells.stream().allMatch(cell -> cell.matches("(?i)[0-3ABZG]"))) {
      return false;
    }
    Predicate<String> isLetter = Pattern.compile("(?i)[ABZ]").asMatchPredicate();
    // Digits under lc may be land cover, so a letter must come somewhere, if only late in the file.
    return table.columns().get(column).equalsIgnoreCase("lc")
        ? cells.stream().anyMatch(isLetter) || table.anyCell(column, isLetter)
        : cells.stream().anyMatch(isLetter)
            && cells.stream().anyMatch(cell -> cell.matches("[0-3]"));
  }

  /** The columns that it reads. */
  List<Integer> columns() {
    return IntStream.concat(IntStream.of(classColumn), IntStream.of(columns))
        .filter(column -> column >= 0)
        .boxed()
        .toList();
  }

  /** Whether Argos itself calls the current row's location invalid. */
  boolean isInvalid() {
    return classColumn >= 0 && table.is(classColumn, "Z");
  }

  void resize(int capacity) {
    for (int k = 0; k < columns.length; k++) {
      if (columns[k] >= 0) {
        int known = Math.min(capacity, measures[k].length);
        measures[k] = Arrays.copyOf(measures[k], capacity);
        Arrays.fill(measures[k], known, capacity, Double.NaN);
      }
    }
    classes = classColumn < 0 ? classes : Arrays.copyOf(classes, capacity);
  }

  /** Stores the table's current values as the given row. */
  void read(int row) {
    for (int k = 0; k < columns.length; k++) {
      if (columns[k] >= 0) {
        double value = table.numberOrNaN(columns[k]);
        boolean sound = value >= (k == ORIENTATION ? -360 : 0) && value < 1e100;
        measures[k][row] = sound ? value : Double.NaN;
        if (!sound && !table.isMissing(columns[k])) {
          unusable.add(table.line());
        }
      }
    }
    if (classColumn >= 0) {
      classes[row] = readClass();
    }
  }

  private @Nullable String readClass() {
    // In a row from GPS, the column may hold a number of satellites.
    if (methodColumn >= 0
        && (table.is(methodColumn, "FastGPS") || Movebank.isGps(table.text(methodColumn)))) {
      return "G";
    }
    for (String name : CLASSES) {
      if (table.is(classColumn, name)) {
        return name;
      }
    }
    return null;
  }

  void addTo(TracksBuilder builder, Selection rows) {
    if (columns[0] >= 0) {
      builder.errorEllipses(
          rows.of(measures[0]), rows.of(measures[1]), rows.of(measures[ORIENTATION]));
    }
    if (columns[RADIUS] >= 0) {
      builder.errorRadii(rows.of(measures[RADIUS]));
    }
    if (columns[DILUTION] >= 0) {
      builder.dilutionsOfPrecision(rows.of(measures[DILUTION]));
    }
    if (classColumn >= 0) {
      builder.argosClasses(rows.ofNullable(classes));
    }
  }

  void report(List<String> notes) {
    List<String> used = new ArrayList<>();
    for (int column : columns()) {
      if (!table.sample(column).isEmpty()) {
        used.add(table.columns().get(column));
      }
    }
    if (!used.isEmpty()) {
      notes.add("Kept each fix's error, from " + Wording.list(used) + ".");
    }
    if (unusable.count() > 0) {
      notes.add("Took as unknown " + unusable.describe("error") + ", being negative or no number.");
    }
  }
}
