package io.spoor.benchmarks.flow;

import io.spoor.benchmarks.OnEachBackend;
import io.spoor.benchmarks.Problem;
import io.spoor.kernels.flow.Adam;
import io.spoor.kernels.flow.FlowKernel;
import io.spoor.kernels.flow.FlowLayout;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** A training step on a batch of 32, and 1,000 draws with their normal variates. */
public class FlowBenchmark extends OnEachBackend implements Problem.Source {
  private static final int BATCH = 32;
  private static final int DRAWS = 1000;

  /**
   * Parameters x inputs / couplings of 128 units, and any summary outputs. The second and third are
   * the actigraph study's.
   */
  @Param({"11x92/8", "11x12/8", "51x52/12", "11x2130/8/12"})
  public String network;

  private final SplittableRandom random = new SplittableRandom(1);
  private final Adam adam = Adam.of(1e-5, Integer.MAX_VALUE);
  private FlowKernel kernel;
  private float[] points;
  private float[] inputs;
  private float[] observed;
  private float[] latent;
  private float[] draws;
  private float[] logDeterminants;
  private int step;

  @Setup
  @Override
  public void bind() {
    String[] parts = network.split("[x/]", -1);
    int dimension = Integer.parseInt(parts[0]);
    int width = Integer.parseInt(parts[1]);
    FlowLayout layout = FlowLayout.of(dimension, width, Integer.parseInt(parts[2]), 128);
    if (parts.length > 3) {
      layout = layout.withSummaryNetwork(256, Integer.parseInt(parts[3]));
    }
    kernel = backend().flow().bind(layout);
    kernel.write(FlowKernel.Part.WEIGHTS, layout.initialWeights(1));
    points = normal(new float[BATCH * dimension]);
    inputs = normal(new float[BATCH * width]);
    observed = normal(new float[width]);
    latent = new float[DRAWS * dimension];
    draws = new float[latent.length];
    logDeterminants = new float[DRAWS];
  }

  @Override
  public void describe(Problem problem) {
    FlowLayout layout = kernel.layout();
    // A new flow is the identity, which would put little of a peer's network to the test.
    float[] weights = normal(new float[layout.weights()]);
    for (int i = 0; i < weights.length; i++) {
      weights[i] *= 0.03f;
    }
    kernel.write(FlowKernel.Part.WEIGHTS, weights);
    float[] gradient = new float[weights.length];
    int couplings = layout.couplings();
    problem.add("shape", layout.dimension(), layout.inputs(), couplings, layout.units());
    problem.add("known", IntStream.range(0, couplings).map(layout::known));
    problem.add(
        "orders", IntStream.range(0, couplings).flatMap(i -> IntStream.of(layout.order(i))));
    problem.add("weights", weights).add("points", points).add("inputs", inputs);
    problem.add("loss", kernel.gradient(points, inputs, gradient)).add("gradient", gradient);
  }

  @TearDown
  public void close() {
    kernel.close();
  }

  /** New points each time, or the flow would learn the batch by heart and its gradient vanish. */
  @Benchmark
  public double trainingStep() {
    return kernel.train(normal(points), inputs, adam, step++);
  }

  @Benchmark
  public float[] thousandDraws() {
    kernel.inverse(normal(latent), observed, draws, logDeterminants);
    return draws;
  }

  private float[] normal(float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) random.nextGaussian();
    }
    return values;
  }
}
