package io.spoor.cli.cluster;

import io.spoor.cluster.ClusterFit;
import io.spoor.cluster.Membership;
import io.spoor.cluster.Movements;
import io.spoor.cluster.Visits;
import io.spoor.infer.Summary;
import io.spoor.internal.Parallel;
import io.spoor.io.internal.output.CsvTable;
import io.spoor.io.internal.output.OutputFolder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The family's own CSV files. Groups are counted from 1. */
final class ClusterTables {
  static final String MEMBERSHIP_FILE = "membership.csv";
  static final String VISITATION_FILE = "visitation.csv";

  /** Beyond this many locations, the movement matrix is written as a list of its non-zero cells. */
  private static final int WIDEST_MATRIX = 5000;

  private ClusterTables() {}

  static void writeMembership(Assignments assignments, OutputFolder folder) throws IOException {
    Membership membership = assignments.membership;
    List<String> header = new ArrayList<>(List.of("id", "count", "group"));
    for (int group = 1; group <= membership.groups(); group++) {
      header.add("probability" + group);
    }
    header.add("probabilityOther");
    try (CsvTable table = folder.table(MEMBERSHIP_FILE, header)) {
      for (int i = 0; i < assignments.best.length; i++) {
        Parallel.checkInterrupt();
        table.text(membership.individuals().get(i)).integer(assignments.counts.total(i));
        table.integer(assignments.best[i] + 1L);
        for (int group = 0; group < membership.groups(); group++) {
          table.number(membership.probability(i, group));
        }
        table.number(membership.otherProbability(i)).endRow();
      }
    }
  }

  static void writeVisitation(ClusterFit fit, OutputFolder folder) throws IOException {
    List<String> header = List.of("group", "location", "mean", "q2.5", "q97.5");
    try (CsvTable table = folder.table(VISITATION_FILE, header)) {
      for (int group = 0; group < fit.groups(); group++) {
        for (String location : fit.model().locations()) {
          Summary rate = fit.visitation(group, location);
          table.integer(group + 1L).text(location).number(rate.mean());
          table.number(rate.quantile(0.025)).number(rate.quantile(0.975)).endRow();
        }
      }
    }
  }

  static String movementsFile(Visits visits) {
    return isSquare(visits) ? "movements.csv" : "movement-list.csv";
  }

  /** Writes the moves between locations, and returns a note on what they are. */
  static String writeMovements(Visits visits, OutputFolder folder) throws IOException {
    Movements movements = visits.movements();
    List<String> names = visits.locations();
    boolean square = isSquare(visits);
    List<String> header = square ? header("from", visits) : List.of("from", "to", "count");
    try (CsvTable table = folder.table(movementsFile(visits), header)) {
      for (int from = 0; from < names.size(); from++) {
        Parallel.checkInterrupt();
        double[] moves = movements.from(from);
        if (square) {
          table.text(names.get(from));
          for (double count : moves) {
            table.number(count);
          }
          table.endRow();
        }
        for (int to = 0; !square && to < moves.length; to++) {
          if (moves[to] > 0) {
            table.text(names.get(from)).text(names.get(to)).number(moves[to]).endRow();
          }
        }
      }
    }
    return movementsFile(visits)
        + (movements.isObserved()
            ? " counts the moves between each individual's successive detections."
            : " holds the moves expected if each individual's detections came in random order.");
  }

  /** Returns a first column, followed by one for each location. */
  static List<String> header(String first, Visits visits) {
    return Stream.concat(Stream.of(first), visits.locations().stream()).toList();
  }

  private static boolean isSquare(Visits visits) {
    return visits.locations().size() <= WIDEST_MATRIX;
  }
}
