package io.spoor.dlm;

import io.spoor.InputException;
import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.dlm.internal.DlmLayout;
import io.spoor.internal.Checks;
import io.spoor.internal.Parallel;
import io.spoor.internal.RandomStream;
import io.spoor.model.internal.ParameterBlock;
import io.spoor.timesheet.Sheet;
import io.spoor.timesheet.SheetBuilder;
import io.spoor.timesheet.Standardization;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A sheet with simulated outcomes, and the parameters behind them. Immutable. */
public final class DlmSimulation {
  /** The correlation of a place's made-up covariate from one step to the next. */
  private static final double PERSISTENCE = 0.95;

  private final Sheet sheet;
  private final PathDraws truth;

  /**
   * The chance that an outcome is left out of the table {@code sheet}, and the seed that decides.
   */
  private final double gaps;

  private final long seed;

  DlmSimulation(Sheet sheet, PathDraws truth, double gaps, long seed) {
    this.gaps = gaps;
    this.seed = seed;
    this.sheet = sheet;
    this.truth = truth;
  }

  /** Returns the template's rows, with an outcome wherever they have all covariates. */
  public Sheet sheet() {
    return sheet;
  }

  /** Returns the variance. */
  public double variance() {
    return truth.variance(0);
  }

  /** Returns the coefficient of a standardized column, from 0, at a step of the sheet. */
  public double coefficient(int step, int column) {
    return truth.coefficient(0, step - 1, column);
  }

  /** Sets the chance, from 0 to below 1, that an outcome is left out of the table {@code sheet}. */
  public DlmSimulation withGaps(double share) {
    if (!(share >= 0 && share < 1)) {
      throw new InputException(
          "The share of gaps must be at least 0 and below 1, but is " + share + ".");
    }
    return new DlmSimulation(sheet, truth, share, seed);
  }

  /**
   * Returns the tables {@code full}, which has every outcome, {@code sheet}, which has the {@link
   * #withGaps gaps}, and {@code truth}, which has each {@code parameter} and its {@code value}.
   */
  public ResultTables tables() {
    return ResultTables.none()
        .with("sheet", this::sheetWithGaps)
        .with("full", sheet::table)
        .with("truth", this::truthTable);
  }

  private DataTable sheetWithGaps() {
    RandomStream random = RandomStream.of(seed, 2);
    return withOutcomes(sheet, row -> random.nextDouble() < gaps ? Double.NaN : sheet.outcome(row))
        .table();
  }

  private DataTable truthTable() {
    List<String> columns = new ArrayList<>(List.of(Standardization.INTERCEPT));
    columns.addAll(sheet.covariateNames());
    ParameterBlock beta = DlmLayout.coefficients(1, sheet.steps(), columns);
    double[] path = truth.path(0);
    return DataTable.builder(1 + beta.size())
        .texts("parameter", row -> row == 0 ? DlmLayout.VARIANCE : beta.nameOf(row - 1))
        .numbers("value", row -> row == 0 ? variance() : path[row - 1])
        .build();
  }

  /** Returns a sheet's rows with other outcomes, which are asked for once each and in order. */
  static Sheet withOutcomes(Sheet template, IntToDoubleFunction outcomes) {
    SheetBuilder builder = Sheet.builder(template.outcomeName(), template.covariateNames());
    double[] values = new double[template.covariateNames().size()];
    for (int row = 0; row < template.rows(); row++) {
      for (int j = 0; j < values.length; j++) {
        values[j] = template.covariate(row, j);
      }
      builder
          .add(template.id(row), template.step(row), outcomes.applyAsDouble(row), values)
          .at(template.longitude(row), template.latitude(row))
          .sourceLine(template.sourceLine(row));
    }
    return builder.through(template.steps()).build();
  }

  /**
   * Returns a made-up template for {@link DynamicLinearModel#simulate}. Of its covariates x1, x2
   * and so on, the odd ones are a subject's and the even ones wander.
   */
  public static Sheet template(int trajectories, int steps, int covariates, long seed) {
    Checks.atLeast("The number of trajectories", trajectories, 1);
    Checks.inRange("The number of steps", steps, 1, Sheet.MAX_STEPS);
    Checks.inRange(
        "The number of covariates", covariates, 0, DynamicLinearModel.MAX_COEFFICIENTS - 1);
    Checks.fitsInMemory(
        "The simulation", 12.0 * trajectories * steps * (covariates + 3), "Ask for fewer rows");
    List<String> names = IntStream.rangeClosed(1, covariates).mapToObj(j -> "x" + j).toList();
    SheetBuilder builder = Sheet.builder("y", names);
    RandomStream random = RandomStream.of(seed, 1);
    double[] values = new double[covariates];
    double renewal = Math.sqrt(1 - PERSISTENCE * PERSISTENCE);
    for (int i = 1; i <= trajectories; i++) {
      Parallel.checkInterrupt();
      random.fillGaussian(values);
      String id = "s" + i;
      for (int step = 1; step <= steps; step++) {
        builder.add(id, step, Double.NaN, values);
        for (int j = 1; j < covariates; j += 2) {
          values[j] = PERSISTENCE * values[j] + renewal * random.nextGaussian();
        }
      }
    }
    return builder.build();
  }
}
