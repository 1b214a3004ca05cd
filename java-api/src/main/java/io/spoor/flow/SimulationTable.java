package io.spoor.flow;

import io.spoor.InputException;
import io.spoor.internal.Checks;
import io.spoor.internal.Matrices;
import java.util.List;

/** Simulations made beforehand by any program: prior draws, and the data for each. Immutable. */
public final class SimulationTable {
  final double[][] values;
  final double[][] data;
  private final List<FlowParameter> parameters;
  private final List<String> dataNames;

  private SimulationTable(
      List<FlowParameter> parameters, List<String> dataNames, double[][] values, double[][] data) {
    this.parameters = List.copyOf(parameters);
    this.dataNames = List.copyOf(dataNames);
    this.values = values;
    this.data = data;
  }

  /**
   * Returns a table of copies of these rows.
   *
   * @param values for each simulation, a value of each parameter
   * @param data for each simulation, its data
   */
  public static SimulationTable of(
      List<FlowParameter> parameters, double[][] values, double[][] data) {
    Checks.atLeast("The number of simulations", values.length, 1);
    if (values.length != data.length) {
      throw new InputException(
          "There are %s rows of parameters, but %s of data.".formatted(values.length, data.length));
    }
    checkWidth(values, parameters.size(), "parameters");
    return new SimulationTable(parameters, List.of(), Matrices.copy(values), Matrices.copy(data));
  }

  /** Returns a copy whose data columns have names, by which files of observations are read. */
  public SimulationTable withDataNames(List<String> names) {
    checkWidth(data, names.size(), "data values");
    return new SimulationTable(parameters, names, values, data);
  }

  /** Returns the parameters. */
  public List<FlowParameter> parameters() {
    return parameters;
  }

  /** Returns the names of the data's columns, if they have any. */
  public List<String> dataNames() {
    return dataNames;
  }

  /** Returns the number of simulations. */
  public int rows() {
    return values.length;
  }

  static void checkWidth(double[][] rows, int width, String what) {
    for (int row = 0; row < rows.length; row++) {
      if (rows[row].length != width) {
        throw new InputException(
            "Row %s has %s %s, but must have %s."
                .formatted(row + 1, rows[row].length, what, width));
      }
    }
  }
}
