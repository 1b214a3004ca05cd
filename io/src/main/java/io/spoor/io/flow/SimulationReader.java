package io.spoor.io.flow;

import io.spoor.InputException;
import io.spoor.flow.FlowParameter;
import io.spoor.flow.SimulationTable;
import io.spoor.io.internal.table.Table;
import io.spoor.io.table.TableFormat;
import io.spoor.io.table.TableSource;
import io.spoor.tracks.internal.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads tables with a row for each simulation or observed data set. Every cell that is used must be
 * a finite number. Methods throw {@link InputException} for a file that they cannot use. It
 * collects notes and warnings on all the files that it reads, so it is not thread-safe.
 */
public final class SimulationReader {
  private final TableFormat format;
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  private SimulationReader(TableFormat format) {
    this.format = format;
  }

  /** Returns a reader of files in this format. */
  public static SimulationReader of(TableFormat format) {
    return new SimulationReader(format);
  }

  /**
   * Reads simulations.
   *
   * @param dataNames the columns of data; if empty, every other numeric column that has a name
   */
  public SimulationTable simulations(
      Path file, List<FlowParameter> parameters, List<String> dataNames) {
    return simulations(TableSource.of(file), parameters, dataNames);
  }

  /** As {@link #simulations(Path, List, List)}, from a file, a stream or columns in memory. */
  public SimulationTable simulations(
      TableSource source, List<FlowParameter> parameters, List<String> dataNames) {
    try (Table table = Table.open(source, format)) {
      int[] own =
          columns(table, parameters.stream().map(FlowParameter::name).toList(), "a parameter");
      int[] data = dataNames.isEmpty() ? others(table, own) : columns(table, dataNames, "the data");
      if (IntStream.concat(IntStream.of(own), IntStream.of(data)).distinct().count()
          < own.length + data.length) {
        throw new InputException(source + ": a column is named twice among parameters and data.");
      }
      List<double[]> values = new ArrayList<>();
      List<double[]> rows = new ArrayList<>();
      table.read(
          () -> {
            double[] drawn = numbers(table, own);
            for (int i = 0; i < own.length; i++) {
              if (!parameters.get(i).allows(drawn[i])) {
                throw table.badCell(own[i], "is outside its range, " + parameters.get(i), "");
              }
            }
            rows.add(numbers(table, data));
            values.add(drawn);
          });
      List<String> names = IntStream.of(data).mapToObj(table.columns()::get).toList();
      notes.add("Data columns: " + Wording.list(names) + ".");
      double[][] all = finish(table, rows);
      return SimulationTable.of(parameters, values.toArray(double[][]::new), all)
          .withDataNames(names);
    }
  }

  /** Reads observed data sets, one in each row, from the columns with these names. */
  public double[][] observations(Path file, List<String> dataNames) {
    return observations(TableSource.of(file), dataNames);
  }

  /** As {@link #observations(Path, List)}, from a file, a stream or columns in memory. */
  public double[][] observations(TableSource source, List<String> dataNames) {
    try (Table table = Table.open(source, format)) {
      int[] data =
          dataNames.isEmpty() ? others(table, new int[0]) : columns(table, dataNames, "the data");
      List<double[]> rows = new ArrayList<>();
      table.read(() -> rows.add(numbers(table, data)));
      return finish(table, rows);
    }
  }

  /** Returns sentences on what was detected and assumed in the files so far. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Returns sentences on what in those files deserves a second look. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  private double[][] finish(Table table, List<double[]> rows) {
    if (rows.isEmpty()) {
      throw new InputException(table.file() + " has no rows.");
    }
    table.report(notes, warnings);
    return rows.toArray(double[][]::new);
  }

  private static int[] columns(Table table, List<String> names, String use) {
    return names.stream().mapToInt(name -> table.columns().require(name, use)).toArray();
  }

  /** R and pandas write row numbers under an empty name, and those are not data. */
  private static int[] others(Table table, int[] taken) {
    List<String> names = table.columns().all();
    int[] others =
        IntStream.range(0, names.size())
            .filter(column -> IntStream.of(taken).noneMatch(own -> own == column))
            .filter(column -> !names.get(column).isBlank() && table.isNumeric(column))
            .toArray();
    if (others.length == 0) {
      throw new InputException(
          table.file() + " has no numeric column of data. " + table.columns().listing());
    }
    return others;
  }

  private static double[] numbers(Table table, int[] columns) {
    double[] values = new double[columns.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = table.number(columns[i]);
      if (Double.isNaN(values[i])) {
        throw table.badCell(columns[i], "is missing, and a flow needs every value", "");
      }
    }
    return values;
  }
}
