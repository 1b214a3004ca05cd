package io.spoor.io.internal.results.dlm;

import io.spoor.data.ResultTables;
import io.spoor.dlm.DlmFit;
import io.spoor.dlm.DlmPredictions;
import io.spoor.dlm.internal.DlmLayout;
import io.spoor.infer.Check;
import io.spoor.infer.Fit;
import io.spoor.infer.RunInfo;
import io.spoor.io.dlm.DlmFile;
import io.spoor.io.internal.results.FitOutput;
import io.spoor.timesheet.Sheet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What exact fits of the dynamic linear model, and the predictions of saved ones, write. */
public final class DlmOutput {
  /** The name of the saved model. */
  public static final String MODEL = "model.json";

  /** A fit's checks, under a record of its run that has the command's seed. */
  private record Seeded(DlmFit fit, RunInfo runInfo) implements Fit {
    @Override
    public List<Check> checks() {
      return fit.checks();
    }
  }

  private DlmOutput() {}

  /** Returns the fit's summary, tables, report and files. */
  public static FitOutput of(DlmFit fit) {
    return of(fit, fit.runInfo().seed());
  }

  /** As {@link #of(DlmFit)}, with the seed to record, which a fit without draws does not know. */
  public static FitOutput of(DlmFit fit, long seed) {
    RunInfo run =
        RunInfo.of(fit.runInfo().method(), fit.runInfo().backend(), seed)
            .withSeconds(fit.runInfo().seconds());
    ResultTables tables = fit.tables();
    DlmPredictions fitted = fit.leaveOneOut();
    DlmPredictions imputed = fit.impute();
    return FitOutput.of(
            "Dynamic linear model",
            new Seeded(fit, run),
            new ExactSummary(fit, tables.get("parameters")))
        .tables(tables)
        .file(MODEL, out -> DlmFile.write(fit.model(), out))
        .notes(notes(fit))
        .warnings(fit.warnings())
        .field("level", fit.level())
        .field("leaveOneOut", scores(fitted))
        .field("imputed", imputed.size())
        .checkSection(() -> DlmFigures.independence(tables.get("independence")), "independence")
        .section(() -> SheetFigures.timesheet(imputed.sheet(), tables.get("imputed")))
        .section(
            () -> DlmFigures.coefficients(fit.model(), tables.get("coefficients"), fit.level()))
        .section(
            () ->
                DlmFigures.coverage(
                    fitted, tables, "Each outcome is predicted from all the others."));
  }

  /** Returns the summary, tables and report of predictions or imputations. */
  public static FitOutput of(DlmPredictions predictions) {
    ResultTables tables = predictions.tables();
    String name = outcomesTable(tables);
    String counted = name.equals("imputed") ? "imputed" : "predicted";
    FitOutput output =
        FitOutput.titled(name.equals("imputed") ? "Imputation" : "Predictions")
            .facts(List.of(predictions.size() + " outcomes " + counted))
            .tables(tables)
            .notes(predictions.notes())
            .warnings(predictions.warnings())
            .field("level", predictions.level())
            .field(counted, predictions.size())
            .section(() -> SheetFigures.timesheet(predictions.sheet(), tables.get(name)));
    if (tables.names().contains("coverage")) {
      String introduction =
          name.equals("fitted")
              ? "Each outcome is predicted from all the others."
              : "The predictions do not use this sheet's outcomes.";
      output
          .field("heldOut", scores(predictions))
          .section(() -> DlmFigures.coverage(predictions, tables, introduction));
    }
    return output.section(
        () ->
            DlmFigures.coefficients(
                predictions.model(), tables.get("coefficients"), predictions.level()));
  }

  /** Returns the notes on a fit's sheet and its gaps. */
  public static List<String> notes(DlmFit fit) {
    DlmPredictions imputed = fit.impute();
    List<String> notes = new ArrayList<>(imputed.notes());
    long unfilled = unfilledRows(fit.sheet());
    if (unfilled > 0 && !imputed.tables().names().contains("completed")) {
      notes.add(
          "Both the outcome and a covariate are missing in "
              + unfilled
              + " of the rows, which only `spoor dlm impute` fills in.");
    }
    return notes;
  }

  /** Counts the rows whose outcome is missing and, for want of a covariate, cannot be imputed. */
  public static long unfilledRows(Sheet sheet) {
    return IntStream.range(0, sheet.rows())
        .filter(row -> Double.isNaN(sheet.outcome(row)) && !sheet.hasCovariates(row))
        .count();
  }

  /** Says in a sentence how well the known outcomes were predicted; empty if none is known. */
  public static Optional<String> describeCoverage(DlmPredictions predictions) {
    long known = knownOutcomes(predictions);
    return known == 0
        ? Optional.empty()
        : Optional.of(
            DlmLayout.describeCoverage(
                predictions.level(),
                predictions.coverage(predictions.level()).orElseThrow(),
                known,
                predictions.rootMeanSquaredError().orElseThrow()));
  }

  /** Returns the name of the table of predicted outcomes; a fit's is that of its fitted ones. */
  static String outcomesTable(ResultTables tables) {
    return Stream.of("fitted", "imputed", "predictions")
        .filter(tables.names()::contains)
        .findFirst()
        .orElseThrow();
  }

  private static Map<String, Object> scores(DlmPredictions predictions) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("outcomes", knownOutcomes(predictions));
    fields.put("coverage", predictions.coverage(predictions.level()).orElse(Double.NaN));
    fields.put("rootMeanSquaredError", predictions.rootMeanSquaredError().orElse(Double.NaN));
    return fields;
  }

  private static long knownOutcomes(DlmPredictions predictions) {
    return IntStream.range(0, predictions.size())
        .filter(i -> !Double.isNaN(predictions.sheet().outcome(predictions.row(i))))
        .count();
  }
}
