package io.spoor.cli.lmdp;

import io.spoor.InputException;
import io.spoor.cli.input.TableOptions;
import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.infer.RunInfo;
import io.spoor.internal.Checks;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.lmdp.CostTable;
import io.spoor.io.lmdp.LmdpReader;
import io.spoor.kernels.Backend;
import io.spoor.kernels.lmdp.ForwardSolution;
import io.spoor.kernels.lmdp.SolverOptions;
import io.spoor.lmdp.Lmdp;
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
    try (OutputFolder folder = OutputFolder.open(common.out(), inputs)) {
      folder.reserve(
          SolveOutput.SOLUTION_FILE,
          SolveOutput.POLICY_FILE,
          LmdpCommands.MODEL_FILE,
          "summary.json",
          "report.html");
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
          given == null ? List.of(Lmdp.flockingCosts(chosen.layout().gridOrRing())) : given.costs();
      int[] ends =
          IntStream.concat(
                  this.terminal.stream().mapToInt(Integer::intValue),
                  Arrays.stream(given == null ? new int[0] : given.terminalStates()))
              .toArray();
      Backend backend = common.backend();
      long startedAt = System.nanoTime();
      List<ForwardSolution> solutions =
          Lmdp.of(chosen.passive())
              .discount(dynamics.discount)
              .terminalStates(ends)
              .options(options)
              .backend(backend)
              .progress(terminal.progress())
              .solveAll(costs);
      RunInfo run =
          RunInfo.of("z-iteration", backend.name(), common.seed())
              .withSeconds((System.nanoTime() - startedAt) / 1e9)
              .withWarnings(reader.warnings());
      new SolveOutput(
              chosen.layout(), given == null ? List.of("cost") : given.names(), costs, solutions)
          .publish(run, notes, folder, terminal);
    }
  }
}
