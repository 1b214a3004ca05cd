package io.spoor.cli.flow;

import io.spoor.flow.AmortizedPosterior;
import io.spoor.flow.LossCurve;
import io.spoor.flow.TrainedBlock;
import io.spoor.flow.TrainedDlmFlow;
import io.spoor.flow.TrainedFlow;
import io.spoor.io.internal.output.CsvTable;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** What training reports: each flow's size and losses. */
final class TrainingOutput {
  static final String LOSSES_FILE = "losses.csv";
  static final List<String> FILES =
      List.of("report.html", "summary.json", "summary.csv", LOSSES_FILE);

  private TrainingOutput() {}

  /** Stages the losses, and returns the rest to publish. */
  static Findings of(String title, TrainedFlow flow, Remarks remarks, OutputFolder folder)
      throws IOException {
    Findings findings = new Findings(title, flow.runInfo(), remarks);
    List<String> header = List.of("block", "batch", "trainingLoss", "validationLoss");
    List<LossCurve> curves = curves(flow);
    try (CsvTable table = folder.table(LOSSES_FILE, header)) {
      for (int b = 0; b < curves.size(); b++) {
        int[] batches = curves.get(b).batches();
        double[] training = curves.get(b).training();
        double[] validation = curves.get(b).validation();
        for (int i = 0; i < batches.length; i++) {
          table.integer(b + 1L).integer(batches[i]).number(training[i]).number(validation[i]);
          table.endRow();
        }
        Map<String, Number> row = describe(flow, b, findings.addBlock());
        row.put("trainingLoss", training[training.length - 1]);
        row.put("validationLoss", validation[validation.length - 1]);
      }
    }
    return findings
        .explain("Each flow's last losses. To see how good it is, run spoor flow check.")
        .section(losses(flow));
  }

  /** Adds to a row which steps and how many parameters a flow has. */
  static Map<String, Number> describe(TrainedFlow flow, int index, Map<String, Number> row) {
    if (flow instanceof TrainedDlmFlow model) {
      TrainedBlock block = model.blocks().get(index);
      row.put("firstStep", block.firstStep());
      row.put("lastStep", block.lastStep());
      row.put("rows", block.rows());
      row.put("parameters", block.dimension());
    } else {
      row.put("parameters", ((AmortizedPosterior) flow).parameters().size());
    }
    return row;
  }

  static Section losses(TrainedFlow flow) {
    List<Figure> figures = new ArrayList<>();
    for (LossCurve curve : curves(flow)) {
      double[] batches = Arrays.stream(curve.batches()).asDoubleStream().toArray();
      figures.add(
          Figure.of("Block " + (figures.size() + 1), "Batch", "Loss (nats)")
              .line(batches, curve.training(), Style.series(0).labelled("Training"))
              .line(batches, curve.validation(), Style.series(1).labelled("Validation")));
    }
    return Section.titled("Loss curves")
        .text(
            "Minus the flow's mean log density of the true, unconstrained parameters. Both curves"
                + " should level off; a steady gap between them is the chance of the validation set.")
        .figures(figures);
  }

  private static List<LossCurve> curves(TrainedFlow flow) {
    return flow instanceof TrainedDlmFlow model
        ? model.blocks().stream().map(TrainedBlock::losses).toList()
        : List.of(((AmortizedPosterior) flow).losses());
  }
}
