package io.spoor.io.internal.table;

import io.spoor.InputException;
import io.spoor.io.internal.dialect.Dialect;
import io.spoor.io.internal.dialect.Dialect.Kind;
import io.spoor.io.internal.dialect.Dialect.Role;
import io.spoor.io.internal.dialect.Dialects;
import io.spoor.tracks.internal.LineTally;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the column for a role: the one that the user named, else the one that the file's dialect
 * gives it, else one with a usual name. Column -1 is none.
 */
public final class Roles {
  /** How far a column's behaviour is followed, so that a huge file is not read twice. */
  static final int JUDGED_ROWS = 100_000;

  /** So many numbers without a repeat label rows, not animals. */
  private static final int UNIQUE_ROWS = 20;

  /** One of the dialect's rules for leaving rows out, with the rows that it has met. */
  private record Drop(int column, Dialect.Drop rule, LineTally rows) {}

  private final Table table;
  private final ColumnNames names;
  private final Kind kind;
  private final Dialect dialect;
  private final List<Drop> drops = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();

  /** Recognises the table's dialect among those of a kind. */
  public Roles(Table table, Kind kind) {
    this.table = table;
    this.kind = kind;
    names = table.columns();
    dialect = Dialects.of(kind, table.firstLine(), name -> names.first(name) >= 0);
    table.addMissing(dialect.missing());
    if (!dialect.name().isEmpty()) {
      note(recognition(dialect));
    }
    for (Dialect.Drop rule : dialect.drops()) {
      if (names.first(rule.column()) >= 0) {
        drops.add(new Drop(names.find(rule.column()), rule, new LineTally()));
      }
    }
  }

  private static String recognition(Dialect dialect) {
    return "Recognised the layout of " + dialect.name() + ".";
  }

  /** Returns the name of the dialect that a reader's notes speak of, or the empty string. */
  public static String dialectIn(List<String> notes) {
    return Dialects.ALL.stream()
        .filter(dialect -> notes.contains(recognition(dialect)))
        .map(Dialect::name)
        .findFirst()
        .orElse("");
  }

  /** Returns the table. */
  public Table table() {
    return table;
  }

  /** Returns the dialect, which may be the plain one. */
  public Dialect dialect() {
    return dialect;
  }

  /** Returns the column that a flag names, which may be "none". */
  public int given(String name, String flag) {
    return name.equals("none") && !names.all().contains(name) ? -1 : names.require(name, flag);
  }

  /**
   * Returns the column that a flag names or, if it was not given, the best named one with values.
   */
  public int find(Role role, @Nullable String given, String flag) {
    return given == null ? find(role) : given(given, flag);
  }

  /** Returns the best named column that is not empty throughout. */
  public int find(Role role) {
    for (int column : named(role)) {
      if (!passOverIfEmpty(column)) {
        return use(column);
      }
    }
    return -1;
  }

  /** Returns the best named column, for a role so slight that the first rows may decide. */
  public int glance(Role role) {
    List<Integer> columns = named(role);
    return columns.stream()
        .filter(column -> columns.size() == 1 || !table.sample(column).isEmpty())
        .findFirst()
        .orElse(columns.isEmpty() ? -1 : columns.get(0));
  }

  /** Returns the best named column of ids, passing over those that are empty or number the rows. */
  public int id() {
    int unrepeated = -1;
    for (int column : named(Role.ID)) {
      if (passOverIfEmpty(column)) {
        continue;
      }
      boolean restarts = !isDialects(Role.ID, column) && numbersFixes(column);
      if (!restarts && (isDialects(Role.ID, column) || repeats(column))) {
        return use(column);
      }
      if (restarts || numbersRows(column)) {
        note("Passed over column " + names.quoted(column) + ", which only numbers the rows.");
      } else if (unrepeated < 0) {
        unrepeated = column;
      }
    }
    return unrepeated < 0 ? -1 : use(unrepeated);
  }

  /** Returns whether the dialect gives a column this role. */
  public boolean isDialects(Role role, int column) {
    return dialect.names(role).stream().anyMatch(name -> names.first(name) == column);
  }

