package io.spoor.benchmarks.lmdp;

import io.spoor.benchmarks.OnEachBackend;
import io.spoor.benchmarks.Problem;
import io.spoor.kernels.lmdp.ForwardKernel;
import io.spoor.kernels.lmdp.StateMatrix;
import io.spoor.lmdp.PassiveDynamics;
import io.spoor.lmdp.StateGrid;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Plain Z-iteration, by the sweep. A call makes as many sweeps as a round of the solver, so its
 * conversions from and to logarithms are included.
 */
public class SweepBenchmark extends OnEachBackend implements Problem.Source {
  private static final int SWEEPS = 31;

  @Param({"dense36", "dense1296", "dense1296x16", "kronecker1296", "grid37x53", "grid1000x1000"})
  public String problem;

  private StateMatrix passive;
  private ForwardKernel kernel;
  private double[] costs;
  private double[] start;
  private double[] result;

  @Setup
  @Override
  public void bind() {
    passive =
        switch (problem) {
          case "dense36" -> PassiveDynamics.walk(StateGrid.of(36), 90);
          case "kronecker1296" -> PassiveDynamics.walk(StateGrid.of(36, 36), 90);
          case "grid37x53" -> PassiveDynamics.lattice(37, 53, false);
          case "grid1000x1000" -> PassiveDynamics.lattice(1000, 1000, true);
          case "dense1296", "dense1296x16" -> PassiveDynamics.walk(StateGrid.of(1296), 90);
          default -> throw new IllegalArgumentException("no such problem: " + problem);
        };
    long vectors = problem.endsWith("x16") ? 16 : 1;
    kernel = backend().lmdp().bindForward(passive, 1);
    costs = new SplittableRandom(1).doubles(vectors * passive.rows()).toArray();
    start = new double[costs.length];
    result = new double[costs.length];
  }

  @Override
  public void describe(Problem out) {
    out.add("passive", passive).add("costs", costs).add("sweeps", SWEEPS);
    out.add("costToGo", sweep());
  }

  @TearDown
  public void close() {
    kernel.close();
  }

  @Benchmark
  @OperationsPerInvocation(SWEEPS)
  public double[] sweep() {
    kernel.iterate(costs, start, SWEEPS, result);
    return result;
  }
}
