package io.spoor.flow;

import io.spoor.data.DataTable;
import io.spoor.dlm.DlmPosterior;
import io.spoor.dlm.Marginals;
import io.spoor.dlm.internal.DlmLayout;
import io.spoor.dlm.internal.SheetDesign;
import io.spoor.infer.Posterior;
import io.spoor.infer.Summary;
import io.spoor.internal.RowRuns;
import io.spoor.kernels.Backend;
import io.spoor.timesheet.Sheet;
import java.util.List;
import java.util.function.IntFunction;

/** The tables of training and of a sheet's draws. A flow for any simulator counts as one block. */
final class FlowTables {
  private static final double LEVEL = 0.95;

  private FlowTables() {}

  /** Starts a table with a row for each block, which has its steps and its number of parameters. */
  static DataTable.Builder byBlock(TrainedFlow flow) {
    if (flow instanceof AmortizedPosterior single) {
      return DataTable.builder(1)
          .integers("block", b -> 1)
          .integers("parameters", b -> single.parameters().size());
    }
    List<TrainedBlock> blocks = ((TrainedDlmFlow) flow).blocks();
    return DataTable.builder(blocks.size())
        .integers("block", b -> b + 1)
        .integers("firstStep", b -> blocks.get(b).firstStep())
        .integers("lastStep", b -> blocks.get(b).lastStep())
        .integers("rows", b -> blocks.get(b).rows())
        .integers("parameters", b -> blocks.get(b).dimension());
  }

  static DataTable trainingSummary(TrainedFlow flow) {
    List<LossCurve> curves = curves(flow);
    IntFunction<double[]> last = b -> curves.get(b).rows[curves.get(b).rows.length - 1];
    return byBlock(flow)
        .numbers("trainingLoss", b -> last.apply(b)[1])
        .numbers("validationLoss", b -> last.apply(b)[2])
        .build();
  }

  static DataTable losses(TrainedFlow flow) {
    List<LossCurve> curves = curves(flow);
    RowRuns runs = new RowRuns(curves.size(), b -> curves.get(b).rows.length);
    IntFunction<double[]> measured = row -> curves.get(runs.run(row)).rows[runs.offset(row)];
    return DataTable.builder(runs.rows())
        .integers("block", row -> runs.run(row) + 1)
        .integers("batch", row -> measured.apply(row)[0])
        .numbers("trainingLoss", row -> measured.apply(row)[1])
        .numbers("validationLoss", row -> measured.apply(row)[2])
        .build();
  }

  /**
   * Sets the mean and 95% interval of each coefficient's draws beside the exact filter's and
   * smoother's.
   */
  static DataTable comparison(TrainedDlmFlow flow, Sheet sheet, Posterior draws, Backend backend) {
    // A fresh fit of this sheet might not reproduce the flow's standardization.
    SheetDesign design =
        SheetDesign.ofComplete(
            flow.standardization(), sheet, row -> !Double.isNaN(sheet.outcome(row)));
    DlmPosterior exact =
        DlmPosterior.of(
            flow.system(), design.forKernel(1, flow.steps()), design.outcomes(), backend);
    List<String> columns = design.columnNames();
    List<Summary> drawn =
        DlmLayout.coefficients(1, flow.steps(), columns).names().stream().map(draws::get).toList();
    DataTable.Builder table =
        DlmLayout.byStepAndColumn(1, flow.steps(), columns)
            .numbers("flowMean", row -> drawn.get(row).mean())
            .numbers("flowLower", row -> drawn.get(row).quantile(0.025))
            .numbers("flowUpper", row -> drawn.get(row).quantile(0.975));
    addExact(table, "filtered", exact::filtered, flow.steps(), columns.size());
    addExact(table, "smoothed", exact::smoothed, flow.steps(), columns.size());
    return table.build();
  }

  private static void addExact(
      DataTable.Builder table, String prefix, IntFunction<Marginals> byStep, int steps, int p) {
    double[] means = new double[steps * p];
    double[] lower = new double[means.length];
    double[] upper = new double[means.length];
    for (int t = 0; t < steps; t++) {
      Marginals step = byStep.apply(t);
      for (int j = 0; j < p; j++) {
        means[t * p + j] = step.mean(j);
        lower[t * p + j] = step.lower(j, LEVEL);
        upper[t * p + j] = step.upper(j, LEVEL);
      }
    }
    table
        .numbers(prefix + "Mean", means)
        .numbers(prefix + "Lower", lower)
        .numbers(prefix + "Upper", upper);
  }

  private static List<LossCurve> curves(TrainedFlow flow) {
    return flow instanceof TrainedDlmFlow model
        ? model.blocks().stream().map(TrainedBlock::losses).toList()
        : List.of(((AmortizedPosterior) flow).losses());
  }
}
