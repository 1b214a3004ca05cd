package io.spoor.benchmarks.flow;

import io.spoor.benchmarks.OnEachBackend;
import io.spoor.flow.AmortizedPosterior;
import io.spoor.flow.FlowParameter;
import io.spoor.flow.FlowTrainer;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/**
 * 10,000 draws and densities through the model API on one thread, from binding the kernel to the
 * parameters' own scale, for a network of the size of an actigraph step's.
 */
public class PosteriorBenchmark extends OnEachBackend {
  private static final int DIMENSION = 11;
  private static final int DRAWS = 10_000;

  private final double[] data = new double[DIMENSION + 1];
  private AmortizedPosterior posterior;
  private double[][] points;

  @Setup
  public void train() {
    List<FlowParameter> parameters =
        IntStream.range(0, DIMENSION)
            .mapToObj(i -> i == 0 ? FlowParameter.positive("s") : FlowParameter.real("b" + i))
            .toList();
    FlowTrainer trainer = FlowTrainer.seed(1).withBatches(50).withPilot(1000).withThreads(1);
    posterior = trainer.withBackend(backend()).train(parameters, PosteriorBenchmark::simulate);
    points = draws();
  }

  @Benchmark
  public double[][] draws() {
    return posterior.draw(data, DRAWS, 1);
  }

  @Benchmark
  public double[] densities() {
    return posterior.logDensity(points, new double[][] {data});
  }

  private static double[] simulate(RandomGenerator random, double[] values) {
    Arrays.setAll(values, i -> random.nextGaussian());
    double[] noisy = new double[DIMENSION + 1];
    Arrays.setAll(noisy, i -> values[i % DIMENSION] + random.nextGaussian());
    values[0] = Math.exp(values[0]);
    return noisy;
  }
}
