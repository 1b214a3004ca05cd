package io.spoor.benchmarks.group;

import io.spoor.benchmarks.OnEachBackend;
import io.spoor.benchmarks.Problem;
import io.spoor.kernels.group.GroupData;
import io.spoor.kernels.group.GroupKernel;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** The likelihood and gradient of both coordinates. 5 x 58 is the size of the paper's reindeer. */
public class GroupBenchmark extends OnEachBackend implements Problem.Source {
  /** Followers x times; then a quarter of fixes missing, uneven times, or location error. */
  @Param({
    "5x58",
    "50x2000",
    "1000x2000",
    "6x200/gaps",
    "6x200/irregular",
    "50x2000/error",
    "1000x2000/error",
    "17x200/gaps/error"
  })
  public String herd;

  private final double[] parameters = {0.2, 0.1, 0.86, 0.2, 0.1, 0.5, -0.5};
  private final double[] gradient = new double[GroupKernel.PARAMETERS];
  private int followers;
  private double[] x;
  private double[] y;
  private GroupKernel kernel;

  @Setup
  @Override
  public void bind() {
    String[] parts = herd.split("[x/]", -1);
    followers = Integer.parseInt(parts[0]);
    SplittableRandom random = new SplittableRandom(1);
    double[] times = new double[Integer.parseInt(parts[1])];
    Arrays.setAll(times, row -> row + (herd.contains("irregular") ? random.nextDouble(0.9) : 0));
    double missing = herd.contains("gaps") ? 0.25 : 0;
    x = new double[followers * times.length];
    y = new double[x.length];
    Arrays.setAll(x, i -> random.nextDouble() < missing ? Double.NaN : random.nextGaussian());
    Arrays.setAll(y, i -> Double.isNaN(x[i]) ? Double.NaN : random.nextGaussian());
    kernel =
        backend()
            .group()
            .bind(GroupData.of(times, followers, x, y).withLocationError(herd.contains("error")));
  }

  @Override
  public void describe(Problem problem) {
    problem.add("shape", followers, herd.contains("error") ? 1 : 0).add("x", x).add("y", y);
    problem.add("parameters", parameters).add("logLikelihood", logLikelihood());
  }

  @TearDown
  public void close() {
    kernel.close();
  }

  @Benchmark
  public double logLikelihood() {
    return kernel.logLikelihood(parameters);
  }

  @Benchmark
  public double gradient() {
    return kernel.gradient(parameters, gradient);
  }
}
