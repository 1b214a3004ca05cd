package io.spoor.cli.flow;

import io.spoor.flow.FlowPredictions;
import io.spoor.io.internal.output.CsvTable;
import io.spoor.io.internal.output.Numbers;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import io.spoor.io.internal.results.FitOutput;
import io.spoor.timesheet.Sheet;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Tables and figures of predicted outcomes. */
final class PredictionOutput {
  private PredictionOutput() {}

  static void write(FlowPredictions predictions, String name, OutputFolder folder)
      throws IOException {
    Sheet sheet = predictions.sheet();
    List<String> header = List.of("id", "step", "mean", "sd", "lower", "upper", "observed");
    List<Integer> byTrajectory =
        IntStream.range(0, predictions.size())
            .boxed()
            .sorted(Comparator.comparingInt(i -> sheet.trajectory(predictions.row(i))))
            .toList();
    try (CsvTable table = folder.table(name, header)) {
      for (int i : byTrajectory) {
        int row = predictions.row(i);
        table.text(sheet.id(row)).integer(sheet.step(row));
        table.number(predictions.mean(i)).number(predictions.sd(i));
        table.number(predictions.lower(i)).number(predictions.upper(i));
        table.number(sheet.outcome(row)).endRow();
      }
    }
  }

  /** Compares predictions with the outcomes, if any are known. */
  static void addTo(FitOutput output, FlowPredictions predictions) {
    if (predictions.coverage().isEmpty()) {
      return;
    }
    double coverage = predictions.coverage().getAsDouble();
    double[] observed = each(predictions, i -> predictions.sheet().outcome(predictions.row(i)));
    Figure figure =
        Figure.of("Predicted against observed", "Observed", "Predicted")
            .errorBars(
                observed,
                each(predictions, predictions::lower),
                each(predictions, predictions::upper),
                Style.series(0).faint())
            .points(observed, each(predictions, predictions::mean), Style.series(0))
            .diagonal(Style.GREY.dashed());
    String text =
        "The 95% intervals cover " + Numbers.fixed(100 * coverage, 1) + "% of the outcomes.";
    output.field("predictionCoverage", coverage);
    output.section(Section.titled("Predictions").text(text).figures(figure.wide()));
  }

  private static double[] each(FlowPredictions predictions, IntToDoubleFunction value) {
    return IntStream.range(0, predictions.size()).mapToDouble(value).toArray();
  }
}
