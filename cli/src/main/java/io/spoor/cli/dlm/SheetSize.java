package io.spoor.cli.dlm;

import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.output.OutputSize;
import io.spoor.timesheet.Sheet;
import io.spoor.tracks.internal.Wording;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Forecasts what a sheet makes a command write, which grows with its last step and not its rows.
 */
public final class SheetSize {
  private static final double SLOW_OPERATIONS = 2e11;

  private SheetSize() {}

  /** Counts what every exact fit writes, with so many draws in all. */
  static OutputSize ofFit(OutputFolder folder, Sheet sheet, int firstStep, double draws) {
    double coefficients = coefficients(sheet, firstStep);
    return OutputSize.in(folder)
        .parameters(1 + coefficients, draws)
        .table("coefficients", coefficients, 10)
        .table("fitted", sheet.rows(), 7);
  }

  /** Says, before an exact fit, if it may take minutes, and what would shorten it. */
  static void warnOfTime(
      Sheet sheet, int firstStep, boolean choosesEvolution, Consumer<String> show) {
    double p = sheet.covariateNames().size() + 1.0;
    // Rough counts of operations. Choosing W filters the steps, though not the rows, many times.
    double operations =
        p
            * p
            * (4.0 * sheet.rows() + (choosesEvolution ? 200 : 20) * coefficients(sheet, firstStep));
    if (operations > SLOW_OPERATIONS) {
      show.accept(
          "This fit may take minutes, as the work grows with the cube of its %s. Name fewer with --covariates%s."
              .formatted(
                  Wording.count(sheet.covariateNames().size(), "covariate"),
                  choosesEvolution ? ", or give --evolution-scale a number" : ""));
    }
  }

  /** Counts the coefficients from a step to the sheet's last. */
  public static double coefficients(Sheet sheet, int firstStep) {
    return Math.max(0, sheet.steps() - firstStep + 1) * (sheet.covariateNames().size() + 1.0);
  }

  /**
   * Counts the rows that a sheet has once each trajectory has one at every step from its first to
   * its last.
   */
  static double completedRows(Sheet sheet) {
    int[] latest = new int[sheet.ids().size()];
    double rows = 0;
    for (int row = 0; row < sheet.rows(); row++) {
      int before = latest[sheet.trajectory(row)];
      rows += before == 0 ? 1 : sheet.step(row) - before;
      latest[sheet.trajectory(row)] = sheet.step(row);
    }
    return rows;
  }

  /** Tells whether most of the steps from this one on have no rows. */
  public static boolean isMostlyEmpty(Sheet sheet, int firstStep) {
    return 2 * stepsWithRows(sheet) < sheet.steps() - firstStep + 1;
  }

  private static long stepsWithRows(Sheet sheet) {
    return IntStream.rangeClosed(1, sheet.steps())
        .filter(step -> sheet.endRow(step) > sheet.firstRow(step))
        .count();
  }

  /** Returns the likely cause of a large output, and its remedy. */
  public static String cause(Sheet sheet, int firstStep) {
    int steps = sheet.steps() - firstStep + 1;
    return isMostlyEmpty(sheet, firstStep)
        ? "The sheet reaches step %s, but has rows at only %s. If its steps are dates or times, number them 1, 2, 3 and so on, or name another column with --step-column."
            .formatted(sheet.steps(), Wording.count(stepsWithRows(sheet), "step"))
        : "It grows with the sheet's %s and %s (--covariates), and with any --draws."
            .formatted(
                Wording.count(steps, "step"),
                Wording.count(sheet.covariateNames().size(), "covariate"));
  }
}
