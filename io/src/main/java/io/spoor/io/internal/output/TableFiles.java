package io.spoor.io.internal.output;

import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.data.ResultTables.Role;
import io.spoor.infer.Posterior;
import io.spoor.io.internal.parquet.ParquetWriter;
import io.spoor.tracks.internal.Wording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a run's tables into the files that the user chose, and keeps an index of them. */
public final class TableFiles {
  private final OutputFolder folder;
  private final OutputChoices choices;
  private final ResultTables tables;
  private final Map<String, Object> index = new LinkedHashMap<>();
  private final boolean misspelt;
  private Map<String, String> drawsColumns = Map.of();
  private boolean joined;
  private boolean mapped;

  TableFiles(OutputFolder folder, ResultTables tables) {
    this.folder = folder;
    this.tables = tables;
    choices = folder.choices();
    misspelt = choices.tables().stream().anyMatch(this::isUnknown);
  }

  /** Returns a table's bytes in a format. */
  public static Content content(DataTable table, OutputChoices.Format format, int threads) {
    return switch (format) {
      case CSV -> out -> CsvTable.write(table, out, threads);
      case PARQUET -> out -> ParquetWriter.write(DistinctNames.of(table), out);
    };
  }

  /** Tells whether a table is written. A slip in a name must not cost the results of a long fit. */
  public boolean isWritten(String name) {
    Role role = tables.role(name);
    return choices.wants(name, role)
        || (misspelt && role == Role.MAIN && !choices.skipped().contains(name));
  }

  /** Returns every table's role and files, and if it is written its size and types, as JSON. */
  public Map<String, Object> index() {
    return index;
  }

  /** Returns each parameter's column in the files of draws; none if they are not in Stan's CSV. */
  public Map<String, String> drawsColumns() {
    return drawsColumns;
  }

  /** Stages the files. As CSV, the table of draws is this posterior in Stan's layout. */
  void write(@Nullable Posterior posterior) throws IOException {
    for (String name : tables.names()) {
      enter(name, List.of());
      if (!isWritten(name)) {
        continue;
      }
      if (name.equals(OutputChoices.DRAWS)
          && posterior != null
          && choices.format() == OutputChoices.Format.CSV) {
        StanCsv draws = new StanCsv(posterior);
        Map<String, Content> chains = draws.files(folder.threads());
        folder.writeAll(chains);
        enter(name, List.copyOf(chains.keySet()));
        drawsColumns = draws.columnsByParameter();
      } else {
        write(name);
      }
    }
    if (choices.kept() != null && !joined && choices.tables().contains("default")) {
      writeTablesOfInputRows();
    }
    warnOfIdleChoices();
  }

  /**
   * Where no main table can take the kept columns, asking for them asks for the tables that can.
   */
  private void writeTablesOfInputRows() throws IOException {
    for (String name : tables.names()) {
      if (!isWritten(name)
          && !choices.skipped().contains(name)
          && tables.get(name).hasSourceLines()) {
        write(name);
      }
    }
  }

  private Map<String, Object> enter(String name, List<String> files) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("role", tables.role(name).name().toLowerCase(Locale.ROOT));
    entry.put("files", files);
    index.put(name, entry);
    return entry;
  }

  private void write(String name) throws IOException {
    DataTable table = tables.get(name);
    DataTable kept = choices.kept();
    if (kept != null && table.hasSourceLines()) {
      table = table.joinInput(kept);
      joined |= IntStream.range(0, table.rows()).map(table::sourceLine).anyMatch(line -> line > 0);
    }
    List<String> files = new ArrayList<>(List.of(choices.fileName(name)));
    folder.write(choices.fileName(name), content(table, choices.format(), folder.threads()));
    if (choices.geoJson() && table.positions().isPresent()) {
      GeoJson map = new GeoJson(table);
      folder.write(name + ".geojson", map::writePoints);
      folder.write(name + "-lines.geojson", map::writeLines);
      files.addAll(List.of(name + ".geojson", name + "-lines.geojson"));
      mapped = true;
      if (!table.positions().get().geographic()) {
        folder.warn(
            "The positions are planar, but GeoJSON is defined on longitude and latitude. They were"
                + " written unchanged: set the files' coordinate system in your GIS.");
      }
    }
    Map<String, Object> entry = enter(name, files);
    entry.put("rows", table.rows());
    // CSV has no types. Most columns hold real numbers, so only the others are listed.
    Map<String, String> types = new LinkedHashMap<>();
    for (Column column : table.columns()) {
      if (column.type() != Column.Type.NUMBER) {
        types.putIfAbsent(column.name(), column.type().name().toLowerCase(Locale.ROOT));
      }
    }
    entry.put("types", types);
  }

  private void warnOfIdleChoices() {
    // A script may skip the draws whatever the method, though some methods make none.
    Stream<String> skipped =
        choices.skipped().stream().filter(name -> !name.equals(OutputChoices.DRAWS));
    List<String> unknown =
        Stream.concat(choices.tables().stream(), skipped).filter(this::isUnknown).toList();
    if (!unknown.isEmpty()) {
      folder.warn(
          "There is no table %s%s. The tables are %s."
              .formatted(
                  Wording.list(unknown),
                  misspelt ? ", so the default ones were written" : "",
                  String.join(", ", tables.names())));
    }
    if (choices.kept() != null && !joined) {
      folder.warn("--keep had no effect: no table that was written has a row for each input row.");
    }
    if (choices.geoJson() && !mapped) {
      folder.warn("--geojson had no effect: no table that was written holds positions.");
    }
  }

  private boolean isUnknown(String name) {
    return !OutputChoices.GROUPS.contains(name)
        && tables.names().stream().map(OutputChoices::tableName).noneMatch(name::equals);
  }
}
