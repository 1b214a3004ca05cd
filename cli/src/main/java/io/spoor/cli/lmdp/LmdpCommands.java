package io.spoor.cli.lmdp;

import io.spoor.cli.shell.CommandFamily;
import io.spoor.cli.shell.Probe;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.kernels.Backend;
import io.spoor.kernels.lmdp.InverseKernel;
import io.spoor.kernels.lmdp.MoveCounts;
import io.spoor.kernels.lmdp.StateMatrix;
import io.spoor.lmdp.Bases;
import io.spoor.lmdp.Lmdp;
import io.spoor.lmdp.PassiveDynamics;
import io.spoor.lmdp.StateGrid;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** {@code spoor lmdp}. */
public final class LmdpCommands implements CommandFamily {
  static final String MODEL_FILE = "model.json";

  @Override
  public String name() {
    return "lmdp";
  }

  @Override
  public String description() {
    return "Linearly solvable MDPs: the best moves for given costs, and costs from moves.";
  }

  @Override
  public List<SpoorCommand> commands() {
    return List.of(new SolveCommand(), new FitCommand(), new SimulateCommand());
  }

  @Override
  public List<Probe> probes() {
    return List.of(
        new Probe("lmdp.solve", 1e-8, LmdpCommands::forward),
        new Probe("lmdp.likelihood", 1e-9, LmdpCommands::inverse));
  }

  @Override
  public List<List<String>> rehearsal(Path scratch) {
    String tracks = scratch.resolve("lmdp/tracks.csv").toString();
    return List.of(
        List.of("lmdp", "solve", "--out=" + scratch.resolve("lmdp-solved")),
        List.of(
            "lmdp", "simulate", "--agents=20", "--steps=20", "--out=" + scratch.resolve("lmdp")),
        List.of(
            "lmdp",
            "fit",
            tracks,
            "--bins=8",
            "--warmup=100",
            "--draws=100",
            "--out=" + scratch.resolve("lmdp-fit")));
  }

  private static double[] forward(Backend backend) {
    StateGrid grid = StateGrid.of(13);
    Lmdp dense = Lmdp.of(PassiveDynamics.flock(grid)).backend(backend);
    Lmdp sparse = Lmdp.of(PassiveDynamics.lattice(5, 7, false)).terminalStates(0).backend(backend);
    return Stream.of(
            dense.solve(Lmdp.flockingCosts(grid)),
            sparse.solve(new SplittableRandom(1).doubles(35, 100, 400).toArray()))
        .flatMapToDouble(solution -> Arrays.stream(solution.costToGo()))
        .toArray();
  }

  private static double[] inverse(Backend backend) {
    SplittableRandom random = new SplittableRandom(2);
    StateGrid grid = StateGrid.of(9, 14);
    StateMatrix basis = Bases.bisquare(grid);
    MoveCounts moves =
        MoveCounts.tally(
            random.ints(500, 0, grid.states()).toArray(),
            random.ints(500, 0, grid.states()).toArray());
    double[] totals = new double[2];
    double[] weights = random.doubles(2L * basis.columns(), -1, 1).toArray();
    double[] gradients = new double[weights.length];
    try (InverseKernel kernel =
        backend.lmdp().bindInverse(PassiveDynamics.walk(grid, 90), 1, moves, basis)) {
      kernel.gradients(weights, totals, gradients);
    }
    return Stream.of(totals, gradients).flatMapToDouble(Arrays::stream).toArray();
  }
}
