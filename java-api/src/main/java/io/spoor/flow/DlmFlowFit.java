package io.spoor.flow;

import io.spoor.InputException;
import io.spoor.data.ResultTables;
import io.spoor.dlm.internal.DlmLayout;
import io.spoor.flow.internal.RandomUse;
import io.spoor.flow.internal.SheetRows;
import io.spoor.infer.Fit;
import io.spoor.infer.Posterior;
import io.spoor.infer.RunInfo;
import io.spoor.internal.Parallel;
import io.spoor.internal.RandomStream;
import io.spoor.internal.Vectors;
import io.spoor.model.internal.BlockLabels;
import io.spoor.model.internal.Dimension;
import io.spoor.model.internal.ParameterBlock;
import io.spoor.timesheet.Sheet;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A blockwise flow's draws for one sheet. Blocks are independent of each other. Immutable. */
public final class DlmFlowFit implements Fit {
  /** In nats for each parameter; a mean that is off by a third of its sd costs as much. */
  private static final double LARGE_DIVERGENCE = 0.05;

  private final TrainedDlmFlow model;
  private final Sheet sheet;
  private final List<TrainedBlock.Draws> draws;
  private final Execution execution;
  private final int[] blockOfStep;
  private final Posterior posterior;
  private final @Nullable FlowPredictions predictions;

  DlmFlowFit(
      TrainedDlmFlow model,
      Sheet sheet,
      List<TrainedBlock.Draws> draws,
      RunInfo run,
      Execution execution) {
    this.model = model;
    this.sheet = sheet;
    this.draws = draws;
    this.execution = execution;
    predictions = null;
    blockOfStep = new int[model.steps() + 1];
    Posterior.Builder builder =
        Posterior.builder(run.withMoreWarnings(blockWarnings()))
            .independent()
            .threads(execution.threads());
    for (int b = 0; b < draws.size(); b++) {
      builder.add(model.names(b).get(0), AmortizedPosterior.column(draws.get(b).rows(), 0));
    }
    for (int b = 0; b < draws.size(); b++) {
      List<String> names = model.names(b);
      for (int i = 1; i < names.size(); i++) {
        builder.add(names.get(i), AmortizedPosterior.column(draws.get(b).rows(), i));
      }
      TrainedBlock block = model.blocks().get(b);
      for (int step = block.firstStep(); step <= block.lastStep(); step++) {
        blockOfStep[step] = b;
      }
    }
    posterior = builder.build();
  }

  private DlmFlowFit(DlmFlowFit fit, FlowPredictions predictions) {
    model = fit.model;
    sheet = fit.sheet;
    draws = fit.draws;
    execution = fit.execution;
    blockOfStep = fit.blockOfStep;
    posterior = fit.posterior;
    this.predictions = predictions;
  }

  /**
   * Returns the fit with what {@link #predict} gives for another sheet, which joins its {@link
   * #tables}.
   */
  public DlmFlowFit withPredictions(Sheet other) {
    return new DlmFlowFit(this, predict(other));
  }

  /** Returns the predictions that {@link #withPredictions} made, if any. */
  public Optional<FlowPredictions> predictions() {
    return Optional.ofNullable(predictions);
  }

  /** Returns the sheet whose outcomes the draws are for. */
  public Sheet sheet() {
    return sheet;
  }

  /**
   * Returns the {@link #posterior}'s tables, {@code imputed} and any {@code predictions}. For the
   * report there are {@code blocks}, {@code losses}, and the {@code comparison} with the exact
   * posterior.
   */
  @Override
  public ResultTables tables() {
    List<ParameterBlock> parameters =
        List.of(
            ParameterBlock.of(DlmLayout.VARIANCE, Dimension.numbered("block", draws.size())),
            DlmLayout.coefficients(1, model.steps(), model.standardization().columnNames()));
    FlowPredictions others = predictions;
    // Their lines are those of another sheet, and must not be matched with this one's.
    ResultTables predicted =
        others == null
            ? ResultTables.none()
            : ResultTables.none()
                .with("predictions", () -> DlmLayout.withoutSourceLines(others.table()));
    return posterior
        .tables()
        .with(BlockLabels.of(parameters))
        .with("imputed", () -> impute().table())
        .with(predicted)
        .withFigure(
            "blocks",
            () -> FlowTables.byBlock(model).numbers("observedKl", klDivergences()).build())
        .withFigure(
            "comparison", () -> FlowTables.comparison(model, sheet, posterior, execution.backend()))
        .withFigure("losses", () -> FlowTables.losses(model));
  }

