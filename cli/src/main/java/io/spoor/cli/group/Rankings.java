package io.spoor.cli.group;

import io.spoor.cli.shell.Terminal;
import io.spoor.group.LeaderCandidate;
import io.spoor.group.ModelScore;
import io.spoor.infer.Estimates;
import io.spoor.io.internal.output.CsvTable;
import io.spoor.io.internal.output.Numbers;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.Table;
import io.spoor.io.internal.results.FitOutput;
import io.spoor.tracks.internal.Wording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The tables of rival models and of candidate leaders: in files, the report and the terminal. */
final class Rankings {
  private static final int TERMINAL_ROWS = 20;

  private final FitOutput output;
  private final OutputFolder folder;
  private final List<Table> tables = new ArrayList<>();

  Rankings(FitOutput output, OutputFolder folder) {
    this.output = output;
    this.folder = folder;
  }

  void addModels(List<ModelScore> scores, String criterion) throws IOException {
    Table table = Table.of("model", "likelihood", criterion, "above best", "parameters");
    List<Map<String, Object>> rows = new ArrayList<>();
    for (ModelScore score : scores) {
      double best =
          scores.stream()
              .filter(
                  other ->
                      other.likelihood() == score.likelihood()
                          && Double.isFinite(other.criterion()))
              .mapToDouble(ModelScore::criterion)
              .min()
              .orElse(Double.NaN);
      String likelihood = score.likelihood().name().toLowerCase(Locale.ROOT);
      table.row(
          score.model(),
          likelihood,
          Numbers.fixed(score.criterion(), 1),
          Numbers.fixed(score.criterion() - best, 1),
          Numbers.fixed(score.parameters(), 1));
      Map<String, Object> row = new LinkedHashMap<>();
      row.put("model", score.model());
      row.put("likelihood", likelihood);
      row.put("deviance", score.deviance());
      row.put("parameters", score.parameters());
      row.put(criterion.toLowerCase(Locale.ROOT), score.criterion());
      rows.add(row);
      if (!score.converged()) {
        output.warnings(
            List.of(
                "The fit of the model '%s' did not converge, so its %s is unreliable."
                    .formatted(score.model(), criterion)));
      }
    }
    Section section =
        Section.titled("Comparison")
            .text(
                "The fitted model comes first, and a lower %s is better. The marginal likelihood is that of all the fixes, with an unseen leader integrated out."
                    .formatted(criterion));
    if (scores.stream()
        .anyMatch(score -> score.likelihood() == ModelScore.Likelihood.CONDITIONAL)) {
      section.text(
          "The conditional likelihood is that of the fixes given the leader's positions, which then count as parameters. Compare only rows with the same likelihood. The one-step-ahead mean is made from the fixes that it explains, which flatters it.");
    }
    add("comparison", rows, section, table);
  }

  void addCandidates(List<LeaderCandidate> candidates) throws IOException {
    Table table = Table.of("leader", "log-likelihood", "weight", "alpha");
    List<Map<String, Object>> rows = new ArrayList<>();
    for (LeaderCandidate candidate : candidates) {
      Estimates fit = candidate.estimates();
      double alpha = fit.get("alpha").estimate();
      table.row(
          candidate.id(),
          Numbers.fixed(fit.logLikelihood(), 1),
          Numbers.fixed(candidate.weight(), 3),
          alpha);
      Map<String, Object> row = new LinkedHashMap<>();
      row.put("id", candidate.id());
      row.put("logLikelihood", fit.logLikelihood());
      row.put("aic", fit.aic());
      row.put("weight", candidate.weight());
      row.put("alpha", alpha);
      rows.add(row);
      if (!fit.converged()) {
        output.warnings(
            List.of(
                "The fit with %s as leader did not converge, so its rank may be too low."
                    .formatted(Wording.quote(candidate.id()))));
      }
    }
    Section section =
        Section.titled("Candidate leaders")
            .text(
                "The largest likelihood of all the fixes with each animal as the leader. The weights assume that one of these animals does lead.");
    add("candidates", rows, section, table);
  }

  void print(Terminal terminal) {
    for (Table table : tables) {
      terminal.println("");
      table.lines(TERMINAL_ROWS).forEach(terminal::println);
    }
  }

  private void add(String name, List<Map<String, Object>> rows, Section section, Table table)
      throws IOException {
    try (CsvTable csv = folder.table(name + ".csv", List.copyOf(rows.get(0).keySet()))) {
      for (Map<String, Object> row : rows) {
        for (Object cell : row.values()) {
          if (cell instanceof Double number) {
            csv.number(number);
          } else {
            csv.text(cell.toString());
          }
        }
        csv.endRow();
      }
    }
    output.field(name, rows).section(section.table(table));
    tables.add(table);
  }
}
