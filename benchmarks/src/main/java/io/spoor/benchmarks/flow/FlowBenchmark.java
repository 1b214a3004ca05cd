package io.spoor.benchmarks.flow;

import io.spoor.benchmarks.OnEachBackend;
import io.spoor.kernels.flow.Adam;
import io.spoor.kernels.flow.FlowKernel;
import io.spoor.kernels.flow.FlowLayout;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** A training step on a batch of 32, and 1,000 draws with their normal variates. */
public class FlowBenchmark extends OnEachBackend {
  private static final int BATCH = 32;
  private static final int DRAWS = 1000;

  /**
   * Parameters x inputs / couplings of 128 units, and any summary outputs. The first is the network
   * of {@code peers/flow_torch.py}; the next two are the actigraph study's.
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
