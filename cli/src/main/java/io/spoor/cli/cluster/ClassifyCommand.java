package io.spoor.cli.cluster;

import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.cluster.FittedClusters;
import io.spoor.io.cluster.ClusterFile;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.results.cluster.ClusterOutput;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code spoor cluster classify}. */
@Command(name = "classify", description = "Place new individuals in the groups of a saved fit.")
final class ClassifyCommand implements SpoorCommand {
  @Parameters(paramLabel = "FILE", description = "A count matrix, or a log of detections.")
  private Path file;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      required = true,
      description = "A fit's model.json.")
  private Path modelFile;

  @Mixin private CommonOptions common;
  @Mixin private VisitOptions input;

  @Override
  public void run(Terminal terminal) throws IOException {
    try (OutputFolder folder = common.openOutput(file, modelFile)) {
      folder.reserveTables("membership");
      FittedClusters model = ClusterFile.read(modelFile);
      ClusterOutput.of(model.classify(input.read(file, terminal)))
          .source(file)
          .publish(folder, terminal);
    }
  }
}
