package io.spoor.cli.flow;

import io.spoor.Spoor;
import io.spoor.cli.shell.Terminal;
import io.spoor.infer.RunInfo;
import io.spoor.io.internal.json.Json;
import io.spoor.io.internal.output.CsvTable;
import io.spoor.io.internal.output.Numbers;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.report.Report;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The output of a command that has no draws: a row of numbers for each flow, and sections. */
final class Findings {
  private static final int MOST_TERMINAL_ROWS = 100;

  private final String title;
  private final RunInfo run;
  private final Remarks remarks;
  private final List<Map<String, Number>> rows = new ArrayList<>();
  private final Map<String, Object> fields = new LinkedHashMap<>();
  private final List<Section> sections = new ArrayList<>();
  private String explanation = "";

  Findings(String title, RunInfo run, Remarks remarks) {
    this.title = title;
    this.run = run;
    this.remarks = remarks;
    run.warnings().forEach(remarks::warn);
  }

  /** Adds a flow's row to fill in. All rows get the same keys. */
  Map<String, Number> addBlock() {
    Map<String, Number> row = new LinkedHashMap<>(Map.of("block", rows.size() + 1));
    rows.add(row);
    return row;
  }

  Findings explain(String text) {
    explanation = text;
    return this;
  }

  Findings field(String name, Object value) {
    fields.put(name, value);
    return this;
  }

  Findings section(Section section) {
    sections.add(section);
    return this;
  }

  void publish(OutputFolder folder, Terminal terminal) throws IOException {
    List<String> header = List.copyOf(rows.get(0).keySet());
    Table table = Table.of(header.toArray(String[]::new));
    try (CsvTable csv = folder.table("summary.csv", header)) {
      for (Map<String, Number> row : rows) {
        table.row(row.values().toArray());
        for (Number value : row.values()) {
          if (value instanceof Integer whole) {
            csv.integer(whole);
          } else {
            csv.number(value.doubleValue());
          }
        }
        csv.endRow();
      }
    }
    List<String> facts =
        List.of(
            run.backend() + " back end",
            "seed " + run.seed(),
            Numbers.rounded(run.seconds(), 2) + " s");
    Report report =
        Report.titled(title).facts(facts).warnings(remarks.warnings).notes(remarks.notes);
    report.section(Section.titled("Blocks").text(explanation).table(table));
    sections.forEach(report::section);
    folder.write("report.html", report::writeTo);
    folder.write("summary.json", out -> Json.writeIndented(out, document()));
    folder.publish();

    table.lines(MOST_TERMINAL_ROWS).forEach(terminal::println);
    terminal.println("");
    terminal.println(String.join(", ", facts));
    terminal.println("Report: " + folder.path().resolve("report.html"));
  }

  private Map<String, Object> document() {
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("formatVersion", 1);
    document.put("spoorVersion", Spoor.version());
    document.put("method", run.method());
    document.put("backend", run.backend());
    document.put("seed", run.seed());
    document.put("seconds", run.seconds());
    document.put("gradients", run.gradients());
    document.put("warnings", remarks.warnings);
    document.put("notes", remarks.notes);
    document.put("blocks", rows);
    document.putAll(fields);
    return document;
  }
}
