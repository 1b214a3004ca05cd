package io.spoor.flow;

import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.dlm.internal.DlmLayout;
import io.spoor.internal.RowOrder;
import io.spoor.internal.Vectors;
import io.spoor.timesheet.Sheet;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** Outcomes of some rows of a sheet, in its order, predicted from a flow's draws. Immutable. */
public final class FlowPredictions {
  record Row(int index, double mean, double sd, double lower, double upper) {}

  private final String tableName;
  private final Sheet sheet;
  private final List<Row> rows;

  FlowPredictions(String tableName, Sheet sheet, List<Row> rows) {
    this.tableName = tableName;
    this.sheet = sheet;
    this.rows = rows;
  }

  /** Sorts the draws. */
  static Row summarize(int index, double[] draws) {
    Arrays.sort(draws);
    return new Row(
        index,
        Vectors.mean(draws),
        Math.sqrt(Vectors.variance(draws)),
        quantile(draws, 0.025),
        quantile(draws, 0.975));
  }

  /**
   * A new draw falls below the k-th of n with probability k / (n + 1), so an interval for one is a
   * little wider than the draws' own quantiles.
   */
  private static double quantile(double[] sorted, double probability) {
    double widened = (probability * (sorted.length + 1) - 1) / (sorted.length - 1);
    return Vectors.quantile(sorted, Math.max(0, Math.min(1, widened)));
  }

  /** Returns the sheet. */
  public Sheet sheet() {
    return sheet;
  }

  /** Returns the number of predictions. */
  public int size() {
    return rows.size();
  }

  /** Returns the row of the sheet that a prediction is for. */
  public int row(int index) {
    return rows.get(index).index;
  }

  /** Returns a prediction's mean. */
  public double mean(int index) {
    return rows.get(index).mean;
  }

  /** Returns its standard deviation. */
  public double sd(int index) {
    return rows.get(index).sd;
  }

  /** Returns its 2.5% quantile. */
  public double lower(int index) {
    return rows.get(index).lower;
  }

  /** Returns its 97.5% quantile. */
  public double upper(int index) {
    return rows.get(index).upper;
  }

  /** Returns the share of known outcomes between those quantiles; empty if none is known. */
  public OptionalDouble coverage() {
    return rows.stream()
        .filter(row -> !Double.isNaN(sheet.outcome(row.index)))
        .mapToInt(row -> isCovered(row, sheet.outcome(row.index)) ? 1 : 0)
        .average();
  }

  /**
   * Returns one table, {@code imputed} or {@code predictions}, with one trajectory after another.
   */
  public ResultTables tables() {
    return ResultTables.none().with(tableName, this::table);
  }

  DataTable table() {
    int[] order = RowOrder.sortedBy(size(), i -> sheet.trajectory(row(i)));
    return DlmLayout.byIdAndStep(sheet, order.length, i -> row(order[i]))
        .numbers("mean", i -> mean(order[i]))
        .numbers("sd", i -> sd(order[i]))
        .numbers("lower", i -> lower(order[i]))
        .numbers("upper", i -> upper(order[i]))
        .numbers("observed", i -> sheet.outcome(row(order[i])))
        .build();
  }

  private static boolean isCovered(Row row, double outcome) {
    return outcome >= row.lower && outcome <= row.upper;
  }
}
