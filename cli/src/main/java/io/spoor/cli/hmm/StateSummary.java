package io.spoor.cli.hmm;

import io.spoor.hmm.Decoding;
import io.spoor.hmm.FittedHmm;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** How much time each state takes: in the decoded tracks, and in the long run. */
final class StateSummary {
  private final int[] rows;
  private final double[] occupancy;
  private final List<Band> stationary;
  private final List<Band> dwellTimes;

  StateSummary(FittedHmm model, Decoding decoding) {
    rows = new int[decoding.states()];
    for (int state : decoding.viterbi()) {
      rows[state]++;
    }
    occupancy = decoding.occupancy();
    double[] average = model.design().columnMeans();
    stationary = Band.of(model, parameters -> parameters.stationary(average));
    dwellTimes = Band.of(model, parameters -> parameters.dwellTimes(average));
  }

  static String label(int state) {
    return "State " + (state + 1);
  }

  Table table() {
    Table table = Table.of("state", "Viterbi rows", "occupancy", "stationary", "dwell time");
    for (int k = 0; k < rows.length; k++) {
      table.row(k + 1, rows[k], occupancy[k], stationary.get(k).text(), dwellTimes.get(k).text());
    }
    return table;
  }

  Section section() {
    return Section.titled("States")
        .text(
            "Occupancy is a state's mean probability in these tracks. The stationary share and the"
                + " mean dwell time, in rows, are for average conditions, with 95% intervals.")
        .table(table());
  }

  List<Map<String, Object>> fields() {
    List<Map<String, Object>> states = new ArrayList<>();
    for (int k = 0; k < rows.length; k++) {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("viterbiRows", rows[k]);
      fields.put("occupancy", occupancy[k]);
      fields.put("stationary", stationary.get(k).fields());
      fields.put("dwellTime", dwellTimes.get(k).fields());
      states.add(fields);
    }
    return states;
  }

  List<String> warnings() {
    return IntStream.range(0, rows.length)
        .filter(k -> rows[k] == 0)
        .mapToObj(k -> label(k) + " is not the most probable at any row. Try fewer states.")
        .toList();
  }
}
