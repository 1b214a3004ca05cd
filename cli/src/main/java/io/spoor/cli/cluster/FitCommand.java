package io.spoor.cli.cluster;

import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.cluster.BlockedGibbs;
import io.spoor.cluster.ClusterFit;
import io.spoor.cluster.ClusterModel;
import io.spoor.cluster.Visits;
import io.spoor.io.cluster.ClusterFile;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.results.FitOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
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
      folder.reserve(
          ClusterCommands.MODEL_FILE, ClusterTables.MEMBERSHIP_FILE, ClusterTables.VISITATION_FILE);
      Visits visits = input.read(file, terminal);
      folder.reserve(ClusterTables.movementsFile(visits));
      ClusterFit fit = model.sample(visits, sampler);
      fit.notes().forEach(terminal::note);

      Assignments assignments = new Assignments(visits, fit.membership());
      ClusterTables.writeMembership(assignments, folder);
      ClusterTables.writeVisitation(fit, folder);
      String movements = ClusterTables.writeMovements(visits, folder);
      folder.write(ClusterCommands.MODEL_FILE, out -> ClusterFile.write(fit.model(), out));
      FitOutput.of("Clusters of individuals: " + file.getFileName(), fit.posterior())
          .notes(visits.notes())
          .notes(fit.notes())
          .notes(List.of(movements))
          .warnings(visits.warnings())
          .field("settings", gibbs.fields())
          .field("groups", assignments.fields())
          .field("occupiedGroupProbabilities", fit.occupiedGroupProbabilities())
          .field("majorGroupProbabilities", fit.majorGroupProbabilities())
          .section(FitSections.groups(fit))
          .section(FitSections.visitation(fit))
          .section(assignments.section())
          .section(FitSections.logLikelihood(fit))
          .publish(folder, terminal);
    }
  }
}
