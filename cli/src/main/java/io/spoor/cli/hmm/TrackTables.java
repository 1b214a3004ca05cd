package io.spoor.cli.hmm;

import io.spoor.hmm.Decoding;
import io.spoor.hmm.HmmSimulation;
import io.spoor.io.internal.output.CsvTable;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.tracks.Covariate;
import io.spoor.tracks.TimeKind;
import io.spoor.tracks.Tracks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The tables that have a line for each row of some tracks. States are counted from 1. */
final class TrackTables {
  static final String STATES_FILE = "states.csv";
  static final String TRACKS_FILE = "tracks.csv";

  private TrackTables() {}

  static void writeStates(Decoding decoding, OutputFolder folder) throws IOException {
    Tracks tracks = decoding.tracks();
    List<String> header = identityHeader(tracks);
    header.addAll(List.of("x", "y", "segment", "line", "step", "angle", "state"));
    for (int state = 1; state <= decoding.states(); state++) {
      header.add("probability" + state);
    }
    header.addAll(List.of("stepResidual", "angleResidual"));
    int[] starts = IntStream.range(0, tracks.trackCount()).map(tracks::start).toArray();
    int[] states = decoding.viterbi();
    double[] stepResiduals = decoding.stepResiduals();
    double[] angleResiduals = decoding.angleResiduals();
    try (CsvTable table = folder.table(STATES_FILE, header)) {
      table.rows(
          tracks.rows(),
          (line, row) -> {
            int found = Arrays.binarySearch(starts, row);
            int track = found >= 0 ? found : -found - 2;
            writeIdentity(line, tracks, track, row);
            line.number(tracks.x(row)).number(tracks.y(row)).integer(tracks.segment(track));
            line.number(tracks.sourceLine(row) == 0 ? Double.NaN : tracks.sourceLine(row));
            line.number(decoding.steps().length(row)).number(decoding.steps().turningAngle(row));
            line.integer(states[row] + 1L);
            for (int state = 0; state < decoding.states(); state++) {
              line.number(decoding.probability(row, state));
            }
            line.number(stepResiduals[row]).number(angleResiduals[row]).endRow();
          });
    }
  }

  static void writeSimulation(Tracks template, HmmSimulation simulation, OutputFolder folder)
      throws IOException {
    List<Covariate> covariates = template.covariates();
    List<String> header = identityHeader(template);
    header.addAll(List.of("x", "y", "state"));
    covariates.forEach(covariate -> header.add(covariate.name()));
    double[] x = simulation.xs();
    double[] y = simulation.ys();
    int[] states = simulation.states();
    try (CsvTable table = folder.table(TRACKS_FILE, header)) {
      for (int track = 0; track < template.trackCount(); track++) {
        for (int row = template.start(track); row < template.end(track); row++) {
          writeIdentity(table, template, track, row);
          table.number(x[row]).number(y[row]).integer(states[row] + 1L);
          for (Covariate covariate : covariates) {
            double value = covariate.value(row);
            if (covariate.isCategorical() && !Double.isNaN(value)) {
              table.text(covariate.levels().get((int) value));
            } else {
              table.number(value);
            }
          }
          table.endRow();
        }
      }
    }
  }

  private static List<String> identityHeader(Tracks tracks) {
    return new ArrayList<>(
        tracks.hasGroups() ? List.of("group", "id", "time") : List.of("id", "time"));
  }

  private static void writeIdentity(CsvTable table, Tracks tracks, int track, int row)
      throws IOException {
    if (tracks.hasGroups()) {
      table.text(tracks.group(track));
    }
    table.text(tracks.id(track));
    if (tracks.timeKind() == TimeKind.CLOCK) {
      table.text(tracks.formatTime(row));
    } else {
      table.number(tracks.time(row));
    }
  }
}
