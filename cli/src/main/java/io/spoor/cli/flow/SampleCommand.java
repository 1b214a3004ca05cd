package io.spoor.cli.flow;

import io.spoor.InputException;
import io.spoor.cli.dlm.SheetSize;
import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.cli.timesheet.SheetOptions;
import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.dlm.internal.DlmLayout;
import io.spoor.flow.AmortizedPosterior;
import io.spoor.flow.DlmFlowFit;
import io.spoor.flow.FlowPredictions;
import io.spoor.flow.TrainedDlmFlow;
import io.spoor.flow.TrainedFlow;
import io.spoor.io.flow.FlowFile;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.output.OutputSize;
import io.spoor.io.internal.results.FitOutput;
import io.spoor.io.internal.results.flow.FlowOutput;
import io.spoor.io.internal.table.InputColumns;
import io.spoor.timesheet.Sheet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code spoor flow sample}. */
@Command(name = "sample", description = "Draw from a trained flow's posterior, impute and predict.")
final class SampleCommand implements SpoorCommand {

  @Parameters(
      paramLabel = "SHEET",
      description = "A sheet or, for a flow trained on simulations, a row for each data set.")
  private Path file;

  @Mixin private ModelOption model;

  @Option(names = "--draws", paramLabel = "N", description = "Number of draws (default: 4000).")
  private int draws = 4000;

  @Option(
      names = "--predict",
      paramLabel = "SHEET",
      description = "Also predict the rows of this sheet, such as new trajectories.")
  private @Nullable Path others;

  @Mixin private CommonOptions common;
  @Mixin private SheetOptions input;

  @Override
  public void run(Terminal terminal) throws IOException {
    Path[] inputs =
        Stream.of(file, model.path(common), others).filter(Objects::nonNull).toArray(Path[]::new);
    try (OutputFolder folder = common.openOutput(inputs)) {
      TrainedFlow flow = FlowFile.read(model.path(common));
      Remarks remarks = new Remarks(terminal);
      FitOutput output =
          flow instanceof TrainedDlmFlow blocks
              ? onSheet(blocks, remarks, folder, terminal)
              : onRows((AmortizedPosterior) flow, remarks, folder, terminal);
      remarks.publish(output, file, folder);
    }
  }

  private FitOutput onSheet(
      TrainedDlmFlow flow, Remarks remarks, OutputFolder folder, Terminal terminal)
      throws IOException {
    folder.reserveTables("imputed");
    List<String> covariates = flow.standardization().covariateNames();
    Sheet sheet = input.readFor(file, flow.outcomeName(), covariates);
    FlowOutput.notes(sheet).forEach(terminal::note);
    sheet.warnings().forEach(terminal::warn);
    OutputSize.in(folder)
        .parameters(flow.blocks().size() + SheetSize.coefficients(sheet, 1), draws)
        .warn(
            "Each coefficient of each step has " + draws + " draws; ask for fewer with --draws.",
            terminal::warn);
    DlmFlowFit fit =
        flow.withBackend(common.backend())
            .withThreads(common.threads())
            .withProgress(terminal.progress())
            .sample(sheet, draws, common.seed());

    if (others == null) {
      return FlowOutput.of(fit);
    }
    Path othersFile = others;
    Sheet target = input.readFor(othersFile, flow.outcomeName(), covariates);
    target.notes().stream().filter(note -> !sheet.notes().contains(note)).forEach(remarks::note);
    target.warnings().forEach(remarks::warn);
    fit = fit.withPredictions(target);
    FlowPredictions predictions = fit.predictions().orElseThrow();
    if (predictions.size() < target.rows()) {
      remarks.warn(
          "%s of the %s rows of %s lack a covariate, and have no prediction."
              .formatted(target.rows() - predictions.size(), target.rows(), othersFile));
    }
    DataTable kept = folder.choices().kept();
    if (kept == null) {
      return FlowOutput.of(fit);
    }
    DataTable joined =
        withKeptColumns(predictions.tables().get("predictions"), othersFile, kept.names());
    return FlowOutput.of(fit).tables(ResultTables.none().with("predictions", () -> joined));
  }

  /** Adds those of the kept columns that the predicted rows' own file has. */
  private DataTable withKeptColumns(DataTable predictions, Path source, List<String> names) {
    InputColumns all = InputColumns.read(source, input.tableFormat(), List.of());
    DataTable.Builder kept = DataTable.builder(all.table().rows()).sourceLines(all::line);
    all.table().columns().stream()
        .filter(column -> names.contains(column.name()))
        .forEach(kept::add);
    return DlmLayout.withoutSourceLines(predictions.joinInput(kept.build()));
  }

  private FitOutput onRows(
      AmortizedPosterior flow, Remarks remarks, OutputFolder folder, Terminal terminal) {
    if (others != null) {
      throw new InputException("--predict needs a flow that was trained on a sheet.");
    }
    double[][] rows = remarks.read(input, reader -> reader.observations(file, flow.dataNames()));
    OutputSize.in(folder)
        .parameters((double) rows.length * flow.parameters().size(), draws)
        .warn(
            "Each of the %s data sets has %s draws; ask for fewer with --draws."
                .formatted(rows.length, draws),
            terminal::warn);
    AmortizedPosterior bound =
        flow.withBackend(common.backend())
            .withThreads(common.threads())
            .withProgress(terminal.progress());
    return FlowOutput.of(bound.sampleAll(rows, draws, common.seed()), flow);
  }
}
