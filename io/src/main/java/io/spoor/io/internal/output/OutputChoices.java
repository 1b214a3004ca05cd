package io.spoor.io.internal.output;

import io.spoor.data.DataTable;
import io.spoor.data.ResultTables.Role;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user wants in an output folder.
 *
 * @param format the format of the tables
 * @param report whether to write the report
 * @param tables the tables to write: names, or any of {@link #GROUPS}
 * @param skipped the names of tables to leave out
 * @param geoJson whether tables of positions are also written as GeoJSON
 * @param kept the input's columns, for the tables that have a row for each input row
 * @param checks whether to run the checks of fit
 * @param truth the true values of a simulation's parameters, by name
 */
public record OutputChoices(
    Format format,
    boolean report,
    List<String> tables,
    List<String> skipped,
    boolean geoJson,
    @Nullable DataTable kept,
    boolean checks,
    Map<String, Double> truth) {
  /** The words that stand for several tables. */
  public static final List<String> GROUPS = List.of("default", "figures", "all", "none");

  /** The report, and the main tables as CSV. */
  public static final OutputChoices DEFAULT =
      new OutputChoices(
          Format.CSV, true, List.of("default"), List.of(), false, null, true, Map.of());

  /** The name of the table of parameters, whose file is called summary. */
  public static final String PARAMETERS = "parameters";

  /** The name of the table of draws. */
  public static final String DRAWS = "draws";

  /** A file format for tables. */
  public enum Format {
    CSV,
    PARQUET
  }

  /** Lets a table be named by its file, such as states.csv or summary.csv. */
  public OutputChoices {
    tables = tables.stream().map(OutputChoices::tableName).toList();
    skipped = skipped.stream().map(OutputChoices::tableName).toList();
  }

  public OutputChoices withFormat(Format format) {
    return new OutputChoices(format, report, tables, skipped, geoJson, kept, checks, truth);
  }

  public OutputChoices withReport(boolean report) {
    return new OutputChoices(format, report, tables, skipped, geoJson, kept, checks, truth);
  }

  public OutputChoices withTables(List<String> tables) {
    return new OutputChoices(format, report, tables, skipped, geoJson, kept, checks, truth);
  }

  public OutputChoices withSkipped(List<String> skipped) {
    return new OutputChoices(format, report, tables, skipped, geoJson, kept, checks, truth);
  }

  public OutputChoices withGeoJson(boolean geoJson) {
    return new OutputChoices(format, report, tables, skipped, geoJson, kept, checks, truth);
  }

  public OutputChoices withKept(DataTable kept) {
    return new OutputChoices(format, report, tables, skipped, geoJson, kept, checks, truth);
  }

  public OutputChoices withChecks(boolean checks) {
    return new OutputChoices(format, report, tables, skipped, geoJson, kept, checks, truth);
  }

  public OutputChoices withTruth(Map<String, Double> truth) {
    return new OutputChoices(format, report, tables, skipped, geoJson, kept, checks, truth);
  }

  /** Tells whether a table is to be written. The parameters are, unless they are skipped. */
  public boolean wants(String table, Role role) {
    String name = tableName(table);
    return !skipped.contains(name)
        && (name.equals(PARAMETERS)
            || tables.contains(name)
            || tables.contains("all")
            || (role == Role.MAIN && tables.contains("default"))
            || (role == Role.FIGURE && tables.contains("figures")));
  }

  /** Returns the name of a table's file. */
  public String fileName(String table) {
    return (table.equals(PARAMETERS) ? "summary" : table)
        + (format == Format.CSV ? ".csv" : ".parquet");
  }

  static String tableName(String word) {
    String name = word.strip().replaceFirst("\\.(csv|parquet)$", "");
    return name.equals("summary") ? PARAMETERS : name;
  }
}
