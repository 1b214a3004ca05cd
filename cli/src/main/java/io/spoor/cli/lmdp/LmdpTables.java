package io.spoor.cli.lmdp;

import io.spoor.io.internal.output.CsvTable;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.kernels.lmdp.MoveCounts;
import io.spoor.lmdp.ObservedStates;
import io.spoor.lmdp.StatePaths;
import io.spoor.tracks.TimeKind;
import io.spoor.tracks.Tracks;
import java.io.IOException;
import java.util.List;

/** The tables of moves, tracks and states. */
final class LmdpTables {
  static final String MOVES = "moves.csv";
  static final String TRACKS = "tracks.csv";
  static final String STATES = "states.csv";

  private LmdpTables() {}

  static void writeMoves(MoveCounts moves, OutputFolder folder) throws IOException {
    try (CsvTable table = folder.table(MOVES, List.of("from", "to", "count"))) {
      for (int move = 0; move < moves.size(); move++) {
        table.integer(moves.from(move)).integer(moves.to(move)).number(moves.count(move)).endRow();
      }
    }
  }

  static void writeTracks(Tracks tracks, OutputFolder folder) throws IOException {
    try (CsvTable table = folder.table(TRACKS, List.of("trial", "id", "frame", "x", "y"))) {
      for (int track = 0; track < tracks.trackCount(); track++) {
        for (int row = tracks.start(track); row < tracks.end(track); row++) {
          table.text(tracks.group(track)).text(tracks.id(track)).number(tracks.time(row));
          table.number(tracks.x(row)).number(tracks.y(row)).endRow();
        }
      }
    }
  }

  static void writePaths(StatePaths paths, OutputFolder folder) throws IOException {
    try (CsvTable table = folder.table("paths.csv", List.of("id", "step", "state"))) {
      for (int agent = 0; agent < paths.agents(); agent++) {
        int[] path = paths.path(agent);
        for (int step = 0; step < path.length; step++) {
          table.integer(agent + 1L).integer(step).integer(path[step]).endRow();
        }
      }
    }
  }

  static void writeStates(ObservedStates observed, OutputFolder folder) throws IOException {
    Tracks tracks = observed.tracks();
    List<String> header =
        List.of(
            "group",
            "id",
            "time",
            "x",
            "y",
            "line",
            "headingDegrees",
            "localDegrees",
            "targetDegrees",
            "state");
    try (CsvTable table = folder.table(STATES, header)) {
      for (int track = 0; track < tracks.trackCount(); track++) {
        for (int row = tracks.start(track); row < tracks.end(track); row++) {
          table.text(tracks.group(track)).text(tracks.id(track));
          if (tracks.timeKind() == TimeKind.CLOCK) {
            table.text(tracks.formatTime(row));
          } else {
            table.number(tracks.time(row));
          }
          table.number(tracks.x(row)).number(tracks.y(row));
          table.number(tracks.sourceLine(row) > 0 ? tracks.sourceLine(row) : Double.NaN);
          table.number(Math.toDegrees(observed.heading(row)));
          table.number(Math.toDegrees(observed.localMisalignment(row)));
          table.number(Math.toDegrees(observed.targetMisalignment(row)));
          table.number(observed.state(row) >= 0 ? observed.state(row) : Double.NaN).endRow();
        }
      }
    }
  }
}
