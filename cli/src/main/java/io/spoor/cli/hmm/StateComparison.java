package io.spoor.cli.hmm;

import io.spoor.cli.shell.Terminal;
import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.hmm.Hmm;
import io.spoor.hmm.HmmFit;
import io.spoor.infer.Estimates;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.io.internal.output.Numbers;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.Table;
import io.spoor.io.internal.results.FitOutput;
import io.spoor.io.internal.results.hmm.HmmOutput;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.internal.Wording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/** Maximum-likelihood fits with different numbers of states, side by side. */
final class StateComparison {
  private final List<Map<String, Number>> rows = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Table table = Table.of("states", "parameters", "log-likelihood", "AIC", "BIC");
  private final List<HmmFit> fits;
  private final HmmFit bestFit;
  private final Hmm bestModel;

  StateComparison(SortedMap<Integer, Hmm> models, Tracks tracks, MaximumLikelihood options) {
    fits = models.values().stream().map(model -> model.maximize(tracks, options)).toList();
    fits.forEach(this::addRow);
    bestFit = Collections.min(fits, Comparator.comparingDouble(StateComparison::bic));
    bestModel = List.copyOf(models.values()).get(fits.indexOf(bestFit));
  }

  /** Returns the model with the lowest BIC. */
  Hmm bestModel() {
    return bestModel;
  }

  HmmFit bestFit() {
    return bestFit;
  }

  /** Adds the comparison to an output, and keeps each fit in a folder within that output's. */
  void addTo(FitOutput output, Path source, OutputFolder folder, Terminal terminal)
      throws IOException {
    for (HmmFit fit : fits) {
      try (OutputFolder own =
          OutputFolder.open(folder.path().resolve("states-" + fit.model().states()), source)) {
        own.useThreads(folder.threads());
        own.use(folder.choices());
        HmmOutput.of(fit).source(source).publish(own);
      }
    }
    DataTable.Builder comparison = DataTable.builder(rows.size());
    rows.get(0)
        .forEach(
            (name, first) ->
                comparison.numeric(
                    name,
                    first instanceof Integer ? Column.Type.INTEGER : Column.Type.NUMBER,
                    row -> rows.get(row).getOrDefault(name, Double.NaN).doubleValue()));
    output.tables(ResultTables.none().with("comparison", comparison::build));
    String verdict = "BIC is lowest with " + Wording.count(bestFit.model().states(), "state") + ".";
    table.lines(rows.size()).forEach(terminal::println);
    terminal.println(verdict);
    terminal.println("");
    Section section =
        Section.titled("Number of states")
            .text(
                verdict
                    + " The rest of this report is for that model, and the folders states-N have each fit. Extra states absorb whatever a"
                    + " model misses, so these criteria often favour more than there are behaviours.")
            .table(table);
    output.field("comparison", rows).warnings(warnings).section(() -> section);
  }

  private void addRow(HmmFit fit) {
    Estimates estimates = fit.estimates();
    int states = fit.model().states();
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
