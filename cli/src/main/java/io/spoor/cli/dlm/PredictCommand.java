package io.spoor.cli.dlm;

import io.spoor.InputException;
import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.cli.timesheet.SheetOptions;
import io.spoor.dlm.DlmPredictions;
import io.spoor.dlm.FittedDlm;
import io.spoor.io.dlm.DlmFile;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.output.OutputSize;
import io.spoor.io.internal.results.dlm.DlmOutput;
import io.spoor.timesheet.Sheet;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code spoor dlm predict}. */
@Command(
    name = "predict",
    description = "Predict new trajectories or later steps from a saved fit.")
final class PredictCommand implements SpoorCommand {
  @Parameters(paramLabel = "SHEET", description = "Table of id, step, covariates and any outcomes.")
  private Path file;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      required = true,
      description = "The model.json of a fit.")
  private Path modelFile;

  @Mixin private SheetOptions input;
  @Mixin private LevelOption level;
  @Mixin private CommonOptions common;

  @Override
  public void run(Terminal terminal) throws IOException {
    try (OutputFolder folder = common.openOutput(file, modelFile)) {
      folder.reserveTables("predictions", "coefficients");
      double probability = level.level();
      FittedDlm model = DlmFile.read(modelFile);
      Sheet sheet =
          input.readFor(file, model.outcomeName(), model.standardization().covariateNames());
      OutputSize.in(folder)
          .table("coefficients", SheetSize.coefficients(sheet, model.firstStep()), 6)
          .warn(SheetSize.cause(sheet, model.firstStep()), terminal::warn);
      DlmPredictions predictions = model.predict(sheet).withLevel(probability);
      if (predictions.size() == 0) {
        throw new InputException(
            file + ": no row has all the covariates, so none can be predicted.");
      }
      predictions.notes().forEach(terminal::note);
      DlmOutput.of(predictions).source(file).publish(folder, terminal);
      terminal.println("Predictions: " + folder.tablePath("predictions"));
      DlmOutput.describeCoverage(predictions).ifPresent(terminal::println);
    }
  }
}
