package io.spoor.lmdp;

import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.internal.Progress;
import io.spoor.internal.RandomStream;
import io.spoor.internal.RowRuns;
import io.spoor.kernels.lmdp.MoveCounts;
import io.spoor.lmdp.internal.Angles;
import io.spoor.lmdp.internal.Neighbours;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.internal.DegreeLikeness;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** One run of a {@link FlockSimulator}. Immutable. */
public final class FlockSimulation {
  /** Chooses an agent's turn from its misalignments, all in radians. */
  interface Steering {
    double turn(double local, double toTarget, RandomGenerator random);
  }

  private final Tracks tracks;
  private final MoveCounts chosenMoves;

  FlockSimulation(FlockSimulator flock, Steering steering, long seed, Progress progress) {
    Recorder recorder = new Recorder(flock);
    for (int trial = 0; trial < flock.trials; trial++) {
      recorder.runTrial(trial, steering, RandomStream.of(seed, trial), progress);
    }
    tracks = recorder.tracks();
    chosenMoves = MoveCounts.tally(recorder.seen, recorder.chosen);
  }

  /**
   * Returns the tracks, with a group for each trial and times 0, 1, 2 and on. Each has two fixes
   * more than it has turns, so that the headings before and after every turn can be seen.
   */
  public Tracks tracks() {
    return tracks;
  }

  /**
   * Returns the moves from the state that an agent was in to the state that it chose. The state in
   * which it ends up may differ, because its neighbours turn too.
   */
  public MoveCounts chosenMoves() {
    return chosenMoves;
  }

  /**
   * Returns the tables {@code tracks} and, as they were chosen, {@code moves}. If the positions
   * could be taken for degrees, a last column, {@code coordinates}, tells a reader that they are
   * planar.
   */
  public ResultTables tables() {
    RowRuns runs = new RowRuns(tracks.offsets());
    DataTable.Builder positions =
        DataTable.builder(runs.rows())
            .texts("trial", row -> tracks.group(runs.run(row)))
            .texts("id", row -> tracks.id(runs.run(row)))
            .integers("frame", tracks::time)
            .numbers("x", tracks::x)
            .numbers("y", tracks::y)
            .positions("x", "y", false, "trial", "id");
    if (DegreeLikeness.of(tracks.xs(), tracks.ys(), () -> tracks.steps().lengths())
        != DegreeLikeness.NONE) {
      positions.texts("coordinates", row -> "planar");
    }
    return ResultTables.none()
        .with("tracks", positions::build)
        .with("moves", () -> LmdpTables.moves(chosenMoves));
  }

  /** Returns the state after a turn. */
  static int state(StateGrid grid, double local, double toTarget, double turn) {
    return grid.angles() == 1
        ? grid.state(local - turn)
        : grid.state(local - turn, toTarget - turn);
  }

  /** Moves the agents, and keeps a row for each of them at each time. */
  private static final class Recorder {
    final int[] seen;
    final int[] chosen;
    private final FlockSimulator flock;
    private final StateGrid grid;
    private final int length;
    private final double[] xs;
    private final double[] ys;
    private int turns;

    Recorder(FlockSimulator flock) {
      this.flock = flock;
      grid = flock.rule.grid();
      length = flock.steps + 2;
      xs = new double[flock.trials * flock.agents * length];
      ys = new double[xs.length];
      seen = new int[flock.trials * flock.agents * flock.steps];
      chosen = new int[seen.length];
    }

    void runTrial(int trial, Steering steering, RandomStream random, Progress progress) {
      double side = Double.isInfinite(flock.rule.period()) ? 1 : flock.rule.period();
      double[] x = start(0, side, random);
      double[] y = start(1, side, random);
      double[] headings = start(2, 2 * Math.PI, random);
      for (int time = 0; time < length; time++) {
        double[] next = headings;
        if (time < flock.steps) {
          next = steer(x, y, headings, steering, random);
          progress.advance(1);
        }
        for (int agent = 0; agent < flock.agents; agent++) {
          int row = (trial * flock.agents + agent) * length + time;
          xs[row] = x[agent];
          ys[row] = y[agent];
          x[agent] += flock.speed * Math.cos(headings[agent]);
          y[agent] += flock.speed * Math.sin(headings[agent]);
        }
        headings = next;
      }
    }

    private double[] start(int quantity, double range, RandomStream random) {
      return flock.starts.length > 0
          ? flock.starts[quantity].clone()
          : IntStream.range(0, flock.agents)
              .mapToDouble(agent -> range * random.nextDouble())
              .toArray();
    }

    private double[] steer(
        double[] x, double[] y, double[] headings, Steering steering, RandomStream random) {
      Neighbours neighbours = flock.rule.neighbours(x, y, headings);
      double[] next = new double[headings.length];
      for (int agent = 0; agent < next.length; agent++) {
        double local =
            zeroIfUndefined(Angles.wrap(neighbours.meanHeading[agent] - headings[agent]));
        double toTarget = zeroIfUndefined(flock.rule.toTarget(x[agent], y[agent], headings[agent]));
        double turn = steering.turn(local, toTarget, random);
        seen[turns] = state(grid, local, toTarget, 0);
        chosen[turns++] = state(grid, local, toTarget, turn);
        next[agent] = Angles.wrap(headings[agent] + turn);
      }
      return next;
    }

    private static double zeroIfUndefined(double angle) {
      return Double.isNaN(angle) ? 0 : angle;
    }

    Tracks tracks() {
      String[] ids = new String[xs.length];
      String[] groups = new String[xs.length];
      for (int track = 0; track < flock.trials * flock.agents; track++) {
        Arrays.fill(
            ids, track * length, (track + 1) * length, String.valueOf(track % flock.agents + 1));
        Arrays.fill(
            groups, track * length, (track + 1) * length, String.valueOf(track / flock.agents + 1));
      }
      double[] times = IntStream.range(0, xs.length).mapToDouble(row -> row % length).toArray();
      return Tracks.builder(xs, ys).ids(ids).groups(groups).times(times).build();
    }
  }
}
