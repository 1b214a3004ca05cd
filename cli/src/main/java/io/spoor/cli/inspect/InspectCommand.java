package io.spoor.cli.inspect;

import io.spoor.cli.input.GridOptions;
import io.spoor.cli.input.TrackOptions;
import io.spoor.cli.shell.OutputOptions;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.cluster.Visits;
import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.io.cluster.VisitFormat;
import io.spoor.io.cluster.VisitReader;
import io.spoor.io.internal.dialect.Dialect.Kind;
import io.spoor.io.internal.dialect.Dialect.Role;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.Table;
import io.spoor.io.internal.results.FitOutput;
import io.spoor.io.internal.table.Roles;
import io.spoor.io.table.TableSource;
import io.spoor.io.timesheet.RawFormat;
import io.spoor.io.timesheet.RawReader;
import io.spoor.io.tracks.Positions;
import io.spoor.io.tracks.TrackReader;
import io.spoor.kernels.cluster.SparseCounts;
import io.spoor.timesheet.Epochs;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.internal.Wording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code spoor inspect}. It reads a file as a fit would, and shows what came of that. */
@Command(name = "inspect", description = InspectFamily.DESCRIPTION)
final class InspectCommand implements SpoorCommand {
  @Parameters(paramLabel = "FILE", description = "Tracks, detections or counts, or accelerations.")
  private Path file;

  @Option(
      names = "--as",
      paramLabel = "tracks|detections|accelerations",
      description = "What the rows are (default: by the layout, or else tracks).")
  private @Nullable Kind kind;

  @Option(
      names = "--location-column",
      paramLabel = "NAME",
      description = "The locations of detections.")
  private @Nullable String location;

  @Mixin private TrackOptions input;
  @Mixin private GridOptions grid;
  @Mixin private OutputOptions output;

  /** What was read, with the notes and warnings on it. */
  record Findings(FitOutput output, List<String> notes, List<String> warnings) {}

  @Override
  public void run(Terminal terminal) throws IOException {
    try (OutputFolder folder = output.open(file)) {
      Kind read = kind != null ? kind : location != null ? Kind.DETECTIONS : detectKind();
      Findings findings =
          switch (read) {
            case TRACKS -> tracks();
            case DETECTIONS -> detections();
            case ACCELERATIONS -> accelerations();
          };
      // Here the notes are the result, so they go to standard output.
      findings.notes().forEach(terminal::println);
      terminal.println("");
      findings
          .output()
          .source(file)
          .field("kind", read.name().toLowerCase(Locale.ROOT))
          .field("dialect", Roles.dialectIn(findings.notes()))
          .notes(findings.notes())
          .warnings(findings.warnings())
          .publish(folder, terminal);
    }
  }

  private Kind detectKind() {
    // A pipe can be opened only once.
    if (!Files.isRegularFile(file)) {
      return Kind.TRACKS;
    }
    try (var table =
        io.spoor.io.internal.table.Table.open(TableSource.of(file), input.tableFormat())) {
      for (Kind each : List.of(Kind.ACCELERATIONS, Kind.DETECTIONS, Kind.TRACKS)) {
        if (!new Roles(table, each).dialect().name().isEmpty()) {
          return each;
        }
      }
      if (String.join(" ", table.firstLine()).contains("ActiGraph")) {
        return Kind.ACCELERATIONS;
      }
      boolean placed =
          table.columns().all().stream()
              .anyMatch(
                  name -> name.matches("(?i)(.*[^a-z])?(y|lat|latitude|northing)([^a-z].*)?"));
      return placed || new Roles(table, Kind.DETECTIONS).named(Role.LOCATION).isEmpty()
          ? Kind.TRACKS
          : Kind.DETECTIONS;
    }
  }

  private Findings tracks() {
    Tracks tracks = TrackReader.read(file, input.format().withPositions(Positions.OPTIONAL));
    return new TrackInspection(tracks, grid.grid()).findings();
  }

  private Findings detections() {
    VisitFormat format = input.visitFormat();
    Visits visits =
        VisitReader.read(file, location == null ? format : format.withLocationColumn(location));
    SparseCounts counts = visits.counts();
    DataTable animals =
        DataTable.builder(counts.individuals())
            .texts("id", visits.individuals()::get)
            .integers("detections", row -> (double) counts.total(row))
            .integers("locations", row -> counts.start(row + 1) - counts.start(row))
            .sourceLines(visits::sourceLine)
            .build();
    return new Findings(
        showing("Detections", visits.toString(), animals, Table.of(animals)),
        visits.notes(),
        visits.warnings());
  }

  private Findings accelerations() {
    List<Epochs> all = RawReader.read(file, RawFormat.detect().withTable(input.tableFormat()));
    DataTable subjects =
        DataTable.builder(all.size())
            .texts("id", row -> all.get(row).subject())
            .integers(
                "samples",
                row ->
                    IntStream.range(0, all.get(row).size())
                        .mapToDouble(all.get(row)::samples)
                        .sum())
            .integers("epochs", row -> all.get(row).size())
            .numeric("first", Column.Type.TIME, row -> (double) all.get(row).start(0))
            .numeric(
                "last",
                Column.Type.TIME,
                row -> (double) all.get(row).start(all.get(row).size() - 1))
            .build();
    return new Findings(
        showing(
            "Accelerations", Wording.count(all.size(), "subject"), subjects, Table.of(subjects)),
        all.stream().flatMap(epochs -> epochs.notes().stream()).distinct().toList(),
        all.stream().flatMap(epochs -> epochs.warnings().stream()).distinct().toList());
  }

  /** Starts an output that shows a table with a row for each animal. */
  static FitOutput showing(String title, String fact, DataTable animals, Table shown) {
    return FitOutput.titled(title)
        .facts(List.of(fact))
        .tables(ResultTables.none().with("animals", () -> animals))
        .headline(shown)
        .section(() -> Section.titled("Animals").table(shown));
  }
}
