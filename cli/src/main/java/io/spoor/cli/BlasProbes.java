package io.spoor.cli;

import io.spoor.cli.shell.Probe;
import io.spoor.kernels.Backend;
import io.spoor.kernels.dlm.DlmDesign;
import io.spoor.kernels.dlm.DlmKernel;
import io.spoor.kernels.dlm.DlmSystem;
import io.spoor.kernels.flow.FlowKernel;
import io.spoor.kernels.flow.FlowLayout;
import io.spoor.kernels.hmm.HmmKernel;
import io.spoor.kernels.linalg.ExponentialKernel;
import io.spoor.kernels.lmdp.ForwardKernel;
import io.spoor.kernels.lmdp.StateMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The part of {@code spoor info --check} that reaches OpenBLAS: each kernel that uses it, at just
 * the size from which it does. Between them they call every routine that Spoor takes from it.
 */
final class BlasProbes {
  private BlasProbes() {}

  static List<Probe> all() {
    return List.of(
        new Probe("matrix.exp with BLAS", 1e-9, BlasProbes::exponential),
        new Probe("hmm.forward with BLAS", 1e-9, BlasProbes::sequences),
        new Probe("dlm filter with BLAS", 1e-8, BlasProbes::filter),
        new Probe("flow.train with BLAS", 1e-4, BlasProbes::flow),
        new Probe("lmdp.solve with BLAS", 1e-9, BlasProbes::sweeps));
  }

  private static double[] exponential(Backend backend) {
    int size = 65;
    double[] result = new double[size * size];
    try (ExponentialKernel kernel = backend.linalg().bindExponential(size)) {
      kernel.exp(values(result.length, -0.2, 0.2), result);
    }
    return result;
  }

  private static double[] sequences(Backend backend) {
    int states = 64;
    int[] lengths = new int[16];
    Arrays.fill(lengths, 3);
    double[] emission = values(Arrays.stream(lengths).sum() * states, -3, 0);
    double[] moves = new double[states * states];
    try (HmmKernel kernel = backend.hmm().bind(states, lengths)) {
      kernel.gradient(
          values(states, -3, 0),
          values(moves.length, -3, 0),
          emission,
          new double[states],
          moves,
          new double[emission.length]);
    }
    return moves;
  }

  private static double[] filter(Backend backend) {
    int coefficients = 224;
    int rows = 3;
    DlmDesign design =
        DlmDesign.of(coefficients, new int[] {0, rows}, values(rows * coefficients, -1, 1));
    double[] root = new double[coefficients * coefficients];
    try (DlmKernel kernel = backend.dlm().bind(DlmSystem.of(coefficients), design)) {
      kernel.filter(values(rows, -1, 1), new double[1]);
      kernel.lastRoot(root);
    }
    return root;
  }

  private static double[] flow(Backend backend) {
    FlowLayout layout = FlowLayout.of(2, 1024, 2, 4);
    int rows = 3;
    float[] gradient = new float[layout.weights()];
    try (FlowKernel kernel = backend.flow().bind(layout)) {
      kernel.write(FlowKernel.Part.WEIGHTS, singles(gradient.length, 0.05));
      kernel.gradient(
          singles(rows * layout.dimension(), 1), singles(rows * layout.inputs(), 1), gradient);
    }
    return IntStream.range(0, gradient.length).mapToDouble(i -> gradient[i]).toArray();
  }

  /**
   * A batch of 16 vectors takes a matrix product, and the one left over a product with a vector.
   */
  private static double[] sweeps(Backend backend) {
    int states = 129;
    double[] weights = values(states, 0.1, 1);
    double total = Arrays.stream(weights).sum();
    double[] passive = new double[states * states];
    Arrays.setAll(passive, i -> weights[(i + i / states) % states] / total);
    double[] costs = values(17 * states, 0, 2);
    double[] result = new double[costs.length];
    try (ForwardKernel kernel =
        backend.lmdp().bindForward(StateMatrix.dense(states, states, passive), 1)) {
      kernel.iterate(costs, new double[costs.length], 3, result);
    }
    return result;
  }

  private static double[] values(int count, double least, double most) {
    return new SplittableRandom(count).doubles(count, least, most).toArray();
  }

  private static float[] singles(int count, double bound) {
    double[] values = values(count, -bound, bound);
    float[] singles = new float[count];
    for (int i = 0; i < count; i++) {
      singles[i] = (float) values[i];
    }
    return singles;
  }
}
