package io.spoor.cli.flow;

import io.spoor.dlm.DlmFit;
import io.spoor.dlm.DlmPosterior;
import io.spoor.dlm.Marginals;
import io.spoor.dlm.internal.SheetDesign;
import io.spoor.flow.DlmFlowFit;
import io.spoor.flow.TrainedDlmFlow;
import io.spoor.infer.Summary;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.Table;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import io.spoor.io.internal.results.FitOutput;
import io.spoor.kernels.Backend;
import io.spoor.kernels.dlm.DlmDesign;
import io.spoor.timesheet.Sheet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Sets a blockwise flow's draws beside exact answers. */
final class ComparisonSections {
  private static final double LEVEL = 0.95;

  private ComparisonSections() {}

  static void addTo(
      FitOutput output, TrainedDlmFlow flow, Sheet sheet, DlmFlowFit fit, Backend backend) {
    double[] divergences = fit.klDivergences();
    List<Map<String, Number>> blocks = new ArrayList<>();
    Table table = Table.of("block", "first step", "last step", "rows", "parameters", "KL (nats)");
    for (int b = 0; b < divergences.length; b++) {
      Map<String, Number> row = new LinkedHashMap<>(Map.of("block", b + 1));
      TrainingOutput.describe(flow, b, row).put("observedKl", divergences[b]);
      blocks.add(row);
      table.row(row.values().toArray());
    }
    output.field("blocks", blocks).section(paths(flow, fit, exact(flow, sheet, backend)));
    output.section(
        Section.titled("Blocks")
            .text(
                "The divergence from each block's flow to its exact posterior, for these outcomes."
                    + " It is estimated from 500 draws, and so may be slightly negative.")
            .table(table));
  }

  /** Uses the model's standardization, which a fresh fit of this sheet might not reproduce. */
  private static DlmPosterior exact(TrainedDlmFlow flow, Sheet sheet, Backend backend) {
    SheetDesign design = SheetDesign.of(flow.standardization(), sheet);
    int[] offsets = Arrays.copyOf(design.offsets(), flow.steps() + 1);
    Arrays.fill(offsets, sheet.steps(), offsets.length, design.rows());
    DlmDesign rows = DlmDesign.of(design.columnNames().size(), offsets, design.matrix());
    return DlmPosterior.of(flow.system(), rows, design.outcomes(), backend);
  }

  private static Section paths(TrainedDlmFlow flow, DlmFlowFit fit, DlmPosterior exact) {
    List<Marginals> filtered = IntStream.range(0, flow.steps()).mapToObj(exact::filtered).toList();
    List<Marginals> smoothed = IntStream.range(0, flow.steps()).mapToObj(exact::smoothed).toList();
    List<Figure> figures = new ArrayList<>();
    for (String column : flow.standardization().columnNames()) {
      int j = figures.size();
      List<Summary> drawn =
          IntStream.rangeClosed(1, flow.steps())
              .mapToObj(step -> fit.posterior().get(DlmFit.parameterName(step, column)))
              .toList();
      Figure figure = Figure.of(column, "Step", "Coefficient");
      add(figure, drawn, Summary::mean, s -> s.quantile(0.025), s -> s.quantile(0.975), 0);
      add(figure, filtered, m -> m.mean(j), m -> m.lower(j, LEVEL), m -> m.upper(j, LEVEL), 1);
      add(figure, smoothed, m -> m.mean(j), m -> m.lower(j, LEVEL), m -> m.upper(j, LEVEL), 2);
      figures.add(flow.steps() > 20 ? figure.wide() : figure);
    }
    return Section.titled("Flow, filter and FFBS")
        .text(
            "Means and 95% intervals. A flow sees only its own block's outcomes, the filter those up"
                + " to each step, and FFBS all of them, so even a perfect flow is the widest.")
        .figures(figures);
  }

  private static <T> void add(
      Figure figure,
      List<T> steps,
      ToDoubleFunction<T> mean,
      ToDoubleFunction<T> lower,
      ToDoubleFunction<T> upper,
      int method) {
    Style style =
        Style.series(new int[] {4, 2, 0}[method])
            .labelled(List.of("Flow", "Filter", "FFBS").get(method));
    double[] x = IntStream.rangeClosed(1, steps.size()).asDoubleStream().toArray();
    double[] means = steps.stream().mapToDouble(mean).toArray();
    double[] low = steps.stream().mapToDouble(lower).toArray();
    double[] high = steps.stream().mapToDouble(upper).toArray();
    if (x.length == 1) {
      x[0] += 0.1 * (method - 1);
      figure.errorBars(x, low, high, style).points(x, means, style).xRange(0.5, 1.5);
    } else {
      figure.band(x, low, high, style).line(x, means, style);
    }
  }
}
