package io.spoor.dlm;

import io.spoor.data.ResultTables;
import io.spoor.dlm.internal.DlmLayout;
import io.spoor.infer.Fit;
import io.spoor.infer.RunInfo;
import io.spoor.internal.Checks;
import io.spoor.timesheet.CompletedSheet;
import io.spoor.timesheet.Sheet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The predicted outcomes of some rows of a sheet, in the sheet's order. Immutable. */
public final class DlmPredictions implements Fit {
  /** Which rows are predicted, with the name of their table. */
  enum Kind {
    LEFT_OUT("fitted"),
    GAPS("imputed"),
    NEW_ROWS("predictions");

    final String table;

    Kind(String table) {
      this.table = table;
    }
  }

  private static final int FEWEST_OUTCOMES = 50;

  /** A gap in coverage is worth a warning if it is this large, and beyond chance. */
  private static final double NOTABLE_GAP = 0.03;

  final Kind kind;
  private final FittedDlm model;
  private final Sheet sheet;
  private final int[] rows;
  private final Marginals marginals;

  // These are set only on a fresh copy.
  @Nullable CompletedSheet completed;
  double[][] jointDraws = {};
  private double level = DlmTables.DEFAULT_LEVEL;

  DlmPredictions(Kind kind, FittedDlm model, Sheet sheet, int[] rows, Marginals marginals) {
    this.kind = kind;
    this.model = model;
    this.sheet = sheet;
    this.rows = rows;
    this.marginals = marginals;
  }

  /** Sets the probability of the intervals in the {@link #tables}; by default 0.95. */
  public DlmPredictions withLevel(double probability) {
    DlmPredictions copy = copy();
    copy.level = Checks.fraction("The level", probability);
    return copy;
  }

  /** Returns the probability of the intervals in the {@link #tables}. */
  public double level() {
    return level;
  }

  /** Returns the model that made the predictions. */
  public FittedDlm model() {
    return model;
  }

  /** Returns how the model was fitted. */
  @Override
  public RunInfo runInfo() {
    return model.runInfo();
  }

  /** Returns the sheet. */
  public Sheet sheet() {
    return sheet;
  }

  /** Returns the number of predictions. */
  public int size() {
    return rows.length;
  }

  /** Returns the row of the sheet that a prediction is for. */
  public int row(int index) {
    return rows[index];
  }

  /** Returns the distributions, indexed like the predictions. */
  public Marginals marginals() {
    return marginals;
  }

  /** Returns the share of known outcomes in their central intervals; empty if none is known. */
  public OptionalDouble coverage(double level) {
    return known()
        .mapToDouble(i -> marginals.covers(i, level, sheet.outcome(rows[i])) ? 1 : 0)
        .average();
  }

  /** Returns the root mean squared error over the known outcomes; empty if none is known. */
  public OptionalDouble rootMeanSquaredError() {
    OptionalDouble mean =
        known().mapToDouble(i -> Math.pow(sheet.outcome(rows[i]) - marginals.mean(i), 2)).average();
    return mean.isPresent() ? OptionalDouble.of(Math.sqrt(mean.getAsDouble())) : mean;
  }

  /**
   * Returns the predictions, as {@code predictions}, {@code imputed} or (left out one at a time)
   * {@code fitted}, and the model's {@code coefficients} up to the sheet's last step. There are
   * also {@code completed} if covariates were filled in, and {@code coverage} and {@code errors} if
   * some outcomes are known.
   */
  @Override
  public ResultTables tables() {
    int lastStep = Math.max(model.lastStep(), sheet.steps());
    return DlmTables.of(this)
        .with("coefficients", () -> DlmTables.smoothed(model, lastStep, level).build());
  }

  /** Returns sentences on how the sheet was read and filled in, and on forecasts. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(sheet.notes());
    long ahead = Arrays.stream(rows).filter(row -> sheet.step(row) > model.lastStep()).count();
    if (ahead > 0) {
      notes.add("Rows past step " + model.lastStep() + " are forecasts: " + ahead + " of them.");
    }
    if (completed != null) {
      notes.addAll(completed.notes());
    }
    return List.copyOf(notes);
  }

  /** Returns the reasons to distrust the predictions, among them those of the sheet and the fit. */
  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(sheet.warnings());
    model.runInfo().warnings().forEach(warning -> warnings.add("From the fit: " + warning));
    warnings.addAll(ownWarnings());
    return List.copyOf(warnings);
  }

  List<String> ownWarnings() {
    List<String> warnings = new ArrayList<>(completed == null ? List.of() : completed.warnings());
    if (kind == Kind.NEW_ROWS && size() < sheet.rows()) {
      warnings.add(
          "A covariate is missing in %s of %s rows, which have no prediction."
                  .formatted(sheet.rows() - size(), sheet.rows())
              + " `spoor dlm impute` fills in covariates.");
    }
    long outcomes = known().count();
    double share = coverage(level).orElse(level);
    double chance = 4 * Math.sqrt(level * (1 - level) / outcomes);
    if (outcomes >= FEWEST_OUTCOMES && Math.abs(share - level) > Math.max(NOTABLE_GAP, chance)) {
      warnings.add(
          DlmLayout.describeCoverage(level, share, outcomes, rootMeanSquaredError().orElseThrow())
              + " The model does not suit these data; try --evolution-scale auto in the fit, or transform the outcome.");
    }
    return warnings;
  }

  /** Records that the sheet is the result of filling in covariates. */
  DlmPredictions after(CompletedSheet filling) {
    DlmPredictions copy = copy();
    copy.completed = filling;
    return copy;
  }

  /** Adds draws of all the outcomes together: an array for each draw. */
  DlmPredictions withJointDraws(double[][] draws) {
    DlmPredictions copy = copy();
    copy.jointDraws = draws;
    return copy;
  }

  private DlmPredictions copy() {
    DlmPredictions copy = new DlmPredictions(kind, model, sheet, rows, marginals);
    copy.completed = completed;
    copy.jointDraws = jointDraws;
    copy.level = level;
    return copy;
  }

  /** Returns the indices of the predictions whose outcomes are known. */
  IntStream known() {
    return IntStream.range(0, size()).filter(i -> !Double.isNaN(sheet.outcome(rows[i])));
  }
}
