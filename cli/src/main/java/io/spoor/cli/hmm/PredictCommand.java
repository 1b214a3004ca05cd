package io.spoor.cli.hmm;

import io.spoor.InputException;
import io.spoor.cli.shell.OutputOptions;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.data.DataTable;
import io.spoor.hmm.FittedHmm;
import io.spoor.io.hmm.HmmFile;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.report.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code spoor hmm predict}. */
@Command(
    name = "predict",
    description = "Tabulate a saved fit's parameters under chosen covariates.")
final class PredictCommand implements SpoorCommand {
  private static final int MOST_LINES = 30;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      required = true,
      description = "The model.json of a fit.")
  private Path modelFile;

  @Option(
      names = "--over",
      paramLabel = "COVARIATE",
      description = "A covariate or grouping to vary over its range or levels; hour for daily().")
  private @Nullable String over;

  @Option(
      names = "--at",
      paramLabel = "COVARIATE=VALUE",
      description =
          "Where to hold a covariate (default: its mean or reference level). May be repeated.")
  private List<String> held = new ArrayList<>();

  @Mixin private OutputOptions output;

  @Override
  public void run(Terminal terminal) throws IOException {
    Map<String, String> conditions = new LinkedHashMap<>();
    for (String text : held) {
      // A level may have an equals sign of its own.
      String[] parts = text.split("=", 2);
      if (parts.length < 2) {
        throw new InputException("--at needs COVARIATE=VALUE, as in temp=20.");
      }
      conditions.put(parts[0].strip(), parts[1].strip());
    }
    try (OutputFolder folder = output.open(modelFile)) {
      FittedHmm model = HmmFile.read(modelFile);
      DataTable table = over == null ? model.predict(conditions) : model.predict(over, conditions);
      folder.addTable("predictions", table);
      folder.publish();
      Table.of(table).lines(MOST_LINES).forEach(terminal::println);
      terminal.println("");
      terminal.println("Predictions: " + folder.tablePath("predictions"));
    }
  }
}