  /** Returns every column that has one of a role's names, the best first. */
  public List<Integer> named(Role role) {
    Set<Integer> columns = new LinkedHashSet<>();
    dialect.names(role).forEach(name -> columns.add(names.first(name)));
    if (!dialect.lacks(role)) {
      Dialects.usualNames(kind, role).forEach(name -> columns.add(names.first(name)));
    }
    columns.remove(-1);
    return List.copyOf(columns);
  }

  /** Returns a column, having checked that no other with other values has its name. */
  public int use(int column) {
    names.find(names.get(column));
    return column;
  }

  /** Returns whether a column is empty throughout, and notes it if so. */
  public boolean passOverIfEmpty(int column) {
    boolean empty = table.isEmpty(column);
    if (empty) {
      note("Passed over column " + names.quoted(column) + ", which is empty.");
    }
    return empty;
  }

  /** Returns whether some value of a column comes twice. */
  public boolean repeats(int column) {
    List<String> sample = table.sample(column);
    if (new HashSet<>(sample).size() < sample.size()) {
      return true;
    }
    Set<String> seen = new HashSet<>();
    return table.anyCell(column, cell -> !seen.add(cell) || seen.size() == JUDGED_ROWS)
        && seen.size() < JUDGED_ROWS;
  }

  /**
   * Of a column that never repeats: a few rows may be animals with a row each, unless they count.
   */
  private boolean numbersRows(int column) {
    List<String> sample = table.sample(column);
    boolean counts = sample.size() > 2 && sample.get(0).matches("[01]");
    for (int row = 1; counts && row < sample.size(); row++) {
      counts = sample.get(row).equals(Integer.toString(Integer.parseInt(sample.get(0)) + row));
    }
    return counts || (sample.size() >= UNIQUE_ROWS && (table.isNumeric(column) || needsNoId()));
  }

  /** Whether these are timed fixes, and the times never repeat or other text may name animals. */
  private boolean needsNoId() {
    int time = kind == Kind.TRACKS ? glance(Role.TIME) : -1;
    return time >= 0
        && (!repeats(time)
            || IntStream.range(0, names.all().size())
                .anyMatch(other -> other != time && !table.isNumeric(other) && repeats(other)));
  }

  /**
   * Whether a column counts up from the first row while time moves on, as a number of the fix does
   * even if it starts afresh for each animal. Animals that are listed in turn share their time.
   */
  private boolean numbersFixes(int column) {
    List<List<String>> rows = table.sample();
    int time = kind == Kind.TRACKS && rows.size() >= UNIQUE_ROWS ? glance(Role.TIME) : -1;
    if (time < 0) {
      return false;
    }
    int first = rows.get(0).get(column).equals("0") ? 0 : 1;
    return IntStream.range(0, UNIQUE_ROWS)
        .allMatch(
            row ->
                rows.get(row).get(column).equals(Integer.toString(first + row))
                    && (row == 0 || !rows.get(row).get(time).equals(rows.get(row - 1).get(time))));
  }

  /** Returns whether the dialect leaves the table's current row out, and counts it if so. */
  public boolean dropsRow() {
    for (int i = 0; i < drops.size(); i++) {
      Drop drop = drops.get(i);
      for (String value : drop.rule().values()) {
        if (table.is(drop.column(), value)) {
          drop.rows().add(table.line());
          return true;
        }
      }
    }
    return false;
  }

  /** Adds a sentence for {@link #report}. */
  public void note(String note) {
    notes.add(note);
  }

  /** Returns the refusal to choose among columns, such as those that "could be the time". */
  public InputException ambiguous(List<Integer> columns, String claim, String flag) {
    return new InputException(
        "%s: the columns %s %s. Choose with %s, which may be none."
            .formatted(
                table.file(),
                Wording.list(columns.stream().map(names::get).toList()),
                claim,
                flag));
  }

  /** Adds sentences on the dialect, the columns passed over and the rows that it left out. */
  public void report(List<String> allNotes) {
    allNotes.addAll(notes);
    for (Drop drop : drops) {
      if (drop.rows().count() > 0) {
        allNotes.add("Dropped " + drop.rows().describe("row") + " " + drop.rule().reason() + ".");
      }
    }
  }
}
