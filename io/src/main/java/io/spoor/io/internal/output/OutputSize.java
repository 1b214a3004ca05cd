package io.spoor.io.internal.output;

import io.spoor.data.ResultTables.Role;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Forecasts the size of a run's files, so that a command can warn of it before the fit. */
public final class OutputSize {
  // Output is a surprise if it is large in itself and also beside the input.
  private static final double LARGE_BYTES = 100e6;
  private static final double TIMES_THE_INPUT = 10;

  // A double at full precision has about 18 characters; ids and counts have fewer.
  private static final double CSV_BYTES_IN_CELL = 17;
  private static final double PARQUET_BYTES_IN_CELL = 8;
  private static final double CELLS_OF_PARAMETER = 10;
  private static final double JSON_BYTES_OF_PARAMETER = 400;

  private final OutputFolder folder;
  private final Map<String, Double> bytes = new LinkedHashMap<>();

  private OutputSize(OutputFolder folder) {
    this.folder = folder;
  }

  /** Starts a forecast, which counts only the tables that the user chose. */
  public static OutputSize in(OutputFolder folder) {
    return new OutputSize(folder);
  }

  /** Counts a table that is written by default. */
  public OutputSize table(String name, double rows, double columns) {
    return add(name, Role.MAIN, rows * columns * bytesInCell());
  }

  /** Counts a table that is written only on request. */
  public OutputSize optionalTable(String name, double rows, double columns) {
    return add(name, Role.OPTIONAL, rows * columns * bytesInCell());
  }

  /** Counts the summaries of so many parameters, and so many draws of each in all chains. */
  public OutputSize parameters(double count, double draws) {
    double each = CELLS_OF_PARAMETER * bytesInCell() + JSON_BYTES_OF_PARAMETER;
    return add(OutputChoices.PARAMETERS, Role.MAIN, count * each)
        .table(OutputChoices.DRAWS, draws, count);
  }

  /**
   * If the output will be large, shows a warning now and keeps it for the summary and the report.
   *
   * @param cause sentences that give the likely cause, and any flag of the command that cuts it
   */
  public void warn(String cause, Consumer<String> show) {
    double total = bytes.values().stream().mapToDouble(Double::doubleValue).sum();
    double input = folder.inputs().stream().map(Path::toFile).mapToDouble(f -> f.length()).sum();
    if (total < LARGE_BYTES || total < TIMES_THE_INPUT * input) {
      return;
    }
    List<String> largest =
        bytes.entrySet().stream()
            .filter(table -> table.getValue() >= Math.min(LARGE_BYTES / 2, total / bytes.size()))
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .map(Map.Entry::getKey)
            .toList();
    String warning =
        "The output will take about %s. %s To leave out the largest tables, use --skip-tables %s."
            .formatted(
                total < 1e9
                    ? Math.round(total / 1e7) * 10 + " MB"
                    : Numbers.rounded(total / 1e9, 2) + " GB",
                cause,
                String.join(",", largest));
    folder.warn(warning);
    show.accept(warning);
  }

  private OutputSize add(String name, Role role, double size) {
    if (folder.choices().wants(name, role)) {
      bytes.merge(name, size, Double::sum);
    }
    return this;
  }

  private double bytesInCell() {
    return folder.choices().format() == OutputChoices.Format.CSV
        ? CSV_BYTES_IN_CELL
        : PARQUET_BYTES_IN_CELL;
  }
}
