package io.spoor.dlm.internal;

import io.spoor.data.DataTable;
import io.spoor.model.internal.Dimension;
import io.spoor.model.internal.ParameterBlock;
import io.spoor.timesheet.Sheet;
import java.math.BigDecimal;
import java.util.AbstractList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;

/** The names, keys of tables and wording that exact fits, flows and their reports share. */
public final class DlmLayout {
  /** The name of the noise's variance. */
  public static final String VARIANCE = "sigma2";

  private DlmLayout() {}

  /** Returns the block {@code beta[step,column]} for a range of steps. */
  public static ParameterBlock coefficients(int firstStep, int lastStep, List<String> columns) {
    // There may be a million steps, so a label is made only when it is read.
    List<String> steps =
        new AbstractList<>() {
          @Override
          public String get(int index) {
            return String.valueOf(firstStep + index);
          }

          @Override
          public int size() {
            return lastStep - firstStep + 1;
          }
        };
    return ParameterBlock.of(
        "beta", new Dimension("step", steps), new Dimension("column", columns));
  }

  /** Starts a table with a row for each step and column, in the order of {@link #coefficients}. */
  public static DataTable.Builder byStepAndColumn(
      int firstStep, int lastStep, List<String> columns) {
    int p = columns.size();
    return DataTable.builder(Math.multiplyExact(lastStep - firstStep + 1, p))
        .integers("step", row -> firstStep + Math.floorDiv(row, p))
        .texts("column", row -> columns.get(row % p));
  }

  /** Starts a table with the id and step of these rows of a sheet. */
  public static DataTable.Builder byIdAndStep(Sheet sheet, int count, IntUnaryOperator sheetRow) {
    return DataTable.builder(count)
        .texts("id", i -> sheet.id(sheetRow.applyAsInt(i)))
        .integers("step", i -> sheet.step(sheetRow.applyAsInt(i)))
        .sourceLines(i -> sheet.sourceLine(sheetRow.applyAsInt(i)));
  }

  /** Returns a table without its source lines, so that no input's columns can be joined to it. */
  public static DataTable withoutSourceLines(DataTable table) {
    DataTable.Builder copy = DataTable.builder(table.rows());
    table.columns().forEach(copy::add);
    return copy.build();
  }

  /** Returns a probability as a percentage, with all its digits. */
  public static String percent(double level) {
    return BigDecimal.valueOf(level).movePointRight(2).stripTrailingZeros().toPlainString() + "%";
  }

  /** Says in a sentence how well predictions did on known outcomes. */
  public static String describeCoverage(double level, double share, long outcomes, double error) {
    return String.format(
        Locale.ROOT,
        "%s intervals cover %.1f%% of %d outcomes, with a root mean squared error of %.3g.",
        percent(level),
        100 * share,
        outcomes,
        error);
  }
}
