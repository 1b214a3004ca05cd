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
      folder.reserve(DlmTables.PREDICTIONS, DlmTables.COEFFICIENTS);
      DlmTables tables = new DlmTables(folder, level.level());
      FittedDlm model = DlmFile.read(modelFile);
      Sheet sheet =
          input.readFor(file, model.outcomeName(), model.standardization().covariateNames());
      DlmPredictions predictions = model.predict(sheet);
      if (predictions.size() == 0) {
        throw new InputException(
            file + ": no row has all the covariates, so none can be predicted.");
      }
      tables.predictions(DlmTables.PREDICTIONS, predictions);
      PredictionOutput output = new PredictionOutput(model, predictions, tables);
      if (predictions.size() < sheet.rows()) {
        output.warnings.add(
            "A covariate is missing in "
                + (sheet.rows() - predictions.size())
                + " of "
                + sheet.rows()
                + " rows, which have no prediction. `spoor dlm impute` fills in covariates.");
      }
      output.publish(
          "Predictions: " + file.getFileName(), "predicted", DlmTables.PREDICTIONS, terminal);
    }
  }
}
