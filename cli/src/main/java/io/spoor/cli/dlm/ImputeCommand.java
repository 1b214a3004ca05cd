package io.spoor.cli.dlm;

import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.cli.timesheet.DesignOptions;
import io.spoor.cli.timesheet.Flags;
import io.spoor.dlm.DlmFit;
import io.spoor.dlm.DlmPredictions;
import io.spoor.dlm.DynamicLinearModel;
import io.spoor.dlm.FittedDlm;
import io.spoor.internal.Checks;
import io.spoor.io.dlm.DlmFile;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.output.OutputSize;
import io.spoor.io.internal.results.dlm.DlmOutput;
import io.spoor.timesheet.CompletedSheet;
import io.spoor.timesheet.CovariateImputer;
import io.spoor.timesheet.Sheet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code spoor dlm impute}. */
@Command(name = "impute", description = "Fill a sheet's gaps: first covariates, then outcomes.")
final class ImputeCommand implements SpoorCommand {

  @Parameters(paramLabel = "SHEET", description = "Table of id, step, outcome and covariates.")
  private Path file;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "The model.json of a fit (default: fit the sheet).")
  private @Nullable Path modelFile;

  @Option(
      names = "--radius",
      paramLabel = "METRES",
      description = "How far away a place's covariates count (default: 200).")
  private double radius = 200;

  @Option(
      names = "--subject-covariates",
      paramLabel = "NAME",
      split = ",",
      description = "Those to copy, or 'none' (default: those that vary within no trajectory).")
  private @Nullable List<String> subjectCovariates;

  @Option(
      names = "--draws",
      paramLabel = "N",
      description = "Joint draws of all missing outcomes, for multiple imputation (default: 0).")
  private int draws;

  @Mixin private DesignOptions input;
  @Mixin private PriorOptions prior;
  @Mixin private LevelOption level;
  @Mixin private CommonOptions common;
  @Spec private CommandSpec command;

  @Override
  public void run(Terminal terminal) throws IOException {
    Checks.inRange("--draws", draws, 0, 100_000);
    double probability = level.level();
    CovariateImputer imputer = imputer().withProgress(terminal.progress());
    try (OutputFolder folder = common.openOutput(Flags.inputs(file, modelFile))) {
      folder.reserveTables("imputed", "coefficients", "completed");
      if (modelFile == null) {
        fitAndImpute(probability, imputer, folder, terminal);
      } else {
        apply(modelFile, probability, imputer, folder, terminal);
      }
    }
  }

  private CovariateImputer imputer() {
    CovariateImputer imputer = CovariateImputer.defaults().withRadius(radius);
    return subjectCovariates == null
        ? imputer
        : imputer.withSubjectCovariates(DesignOptions.names(subjectCovariates));
  }

  private void fitAndImpute(
      double probability, CovariateImputer imputer, OutputFolder folder, Terminal terminal)
      throws IOException {
    FitCommand.reserve(folder);
    DynamicLinearModel model =
        prior
            .model()
            .standardization(input.mode())
            .backend(common.backend())
            .progress(terminal.progress());
    Sheet sheet = input.read(file);
    sheet.notes().forEach(terminal::note);
    warnOfSize(SheetSize.ofFit(folder, sheet, 1, 0), sheet, 1, terminal);
    CompletedSheet completed = imputer.complete(sheet);
    completed.notes().forEach(terminal::note);
    DlmFit fit =
        model.fit(sheet).withLevel(probability).withImputation(completed, draws, common.seed());
    DlmOutput.of(fit, common.seed()).source(file).publish(folder, terminal);
    terminal.println(fit.impute().size() + " outcomes imputed: " + folder.tablePath("imputed"));
  }

  private void apply(
      Path saved,
      double probability,
      CovariateImputer imputer,
      OutputFolder folder,
      Terminal terminal)
      throws IOException {
    Flags.refuse(command, Flags.OF_MODEL, "with --model, which settles it");
    Flags.refuse(command, List.of("--draws"), "with --model, which holds no whole paths");
    FittedDlm model = DlmFile.read(saved);
    Sheet sheet =
        input.readFor(file, model.outcomeName(), model.standardization().covariateNames());
    warnOfSize(
        OutputSize.in(folder)
            .table("coefficients", SheetSize.coefficients(sheet, model.firstStep()), 6),
        sheet,
        model.firstStep(),
        terminal);
    DlmPredictions imputed = model.imputeCompleted(imputer.complete(sheet)).withLevel(probability);
    imputed.notes().forEach(terminal::note);
    DlmOutput.of(imputed).source(file).publish(folder, terminal);
    terminal.println("Imputed outcomes: " + folder.tablePath("imputed"));
  }

  private void warnOfSize(OutputSize others, Sheet sheet, int firstStep, Terminal terminal) {
    double rows = SheetSize.completedRows(sheet);
    long known =
        IntStream.range(0, sheet.rows()).filter(row -> !Double.isNaN(sheet.outcome(row))).count();
    others
        .table("imputed", rows - known, 6 + draws)
        .table("completed", rows, 2 + sheet.covariateNames().size())
        .warn(SheetSize.cause(sheet, firstStep), terminal::warn);
  }
}
