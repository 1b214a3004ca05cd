package io.spoor.benchmarks.lmdp;

import io.spoor.benchmarks.OnEachBackend;
import io.spoor.benchmarks.Problem;
import io.spoor.kernels.lmdp.InverseKernel;
import io.spoor.kernels.lmdp.MoveCounts;
import io.spoor.kernels.lmdp.StateMatrix;
import io.spoor.lmdp.Bases;
import io.spoor.lmdp.PassiveDynamics;
import io.spoor.lmdp.StateGrid;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * The inverse gradient under random-walk dynamics. {@code guppies} has the 819 bisquare functions.
 */
public class InverseBenchmark extends OnEachBackend implements Problem.Source {
  private static final int MOVES = 26_000;

  @Param({"flock", "awkward", "guppies"})
  public String problem;

  private StateMatrix passive;
  private StateMatrix basis;
  private int[] from;
  private int[] to;
  private InverseKernel kernel;
  private double[] weights;
  private double[] gradient;

  @Setup
  @Override
  public void bind() {
    SplittableRandom random = new SplittableRandom(1);
    StateGrid grid =
        switch (problem) {
          case "flock" -> StateGrid.of(36);
          case "awkward" -> StateGrid.of(13, 19);
          case "guppies" -> StateGrid.of(36, 36);
          default -> throw new IllegalArgumentException("no such problem: " + problem);
        };
    int states = grid.states();
    basis = problem.equals("flock") ? StateMatrix.identity(states) : Bases.bisquare(grid);
    passive = PassiveDynamics.walk(grid, 90);
    from = random.ints(MOVES, 0, states).toArray();
    to = random.ints(MOVES, 0, states).toArray();
    kernel = backend().lmdp().bindInverse(passive, 1, MoveCounts.tally(from, to), basis);
    weights = random.doubles(basis.columns(), -0.2, 0.2).toArray();
    gradient = new double[weights.length];
  }

  @Override
  public void describe(Problem out) {
    out.add("passive", passive).add("basis", basis).add("weights", weights);
    out.add("from", Arrays.stream(from)).add("to", Arrays.stream(to));
    out.add("logLikelihood", gradient()).add("gradient", gradient);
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
