package io.spoor.flow;

import io.spoor.InputException;
import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.infer.Fit;
import io.spoor.infer.RunInfo;
import io.spoor.internal.Checks;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The checks of all of a flow's blocks together, with their verdict and tables. Immutable. */
public final class FlowCalibration implements Fit {
  private static final int BINS = 20;
  private static final double FALSE_ALARM_RATE = 0.001;

  /** In nats for each parameter. */
  private static final double LARGE_DIVERGENCE = 0.02;

  private record CheckedParameter(int block, FlowCheck check, String name, double pValue) {
    int ranksIn(int bin) {
      return (int)
          Arrays.stream(check.ranks(name))
              .filter(rank -> rank * BINS / FlowCheck.RANKS == bin)
              .count();
    }
  }

  private final TrainedFlow flow;
  private final List<FlowCheck> checks;
  private final Column dimensions;

  private FlowCalibration(TrainedFlow flow, List<FlowCheck> checks) {
    this.flow = flow;
    this.checks = List.copyOf(checks);
    DataTable blocks = FlowTables.byBlock(flow).build();
    Checks.inRange("The number of checks", checks.size(), blocks.rows(), blocks.rows());
    if (checks.stream().allMatch(check -> check.names().isEmpty())) {
      throw new InputException(
          "No parameter varies between the simulations. Draw them from the prior.");
    }
    dimensions = blocks.column("parameters");
  }

  /**
   * Joins a flow's checks, of which there is one for each block.
   *
   * @throws InputException if their number is wrong, or no parameter varies between the simulations
   */
  public static FlowCalibration of(TrainedFlow flow, List<FlowCheck> checks) {
    return new FlowCalibration(flow, checks);
  }

  /** Returns the checks, in order of their blocks. */
  public List<FlowCheck> blockChecks() {
    return checks;
  }

  /**
   * Returns the record of the checks. It warns of ranks that are not uniform, and of a large
   * divergence.
   */
  @Override
  public RunInfo runInfo() {
    List<String> warnings = new ArrayList<>();
    List<CheckedParameter> all = parameters(checks);
    CheckedParameter worst =
        Collections.min(all, Comparator.comparingDouble(CheckedParameter::pValue));
    if (worst.pValue * all.size() < FALSE_ALARM_RATE) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The ranks of %s are not uniform (p = %.2g), and its 95%% intervals cover %.1f%%. Train for"
                  + " longer, or on more simulations.",
              Wording.quote(worst.name),
              worst.pValue,
              100 * worst.check.coverage(worst.name, 0.95)));
    }
    long far =
        IntStream.range(0, checks.size())
            .filter(b -> divergencePerParameter(b) > LARGE_DIVERGENCE)
            .count();
    if (far > 0) {
      warnings.add(
          "The flow is over 0.02 nat per parameter from the exact posterior in "
              + Wording.count(far, "block")
              + ". Train for longer.");
    }
    // Blocks are checked side by side, so their times do not add up.
    long start = checks.stream().mapToLong(check -> check.startedAt).min().orElseThrow();
    long end = checks.stream().mapToLong(check -> check.endedAt).max().orElseThrow();
    return checks.get(0).run.withSeconds((end - start) / 1e9).withWarnings(warnings);
  }

  /**
   * Returns the tables {@code summary}, with a row for each block, and {@code calibration}, with
   * one for each parameter. For the report there are the {@code coverage} at each level and the
   * {@code losses}.
   */
  @Override
  public ResultTables tables() {
    return ResultTables.none()
        .with("summary", this::summary)
        .with(tablesOf(checks))
        .withFigure("losses", () -> FlowTables.losses(flow));
  }

  static ResultTables tablesOf(List<FlowCheck> checks) {
    return ResultTables.none()
        .with("calibration", () -> calibration(parameters(checks)))
        .withFigure("coverage", () -> coverage(checks));
  }

  private DataTable summary() {
    DataTable.Builder table = FlowTables.byBlock(flow);
    if (checks.get(0).klDivergence().isPresent()) {
      table
          .numbers("kl", b -> checks.get(b).klDivergence().orElse(Double.NaN))
          .numbers("klError", b -> checks.get(b).klDivergenceError().orElse(Double.NaN))
          .numbers("klPerParameter", this::divergencePerParameter);
    }
    return table
        .numbers("coverage95", b -> checks.get(b).coverage(0.95))
        .numbers(
            "contraction",
            b ->
                checks.get(b).names().stream()
                    .mapToDouble(checks.get(b)::contraction)
                    .average()
                    .orElse(0))
        .numbers("pValue", b -> checks.get(b).pValue())
        .build();
  }

  private double divergencePerParameter(int block) {
    return checks.get(block).klDivergence().orElse(Double.NaN) / dimensions.number(block);
  }

  private static List<CheckedParameter> parameters(List<FlowCheck> checks) {
    List<CheckedParameter> all = new ArrayList<>();
    for (int b = 0; b < checks.size(); b++) {
      FlowCheck check = checks.get(b);
      for (String name : check.names()) {
        all.add(new CheckedParameter(b + 1, check, name, check.pValue(name)));
      }
    }
    return all;
  }

  private static DataTable calibration(List<CheckedParameter> all) {
    DataTable.Builder table =
        DataTable.builder(all.size())
            .integers("block", i -> all.get(i).block)
            .texts("parameter", i -> all.get(i).name)
            .numbers("coverage50", i -> all.get(i).check.coverage(all.get(i).name, 0.5))
            .numbers("coverage95", i -> all.get(i).check.coverage(all.get(i).name, 0.95))
            .numbers("contraction", i -> all.get(i).check.contraction(all.get(i).name))
            .numbers("pValue", i -> all.get(i).pValue);
    IntStream.range(0, BINS)
        .forEach(bin -> table.integers("ranks" + (bin + 1), i -> all.get(i).ranksIn(bin)));
    return table.build();
  }

  private static DataTable coverage(List<FlowCheck> checks) {
    int levels = BINS - 1;
    IntToDoubleFunction level = row -> (row % levels + 1.0) / BINS;
    return DataTable.builder(checks.size() * levels)
        .integers("block", row -> Math.floorDiv(row, levels) + 1)
        .numbers("level", level)
        .numbers("coverage", row -> checks.get(row / levels).coverage(level.applyAsDouble(row)))
        .build();
  }
}
