package io.spoor.dlm;

import io.spoor.InputException;
import io.spoor.dlm.internal.CoefficientMoments;
import io.spoor.dlm.internal.SheetDesign;
import io.spoor.infer.RunInfo;
import io.spoor.internal.Checks;
import io.spoor.kernels.dlm.DlmDesign;
import io.spoor.kernels.dlm.DlmSystem;
import io.spoor.timesheet.CompletedSheet;
import io.spoor.timesheet.Sheet;
import io.spoor.timesheet.Standardization;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * What a fit keeps without its data: enough to predict, to forecast and to continue the filter (see
 * {@link DynamicLinearModel#continuing}). Steps are numbered as in sheets. Immutable.
 */
public final class FittedDlm {
  private final String outcomeName;
  private final Standardization standardization;
  private final int firstStep;
  private final Predictor predictor;
  private final RunInfo runInfo;

  FittedDlm(
      String outcomeName,
      Standardization standardization,
      int firstStep,
      Predictor predictor,
      RunInfo runInfo) {
    this.outcomeName = outcomeName;
    this.standardization = standardization;
    this.firstStep = firstStep;
    this.predictor = predictor;
    this.runInfo = runInfo;
  }

  /**
   * Restores a model from what its methods of the same names return.
   *
   * @throws InputException if the sizes disagree
   */
  public static FittedDlm of(
      String outcomeName,
      Standardization standardization,
      int firstStep,
      double[] means,
      double[] scales,
      DlmSystem continuation,
      RunInfo runInfo) {
    int p = continuation.coefficients();
    CoefficientMoments moments = new CoefficientMoments(p, means.clone(), scales.clone());
    Checks.inRange("The number of columns", standardization.columnNames().size(), p, p);
    Checks.inRange("The first step", firstStep, 1, Sheet.MAX_STEPS);
    Checks.inRange("The number of steps", moments.steps(), 1, Sheet.MAX_STEPS - firstStep + 1);
    if (continuation.transitions().length + continuation.evolutionRoots().length != 2 * p * p) {
      throw new InputException("A continuation must have one G and one W.");
    }
    return new FittedDlm(
        outcomeName, standardization, firstStep, new Predictor(moments, continuation), runInfo);
  }

  /** Returns the outcome's name. */
  public String outcomeName() {
    return outcomeName;
  }

  /** Returns how covariates become columns. Coefficients refer to these columns. */
  public Standardization standardization() {
    return standardization;
  }

  /** Returns the first fitted step: 1, unless the fit continued another. */
  public int firstStep() {
    return firstStep;
  }

  /** Returns the last fitted step. */
  public int lastStep() {
    return firstStep + predictor.smoothed().steps() - 1;
  }

  /** Returns the smoothed means, step after step. */
  public double[] means() {
    return predictor.smoothed().means().clone();
  }

  /** Returns each step's {@link DlmPosterior#smoothedScale}, end to end. */
  public double[] scales() {
    return predictor.smoothed().scales().clone();
  }

  /** Returns the filter's state; see {@link DlmPosterior#continuation}. */
  public DlmSystem continuation() {
    return predictor.continuation();
  }

  /** Returns how the fit was made. */
  public RunInfo runInfo() {
    return runInfo;
  }

  /** Returns the coefficients from the first step through any step: smoothed, then forecast. */
  public List<Marginals> coefficientsThrough(int step) {
    Checks.inRange("The step", step, firstStep, Sheet.MAX_STEPS);
    return List.copyOf(predictor.coefficients(step - firstStep + 1));
  }

  /**
   * Predicts each row that has all covariates, as a new observation; its outcome is not used. Rows
   * past the last step are forecasts.
   *
   * @throws InputException if the sheet lacks a covariate, or such a row is before the first step
   */
  public DlmPredictions predict(Sheet sheet) {
    return predict(sheet, row -> true, DlmPredictions.Kind.NEW_ROWS);
  }

  /** As {@link #predict}, for the rows without an outcome. */
  public DlmPredictions impute(Sheet sheet) {
    return predict(sheet, row -> Double.isNaN(sheet.outcome(row)), DlmPredictions.Kind.GAPS);
  }

  /** As {@link #impute}, for a sheet whose covariates were filled in; the tables then say how. */
  public DlmPredictions imputeCompleted(CompletedSheet completed) {
    return impute(completed.sheet()).after(completed);
  }

  Predictor predictor() {
    return predictor;
  }

  private DlmPredictions predict(Sheet sheet, IntPredicate chosen, DlmPredictions.Kind kind) {
    SheetDesign design = SheetDesign.ofComplete(standardization, sheet, chosen);
    int[] rows = design.sheetRows();
    if (rows.length > 0 && sheet.step(rows[0]) < firstStep) {
      throw new InputException(
          "The sheet has a row at step "
              + sheet.step(rows[0])
              + ", but this model continued another from step "
              + firstStep
              + ". Use the earlier model for earlier steps.");
    }
    DlmDesign matrix = design.forKernel(1, sheet.steps());
    return new DlmPredictions(kind, this, sheet, rows, predictor.predict(matrix, firstStep - 1));
  }
}