  /** Returns the draws of {@code sigma2[block]} and {@code beta[step,column]}, counted from 1. */
  public Posterior posterior() {
    return posterior;
  }

  @Override
  public RunInfo runInfo() {
    return posterior.runInfo();
  }

  /**
   * Returns for each block the Kullback-Leibler divergence from the flow to the block's exact
   * posterior for these outcomes, in nats, estimated from 500 draws.
   */
  public double[] klDivergences() {
    return draws.stream().mapToDouble(TrainedBlock.Draws::divergence).toArray();
  }

  /** Predicts the sheet's rows that have covariates but no outcome. */
  public FlowPredictions impute() {
    return predict("imputed", sheet, row -> Double.isNaN(sheet.outcome(row)));
  }

  /**
   * Predicts each row of another sheet that has the covariates, such as new trajectories.
   *
   * @throws InputException if it lacks a covariate, or goes past the model's last step
   */
  public FlowPredictions predict(Sheet other) {
    if (other.steps() > model.steps()) {
      throw new InputException(
          "The sheet reaches step %s, but a flow predicts only up to its last step, %s."
              .formatted(other.steps(), model.steps()));
    }
    return predict("predictions", other, row -> true);
  }

  private FlowPredictions predict(String tableName, Sheet target, IntPredicate chosen) {
    List<SheetRows.Row> rows =
        new SheetRows(target, model.standardization())
            .all().stream().filter(row -> chosen.test(row.index())).toList();
    return new FlowPredictions(
        tableName,
        target,
        Parallel.map(
            execution.threads(),
            rows.size(),
            i -> FlowPredictions.summarize(rows.get(i).index(), outcomes(target, rows.get(i)))));
  }

  private double[] outcomes(Sheet target, SheetRows.Row row) {
    int step = target.step(row.index());
    int block = blockOfStep[step];
    int columns = row.values().length;
    int from = 1 + (step - model.blocks().get(block).firstStep()) * columns;
    RandomStream random = RandomUse.PREDICTION.stream(posterior.runInfo().seed(), row.index());
    double[][] rows = draws.get(block).rows();
    double[] outcomes = new double[rows.length];
    for (int d = 0; d < rows.length; d++) {
      double mean = Vectors.dot(row.values(), rows[d], from, columns);
      outcomes[d] = mean + Math.sqrt(rows[d][0]) * random.nextGaussian();
    }
    return outcomes;
  }

  private List<String> blockWarnings() {
    List<String> warnings = new ArrayList<>();
    int[] strange = blocks(b -> !draws.get(b).warnings().isEmpty());
    if (strange.length > 0) {
      warnings.add(
          "The outcomes are far outside what training saw in "
              + describe(strange)
              + ", so the flow cannot be trusted there. Rescale the outcome, or train under a prior"
              + " that could have produced it.");
    }
    int[] inexact =
        blocks(
            b -> draws.get(b).divergence() > LARGE_DIVERGENCE * model.blocks().get(b).dimension());
    if (inexact.length > 0) {
      warnings.add(
          "The flow is over 0.05 nat per parameter from the exact posterior in "
              + describe(inexact)
              + ". Train for longer, or under a prior that suits the outcomes.");
    }
    return warnings;
  }

  private int[] blocks(IntPredicate test) {
    return IntStream.range(0, draws.size()).filter(test).toArray();
  }

  private String describe(int[] blocks) {
    return Wording.count(blocks.length, "block")
        + " (first at "
        + model.blocks().get(blocks[0]).model.rows()
        + ")";
  }
}
