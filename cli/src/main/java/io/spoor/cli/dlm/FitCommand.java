package io.spoor.cli.dlm;

import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.cli.timesheet.DesignOptions;
import io.spoor.dlm.DlmFit;
import io.spoor.dlm.DlmPredictions;
import io.spoor.dlm.DynamicLinearModel;
import io.spoor.dlm.FittedDlm;
import io.spoor.infer.Posterior;
import io.spoor.io.dlm.DlmFile;
import io.spoor.io.internal.output.OutputFolder;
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

/** {@code spoor dlm fit}. */
@Command(
    name = "fit",
    description = "Find the exact posterior of coefficients that change by step.")
final class FitCommand implements SpoorCommand {
  @Parameters(paramLabel = "SHEET", description = "Table of id, step, outcome and covariates.")
  private Path file;

  @Option(
      names = "--continue",
      paramLabel = "FILE",
      description = "The model.json of a fit, whose filter is to go on through the sheet's steps.")
  private @Nullable Path earlierFile;

  @Mixin private DesignOptions input;
  @Mixin private PriorOptions prior;
  @Mixin private LevelOption level;
  @Mixin private DrawOptions draws;
  @Mixin private CommonOptions common;
  @Spec private CommandSpec command;

  @Override
  public void run(Terminal terminal) throws IOException {
    draws.check();
    DynamicLinearModel model = prior.model().standardization(input.mode());
    try (OutputFolder folder = common.openOutput(Flags.inputs(file, earlierFile))) {
      DlmTables tables = new DlmTables(folder, level.level());
      FitFiles.reserve(tables);
      Sheet sheet;
      if (earlierFile == null) {
        sheet = input.read(file);
      } else {
        Flags.refuse(command, Flags.OF_MODEL, "with --continue, as the saved model settles it");
        FittedDlm earlier = DlmFile.read(earlierFile);
        sheet =
            input.readFor(file, earlier.outcomeName(), earlier.standardization().covariateNames());
        model = DynamicLinearModel.continuing(earlier);
      }
      sheet.notes().forEach(terminal::note);
      sheet.warnings().forEach(terminal::warn);

      DlmFit fit = model.backend(common.backend()).progress(terminal.progress()).fit(sheet);
      Posterior paths = draws.sample(fit, common.seed(), terminal);
      DlmPredictions imputed = fit.impute();
      tables.imputed(imputed, row -> "observed", new double[0][]);
      List<String> notes = notesOnGaps(sheet);
      notes.forEach(terminal::note);
      FitFiles.stage(file, fit, paths, imputed, tables, common)
          .notes(notes)
          .publish(folder, terminal);
    }
  }

  private static List<String> notesOnGaps(Sheet sheet) {
    long count =
        IntStream.range(0, sheet.rows())
            .filter(row -> Double.isNaN(sheet.outcome(row)) && !sheet.hasCovariates(row))
            .count();
    return count == 0
        ? List.of()
        : List.of(
            "Both the outcome and a covariate are missing in "
                + count
                + " of the rows, which only `spoor dlm impute` fills in.");
  }
}
