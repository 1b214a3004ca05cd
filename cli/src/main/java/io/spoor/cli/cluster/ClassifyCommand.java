package io.spoor.cli.cluster;

import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.cluster.FittedClusters;
import io.spoor.cluster.Membership;
import io.spoor.cluster.Visits;
import io.spoor.io.cluster.ClusterFile;
import io.spoor.io.internal.json.Json;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.report.Report;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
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
      folder.reserve(ClusterTables.MEMBERSHIP_FILE);
      FittedClusters model = ClusterFile.read(modelFile);
      Visits visits = input.read(file, terminal);
      Membership membership = model.classify(visits);
      Assignments assignments = new Assignments(visits, membership);
      List<String> warnings =
          Stream.of(
                  visits.warnings().stream(),
                  membership.warnings().stream(),
                  model.runInfo().warnings().stream().map(warning -> "From the fit: " + warning))
              .flatMap(part -> part)
              .toList();

      Map<String, Object> summary = new LinkedHashMap<>(Map.of("formatVersion", 1));
      summary.put("warnings", warnings);
      summary.put("notes", visits.notes());
      summary.put("groups", assignments.fields());
      Report report =
          Report.titled("Classified individuals: " + file.getFileName())
              .facts(List.of(visits.toString()))
              .warnings(warnings)
              .notes(visits.notes())
              .section(assignments.section());
      ClusterTables.writeMembership(assignments, folder);
      folder.write("report.html", report::writeTo);
      folder.write("summary.json", out -> Json.writeIndented(out, summary));
      folder.publish();

      assignments.table().lines(model.groups() + 1).forEach(terminal::println);
      terminal.println("");
      terminal.println("Report: " + folder.path().resolve("report.html"));
      warnings.forEach(terminal::warn);
    }
  }
}
