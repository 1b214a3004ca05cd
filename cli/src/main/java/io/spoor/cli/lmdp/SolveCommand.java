package io.spoor.cli.lmdp;

import io.spoor.InputException;
import io.spoor.cli.input.TableOptions;
import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.internal.Checks;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.output.OutputSize;
import io.spoor.io.internal.results.lmdp.LmdpOutput;
import io.spoor.io.lmdp.CostTable;
import io.spoor.io.lmdp.LmdpReader;
import io.spoor.kernels.lmdp.SolverOptions;
import io.spoor.lmdp.Lmdp;
import io.spoor.lmdp.SolvedLmdp;
import io.spoor.tracks.internal.Wording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code spoor lmdp solve}. */
@Command(
    name = "solve",
    description = "Find the costs-to-go and the optimal policy for given costs.")
final class SolveCommand implements SpoorCommand {
  @Parameters(
      paramLabel = "COSTS",
      arity = "0..1",
      description =
          "A row for each state, and a column for each vector of costs (default: the flocking study's).")
  private @Nullable Path file;

  @Option(
      names = "--terminal",
      paramLabel = "STATE",
      split = ",",
      description = "States, from 0, at which the process ends; besides those that the file marks.")
  private List<Integer> terminal = new ArrayList<>();

  @Option(
      names = "--tolerance",
      paramLabel = "E",
      description = "The residual that each state must reach (default: 1e-10).")
  private double tolerance = SolverOptions.defaults().tolerance();

  @Option(
      names = "--max-sweeps",
      paramLabel = "N",
      description = "For each vector of costs (default: 200000).")
  private int maxSweeps = SolverOptions.defaults().maxSweeps();

  @Option(names = "--plain", description = "Iterate without acceleration.")
  private boolean isPlain;

  @Mixin private DynamicsOptions dynamics;
  @Mixin private CommonOptions common;
  @Mixin private TableOptions table;

  @Override
  public void run(Terminal terminal) throws IOException {
    SolverOptions options =
        SolverOptions.defaults()
            .withTolerance(Checks.fraction("--tolerance", tolerance))
            .withMaxSweeps(Checks.atLeast("--max-sweeps", maxSweeps, 1))
            .withAcceleration(!isPlain);
    Path[] inputs = Stream.of(file, dynamics.file()).filter(Objects::nonNull).toArray(Path[]::new);
    try (OutputFolder folder = common.openOutput(inputs)) {
      folder.reserve(LmdpCommands.MODEL_FILE);
      folder.reserveTables("solution", "policy");
      LmdpReader reader = LmdpReader.of(table.format());
      CostTable given = file == null ? null : reader.costs(file);
      List<String> notes = new ArrayList<>();
      int states = given == null ? DynamicsOptions.USUAL_BINS : given.costs().get(0).length;
      DynamicsOptions.Dynamics chosen =
          dynamics.dynamics("flock", dynamics.bins(), states, true, reader, notes::add);
      if (given == null && !chosen.layout().isAngular()) {
        throw new InputException(
            "Give a file of COSTS: the default ones need states that are angles.");
      }
      notes.addAll(
          0,
          given == null ? List.of("The costs are those of the flocking study.") : reader.notes());
      notes.forEach(terminal::note);
      List<double[]> costs =
          given == null
              ? List.of(Lmdp.flockingCosts(chosen.layout().grid().orElseThrow()))
              : given.costs();
      int[] ends =
          IntStream.concat(
                  this.terminal.stream().mapToInt(Integer::intValue),
                  Arrays.stream(given == null ? new int[0] : given.terminalStates()))
              .toArray();
      OutputSize.in(folder)
          .table("solution", chosen.layout().states(), 1 + 2.0 * costs.size())
          .warn(
              "It has a row for each of %s, and two columns for each of %s of costs."
                  .formatted(
                      Wording.count(chosen.layout().states(), "state"),
                      Wording.count(costs.size(), "vector")),
              terminal::warn);
      SolvedLmdp solved =
          Lmdp.of(chosen.passive())
              .discount(dynamics.discount)
              .terminalStates(ends)
              .options(options)
              .backend(common.backend())
              .progress(terminal.progress())
              .solve(given == null ? List.of("cost") : given.names(), costs)
              .withLayout(chosen.layout());
      if (!solved.tables().names().contains("policy")) {
        terminal.note(
            "The policy is too large for policy.csv. It is passive[i, j] exp(-discount costToGo[j]), with each row scaled to sum to 1.");
      }
      LmdpOutput.of(solved).notes(notes).warnings(reader.warnings()).publish(folder, terminal);
    }
  }
}
