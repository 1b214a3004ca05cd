package io.spoor.io.internal.results.flow;

import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.flow.DlmFlowFit;
import io.spoor.flow.FlowCalibration;
import io.spoor.flow.FlowPredictions;
import io.spoor.flow.TrainedFlow;
import io.spoor.infer.Posterior;
import io.spoor.infer.RunInfo;
import io.spoor.io.flow.FlowFile;
import io.spoor.io.internal.output.Numbers;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.Table;
import io.spoor.io.internal.results.FitOutput;
import io.spoor.io.internal.results.FitSummary;
import io.spoor.io.internal.results.dlm.DlmFigures;
import io.spoor.io.internal.results.dlm.DlmOutput;
import io.spoor.timesheet.Sheet;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** What the training, the draws and the check of a flow write. */
public final class FlowOutput {
  /** The name of the saved flow. */
  public static final String MODEL = "model.json";

  private static final String POSTERIOR = "Flow posterior";

  private FlowOutput() {}

  /** Returns the summary, tables and report of a flow's training, with the flow as a file. */
  public static FitOutput of(TrainedFlow flow) {
    return withoutModel(flow).file(MODEL, out -> FlowFile.write(flow, out));
  }

  /** As {@link #of(TrainedFlow)}, for a flow that is saved elsewhere. */
  public static FitOutput withoutModel(TrainedFlow flow) {
    ResultTables tables = flow.tables();
    return byBlock(
            "Flow training",
            flow.runInfo(),
            tables,
            "Each flow's last losses. To see how good it is, run spoor flow check.")
        .section(() -> FlowFigures.losses(tables.get("losses")));
  }

  /** Returns the summary, tables and report of a check. */
  public static FitOutput of(FlowCalibration calibration) {
    ResultTables tables = calibration.tables();
    int simulations = calibration.blockChecks().get(0).simulations();
    return byBlock(
            "Flow check",
            calibration.runInfo(),
            tables,
            "KL is the divergence in nats from the exact posterior, where that is known, with its"
                + " standard error. Coverage is of central 95% intervals. Contraction is the share"
                + " of the prior's variance that the data remove. The p-value tests that every"
                + " parameter's ranks are uniform.")
        .field("simulations", simulations)
        .section(() -> FlowFigures.calibration(tables.get("summary"), tables.get("coverage")))
        .section(() -> FlowFigures.ranks(tables.get("calibration"), simulations))
        .section(() -> FlowFigures.losses(tables.get("losses")));
  }

  /** Returns the summary, tables and report of the draws for a sheet. */
  public static FitOutput of(DlmFlowFit fit) {
    ResultTables tables = fit.tables();
    DataTable blocks = tables.get("blocks");
    FitOutput output =
        FitOutput.of(POSTERIOR, fit.runInfo(), FitSummary.of(fit.posterior()))
            .tables(tables)
            .notes(notes(fit.sheet()))
            .warnings(fit.sheet().warnings())
            .field("blocks", objects(blocks))
            .section(() -> FlowFigures.comparison(tables.get("comparison")))
            .section(
                () ->
                    Section.titled("Blocks")
                        .text(
                            "The divergence in nats from each block's flow to its exact posterior, for these outcomes."
                                + " It is estimated from 500 draws, and so may be slightly negative.")
                        .table(Table.of(blocks)));
    fit.predictions()
        .map(FlowPredictions::coverage)
        .orElse(OptionalDouble.empty())
        .ifPresent(
            coverage ->
                output
                    .field("predictionCoverage", coverage)
                    .section(
                        () ->
                            Section.titled("Predictions")
                                .text(
                                    "The 95% intervals cover "
                                        + Numbers.fixed(100 * coverage, 1)
                                        + "% of the outcomes.")
                                .figures(
                                    DlmFigures.againstObserved(
                                            tables.get("predictions"), fit.sheet().outcomeName())
                                        .wide())));
    return output.section(() -> FlowFigures.losses(tables.get("losses")));
  }

  /** Returns the notes on a sheet that a flow draws for, and on its gaps. */
  public static List<String> notes(Sheet sheet) {
    List<String> notes = new ArrayList<>(sheet.notes());
    long unfilled = DlmOutput.unfilledRows(sheet);
    if (unfilled > 0) {
      notes.add(
          "A missing covariate keeps " + Wording.count(unfilled, "row") + " from being imputed.");
    }
    return notes;
  }

  /** Returns the summary, tables and report of draws from a flow for any simulator. */
  public static FitOutput of(Posterior draws, TrainedFlow flow) {
    DataTable losses = flow.tables().get("losses");
    return FitOutput.of(POSTERIOR, draws)
        .tables(ResultTables.none().withFigure("losses", () -> losses))
        .section(() -> FlowFigures.losses(losses));
  }

  /** Starts an output that has no draws, and in place of parameters a row for each block. */
  private static FitOutput byBlock(
      String title, RunInfo run, ResultTables tables, String explanation) {
    DataTable summary = tables.get("summary");
    Table shown = Table.of(summary);
    return FitOutput.of(title, run)
        .tables(tables)
        .headline(shown)
        .field("blocks", objects(summary))
        .section(() -> Section.titled("Blocks").text(explanation).table(shown));
  }

  /** Returns each row of a table of numbers as a JSON object. */
  private static List<Map<String, Object>> objects(DataTable table) {
    List<Map<String, Object>> objects = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      Map<String, Object> object = new LinkedHashMap<>();
      for (Column column : table.columns()) {
        double value = column.number(row);
        object.put(
            column.name(),
            column.type() == Column.Type.INTEGER ? (Object) (long) value : (Object) value);
      }
      objects.add(object);
    }
    return objects;
  }
}
