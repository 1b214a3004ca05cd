package io.spoor.cli.lmdp;

import io.spoor.InputException;
import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.lmdp.LmdpFile;
import io.spoor.kernels.lmdp.MoveCounts;
import io.spoor.kernels.lmdp.Policy;
import io.spoor.kernels.lmdp.StateMatrix;
import io.spoor.lmdp.Choice;
import io.spoor.lmdp.FittedLmdp;
import io.spoor.lmdp.FlockSimulation;
import io.spoor.lmdp.FlockSimulator;
import io.spoor.lmdp.Lmdp;
import io.spoor.lmdp.Misalignment;
import io.spoor.lmdp.PassiveDynamics;
import io.spoor.lmdp.SolvedLmdp;
import io.spoor.lmdp.StateGrid;
import io.spoor.lmdp.StateLayout;
import io.spoor.lmdp.StatePaths;
import io.spoor.tracks.internal.Wording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code spoor lmdp simulate}. */
@Command(
    name = "simulate",
    description = "Simulate a Vicsek flock, or agents under a solved or learned policy.")
final class SimulateCommand implements SpoorCommand {
  private static final double USUAL_NOISE = 10;
  private static final double TARGET_WALK_SD = 90;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description =
          "The model.json of solve or fit (default: the flocking study's policy, or with --target a made-up one).")
  private @Nullable Path modelFile;

  @Option(
      names = "--least-cost",
      description = "Take the policy's most probable move, not a random one.")
  private boolean isLeastCost;

  @Option(
      names = "--vicsek",
      description = "Follow no policy: take the neighbours' mean heading, with noise.")
  private boolean isVicsek;

  @Option(
      names = "--noise",
      paramLabel = "DEGREES",
      description = "Sd of that noise (default: 10).")
  private @Nullable Double noise;

  @Option(
      names = "--states-only",
      description = "Move each agent from state to state on its own, with no positions.")
  private boolean isStatesOnly;

  @Option(names = "--trials", paramLabel = "N", description = "Independent groups (default: 1).")
  private int trials = 1;

  @Option(names = "--agents", paramLabel = "N", description = "In each trial (default: 200).")
  private int agents = 200;

  @Option(names = "--steps", paramLabel = "N", description = "Moves of each agent (default: 100).")
  private int steps = 100;

  @Option(
      names = "--speed",
      paramLabel = "L",
      description = "Length of a step; agents start in the unit square (default: 0.01).")
  private double speed = 0.01;

  @Option(
      names = "--bins",
      paramLabel = "N[,M]",
      description = "Bins of local and of target misalignment, without --model (default: 36).")
  private @Nullable String bins;

  @Mixin private RuleOptions perception;
  @Mixin private CommonOptions common;

  @Override
  public void run(Terminal terminal) throws IOException {
    checkFlags();
    Path[] inputs = Stream.ofNullable(modelFile).toArray(Path[]::new);
    try (OutputFolder folder = common.openOutput(inputs)) {
      FittedLmdp saved = modelFile == null ? null : LmdpFile.read(modelFile);
      boolean isSpatial = saved == null || saved.rule().isPresent();
      if (!isSpatial && perception.isGiven()) {
        throw new InputException(
            "The model's states are not angles, so --target, --radius, --period and --exclude-self do not apply.");
      }
      Misalignment base =
          saved == null ? Misalignment.local() : saved.rule().orElse(Misalignment.local());
      Misalignment rule = perception.applyTo(base, DynamicsOptions.parseBins(bins));
      FlockSimulator flock =
          FlockSimulator.of(rule)
              .size(trials, agents, steps)
              .speed(speed)
              .progress(terminal.progress());
      Choice choice = isLeastCost ? Choice.LEAST_COST : Choice.STOCHASTIC;
      MoveCounts moves;
      if (isVicsek) {
        moves = addTables(flock.vicsek(noise == null ? USUAL_NOISE : noise, common.seed()), folder);
      } else {
        Policy policy = saved == null ? usualPolicy(rule.grid(), folder) : saved.policy();
        if (saved != null) {
          folder.addTables(TrueCosts.of(policy));
        }
        if (isSpatial && !isStatesOnly) {
          moves = addTables(flock.follow(policy, choice, common.seed()), folder);
        } else {
          StatePaths paths =
              StatePaths.simulate(policy, choice, trials * agents, steps, common.seed());
          folder.addTables(paths.tables());
          moves = paths.moves();
        }
      }

      folder.publish();
      terminal.println(
          "%s moves of %s: %s"
              .formatted(
                  Wording.number(moves.total()),
                  Wording.count((long) trials * agents, "agent"),
                  folder.path()));
    }
  }

  private void checkFlags() {
    if (isVicsek && (modelFile != null || isLeastCost || isStatesOnly)) {
      throw new InputException(
          "--vicsek follows no policy, so it takes none of --model, --least-cost and --states-only.");
    }
    if (noise != null && !isVicsek) {
      throw new InputException("--noise needs --vicsek.");
    }
    if (bins != null && modelFile != null) {
      throw new InputException("Give either --model or --bins: a model has its own.");
    }
  }

  private static MoveCounts addTables(FlockSimulation simulation, OutputFolder folder) {
    folder.addTables(simulation.tables());
    return simulation.chosenMoves();
  }

  /** Solves the default problem, and writes it down as the truth. */
  private Policy usualPolicy(StateGrid grid, OutputFolder folder) {
    double[] costs = Lmdp.flockingCosts(grid);
    if (grid.angles() == 2) {
      Arrays.setAll(
          costs, state -> 1.5 * turnedAway(grid, state, 0) + 0.75 * turnedAway(grid, state, 1));
    }
    StateMatrix passive =
        grid.angles() == 1
            ? PassiveDynamics.flock(grid)
            : PassiveDynamics.walk(grid, TARGET_WALK_SD);
    SolvedLmdp solved =
        Lmdp.of(passive).backend(common.backend()).solve(List.of("cost"), List.of(costs));
    folder.addTables(
        TrueCosts.of(solved.withLayout(StateLayout.angles(grid)).tables().get("solution")));
    return solved.model().policy();
  }

  private static double turnedAway(StateGrid grid, int state, int angle) {
    return 1 - Math.cos(Math.toRadians(grid.degrees(angle, grid.bin(state, angle))));
  }
}
