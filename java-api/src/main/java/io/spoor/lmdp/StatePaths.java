package io.spoor.lmdp;

import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.internal.Parallel;
import io.spoor.internal.RandomStream;
import io.spoor.internal.RowRuns;
import io.spoor.kernels.lmdp.MoveCounts;
import io.spoor.kernels.lmdp.Policy;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Agents that follow a policy from state to state, with no positions. Immutable. */
public final class StatePaths {
  /** The most probabilities that are kept for states that may come again. */
  private static final int CACHE_LIMIT = 4_000_000;

  private final int[][] paths;

  private static final class Row {
    final int[] successors;
    final double[] probabilities;

    Row(Policy policy, int state) {
      successors = policy.successors(state);
      probabilities = policy.probabilities(state, successors);
    }
  }

  private StatePaths(int[][] paths) {
    this.paths = paths;
  }

  /**
   * Simulates agents from uniformly random states, each for so many steps or until a terminal
   * state. A seed fixes the result.
   */
  public static StatePaths simulate(
      Policy policy, Choice choice, int agents, int steps, long seed) {
    FlockSimulator.checkSize(1, agents, steps);
    int[] terminal = policy.terminalStates();
    Map<Integer, Row> rows = new HashMap<>();
    long cached = 0;
    int[][] paths = new int[agents][];
    for (int agent = 0; agent < agents; agent++) {
      RandomStream random = RandomStream.of(seed, agent);
      int state = random.nextInt(policy.passive().rows());
      IntStream.Builder path = IntStream.builder().add(state);
      for (int step = 0; step < steps && Arrays.binarySearch(terminal, state) < 0; step++) {
        Parallel.checkInterrupt();
        Row row = rows.get(state);
        if (row == null) {
          row = new Row(policy, state);
          cached += row.successors.length + 16;
          if (cached < CACHE_LIMIT) {
            rows.put(state, row);
          }
        }
        state = row.successors[choice.pick(row.probabilities, random)];
        path.add(state);
      }
      paths[agent] = path.build().toArray();
    }
    return new StatePaths(paths);
  }

  /** Returns the number of agents. */
  public int agents() {
    return paths.length;
  }

  /** Returns a copy of an agent's states, the first included. */
  public int[] path(int agent) {
    return paths[agent].clone();
  }

  /** Counts the moves of all agents together. */
  public MoveCounts moves() {
    return MoveCounts.tally(
        Arrays.stream(paths)
            .flatMapToInt(path -> Arrays.stream(path, 0, path.length - 1))
            .toArray(),
        Arrays.stream(paths).flatMapToInt(path -> Arrays.stream(path, 1, path.length)).toArray());
  }

  /** Returns the tables {@code paths}, whose agents are numbered from 1, and {@code moves}. */
  public ResultTables tables() {
    RowRuns runs = new RowRuns(paths.length, agent -> paths[agent].length);
    DataTable steps =
        DataTable.builder(runs.rows())
            .integers("id", row -> runs.run(row) + 1)
            .integers("step", runs::offset)
            .integers("state", row -> paths[runs.run(row)][runs.offset(row)])
            .build();
    return ResultTables.none()
        .with("paths", () -> steps)
        .with("moves", () -> LmdpTables.moves(moves()));
  }
}
