package io.spoor.io.internal.results;

import io.spoor.data.DataTable;
import io.spoor.infer.Estimates;
import io.spoor.infer.Fit;
import io.spoor.infer.Posterior;
import io.spoor.io.internal.output.Content;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The parts of the output that differ between posteriors from draws, estimates and exact fits. */
public interface FitSummary {
  static FitSummary of(Fit fit) {
    if (fit instanceof Posterior posterior) {
      return new PosteriorSummary(posterior);
    }
    if (fit instanceof Estimates estimates) {
      return new EstimatesSummary(estimates);
    }
    throw new IllegalArgumentException("Expected a Posterior or Estimates, not " + fit.getClass());
  }

  /** Returns the method's own top-level fields of summary.json. */
  Map<String, Object> fields();

  /** Returns a row for each parameter: its name in the column {@code parameter}, then numbers. */
  default DataTable statistics() {
    List<Map.Entry<String, Map<String, Double>>> rows = new ArrayList<>(parameters().entrySet());
    DataTable.Builder table =
        DataTable.builder(rows.size()).texts("parameter", row -> rows.get(row).getKey());
    for (String name : rows.get(0).getValue().keySet()) {
      table.numbers(name, row -> rows.get(row).getValue().getOrDefault(name, Double.NaN));
    }
    return table.build();
  }

  /** Returns each parameter's statistics, for a summary that lacks {@link #statistics}. */
  default Map<String, Map<String, Double>> parameters() {
    return Map.of();
  }

  /** Returns the draws, if the method makes any. */
  default Optional<Posterior> draws() {
    return Optional.empty();
  }

  /** Returns the parameters, rounded for reading. */
  Table table();

  /** Returns a sentence or two on how to read the table. */
  String explanation();

  /** Returns short facts about the run. */
  List<String> facts();

  /** Returns the sections that close the report. */
  default List<Section> sections() {
    return List.of();
  }

  /** Returns the method's own files by name, for this many threads to write. */
  default Map<String, Content> files(int threads) {
    return Map.of();
  }
}
