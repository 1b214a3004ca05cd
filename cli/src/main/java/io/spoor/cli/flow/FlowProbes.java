package io.spoor.cli.flow;

import io.spoor.cli.shell.Probe;
import io.spoor.kernels.Backend;
import io.spoor.kernels.flow.Adam;
import io.spoor.kernels.flow.FlowKernel;
import io.spoor.kernels.flow.FlowLayout;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small uses of the flow kernel, whose tolerances are those of single precision. */
final class FlowProbes {
  private static final int ROWS = 37;

  private FlowProbes() {}

  static List<Probe> all() {
    return List.of(
        new Probe("flow.transform", 1e-4, backend -> run(backend, false)),
        new Probe("flow.train", 1e-4, backend -> run(backend, true)));
  }

  private static double[] run(Backend backend, boolean trains) {
    FlowLayout layout = FlowLayout.of(5, 7, 3, 19).withSummaryNetwork(9, 4);
    SplittableRandom random = new SplittableRandom(1);
    float[] weights = uniform(random, layout.weights(), 0.3);
    float[] points = uniform(random, ROWS * layout.dimension(), 2);
    float[] inputs = uniform(random, ROWS * layout.inputs(), 2);
    float[] latent = new float[points.length];
    float[] drawn = new float[points.length];
    float[] logs = new float[ROWS];
    try (FlowKernel kernel = backend.flow().bind(layout)) {
      kernel.write(FlowKernel.Part.WEIGHTS, weights);
      if (trains) {
        float[] gradient = new float[weights.length];
        kernel.gradient(points, inputs, gradient);
        float[] loss = {(float) kernel.train(points, inputs, Adam.of(0.01, 2), 0)};
        kernel.read(FlowKernel.Part.FIRST_MOMENTS, weights);
        return joined(gradient, loss, weights);
      }
      kernel.inverse(points, inputs, drawn, logs);
      kernel.forward(points, inputs, latent, logs);
      return joined(drawn, latent, logs);
    }
  }

  private static float[] uniform(SplittableRandom random, int count, double bound) {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = (float) random.nextDouble(-bound, bound);
    }
    return values;
  }

  private static double[] joined(float[]... parts) {
    return Stream.of(parts)
        .flatMapToDouble(part -> IntStream.range(0, part.length).mapToDouble(i -> part[i]))
        .toArray();
  }
}
