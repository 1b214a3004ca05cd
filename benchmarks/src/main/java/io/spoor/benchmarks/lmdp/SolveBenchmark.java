package io.spoor.benchmarks.lmdp;

import io.spoor.benchmarks.OnEachBackend;
import io.spoor.kernels.lmdp.ForwardKernel;
import io.spoor.kernels.lmdp.ForwardSolution;
import io.spoor.kernels.lmdp.SolverOptions;
import io.spoor.lmdp.PassiveDynamics;
import java.util.List;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Whole solutions on a slowly mixing 100 x 100 torus, whose costs are uniform on (0, 0.001). Those
 * of the costly first-exit problem go up to 20, so that exp(-v) underflows.
 */
public class SolveBenchmark extends OnEachBackend {
  private static final int SIDE = 100;

  @Param({"average", "firstExit", "costly"})
  public String problem;

  private ForwardKernel kernel;
  private double[] costs;

  @Setup
  public void bind() {
    int[] terminal = problem.equals("average") ? new int[0] : new int[] {0};
    kernel = backend().lmdp().bindForward(PassiveDynamics.lattice(SIDE, SIDE, true), 1, terminal);
    double most = problem.equals("costly") ? 20 : 0.001;
    costs = new SplittableRandom(1).doubles((long) SIDE * SIDE, 0, most).toArray();
  }

  @TearDown
  public void close() {
    kernel.close();
  }

  @Benchmark
  public List<ForwardSolution> accelerated() {
    return kernel.solve(costs, SolverOptions.defaults());
  }

  @Benchmark
  public List<ForwardSolution> plain() {
    return kernel.solve(costs, SolverOptions.defaults().withAcceleration(false));
  }
}
