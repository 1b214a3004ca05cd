package io.spoor.cli.group;

import io.spoor.group.EstimatedPath;
import io.spoor.io.internal.output.CsvTable;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.tracks.TimeKind;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.internal.Wording;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** Writes estimated and simulated paths. A column {@code group} comes first if there are groups. */
final class PathTables {
  static final String LEADER_FILE = "leader.csv";
  static final String IMPUTED_FILE = "imputed.csv";

  private static final List<String> COLUMNS =
      List.of("time", "x", "y", "sdX", "sdY", "correlation", "atFix");

  private final Tracks tracks;
  private final OutputFolder folder;

  PathTables(Tracks tracks, OutputFolder folder) {
    this.tracks = tracks;
    this.folder = folder;
  }

  void writeLeaders(List<EstimatedPath> leaders) throws IOException {
    try (CsvTable table = folder.table(LEADER_FILE, header(tracks, List.of(), COLUMNS))) {
      for (EstimatedPath leader : leaders) {
        for (int i = 0; i < leader.size(); i++) {
          writeEstimate(start(tracks, table, leader.group()), leader, i);
        }
      }
    }
  }

  /** Writes the times without a fix, and with location error the others too. */
  void writeImputed(List<EstimatedPath> animals, boolean hasError) throws IOException {
    try (CsvTable table = folder.table(IMPUTED_FILE, header(tracks, List.of("id"), COLUMNS))) {
      for (EstimatedPath animal : animals) {
        for (int i = 0; i < animal.size(); i++) {
          if (hasError || !animal.hasFix(i)) {
            writeEstimate(start(tracks, table, animal.group()).text(animal.id()), animal, i);
          }
        }
      }
    }
  }

  static void writeTracks(Tracks tracks, String idColumn, String name, OutputFolder folder)
      throws IOException {
    try (CsvTable table =
        folder.table(name, header(tracks, List.of(idColumn), COLUMNS.subList(0, 3)))) {
      for (int track = 0; track < tracks.trackCount(); track++) {
        for (int row = tracks.start(track); row < tracks.end(track); row++) {
          start(tracks, table, tracks.group(track)).text(tracks.id(track));
          time(tracks, table, tracks.time(row))
              .number(tracks.x(row))
              .number(tracks.y(row))
              .endRow();
        }
      }
    }
  }

  private void writeEstimate(CsvTable table, EstimatedPath path, int index) throws IOException {
    double[] position = path.position(index);
    double[][] covariance = path.covariance(index);
    double sdX = Math.sqrt(covariance[0][0]);
    double sdY = Math.sqrt(covariance[1][1]);
    time(tracks, table, path.time(index)).number(position[0]).number(position[1]);
    table.number(sdX).number(sdY).number(sdX * sdY > 0 ? covariance[0][1] / (sdX * sdY) : 0);
    table.integer(path.hasFix(index) ? 1 : 0).endRow();
  }

  private static List<String> header(Tracks tracks, List<String> first, List<String> rest) {
    List<String> group = tracks.hasGroups() ? List.of("group") : List.of();
    return Stream.of(group, first, rest).flatMap(List::stream).toList();
  }

  private static CsvTable start(Tracks tracks, CsvTable table, String group) throws IOException {
    return tracks.hasGroups() ? table.text(group) : table;
  }

  private static CsvTable time(Tracks tracks, CsvTable table, double time) throws IOException {
    return tracks.timeKind() == TimeKind.CLOCK
        ? table.text(Wording.instant(time))
        : table.number(time);
  }
}
