package io.spoor.cli.dlm;

import io.spoor.Spoor;
import io.spoor.cli.shell.Terminal;
import io.spoor.dlm.DlmPredictions;
import io.spoor.dlm.FittedDlm;
import io.spoor.dlm.Marginals;
import io.spoor.io.internal.json.Json;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.report.Report;
import io.spoor.timesheet.Sheet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The summary and report of a saved model's use on a sheet. */
final class PredictionOutput {
  final List<String> notes = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  private final FittedDlm model;
  private final DlmPredictions predictions;
  private final DlmTables tables;

  PredictionOutput(FittedDlm model, DlmPredictions predictions, DlmTables tables) {
    this.model = model;
    this.predictions = predictions;
    this.tables = tables;
    Sheet sheet = predictions.sheet();
    notes.addAll(sheet.notes());
    warnings.addAll(sheet.warnings());
    model.runInfo().warnings().forEach(warning -> warnings.add("From the fit: " + warning));
    long ahead =
        IntStream.range(0, predictions.size())
            .filter(i -> sheet.step(predictions.row(i)) > model.lastStep())
            .count();
    if (ahead > 0) {
      notes.add("Rows past step " + model.lastStep() + " are forecasts: " + ahead + " of them.");
    }
  }

  /** Takes the title of the report, the name of the predictions' count, and their staged file. */
  void publish(String title, String counted, String file, Terminal terminal) throws IOException {
    double level = tables.level();
    OutputFolder folder = tables.folder();
    Coverage coverage = new Coverage(predictions, level);
    warnings.addAll(coverage.warnings());
    List<Marginals> steps =
        model.coefficientsThrough(Math.max(model.lastStep(), predictions.sheet().steps()));
    String fact = predictions.size() + " outcomes " + counted;

    Report report = Report.titled(title).facts(List.of(fact)).warnings(warnings).notes(notes);
    report.section(SheetFigures.timesheet(predictions, level));
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("formatVersion", 1);
    summary.put("spoorVersion", Spoor.version());
    summary.put("warnings", warnings);
    summary.put("notes", notes);
    summary.put("level", level);
    summary.put(counted, predictions.size());
    if (!coverage.isEmpty()) {
      report.section(coverage.section("The predictions do not use this sheet's outcomes."));
      summary.put("heldOut", coverage.fields());
    }
    report.section(CoefficientFigures.of(model, steps, level));
    tables.coefficients(model, steps);
    folder.write("report.html", report::writeTo);
    folder.write("summary.json", out -> Json.writeIndented(out, summary));
    folder.publish();

    notes.forEach(terminal::note);
    terminal.println(fact + ": " + folder.path().resolve(file));
    if (!coverage.isEmpty()) {
      terminal.println(coverage.sentence());
    }
    terminal.println("Report: " + folder.path().resolve("report.html"));
    warnings.forEach(terminal::warn);
  }
}
