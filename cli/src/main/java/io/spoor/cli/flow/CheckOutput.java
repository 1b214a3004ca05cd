package io.spoor.cli.flow;

import io.spoor.InputException;
import io.spoor.flow.FlowCheck;
import io.spoor.flow.TrainedFlow;
import io.spoor.io.internal.output.CsvTable;
import io.spoor.io.internal.output.Numbers;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import io.spoor.tracks.internal.Wording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What a check reports: tables by block and by parameter, warnings and calibration plots. */
final class CheckOutput {
  static final String CALIBRATION_FILE = "calibration.csv";

  private static final int BINS = 20;
  private static final int MOST_HISTOGRAMS = 12;
  private static final double FALSE_ALARM_RATE = 0.001;
  private static final double LARGE_DIVERGENCE = 0.02;

  /** One parameter's results. */
  private record Checked(int block, FlowCheck check, String name, double pValue) {
    double[] counts() {
      double[] counts = new double[BINS];
      for (int rank : check.ranks(name)) {
        counts[rank * BINS / FlowCheck.RANKS]++;
      }
      return counts;
    }
  }

  private CheckOutput() {}

  static void addTo(
      Findings findings,
      TrainedFlow flow,
      List<FlowCheck> checks,
      Remarks remarks,
      OutputFolder folder)
      throws IOException {
    List<Checked> all = new ArrayList<>();
    double[] divergences = new double[checks.size()];
    for (int b = 0; b < checks.size(); b++) {
      FlowCheck check = checks.get(b);
      Map<String, Number> row = TrainingOutput.describe(flow, b, findings.addBlock());
      divergences[b] =
          check.klDivergence().orElse(Double.NaN) / row.getOrDefault("parameters", 1).intValue();
      if (check.klDivergence().isPresent()) {
        row.put("kl", check.klDivergence().getAsDouble());
        row.put("klError", check.klDivergenceError().orElse(Double.NaN));
        row.put("klPerParameter", divergences[b]);
      }
      row.put("coverage95", check.coverage(0.95));
      row.put(
          "contraction",
          check.names().stream().mapToDouble(check::contraction).average().orElse(0));
      row.put("pValue", check.pValue());
      for (String name : check.names()) {
        all.add(new Checked(b + 1, check, name, check.pValue(name)));
      }
    }
    if (all.isEmpty()) {
      throw new InputException(
          "No parameter varies between the simulations. Draw them from the prior.");
    }
    write(all, folder);
    all.sort(Comparator.comparingDouble(Checked::pValue));
    warn(all, divergences, remarks);
    findings
        .explain(
            "KL is the divergence in nats from the exact posterior, where that is known, with its"
                + " standard error. Coverage is of central 95% intervals. Contraction is the share"
                + " of the prior's variance that the data remove. The p-value tests that every"
                + " parameter's ranks are uniform.")
        .field("simulations", checks.get(0).simulations())
        .section(calibration(checks, divergences))
        .section(histograms(all))
        .section(TrainingOutput.losses(flow));
  }

  private static void warn(List<Checked> worstFirst, double[] divergences, Remarks remarks) {
    Checked worst = worstFirst.get(0);
    if (worst.pValue * worstFirst.size() < FALSE_ALARM_RATE) {
      remarks.warn(
          "The ranks of %s are not uniform (p = %s), and its 95%% intervals cover %s%%."
                  .formatted(
                      Wording.quote(worst.name),
                      Numbers.rounded(worst.pValue, 2),
                      Numbers.fixed(100 * worst.check.coverage(worst.name, 0.95), 1))
              + " Train for longer, or on more simulations.");
    }
    long far = Arrays.stream(divergences).filter(kl -> kl > LARGE_DIVERGENCE).count();
    if (far > 0) {
      remarks.warn(
          "The flow is over 0.02 nat per parameter from the exact posterior in "
              + Wording.count(far, "block")
              + ". Train for longer.");
    }
  }

  private static void write(List<Checked> all, OutputFolder folder) throws IOException {
    List<String> header =
        new ArrayList<>(
            List.of("block", "parameter", "coverage50", "coverage95", "contraction", "pValue"));
    IntStream.rangeClosed(1, BINS).forEach(bin -> header.add("ranks" + bin));
    try (CsvTable table = folder.table(CALIBRATION_FILE, header)) {
      for (Checked each : all) {
        table.integer(each.block).text(each.name);
        table
            .number(each.check.coverage(each.name, 0.5))
            .number(each.check.coverage(each.name, 0.95));
        table.number(each.check.contraction(each.name)).number(each.pValue);
        for (double count : each.counts()) {
          table.integer((long) count);
        }
        table.endRow();
      }
    }
  }

  private static Section calibration(List<FlowCheck> checks, double[] divergences) {
    double[] levels = IntStream.range(1, BINS).mapToDouble(i -> (double) i / BINS).toArray();
    Figure coverage = Figure.of("Coverage at each level", "Interval's probability", "Coverage");
    for (FlowCheck check : checks) {
      coverage.line(levels, Arrays.stream(levels).map(check::coverage).toArray(), Style.series(0));
    }
    List<Figure> figures = new ArrayList<>();
    figures.add(coverage.diagonal(Style.GREY.dashed()).xRange(0, 1).yRange(0, 1));
    if (checks.size() > 1) {
      double[] blocks = IntStream.rangeClosed(1, checks.size()).asDoubleStream().toArray();
      double[] covered = checks.stream().mapToDouble(check -> check.coverage(0.95)).toArray();
      figures.add(
          Figure.of("Coverage of 95% intervals", "Block", "Coverage")
              .points(blocks, covered, Style.series(0))
              .horizontal(0.95, Style.GREY.dashed()));
      figures.add(
          Figure.of("Divergence from the exact posterior", "Block", "Nats per parameter")
              .points(blocks, divergences, Style.series(0))
              .horizontal(0, Style.GREY.dashed()));
    }
    return Section.titled("Calibration")
        .text(
            "How often central intervals held the true value, on average over a block's parameters.")
        .figures(figures);
  }

  private static Section histograms(List<Checked> worstFirst) {
    double[] edges =
        IntStream.rangeClosed(0, BINS)
            .mapToDouble(i -> (double) i * FlowCheck.RANKS / BINS)
            .toArray();
    List<Figure> figures = new ArrayList<>();
    for (Checked each : worstFirst.subList(0, Math.min(MOST_HISTOGRAMS, worstFirst.size()))) {
      double expected = (double) each.check.simulations() / BINS;
      double reach = 2.58 * Math.sqrt(expected * (1 - 1.0 / BINS));
      figures.add(
          Figure.of(each.name, "Rank of the true value", "Simulations")
              .bars(edges, each.counts(), Style.series(0))
              .horizontal(expected + reach, Style.INK.dashed())
              .horizontal(Math.max(0, expected - reach), Style.INK.dashed()));
    }
    return Section.titled("Ranks")
        .text(
            "The least uniform %s of %s parameters.".formatted(figures.size(), worstFirst.size())
                + " Under the right posterior, 99% of all bars end between the lines. A slope means"
                + " bias, a U intervals that are too narrow, and a hump intervals that are too wide.")
        .figures(figures);
  }
}
