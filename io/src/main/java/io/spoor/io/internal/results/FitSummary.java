package io.spoor.io.internal.results;

import io.spoor.data.DataTable;
import io.spoor.infer.Estimates;
import io.spoor.infer.Fit;
import io.spoor.infer.Posterior;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.Table;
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
  DataTable statistics();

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

  /** Returns the sections that close the report, which mark any true values. */
  default List<Section> sections(Map<String, Double> truth) {
    return List.of();
  }
}
