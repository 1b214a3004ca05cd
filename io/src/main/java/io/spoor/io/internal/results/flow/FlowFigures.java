package io.spoor.io.internal.results.flow;

import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.flow.FlowCheck;
import io.spoor.io.internal.report.Curves;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import io.spoor.io.internal.results.dlm.DlmFigures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The sections of a flow's reports, each drawn from its tables. */
final class FlowFigures {
  private static final int MOST_HISTOGRAMS = 12;

  private FlowFigures() {}

  static Section losses(DataTable losses) {
    List<Figure> figures = new ArrayList<>();
    Curves.of(losses)
        .by("block")
        .forEach(
            (block, curves) -> {
              Figure figure = Figure.of("Block " + block, "Batch", "Loss (nats)");
              curves
                  .line(figure, "batch", "trainingLoss", Style.series(0).labelled("Training"))
                  .line(figure, "batch", "validationLoss", Style.series(1).labelled("Validation"));
              figures.add(figure);
            });
    return Section.titled("Loss curves")
        .text(
            "Minus the flow's mean log density of the true, unconstrained parameters. Both curves"
                + " should level off; a steady gap between them is the chance of the validation set.")
        .figures(figures);
  }

  static Section comparison(DataTable table) {
    int steps = (int) table.column("step").number(table.rows() - 1);
    int columns = table.rows() / steps;
    List<Figure> figures = new ArrayList<>();
    for (int j = 0; j < columns; j++) {
      int[] rows = IntStream.range(0, steps).map(DlmFigures.rowsOf(j, columns)).toArray();
      Figure figure =
          Figure.of(String.valueOf(table.column("column").text(j)), "Step", "Coefficient");
      DlmFigures.addPath(figure, table, rows, "flow", Style.series(4).labelled("Flow"), -0.1);
      DlmFigures.addPath(figure, table, rows, "filtered", Style.series(2).labelled("Filter"), 0);
      DlmFigures.addPath(figure, table, rows, "smoothed", Style.series(0).labelled("FFBS"), 0.1);
      figures.add(steps > 20 ? figure.wide() : figure);
    }
    return Section.titled("Flow, filter and FFBS")
        .text(
            "Means and 95% intervals. A flow sees only its own block's outcomes, the filter those up"
                + " to each step, and FFBS all of them, so even a perfect flow is the widest.")
        .figures(figures);
  }

  static Section calibration(DataTable summary, DataTable coverage) {
    Figure byLevel = Figure.of("Coverage at each level", "Interval's probability", "Coverage");
    Curves.of(coverage)
        .by("block")
        .values()
        .forEach(block -> block.line(byLevel, "level", "coverage", Style.series(0)));
    List<Figure> figures =
        new ArrayList<>(List.of(byLevel.diagonal(Style.GREY.dashed()).xRange(0, 1).yRange(0, 1)));
    if (summary.rows() > 1) {
      Figure covered = Figure.of("Coverage of 95% intervals", "Block", "Coverage");
      Figure divergence =
          Figure.of("Divergence from the exact posterior", "Block", "Nats per parameter");
      Curves.of(summary)
          .points(covered, "block", "coverage95", Style.series(0))
          .points(divergence, "block", "klPerParameter", Style.series(0));
      figures.add(covered.horizontal(0.95, Style.GREY.dashed()));
      figures.add(divergence.horizontal(0, Style.GREY.dashed()));
    }
    return Section.titled("Calibration")
        .text(
            "How often central intervals held the true value, on average over a block's parameters.")
        .figures(figures);
  }

  static Section ranks(DataTable calibration, int simulations) {
    List<Column> bins =
        calibration.columns().stream().filter(column -> column.name().startsWith("ranks")).toList();
    double[] edges =
        IntStream.rangeClosed(0, bins.size())
            .mapToDouble(i -> (double) i * FlowCheck.RANKS / bins.size())
            .toArray();
    // A bar's height is binomial, and 2.58 standard deviations hold 99% of it.
    double expected = (double) simulations / bins.size();
    double reach = 2.58 * Math.sqrt(expected * (1 - 1.0 / bins.size()));
    List<Figure> figures =
        IntStream.range(0, calibration.rows())
            .boxed()
            .sorted(Comparator.comparingDouble(calibration.column("pValue")::number))
            .limit(MOST_HISTOGRAMS)
            .map(
                row ->
                    Figure.of(
                            String.valueOf(calibration.column("parameter").text(row)),
                            "Rank of the true value",
                            "Simulations")
                        .bars(
                            edges,
                            bins.stream().mapToDouble(bin -> bin.number(row)).toArray(),
                            Style.series(0))
                        .horizontal(expected + reach, Style.INK.dashed())
                        .horizontal(Math.max(0, expected - reach), Style.INK.dashed()))
            .toList();
    return Section.titled("Ranks")
        .text(
            "The least uniform %s of %s parameters.".formatted(figures.size(), calibration.rows())
                + " Under the right posterior, 99% of all bars end between the lines. A slope means"
                + " bias, a U intervals that are too narrow, and a hump intervals that are too wide.")
        .figures(figures);
  }
}
