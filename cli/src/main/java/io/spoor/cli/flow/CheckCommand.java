package io.spoor.cli.flow;

import io.spoor.InputException;
import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.cli.timesheet.Flags;
import io.spoor.cli.timesheet.SheetOptions;
import io.spoor.flow.AmortizedPosterior;
import io.spoor.flow.FlowCalibration;
import io.spoor.flow.FlowCheck;
import io.spoor.flow.SimulationTable;
import io.spoor.flow.TrainedDlmFlow;
import io.spoor.flow.TrainedFlow;
import io.spoor.io.flow.FlowFile;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.results.flow.FlowOutput;
import io.spoor.timesheet.Sheet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code spoor flow check}. */
@Command(
    name = "check",
    description = "Measure a flow on new simulations: ranks, coverage, contraction and KL.")
final class CheckCommand implements SpoorCommand {
  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description =
          "For a flow trained on simulations, a table of others. For one trained on a sheet,"
              + " optionally a sheet to test against its design and its prior.")
  private @Nullable Path file;

  @Mixin private ModelOption model;

  @Option(
      names = "--simulations",
      paramLabel = "N",
      description = "Simulations for each block of a sheet (default: 1000).")
  private int simulations = 1000;

  @Mixin private CommonOptions common;
  @Mixin private SheetOptions input;

  @Spec private CommandSpec command;

  @Override
  public void run(Terminal terminal) throws IOException {
    Flags.refuse(command, List.of("--keep"), "here, as no table has a row for each input row");
    Path saved = model.path(common);
    Path[] inputs = Stream.of(file, saved).filter(Objects::nonNull).toArray(Path[]::new);
    try (OutputFolder folder = common.openOutput(inputs)) {
      folder.reserveTables("calibration");
      TrainedFlow flow = FlowFile.read(saved);
      Remarks remarks = new Remarks(terminal);

      List<FlowCheck> checks =
          flow instanceof TrainedDlmFlow blocks
              ? onBlocks(blocks, remarks, terminal)
              : List.of(onTable((AmortizedPosterior) flow, remarks, terminal));
      remarks.publish(FlowOutput.of(FlowCalibration.of(flow, checks)), saved, folder);
    }
  }

  private List<FlowCheck> onBlocks(TrainedDlmFlow flow, Remarks remarks, Terminal terminal) {
    TrainedDlmFlow bound = flow.withBackend(common.backend()).withThreads(common.threads());
    if (file != null) {
      List<String> covariates = flow.standardization().covariateNames();
      Sheet sheet = remarks.of(input.readFor(file, flow.outcomeName(), covariates));
      bound.sample(sheet, 2, common.seed()).posterior().warnings().forEach(remarks::warn);
    }
    return bound.withProgress(terminal.progress()).check(simulations, common.seed());
  }

  private FlowCheck onTable(AmortizedPosterior flow, Remarks remarks, Terminal terminal) {
    if (file == null) {
      throw new InputException(
          "This flow was trained on simulations. Name a table of others to check it on.");
    }
    Path simulations = file;
    SimulationTable table =
        remarks.read(
            input, reader -> reader.simulations(simulations, flow.parameters(), flow.dataNames()));
    return flow.withBackend(common.backend())
        .withThreads(common.threads())
        .withProgress(terminal.progress())
        .check(table, common.seed());
  }
}
