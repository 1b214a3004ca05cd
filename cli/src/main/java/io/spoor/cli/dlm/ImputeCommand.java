package io.spoor.cli.dlm;

import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.cli.timesheet.DesignOptions;
import io.spoor.dlm.DlmFit;
import io.spoor.dlm.DlmPredictions;
import io.spoor.dlm.DynamicLinearModel;
import io.spoor.dlm.FittedDlm;
import io.spoor.internal.Checks;
import io.spoor.io.dlm.DlmFile;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.timesheet.SheetWriter;
import io.spoor.timesheet.CompletedSheet;
import io.spoor.timesheet.CovariateImputer;
import io.spoor.timesheet.Sheet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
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
  private static final String COMPLETED = "completed.csv";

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
    CovariateImputer imputer = imputer().withProgress(terminal.progress());
    try (OutputFolder folder = common.openOutput(Flags.inputs(file, modelFile))) {
      folder.reserve(DlmTables.IMPUTED, DlmTables.COEFFICIENTS, COMPLETED);
      DlmTables tables = new DlmTables(folder, level.level());
      if (modelFile == null) {
        fitAndImpute(imputer, tables, terminal);
      } else {
        apply(modelFile, imputer, tables, terminal);
      }
    }
  }

  private CovariateImputer imputer() {
    CovariateImputer imputer = CovariateImputer.defaults().withRadius(radius);
    return subjectCovariates == null
        ? imputer
        : imputer.withSubjectCovariates(DesignOptions.names(subjectCovariates));
  }

  private void fitAndImpute(CovariateImputer imputer, DlmTables tables, Terminal terminal)
      throws IOException {
    FitFiles.reserve(tables);
    DynamicLinearModel model =
        prior
            .model()
            .standardization(input.mode())
            .backend(common.backend())
            .progress(terminal.progress());
    Sheet sheet = input.read(file);
    sheet.notes().forEach(terminal::note);
    CompletedSheet completed = imputer.complete(sheet);
    completed.notes().forEach(terminal::note);
    DlmFit fit = model.fit(sheet);
    DlmPredictions imputed = fit.model().impute(completed.sheet());
    write(completed, imputed, fit.sampleOutcomes(imputed, draws, common.seed()), tables);
    FitFiles.stage(file, fit, null, imputed, tables, common)
        .notes(completed.notes())
        .warnings(completed.warnings())
        .publish(tables.folder(), terminal);
    terminal.println(
        imputed.size() + " outcomes imputed: " + tables.folder().path().resolve(DlmTables.IMPUTED));
  }

  private void apply(Path saved, CovariateImputer imputer, DlmTables tables, Terminal terminal)
      throws IOException {
    Flags.refuse(command, Flags.OF_MODEL, "with --model, which settles it");
    Flags.refuse(command, List.of("--draws"), "with --model, which holds no whole paths");
    FittedDlm model = DlmFile.read(saved);
    Sheet sheet =
        input.readFor(file, model.outcomeName(), model.standardization().covariateNames());
    CompletedSheet completed = imputer.complete(sheet);
    DlmPredictions imputed = model.impute(completed.sheet());
    write(completed, imputed, new double[0][], tables);
    PredictionOutput output = new PredictionOutput(model, imputed, tables);
    output.notes.addAll(completed.notes());
    output.warnings.addAll(completed.warnings());
    output.publish("Imputation: " + file.getFileName(), "imputed", DlmTables.IMPUTED, terminal);
  }

  private static void write(
      CompletedSheet completed, DlmPredictions imputed, double[][] drawn, DlmTables tables)
      throws IOException {
    tables.imputed(imputed, row -> completed.source(row).name().toLowerCase(Locale.ROOT), drawn);
    tables.folder().write(COMPLETED, out -> SheetWriter.write(completed.sheet(), out));
  }
}
