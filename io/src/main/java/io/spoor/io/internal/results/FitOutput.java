package io.spoor.io.internal.results;

import io.spoor.infer.Fit;
import io.spoor.infer.RunInfo;
import io.spoor.io.internal.json.Json;
import io.spoor.io.internal.output.Content;
import io.spoor.io.internal.output.CsvTable;
import io.spoor.io.internal.output.Numbers;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.report.Report;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.Table;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What every family's fit writes: summaries, draws and the report, then the terminal's table. */
public final class FitOutput {
  /** Where a published fit's table and warnings are shown. */
  public interface Console {
    /** Shows a line of results. */
    void println(String line);

    /** Shows a warning. */
    void warn(String warning);
  }

  private static final int FORMAT_VERSION = 1;
  private static final int MAX_TERMINAL_ROWS = 100;

  private final String title;
  private final RunInfo run;
  private final FitSummary summary;
  private final List<String> notes = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Map<String, Object> familyFields = new LinkedHashMap<>();
  private final List<Section> sections = new ArrayList<>();

  private FitOutput(String title, RunInfo run, FitSummary summary) {
    this.title = title;
    this.run = run;
    this.summary = summary;
    warnings.addAll(run.warnings());
  }

  /** Starts the output of a {@code Posterior} or of {@code Estimates}, with the report's title. */
  public static FitOutput of(String title, Fit fit) {
    return new FitOutput(title, fit.runInfo(), FitSummary.of(fit));
  }

  /** Starts the output of a fit that has a summary of its own. */
  public static FitOutput of(String title, RunInfo run, FitSummary summary) {
    return new FitOutput(title, run, summary);
  }

  /** Adds notes on the data. They are not printed here: a command shows them before it fits. */
  public FitOutput notes(List<String> texts) {
    notes.addAll(texts);
    return this;
  }

  /** Adds warnings to the fit's own; repeats are dropped. */
  public FitOutput warnings(List<String> texts) {
    warnings.addAll(texts);
    return this;
  }

  /** Adds a top-level field to summary.json, of a type that {@link Json} writes. */
  public FitOutput field(String name, Object value) {
    familyFields.put(name, value);
    return this;
  }

  /** Adds a section to the report, between the parameters and the densities and traces. */
  public FitOutput section(Section section) {
    sections.add(section);
    return this;
  }

  /** Writes the files, publishes the folder, and prints the table and the warnings. */
  public void publish(OutputFolder folder, Console terminal) throws IOException {
    Map<String, Map<String, Double>> parameters = summary.parameters();
    Table table = summary.table();
    List<String> facts = new ArrayList<>(summary.facts());
    facts.add(run.backend() + " back end");
    facts.add("seed " + run.seed());
    facts.add(Numbers.rounded(run.seconds(), 2) + " s");

    Map<String, Content> files = new LinkedHashMap<>();
    files.put("report.html", out -> report(table, facts).writeTo(out));
    files.putAll(summary.files(folder.threads()));
    files.put("summary.csv", out -> writeCsv(out, parameters));
    // Last, so that a program that waits for it finds every other file in place.
    files.put("summary.json", out -> Json.writeIndented(out, document(parameters)));
    folder.writeAll(files);
    folder.publish();

    table.lines(MAX_TERMINAL_ROWS).forEach(terminal::println);
    terminal.println("");
    terminal.println(String.join(", ", facts));
    terminal.println("Report: " + folder.path().resolve("report.html"));
    warnings.forEach(terminal::warn);
  }

  private Report report(Table table, List<String> facts) {
    Report report = Report.titled(title).facts(facts).warnings(List.copyOf(warnings)).notes(notes);
    report.section(Section.titled("Parameters").text(summary.explanation()).table(table));
    sections.forEach(report::section);
    summary.sections().forEach(report::section);
    return report;
  }

  private Map<String, Object> document(Map<String, Map<String, Double>> parameters) {
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("formatVersion", FORMAT_VERSION);
    document.put("spoorVersion", run.version());
    document.put("method", run.method());
    document.put("backend", run.backend());
    document.put("seed", run.seed());
    document.put("seconds", run.seconds());
    document.put("gradients", run.gradients());
    document.put("warnings", warnings);
    document.put("notes", notes);
    document.putAll(summary.fields());
    document.put("parameters", parameters);
    familyFields.forEach(
        (name, value) -> {
          if (document.putIfAbsent(name, value) != null) {
            throw new IllegalStateException("summary.json already has a field " + name);
          }
        });
    return document;
  }

  private static void writeCsv(OutputStream out, Map<String, Map<String, Double>> parameters)
      throws IOException {
    List<String> header = new ArrayList<>(List.of("parameter"));
    parameters.values().stream().findFirst().ifPresent(row -> header.addAll(row.keySet()));
    try (CsvTable table = new CsvTable(out, header)) {
      for (Map.Entry<String, Map<String, Double>> parameter : parameters.entrySet()) {
        table.text(parameter.getKey());
        for (double value : parameter.getValue().values()) {
          table.number(value);
        }
        table.endRow();
      }
    }
  }
}
