package io.spoor.io.internal.results;

import io.spoor.Spoor;
import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.infer.Check;
import io.spoor.infer.Fit;
import io.spoor.infer.Posterior;
import io.spoor.infer.RunInfo;
import io.spoor.internal.Parallel;
import io.spoor.io.internal.json.Json;
import io.spoor.io.internal.output.Content;
import io.spoor.io.internal.output.Numbers;
import io.spoor.io.internal.output.OutputChoices;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.output.TableFiles;
import io.spoor.io.internal.report.Report;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What an analysis writes: its tables, its own files, the report and summary.json, and then the
 * terminal's table. Each family fills one in, in its own subpackage.
 */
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
  private static final int SHORT_TABLE = 25;

  private final @Nullable RunInfo run;
  private final @Nullable FitSummary summary;
  private final List<String> facts = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Map<String, Object> familyFields = new LinkedHashMap<>();
  private final Map<String, Content> files = new LinkedHashMap<>();
  private final List<Supplier<Section>> sections = new ArrayList<>();
  private final List<Supplier<Section>> checkSections = new ArrayList<>();
  private final List<String> checkTables = new ArrayList<>();
  private Supplier<List<Check>> checker = List::of;
  private Predicate<String> angles = name -> false;
  private Map<String, Double> truth = Map.of();
  private List<Check> checks = List.of();
  private @Nullable TruthComparison comparison;
  private String title;
  private ResultTables tables = ResultTables.none();
  private @Nullable Table headline;

  private FitOutput(String title, @Nullable RunInfo run, @Nullable FitSummary summary) {
    this.title = title;
    this.run = run;
    this.summary = summary;
    if (run != null) {
      warnings.addAll(run.warnings());
    }
  }

  /** Starts the output of a {@code Posterior} or of {@code Estimates}, with the report's title. */
  public static FitOutput of(String title, Fit fit) {
    return of(title, fit, FitSummary.of(fit));
  }

  /** Starts the output of a family's fit, with its run, its warnings and its tables. */
  public static FitOutput of(String title, Fit fit, FitSummary summary) {
    FitOutput output = of(title, fit.runInfo(), summary);
    output.checker = fit::checks;
    return output.warnings(fit.warnings()).tables(fit.tables());
  }

  /** Starts the output of a run that has parameters, but as yet no other tables. */
  public static FitOutput of(String title, RunInfo run, FitSummary summary) {
    return new FitOutput(title, run, summary);
  }

  /** Starts the output of a run that estimates no parameters, such as a decoding. */
  public static FitOutput of(String title, RunInfo run) {
    return new FitOutput(title, run, null);
  }

  /** Starts the output of work that has no method, back end or seed. */
  public static FitOutput titled(String title) {
    return new FitOutput(title, null, null);
  }

  /** Adds the name of the input to the title. */
  public FitOutput source(Path file) {
    title += ": " + file.getFileName();
    return this;
  }

  /** Adds short facts, which come before those of the run under the title and on the terminal. */
  public FitOutput facts(List<String> texts) {
    facts.addAll(texts);
    return this;
  }

  /** Sets the table that the terminal shows, which is otherwise that of the parameters. */
  public FitOutput headline(Table table) {
    headline = table;
    return this;
  }

  /** Adds tables, which replace any of the same name. */
  public FitOutput tables(ResultTables more) {
    tables = tables.with(more);
    return this;
  }

  /** Adds a file that is no table, such as the saved model. */
  public FitOutput file(String name, Content content) {
    files.put(name, content);
    return this;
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

  /**
   * Adds a section to the report, between the parameters and the densities and traces. It is built
   * only if there is a report, on any thread, and so must not add to this output.
   */
  public FitOutput section(Supplier<Section> section) {
    sections.add(section);
    return this;
  }

  /**
   * As {@link #section}, for the figure of a check. It follows the verdicts. Without checks it is
   * left out, as are the tables named here.
   */
  public FitOutput checkSection(Supplier<Section> section, String... tableNames) {
    checkTables.addAll(List.of(tableNames));
    checkSections.add(section);
    return this;
  }

  /** Says which parameters are angles, whose true values count as covered a whole turn away. */
  public FitOutput angles(Predicate<String> isAngle) {
    angles = isAngle;
    return this;
  }

  /** Returns the true values that the user gave, by parameter. Call it while building a section. */
  public Map<String, Double> truth() {
    return truth;
  }

  /** Writes the files, publishes the folder, and prints the table and the warnings. */
  public void publish(OutputFolder folder, Console terminal) throws IOException {
    publish(folder);
    try {
      Table shown = headline == null && summary != null ? summary.table() : headline;
      if (shown != null) {
        shown.lines(MAX_TERMINAL_ROWS).forEach(terminal::println);
        terminal.println("");
      }
      for (Check check : checks) {
        terminal.println(
            "Check of "
                + check.name()
                + (check.passed() ? " passed. " + check.message() : " FAILED; see the warning."));
      }
      if (comparison != null) {
        terminal.println(comparison.verdict());
      }
      if (!allFacts().isEmpty()) {
        terminal.println(String.join(", ", allFacts()));
      }
      terminal.println(
          folder.choices().report()
              ? "Report: " + folder.path().resolve("report.html")
              : "Results: " + folder.path());
    } finally {
      // A reader that closes the pipe early, as head does, must still see these.
      warnings.forEach(terminal::warn);
    }
  }

  /** Writes the files and publishes the folder. */
  public void publish(OutputFolder folder) throws IOException {
    Posterior draws = summary == null ? null : summary.draws().orElse(null);
    judge(folder.choices());
    if (!folder.choices().checks()) {
      List<String> skipped = new ArrayList<>(folder.choices().skipped());
      checkTables.stream().filter(tables.names()::contains).forEach(skipped::add);
      folder.use(folder.choices().withSkipped(skipped));
    }
    DataTable statistics =
        comparison != null
            ? comparison.statistics()
            : summary == null ? null : summary.statistics();
    folder.addTables(draws == null ? tables : draws.tables().with(tables));
    if (statistics != null) {
      folder.addTable(OutputChoices.PARAMETERS, statistics);
    }
    if (draws != null) {
      folder.addTables(
          ResultTables.none()
              .with(OutputChoices.DRAWS, () -> draws.tables().get(OutputChoices.DRAWS)));
    }
    TableFiles written = folder.writeTables(draws);
    warnings.addAll(folder.warnings());

    Map<String, Content> rest = new LinkedHashMap<>();
    if (folder.choices().report()) {
      rest.put("report.html", build(folder.choices(), folder.threads())::writeTo);
    }
    rest.putAll(files);
    // Last, so that a program that waits for it finds every other file in place.
    rest.put("summary.json", out -> Json.writeIndented(out, document(statistics, written)));
    folder.writeAll(rest);
    folder.publish();
  }

  /** Builds the report, its sections side by side on so many threads. */
  public Report report(OutputChoices choices, int threads) {
    judge(choices);
    return build(choices, threads);
  }

  /** Runs the checks, of which a failed one is also a warning, and compares with any truth. */
  private void judge(OutputChoices choices) {
    checks = choices.checks() ? checker.get() : List.of();
    for (Check check : checks) {
      if (!check.passed()) {
        warnings.add("The check of " + check.name() + " failed. " + check.message());
      }
    }
    truth = choices.truth();
    if (summary != null && !truth.isEmpty()) {
      comparison = new TruthComparison(summary.statistics(), truth, angles);
      warnings.addAll(comparison.warnings());
    }
  }

  /** Findings come first, and a long table of parameters follows the family's figures. */
  private Report build(OutputChoices choices, int threads) {
    List<Supplier<Section>> single = new ArrayList<>();
    if (!checks.isEmpty()) {
      single.add(this::verdicts);
    }
    single.addAll(choices.checks() ? checkSections : List.of());
    if (comparison != null) {
      single.add(comparison::section);
    }
    int findings = single.size();
    single.addAll(sections);
    FitSummary method = summary;
    if (method != null) {
      single.add(
          method.statistics().rows() > SHORT_TABLE ? single.size() : findings,
          () -> Section.titled("Parameters").text(method.explanation()).table(method.table()));
    }
    List<Supplier<List<Section>>> parts = new ArrayList<>();
    single.forEach(section -> parts.add(() -> List.of(section.get())));
    if (method != null) {
      parts.add(() -> method.sections(comparison == null ? Map.of() : comparison.values()));
    }
    // From the last, since the checks that close a report take longest.
    int last = parts.size() - 1;
    List<List<Section>> built = Parallel.map(threads, last + 1, i -> parts.get(last - i).get());
    Report report =
        Report.titled(title).facts(allFacts()).warnings(List.copyOf(warnings)).notes(notes);
    for (int i = last; i >= 0; i--) {
      built.get(i).forEach(report::section);
    }
    return report;
  }

  private Section verdicts() {
    Section section = Section.titled("Checks of fit");
    for (Check check : checks) {
      section.text(
          (check.passed() ? "Passed: " : "FAILED: ") + check.name() + ". " + check.message());
    }
    return section;
  }

  private List<String> allFacts() {
    List<String> all = new ArrayList<>(summary == null ? List.of() : summary.facts());
    all.addAll(facts);
    if (run != null) {
      all.add(run.backend() + " back end");
      all.add("seed " + run.seed());
      all.add(Numbers.rounded(run.seconds(), 2) + " s");
    }
    return all;
  }

  private Map<String, Object> document(@Nullable DataTable statistics, TableFiles written) {
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("formatVersion", FORMAT_VERSION);
    document.put("spoorVersion", run == null ? Spoor.version() : run.version());
    if (run != null) {
      document.put("method", run.method());
      document.put("backend", run.backend());
      document.put("seed", run.seed());
      document.put("seconds", run.seconds());
      document.put("gradients", run.gradients());
    }
    document.put("warnings", warnings);
    document.put("notes", notes);
    if (!checks.isEmpty()) {
      Map<String, Object> verdicts = new LinkedHashMap<>();
      for (Check check : checks) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("passed", check.passed());
        fields.put("value", Double.isFinite(check.value()) ? check.value() : Double.NaN);
        fields.put("message", check.message());
        verdicts.put(check.name(), fields);
      }
      document.put("checks", verdicts);
    }
    if (comparison != null) {
      document.put("truth", comparison.fields());
    }
    document.put("tables", written.index());
    if (summary != null && statistics != null) {
      document.putAll(summary.fields());
      if (document.containsKey("draws")) {
        document.putIfAbsent("drawsColumns", written.drawsColumns());
      }
      int count = written.isWritten(OutputChoices.PARAMETERS) ? statistics.rows() : 0;
      document.put("parameters", new Json.Fields(count, row -> parameter(statistics, row)));
    }
    familyFields.forEach(
        (name, value) -> {
          if (document.putIfAbsent(name, value) != null) {
            throw new IllegalStateException("summary.json already has a field " + name);
          }
        });
    return document;
  }

  private static Map.Entry<String, Object> parameter(DataTable statistics, int row) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (Column column : statistics.columns()) {
      if (column.type() != Column.Type.TEXT) {
        values.put(column.name(), column.number(row));
      }
    }
    return Map.entry(String.valueOf(statistics.column("parameter").text(row)), values);
  }
}
