package io.spoor.cli.dlm;

import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.cli.timesheet.DesignOptions;
import io.spoor.cli.timesheet.Flags;
import io.spoor.dlm.DlmFit;
import io.spoor.dlm.DynamicLinearModel;
import io.spoor.dlm.FittedDlm;
import io.spoor.io.dlm.DlmFile;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.results.dlm.DlmOutput;
import io.spoor.timesheet.Sheet;
import java.io.IOException;
import java.nio.file.Path;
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
      double probability = level.level();
      reserve(folder);
      int firstStep = 1;
      Sheet sheet;
      if (earlierFile == null) {
        sheet = input.read(file);
      } else {
        Flags.refuse(command, Flags.OF_MODEL, "with --continue, as the saved model settles it");
        FittedDlm earlier = DlmFile.read(earlierFile);
        sheet =
            input.readFor(file, earlier.outcomeName(), earlier.standardization().covariateNames());
        model = DynamicLinearModel.continuing(earlier);
        firstStep = earlier.lastStep() + 1;
      }
      sheet.notes().forEach(terminal::note);
      sheet.warnings().forEach(terminal::warn);

      int count = draws.count(SheetSize.coefficients(sheet, firstStep), terminal);
      SheetSize.ofFit(folder, sheet, firstStep, (double) draws.chains() * count)
          .warn(SheetSize.cause(sheet, firstStep), terminal::warn);
      SheetSize.warnOfTime(sheet, firstStep, prior.choosesEvolution(), terminal::note);
      DlmFit fit =
          model
              .backend(common.backend())
              .progress(terminal.progress())
              .fit(sheet)
              .withLevel(probability);
      fit = count == 0 ? fit : fit.withDraws(draws.chains(), count, common.seed());
      DlmOutput.notes(fit).stream().skip(sheet.notes().size()).forEach(terminal::note);
      DlmOutput.of(fit, common.seed()).source(file).publish(folder, terminal);
    }
  }

  /** Checks, ahead of the work, that a fit's files could be written. */
  static void reserve(OutputFolder folder) throws IOException {
    folder.reserve(DlmOutput.MODEL);
    folder.reserveTables("coefficients", "fitted", "imputed");
  }
}
