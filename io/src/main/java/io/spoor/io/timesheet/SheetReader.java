package io.spoor.io.timesheet;

import io.spoor.InputException;
import io.spoor.io.internal.table.LabelColumn;
import io.spoor.io.internal.table.Table;
import io.spoor.io.table.TableSource;
import io.spoor.timesheet.Sheet;
import io.spoor.timesheet.SheetBuilder;
import io.spoor.tracks.internal.LineTally;
import io.spoor.tracks.internal.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a sheet from a long table, with a row for each trajectory and step in any order. */
public final class SheetReader {
  private final Table table;
  private final SheetColumns columns;
  private final @Nullable LabelColumn ids;
  private final SheetBuilder builder;
  private final double[] values;
  private final boolean[] seen;
  private final Map<Integer, Integer> rowsAtStep = new HashMap<>();
  private final LineTally incomplete = new LineTally();

  private SheetReader(Table table, SheetFormat format) {
    this.table = table;
    columns = new SheetColumns(table, format);
    ids = columns.id < 0 ? null : table.labels(columns.id);
    builder = Sheet.builder(columns.outcomeName, columns.covariateNames);
    values = new double[columns.covariates.size()];
    seen = new boolean[values.length];
  }

  /**
   * Reads a file, detecting its format and columns.
   *
   * @throws InputException if the file is unreadable, malformed or ambiguous
   */
  public static Sheet read(Path file) {
    return read(TableSource.of(file));
  }

  /** As {@link #read(Path)}, from a file, a stream or columns in memory. */
  public static Sheet read(TableSource source) {
    return read(source, SheetFormat.detect());
  }

  /**
   * Reads a file in the given format.
   *
   * @throws InputException if the file is unreadable, malformed or ambiguous
   */
  public static Sheet read(Path file, SheetFormat format) {
    return read(TableSource.of(file), format);
  }

  /** As {@link #read(Path, SheetFormat)}, from a file, a stream or columns in memory. */
  public static Sheet read(TableSource source, SheetFormat format) {
    try (Table table =
        Table.open(source, format.table, cells -> SheetColumns.isHeader(cells, format))) {
      SheetReader reader = new SheetReader(table, format);
      table.read(reader::addRow);
      return reader.finish();
    }
  }

  private void addRow() {
    double step = table.number(columns.step);
    if (!(step >= 1 && step <= Sheet.MAX_STEPS && step == Math.rint(step))) {
      throw table.badCell(
          columns.step,
          "is not a whole number from 1 to " + Sheet.MAX_STEPS,
          "number the steps from 1");
    }
    double outcome = columns.outcome < 0 ? Double.NaN : number(columns.outcome);
    for (int j = 0; j < values.length; j++) {
      values[j] = number(columns.covariates.get(j));
    }
    double longitude = columns.places.longitude();
    double latitude = columns.places.latitude();
    String id = ids == null ? rowsAtStep.merge((int) step, 1, Integer::sum).toString() : ids.read();
    if (id == null) {
      throw table.badCell(columns.id, "is not an id", "");
    }
    builder
        .add(id, (int) step, outcome, values)
        .at(longitude, latitude)
        .sourceLine(Math.toIntExact(table.line()));
    boolean complete = true;
    for (int j = 0; j < values.length; j++) {
      seen[j] |= !Double.isNaN(values[j]);
      complete &= !Double.isNaN(values[j]);
    }
    if (!complete && !Double.isNaN(outcome)) {
      incomplete.add(table.line());
    }
  }

  private double number(int column) {
    double value = table.number(column);
    if (Math.abs(value) > 1e100) {
      throw table.badCell(column, "is too large", "give --missing if it marks a missing value");
    }
    return value;
  }

  private Sheet finish() {
    for (int j = 0; j < seen.length; j++) {
      if (!seen[j]) {
        throw new InputException(
            table.file()
                + ": column "
                + Wording.quote(columns.covariateNames.get(j))
                + " has no values. Fill it in, or name the covariates to use with --covariates.");
      }
    }
    List<String> notes = new ArrayList<>(List.of(columns.describe()));
    List<String> warnings = new ArrayList<>();
    table.report(notes, warnings);
    if (incomplete.count() > 0) {
      warnings.add(
          "A covariate is missing beside the outcome in "
              + incomplete.describe("row")
              + ". A fit cannot use such rows.");
    }
    notes.forEach(builder::note);
    warnings.forEach(builder::warning);
    try {
      return builder.build();
    } catch (InputException e) {
      throw new InputException(table.file() + ": " + e.getMessage(), e);
    }
  }
}
