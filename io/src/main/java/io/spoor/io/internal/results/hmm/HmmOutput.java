package io.spoor.io.internal.results.hmm;

import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.hmm.Decoding;
import io.spoor.hmm.FittedHmm;
import io.spoor.hmm.HmmFit;
import io.spoor.hmm.internal.HmmForm;
import io.spoor.hmm.internal.SavedHmm;
import io.spoor.io.compare.ScoreFile;
import io.spoor.io.hmm.HmmFile;
import io.spoor.io.internal.output.Numbers;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.Table;
import io.spoor.io.internal.results.FitOutput;
import io.spoor.io.internal.results.FitSummary;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What an HMM's fit or decoding adds to the output folder. */
public final class HmmOutput {
  /** The saved model. */
  public static final String MODEL_FILE = "model.json";

  private HmmOutput() {}

  /** Returns the fit's summary, tables, report and files. */
  public static FitOutput of(HmmFit fit) {
    return of(fit, fit.tables());
  }

  /** The same, from tables in which some of the fit's own have been replaced. */
  public static FitOutput of(HmmFit fit, ResultTables tables) {
    FittedHmm model = fit.model();
    String title = model.streams().isEmpty() ? "Movement HMM" : "Hidden Markov model";
    FitOutput output =
        FitOutput.of(title, fit, FitSummary.of(fit.result()))
            .notes(fit.notes())
            .file(MODEL_FILE, out -> HmmFile.write(model, out));
    Set<String> angles = new HashSet<>();
    SavedHmm.of(model).form().streams().stream()
        .filter(HmmForm.Stream::isCircular)
        .forEach(stream -> angles.add(stream.name() + "Mean"));
    output.tables(tables).angles(name -> angles.contains(name.replaceFirst("\\[\\d+]$", "")));
    boolean hasTracks = tables.names().contains("states");
    if (hasTracks) {
      output.warnings(fit.tracks().warnings());
      output.file(ScoreFile.NAME, out -> ScoreFile.write(fit.score(), out));
      addDecoding(output, fit.decode(), tables);
      List<String> labels = ModelSections.labels(model);
      output.warnings(unusedStates(tables.get("occupancy"), labels));
    } else {
      new ModelSections(model, tables).addTo(output);
    }
    Map<String, String> priors = new LinkedHashMap<>();
    fit.priors().forEach((name, prior) -> priors.put(name, prior.toString()));
    output.field("priors", priors).field("fixed", fit.fixed());
    addList(output, "Fixed parameters", "value", fit.fixed());
    addList(output, "Priors", "prior", priors);
    return output;
  }

  /** Returns the summary, tables and report of a saved model applied to tracks. */
  public static FitOutput of(Decoding decoding) {
    FittedHmm model = decoding.model();
    ResultTables tables = decoding.tables();
    FitOutput output =
        FitOutput.titled("Decoded states")
            .tables(tables)
            .facts(
                List.of(
                    decoding.tracks().toString(),
                    "log-likelihood " + Numbers.fixed(decoding.logLikelihood(), 3)))
            .notes(decoding.tracks().notes())
            .notes(decoding.notes())
            .warnings(decoding.tracks().warnings())
            .headline(occupancyTable(tables.get("occupancy")))
            .field("logLikelihood", decoding.logLikelihood());
    addDecoding(output, decoding, tables);
    return output.warnings(
        model.runInfo().warnings().stream().map(text -> "From the fit: " + text).toList());
  }

  private static void addDecoding(FitOutput output, Decoding decoding, ResultTables tables) {
    DataTable occupancy = tables.get("occupancy");
    StreamSections streams = new StreamSections(decoding, tables);
    output.warnings(decoding.warnings()).field("states", stateFields(occupancy));
    output.section(
        () ->
            Section.titled("States")
                .text(
                    "Occupancy is a state's mean probability in these tracks. The stationary share and the"
                        + " mean dwell time, in rows, are what the model expects under the conditions that occurred, with 95% intervals.")
                .table(occupancyTable(occupancy)));
    output.section(
        () ->
            decoding.tracks().hasPositions()
                ? TrackFigures.maps(decoding)
                : TrackFigures.series(decoding, tables));
    output.section(streams::densities);
    new ModelSections(decoding.model(), tables).addTo(output);
    output.section(streams::residuals).section(streams::predictiveChecks);
  }

  private static void addList(
      FitOutput output, String title, String heading, Map<String, ?> values) {
    if (!values.isEmpty()) {
      Table table = Table.of("parameter", heading);
      values.forEach(table::row);
      output.section(() -> Section.titled(title).table(table));
    }
  }

  private static Table occupancyTable(DataTable occupancy) {
    Table table = Table.of("state", "Viterbi rows", "occupancy", "stationary", "dwell time");
    for (int k = 0; k < occupancy.rows(); k++) {
      String name = occupancy.column("name").text(k);
      table.row(
          name == null ? (Object) (k + 1) : (k + 1) + " " + name,
          (int) occupancy.column("viterbiRows").number(k),
          occupancy.column("occupancy").number(k),
          ModelSections.interval(band(occupancy, "stationary", k)),
          ModelSections.interval(band(occupancy, "dwellTime", k)));
    }
    return table;
  }

  private static List<Map<String, Object>> stateFields(DataTable occupancy) {
    List<Map<String, Object>> states = new ArrayList<>();
    for (int k = 0; k < occupancy.rows(); k++) {
      Map<String, Object> fields = new LinkedHashMap<>();
      String name = occupancy.column("name").text(k);
      if (name != null) {
        fields.put("name", name);
      }
      fields.put("viterbiRows", (int) occupancy.column("viterbiRows").number(k));
      fields.put("occupancy", occupancy.column("occupancy").number(k));
      for (String quantity : List.of("stationary", "dwellTime")) {
        double[] band = band(occupancy, quantity, k);
        Map<String, Double> values = new LinkedHashMap<>();
        for (String key : List.of("estimate", "q2.5", "q97.5")) {
          // What is not finite is null in summary.json.
          values.put(key, Double.isFinite(band[values.size()]) ? band[values.size()] : Double.NaN);
        }
        fields.put(quantity, values);
      }
      states.add(fields);
    }
    return states;
  }

  private static double[] band(DataTable table, String name, int row) {
    return new double[] {
      table.column(name).number(row),
      table.column(name + "Lower").number(row),
      table.column(name + "Upper").number(row)
    };
  }

  private static List<String> unusedStates(DataTable occupancy, List<String> labels) {
    List<String> warnings = new ArrayList<>();
    for (int k = 0; k < occupancy.rows(); k++) {
      if (occupancy.column("viterbiRows").number(k) == 0) {
        warnings.add(labels.get(k) + " is not the most probable at any row. Try fewer states.");
      }
    }
    return warnings;
  }
}
