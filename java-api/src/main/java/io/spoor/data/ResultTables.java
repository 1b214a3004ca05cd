package io.spoor.data;

import io.spoor.InputException;
import io.spoor.tracks.internal.Wording;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A result's tables, by name. Each is computed once, when first asked for. Thread-safe. */
public final class ResultTables {
  /** What a table is for, which decides whether it is written without being asked for. */
  public enum Role {
    /** A main result, written by default. */
    MAIN,
    /** The numbers behind a figure of the report. */
    FIGURE,
    /** A result that is large or slow to compute. */
    OPTIONAL
  }

  private static final ResultTables NONE = new ResultTables(Map.of());

  private final Map<String, Once> tables;

  private ResultTables(Map<String, Once> tables) {
    this.tables = tables;
  }

  /** Returns the set without tables. */
  public static ResultTables none() {
    return NONE;
  }

  /** Returns a copy with one more table, or with the table of this name replaced. */
  public ResultTables with(String name, Supplier<DataTable> table) {
    return with(name, Role.MAIN, table);
  }

  /** As {@link #with(String, Supplier)}, for the numbers behind a figure. */
  public ResultTables withFigure(String name, Supplier<DataTable> table) {
    return with(name, Role.FIGURE, table);
  }

  /** As {@link #with(String, Supplier)}, for a table that is written only on request. */
  public ResultTables withOptional(String name, Supplier<DataTable> table) {
    return with(name, Role.OPTIONAL, table);
  }

  private ResultTables with(String name, Role role, Supplier<DataTable> table) {
    return with(new ResultTables(Map.of(name, new Once(role, table))));
  }

  /** Returns a copy with these tables too; they replace any of the same name. */
  public ResultTables with(ResultTables others) {
    Map<String, Once> all = new LinkedHashMap<>(tables);
    all.putAll(others.tables);
    return new ResultTables(all);
  }

  /** Returns the tables' names, in order. */
  public List<String> names() {
    return List.copyOf(tables.keySet());
  }

  /** Returns a table, or throws {@link InputException} if there is none so named. */
  public DataTable get(String name) {
    return find(name).get();
  }

  /** Returns what a table is for, without computing it. */
  public Role role(String name) {
    return find(name).role;
  }

  private Once find(String name) {
    Once table = tables.get(name);
    if (table == null) {
      throw new InputException(
          "There is no table %s. The tables are %s."
              .formatted(Wording.quote(name), Wording.list(names())));
    }
    return table;
  }

  private static final class Once {
    private final Role role;
    private final Supplier<DataTable> source;
    private @Nullable DataTable table;

    Once(Role role, Supplier<DataTable> source) {
      this.role = role;
      this.source = source;
    }

    synchronized DataTable get() {
      if (table == null) {
        table = source.get();
      }
      return table;
    }
  }
}
