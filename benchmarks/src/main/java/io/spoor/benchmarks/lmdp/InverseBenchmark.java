package io.spoor.benchmarks.lmdp;

import io.spoor.benchmarks.OnEachBackend;
import io.spoor.kernels.lmdp.InverseKernel;
import io.spoor.kernels.lmdp.MoveCounts;
import io.spoor.kernels.lmdp.StateMatrix;
import io.spoor.lmdp.Bases;
import io.spoor.lmdp.PassiveDynamics;
import io.spoor.lmdp.StateGrid;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * The inverse gradient under random-walk dynamics. {@code guppies} has the 819 bisquare functions;
 * {@code scattered} has the basis of {@code peers/lmdp_numpy.py}, with 3% of its elements set.
 */
public class InverseBenchmark extends OnEachBackend {
  private static final int MOVES = 26_000;

  @Param({"flock", "awkward", "guppies", "scattered"})
  public String problem;

  private InverseKernel kernel;
  private double[] weights;
  private double[] gradient;

  @Setup
  public void bind() {
    SplittableRandom random = new SplittableRandom(1);
    StateGrid grid =
        switch (problem) {
          case "flock" -> StateGrid.of(36);
          case "awkward" -> StateGrid.of(13, 19);
          default -> StateGrid.of(36, 36);
        };
    int states = grid.states();
    StateMatrix basis =
        switch (problem) {
          case "flock" -> StateMatrix.identity(states);
          case "scattered" -> scattered(states, 819, random);
          default -> Bases.bisquare(grid);
        };
    MoveCounts moves =
        MoveCounts.tally(
            random.ints(MOVES, 0, states).toArray(), random.ints(MOVES, 0, states).toArray());
    kernel = backend().lmdp().bindInverse(PassiveDynamics.walk(grid, 90), 1, moves, basis);
    weights = random.doubles(basis.columns(), -0.2, 0.2).toArray();
    gradient = new double[weights.length];
  }

  private static StateMatrix scattered(int rows, int columns, SplittableRandom random) {
    int[] cells =
        IntStream.range(0, rows * columns).filter(cell -> random.nextDouble() < 0.03).toArray();
    int[] starts = new int[rows + 1];
    Arrays.stream(cells).forEach(cell -> starts[cell / columns + 1]++);
    Arrays.parallelPrefix(starts, Integer::sum);
    return StateMatrix.sparse(
        columns,
        starts,
        Arrays.stream(cells).map(cell -> cell % columns).toArray(),
        random.doubles(cells.length).toArray());
  }

  @TearDown
  public void close() {
    kernel.close();
  }

  @Benchmark
  public double gradient() {
    return kernel.gradient(weights, gradient);
  }
}
