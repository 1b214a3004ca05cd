package io.spoor.cli.dlm;

import io.spoor.cli.shell.CommonOptions;
import io.spoor.dlm.DlmFit;
import io.spoor.dlm.DlmPredictions;
import io.spoor.infer.Posterior;
import io.spoor.infer.RunInfo;
import io.spoor.io.dlm.DlmFile;
import io.spoor.io.internal.results.FitOutput;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What every command that fits a model writes. */
final class FitFiles {
  static final String MODEL = "model.json";

  private FitFiles() {}

  static void reserve(DlmTables tables) throws IOException {
    tables.folder().reserve(MODEL, DlmTables.COEFFICIENTS, DlmTables.FITTED, DlmTables.IMPUTED);
  }

  /** Stages the model, its coefficients and fitted values, and returns the rest to publish. */
  static FitOutput stage(
      Path file,
      DlmFit fit,
      @Nullable Posterior draws,
      DlmPredictions imputed,
      DlmTables tables,
      CommonOptions common)
      throws IOException {
    DlmPredictions fitted = fit.leaveOneOut();
    Coverage coverage = new Coverage(fitted, tables.level());
    tables.coefficients(fit);
    tables.predictions(DlmTables.FITTED, fitted);
    tables.folder().write(MODEL, out -> DlmFile.write(fit.model(), out));
    RunInfo made = draws == null ? fit.runInfo() : draws.runInfo();
    RunInfo run =
        RunInfo.of(made.method(), made.backend(), common.seed())
            .withSeconds(made.seconds())
            .withWarnings(made.warnings());
    return FitOutput.of(
            "Dynamic linear model: " + file.getFileName(), run, new ExactSummary(fit, draws))
        .notes(fit.sheet().notes())
        .warnings(fit.sheet().warnings())
        .warnings(coverage.warnings())
        .field("level", tables.level())
        .field("leaveOneOut", coverage.fields())
        .field("imputed", imputed.size())
        .section(SheetFigures.timesheet(imputed, tables.level()))
        .section(CoefficientFigures.of(fit, tables.level()))
        .section(coverage.section("Each outcome is predicted from all the others."));
  }
}
