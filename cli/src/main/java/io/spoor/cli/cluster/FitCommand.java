package io.spoor.cli.cluster;

import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.cluster.BlockedGibbs;
import io.spoor.cluster.ClusterFit;
import io.spoor.cluster.ClusterModel;
import io.spoor.cluster.Visits;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.results.cluster.ClusterOutput;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code spoor cluster fit}. */
@Command(name = "fit", description = "Group individuals by the locations at which they were seen.")
final class FitCommand implements SpoorCommand {
  @Parameters(paramLabel = "FILE", description = "A count matrix, or a log of detections.")
  private Path file;

  @Mixin private GibbsOptions gibbs;
  @Mixin private CommonOptions common;
  @Mixin private VisitOptions input;

  @Override
  public void run(Terminal terminal) throws IOException {
    ClusterModel model = gibbs.model().backend(common.backend());
    BlockedGibbs sampler = gibbs.sampler(common, terminal);
    try (OutputFolder folder = common.openOutput(file)) {
      folder.reserve(ClusterCommands.MODEL_FILE);
      folder.reserveTables("membership", "visitation");
      Visits visits = input.read(file, terminal);
      folder.reserveTables(visits.movements().isSquare() ? "movements" : "movement-list");
      ClusterOutput.warnOfSize(folder, visits, model, sampler, terminal::warn);
      ClusterOutput.warnOfTime(visits, model, sampler, terminal::note);
      ClusterFit fit = model.sample(visits, sampler);
      fit.notes().forEach(terminal::note);
      ClusterOutput.of(fit).source(file).publish(folder, terminal);
    }
  }
}
