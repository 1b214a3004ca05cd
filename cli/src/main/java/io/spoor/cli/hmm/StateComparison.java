package io.spoor.cli.hmm;

import io.spoor.cli.shell.Terminal;
import io.spoor.hmm.HmmFit;
import io.spoor.hmm.MovementHmm;
import io.spoor.infer.Estimates;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.io.internal.output.CsvTable;
import io.spoor.io.internal.output.Numbers;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.Table;
import io.spoor.io.internal.results.FitOutput;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.internal.Wording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Maximum-likelihood fits with different numbers of states, side by side. */
final class StateComparison {
  private final List<Map<String, Number>> rows = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Table table = Table.of("states", "parameters", "log-likelihood", "AIC", "BIC");
  private final MovementHmm best;
  private final int bestStates;

  StateComparison(List<MovementHmm> models, Tracks tracks, MaximumLikelihood options) {
    List<HmmFit> fits = models.stream().map(model -> model.maximize(tracks, options)).toList();
    fits.forEach(this::addRow);
    HmmFit lowest = Collections.min(fits, Comparator.comparingDouble(StateComparison::bic));
    best = models.get(fits.indexOf(lowest));
    bestStates = lowest.model().estimate().states();
  }

  /** Returns the model with the lowest BIC. */
  MovementHmm best() {
    return best;
  }

  void addTo(FitOutput output, OutputFolder folder, Terminal terminal) throws IOException {
    try (CsvTable csv = folder.table("comparison.csv", List.copyOf(rows.get(0).keySet()))) {
      for (Map<String, Number> row : rows) {
        for (Number value : row.values()) {
          csv.number(value.doubleValue());
        }
        csv.endRow();
      }
    }
    String verdict = "BIC is lowest with " + Wording.count(bestStates, "state") + ".";
    table.lines(rows.size()).forEach(terminal::println);
    terminal.println(verdict);
    terminal.println("");
    Section section =
        Section.titled("Number of states")
            .text(
                verdict
                    + " The rest of this report is for that model. Extra states absorb whatever a"
                    + " model misses, so these criteria often favour more than there are behaviours.")
            .table(table);
    output.field("comparison", rows).warnings(warnings).section(section);
  }

  private void addRow(HmmFit fit) {
    Estimates estimates = fit.estimates();
    int states = fit.model().estimate().states();
    Map<String, Number> row = new LinkedHashMap<>();
    row.put("states", states);
    row.put("freeParameters", estimates.freeParameters());
    row.put("logLikelihood", estimates.logLikelihood());
    row.put("aic", estimates.aic());
    row.put("bic", bic(fit));
    row.put("startsAtBest", estimates.startsAtBest());
    rows.add(row);
    table.row(
        states,
        estimates.freeParameters(),
        Numbers.fixed(estimates.logLikelihood(), 3),
        Numbers.fixed(estimates.aic(), 2),
        Numbers.fixed(bic(fit), 2));
    if (!estimates.converged() || estimates.startsAtBest() == 1) {
      warnings.add(
          "The maximum with %s is uncertain, and so is its place in the comparison."
              .formatted(Wording.count(states, "state")));
    }
  }

  private static double bic(HmmFit fit) {
    return fit.estimates().bic().orElseThrow();
  }
}
