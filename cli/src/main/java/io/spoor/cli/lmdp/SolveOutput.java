package io.spoor.cli.lmdp;

import io.spoor.cli.shell.Terminal;
import io.spoor.infer.RunInfo;
import io.spoor.io.internal.json.Json;
import io.spoor.io.internal.output.CsvTable;
import io.spoor.io.internal.output.Numbers;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.report.Report;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.Table;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.lmdp.LmdpFile;
import io.spoor.kernels.lmdp.ForwardSolution;
import io.spoor.kernels.lmdp.Policy;
import io.spoor.kernels.lmdp.StateMatrix;
import io.spoor.lmdp.FittedLmdp;
import io.spoor.tracks.internal.Wording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What {@code spoor lmdp solve} writes, for each named vector of costs and its solution. */
record SolveOutput(
    StateLayout layout, List<String> names, List<double[]> costs, List<ForwardSolution> solutions) {
  static final String SOLUTION_FILE = "solution.csv";
  static final String POLICY_FILE = "policy.csv";

  private static final long MAX_POLICY_CELLS = 5_000_000;
  private static final int MAX_DRAWN = 6;
  private static final int STATES_NAMED = 10;

  void publish(RunInfo run, List<String> notes, OutputFolder folder, Terminal terminal)
      throws IOException {
    List<String> warnings = new ArrayList<>(run.warnings());
    addWarnings(warnings);
    Map<String, double[]> columns = new LinkedHashMap<>();
    Table table = Table.of("costs", "average cost", "residual", "sweeps", "converged");
    for (int k = 0; k < solutions.size(); k++) {
      ForwardSolution solution = solutions.get(k);
      columns.put("cost" + suffix(k), costs.get(k));
      columns.put("costToGo" + suffix(k), solution.costToGo());
      table.row(
          names.get(k),
          solution.averageCost().orElse(Double.NaN),
          solution.residual(),
          solution.sweeps(),
          solution.converged() ? "yes" : "no");
    }
    layout.write(folder, SOLUTION_FILE, columns);
    Policy policy = solutions.get(0).policy();
    if (isPolicySmall(policy)) {
      writePolicies(policy, folder);
    } else {
      terminal.note(
          "The policy is too large for "
              + POLICY_FILE
              + ". It is passive[i, j] exp(-discount costToGo[j]), with each row scaled to sum to 1.");
    }
    FittedLmdp model =
        layout
            .rule()
            .map(rule -> FittedLmdp.of(policy).withRule(rule))
            .orElseGet(() -> FittedLmdp.of(policy));
    folder.write(LmdpCommands.MODEL_FILE, out -> LmdpFile.write(model, out));
    List<String> facts =
        List.of(
            layout.states() + " states",
            run.backend() + " back end",
            Numbers.rounded(run.seconds(), 2) + " s");
    Report report =
        Report.titled("LMDP solution")
            .facts(facts)
            .warnings(warnings)
            .notes(notes)
            .section(Section.titled("Solutions").table(table).figures(figures()));
    folder.write("report.html", report::writeTo);
    folder.write("summary.json", out -> Json.writeIndented(out, document(run, notes, warnings)));
    folder.publish();
    table.lines(100).forEach(terminal::println);
    terminal.println("");
    terminal.println(String.join(", ", facts));
    terminal.println("Report: " + folder.path().resolve("report.html"));
    warnings.forEach(terminal::warn);
  }

  private String suffix(int k) {
    return solutions.size() == 1 ? "" : Integer.toString(k + 1);
  }

  private void addWarnings(List<String> warnings) {
    int[] stranded = solutions.get(0).strandedStates();
    if (stranded.length > 0) {
      warnings.add(
          Wording.count(stranded.length, "state")
              + " cannot reach a terminal one: "
              + Arrays.stream(stranded)
                  .limit(STATES_NAMED)
                  .mapToObj(Integer::toString)
                  .collect(Collectors.joining(", "))
              + (stranded.length > STATES_NAMED ? " and more." : ".")
              + (solutions.get(0).policy().discount() == 1 ? " Their cost-to-go is infinite." : "")
              + " Check the passive dynamics and the terminal states.");
    }
    for (int k = 0; k < solutions.size(); k++) {
      ForwardSolution solution = solutions.get(k);
      if (!solution.converged()) {
        warnings.add(
            "Z-iteration did not converge for "
                + Wording.quote(names.get(k))
                + ": the residual is "
                + Numbers.rounded(solution.residual(), 2)
                + " after "
                + solution.sweeps()
                + " sweeps. Raise --max-sweeps. There may also be no solution: an average cost needs states that can all reach each other, and a first-exit problem no loop of negative cost. A --discount below 1 always has one.");
      }
    }
  }

  private boolean isPolicySmall(Policy policy) {
    long cells = 0;
    for (int from = 0; from < layout.states() && cells <= MAX_POLICY_CELLS; from++) {
      boolean isSparse = policy.passive().structure() == StateMatrix.Structure.SPARSE;
      cells +=
          (long) solutions.size() * (isSparse ? policy.successors(from).length : layout.states());
    }
    return cells <= MAX_POLICY_CELLS;
  }

  private void writePolicies(Policy first, OutputFolder folder) throws IOException {
    List<String> header = new ArrayList<>(List.of("from", "to"));
    IntStream.range(0, solutions.size()).forEach(k -> header.add("probability" + suffix(k)));
    try (CsvTable table = folder.table(POLICY_FILE, header)) {
      for (int state = 0; state < layout.states(); state++) {
        int from = state;
        int[] successors = first.successors(from);
        List<double[]> rows =
            solutions.stream()
                .map(solution -> solution.policy().probabilities(from, successors))
                .toList();
        for (int at = 0; at < successors.length; at++) {
          table.integer(from).integer(successors[at]);
          for (double[] row : rows) {
            table.number(row[at]);
          }
          table.endRow();
        }
      }
    }
  }

  private List<Figure> figures() {
    CostFigures figures = new CostFigures(layout);
    List<Figure> all = new ArrayList<>();
    for (int k = 0; k < Math.min(MAX_DRAWN, solutions.size()); k++) {
      all.add(figures.surface(names.get(k), "Cost", costs.get(k)));
      all.add(
          figures.surface(
              "Cost-to-go of " + names.get(k), "Cost-to-go", solutions.get(k).costToGo()));
    }
    return all;
  }

  private Map<String, Object> document(RunInfo run, List<String> notes, List<String> warnings) {
    List<Map<String, Object>> each = new ArrayList<>();
    for (int k = 0; k < solutions.size(); k++) {
      ForwardSolution solution = solutions.get(k);
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("name", names.get(k));
      fields.put("averageCost", solution.averageCost().orElse(Double.NaN));
      fields.put("residual", solution.residual());
      fields.put("sweeps", solution.sweeps());
      fields.put("converged", solution.converged());
      each.add(fields);
    }
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("formatVersion", 1);
    document.put("spoorVersion", run.version());
    document.put("backend", run.backend());
    document.put("seconds", run.seconds());
    document.put("warnings", warnings);
    document.put("notes", notes);
    document.put("states", layout.states());
    document.put("strandedStates", solutions.get(0).strandedStates());
    document.put("solutions", each);
    return document;
  }
}
