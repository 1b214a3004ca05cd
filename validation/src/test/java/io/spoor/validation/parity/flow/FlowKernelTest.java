package io.spoor.validation.parity.flow;

import static io.spoor.validation.parity.Parity.assertClose;
import static io.spoor.validation.parity.flow.FlowProblem.doubles;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.spoor.kernels.Backend;
import io.spoor.kernels.flow.Adam;
import io.spoor.kernels.flow.FlowKernel;
import io.spoor.kernels.flow.FlowKernel.Part;
import io.spoor.kernels.flow.FlowLayout;
import io.spoor.validation.parity.Parity;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FlowKernelTest {
  /** About a hundred rounding errors of single precision. */
  private static final double TOLERANCE = 2e-5;

  private static final List<FlowProblem> SMALL =
      List.of(
          new FlowProblem(FlowLayout.of(1, 1, 1, 1), 1, 1),
          new FlowProblem(FlowLayout.of(1, 3, 3, 7), 5, 2),
          new FlowProblem(FlowLayout.of(2, 2, 2, 33), 33, 3),
          new FlowProblem(FlowLayout.of(5, 9, 5, 6), 17, 4),
          new FlowProblem(FlowLayout.of(3, 7, 3, 5).withSummaryNetwork(9, 2), 35, 5));

  private static final List<FlowProblem> LARGE =
      List.of(
          new FlowProblem(FlowLayout.of(11, 92, 8, 128), 32, 6),
          new FlowProblem(FlowLayout.of(37, 15, 3, 47), 71, 7),
          new FlowProblem(FlowLayout.of(3, 1025, 2, 9), 291, 8),
          new FlowProblem(FlowLayout.of(4, 1024, 2, 9).withSummaryNetwork(35, 11), 256, 9),
          new FlowProblem(FlowLayout.of(2, 3, 2, 5).withSummaryNetwork(4, 2), 1031, 10));

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void forwardFollowsTheDefinitionAndInverseUndoesIt(Backend backend) {
    for (List<FlowProblem> problems : List.of(SMALL, LARGE)) {
      for (FlowProblem problem : problems) {
        try (FlowKernel kernel = problem.bind(backend)) {
          roundTrip(problem, kernel, true);
          roundTrip(problem, kernel, false);
        }
      }
    }
  }

  private static void roundTrip(FlowProblem p, FlowKernel kernel, boolean shared) {
    float[] inputs = shared ? Arrays.copyOf(p.inputs, p.layout.inputs()) : p.inputs;
    float[] latent = new float[p.points.length];
    float[] logs = new float[p.rows];
    kernel.forward(p.points, inputs, latent, logs);
    double[] weights = doubles(p.weights);
    for (int row = 0; row < p.rows; row++) {
      double[] z = p.point(row);
      assertClose("log det", logs[row], p.forward(weights, z, shared ? 0 : row), TOLERANCE);
      float[] found = Arrays.copyOfRange(latent, row * z.length, (row + 1) * z.length);
      assertClose("latent", doubles(found), z, TOLERANCE);
    }
    float[] back = new float[latent.length];
    float[] backLogs = new float[p.rows];
    kernel.inverse(latent, inputs, back, backLogs);
    assertClose("points", doubles(back), doubles(p.points), TOLERANCE);
    assertClose("log det", doubles(backLogs), doubles(logs), TOLERANCE);
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void logDeterminantsMatchANumericalJacobian(Backend backend) {
    for (FlowProblem p : SMALL) {
      int size = p.layout.dimension();
      double[][] jacobian = new double[size][];
      for (int i = 0; i < size; i++) {
        double[] up = p.point(0);
        double[] down = p.point(0);
        up[i] += 1e-6;
        down[i] -= 1e-6;
        p.forward(doubles(p.weights), up, 0);
        p.forward(doubles(p.weights), down, 0);
        Arrays.setAll(up, j -> (up[j] - down[j]) / 2e-6);
        jacobian[i] = up;
      }
      float[] logs = new float[p.rows];
      try (FlowKernel kernel = p.bind(backend)) {
        kernel.forward(p.points, p.inputs, new float[p.points.length], logs);
      }
      assertClose("log det", logs[0], logVolume(jacobian), TOLERANCE);
    }
  }

  /** By Gram-Schmidt. */
  private static double logVolume(double[][] rows) {
    double sum = 0;
    for (int i = 0; i < rows.length; i++) {
      double square = Arrays.stream(rows[i]).map(x -> x * x).sum();
      sum += Math.log(square) / 2;
      for (int later = i + 1; later < rows.length; later++) {
        double dot = 0;
        for (int j = 0; j < rows.length; j++) {
          dot += rows[i][j] * rows[later][j];
        }
        for (int j = 0; j < rows.length; j++) {
          rows[later][j] -= dot / square * rows[i][j];
        }
      }
    }
    return sum;
  }

  @Test
  void gradientsMatchFiniteDifferencesInDoublePrecision() {
    for (FlowProblem p : SMALL) {
      double[] weights = doubles(p.weights);
      double[] slopes = new double[weights.length];
      for (int i = 0; i < weights.length; i++) {
        weights[i] += 1e-7;
        double up = p.loss(weights);
        weights[i] -= 2e-7;
        slopes[i] = (up - p.loss(weights)) / 2e-7;
        weights[i] = p.weights[i];
      }
      for (Backend backend : Parity.all()) {
        try (FlowKernel kernel = p.bind(backend)) {
          float[] gradient = new float[weights.length];
          double loss = kernel.gradient(p.points, p.inputs, gradient);
          assertClose(backend + " loss", loss, p.loss(weights), TOLERANCE);
          assertClose(backend + " gradient", doubles(gradient), slopes, TOLERANCE);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void largeGradientsMatchTheReference(Backend backend) {
    for (FlowProblem p : LARGE) {
      try (FlowKernel kernel = p.bind(backend);
          FlowKernel reference = p.bind(Backend.reference())) {
        float[] actual = new float[p.weights.length];
        float[] expected = new float[p.weights.length];
        // The second call must not see what the first left behind.
        for (int call = 0; call < 2; call++) {
          double loss = kernel.gradient(p.points, p.inputs, actual);
          assertClose("loss", loss, reference.gradient(p.points, p.inputs, expected), TOLERANCE);
          assertClose("gradient", doubles(actual), doubles(expected), TOLERANCE);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void trainingIsClippedAdamWithCosineDecay(Backend backend) {
    for (FlowProblem p : List.of(SMALL.get(3), SMALL.get(4), LARGE.get(2))) {
      for (double clip : new double[] {0.1, Double.POSITIVE_INFINITY}) {
        try (FlowKernel kernel = p.bind(backend)) {
          followAdam(p, kernel, Adam.of(0.01, 4).withClip(clip));
        }
      }
    }
  }

  private static void followAdam(FlowProblem p, FlowKernel kernel, Adam adam) {
    double[] w = doubles(p.weights);
    double[] m = new double[w.length];
    double[] v = new double[w.length];
    float[] values = new float[w.length];
    for (int t = 1; t <= adam.steps(); t++) {
      double loss = kernel.gradient(p.points, p.inputs, values);
      double norm = Math.sqrt(Arrays.stream(doubles(values)).map(g -> g * g).sum());
      double rate = adam.rate() * (1 + Math.cos(Math.PI * (t - 1) / adam.steps())) / 2;
      for (int i = 0; i < w.length; i++) {
        double g = values[i] * Math.min(1, adam.clip() / norm);
        m[i] = 0.9 * m[i] + 0.1 * g;
        v[i] = 0.999 * v[i] + 0.001 * g * g;
        double spread = Math.sqrt(v[i] / (1 - Math.pow(0.999, t)));
        w[i] -= rate * m[i] / (1 - Math.pow(0.9, t)) / (spread + 1e-8);
      }
      assertThat(kernel.train(p.points, p.inputs, adam, t - 1)).isEqualTo(loss);
    }
    kernel.read(Part.WEIGHTS, values);
    assertClose("weights", doubles(values), w, 1e-6);
    kernel.read(Part.FIRST_MOMENTS, values);
    assertClose("first moments", doubles(values), m, 1e-6);
    kernel.read(Part.SECOND_MOMENTS, values);
    assertClose("second moments", doubles(values), v, 1e-6);
  }

  /** Units that only pad a vector are never read out, so they must take no part in training. */
  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void thePartsHoldAllThatTrainingChanges(Backend backend) {
    for (FlowProblem p : List.of(SMALL.get(1), SMALL.get(4))) {
      try (FlowKernel kernel = p.bind(backend);
          FlowKernel copy = backend.flow().bind(p.layout)) {
        Adam adam = Adam.of(0.01, 1000);
        for (int step = 0; step < 60; step++) {
          kernel.train(p.points, p.inputs, adam, step);
        }
        float[] values = new float[p.weights.length];
        for (Part part : Part.values()) {
          kernel.read(part, values);
          copy.write(part, values);
        }
        for (int step = 60; step < 63; step++) {
          assertThat(copy.train(p.points, p.inputs, adam, step))
              .isEqualTo(kernel.train(p.points, p.inputs, adam, step));
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void extremeArgumentsAreRefusedOrLeaveTheWeightsFinite(Backend backend) {
    float[] extremes = {Float.NaN, 1 / 0f, -1 / 0f, 3e38f, -3e38f, 1e20f, Float.MIN_VALUE, 0};
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 60; trial++) {
      FlowProblem p = new FlowProblem(SMALL.get(trial % 5).layout, 1 + trial, trial);
      float[] target = random.nextBoolean() ? p.points : p.inputs;
      float extreme = extremes[random.nextInt(extremes.length)];
      target[random.nextInt(target.length)] = extreme;
      try (FlowKernel kernel = p.bind(backend)) {
        Adam adam = Adam.of(0.1, 1);
        if (!Float.isFinite(extreme)) {
          assertThatIllegalArgumentException()
              .isThrownBy(() -> kernel.train(p.points, p.inputs, adam, 0));
          continue;
        }
        kernel.inverse(p.points, p.inputs, new float[p.points.length], new float[p.rows]);
        double loss = kernel.train(p.points, p.inputs, adam, 0);
        float[] after = new float[p.weights.length];
        kernel.read(Part.WEIGHTS, after);
        assertThat(Arrays.stream(doubles(after)).allMatch(Double::isFinite)).isTrue();
        assertThat(Arrays.equals(after, p.weights)).isEqualTo(Double.isNaN(loss));
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void malformedCallsAreRefused(Backend backend) {
    FlowProblem p = SMALL.get(3);
    FlowKernel kernel = p.bind(backend);
    float[] out = new float[p.points.length];
    float[] logs = new float[p.rows];
    List<Runnable> calls =
        List.of(
            () -> kernel.forward(p.points, p.inputs, p.points, logs),
            () -> kernel.forward(new float[0], p.inputs, out, logs),
            () -> kernel.inverse(p.points, new float[10], out, logs),
            () -> kernel.inverse(p.points, p.inputs, out, new float[1]),
            () -> kernel.gradient(p.points, new float[9], p.weights),
            () -> kernel.train(p.points, p.inputs, Adam.of(0.1, 2), 2),
            () -> kernel.write(Part.SECOND_MOMENTS, p.weights),
            () -> kernel.read(Part.WEIGHTS, out),
            () -> Adam.of(Double.NaN, 1),
            () -> FlowLayout.of(0, 1, 1, 1),
            () -> FlowLayout.of(1 << 20, 1 << 20, 256, 1 << 14));
    calls.forEach(call -> assertThatIllegalArgumentException().isThrownBy(call::run));
    kernel.close();
    assertThatIllegalStateException()
        .isThrownBy(() -> kernel.forward(p.points, p.inputs, out, logs));
  }

  @Test
  void trainingAllocatesNothing() {
    FlowProblem p = SMALL.get(4);
    Adam adam = Adam.of(1e-4, 1);
    for (Backend backend : List.of(Backend.reference(), Backend.auto())) {
      try (FlowKernel kernel = p.bind(backend)) {
        Parity.assertAllocatesNothing(() -> kernel.train(p.points, p.inputs, adam, 0));
      }
    }
  }

  @Test
  void aDualBlockChangesEachCoordinateOnce() {
    FlowLayout layout = FlowLayout.of(7, 1, 6, 1);
    for (int l = 0; l < 6; l += 2) {
      int[] first = layout.order(l);
      assertThat(first).containsExactlyInAnyOrder(0, 1, 2, 3, 4, 5, 6);
      assertThat(Arrays.copyOfRange(layout.order(l + 1), 4, 7))
          .containsExactly(Arrays.copyOf(first, 3));
    }
    assertThat(layout.order(2)).isNotEqualTo(layout.order(0)).isNotEqualTo(layout.order(4));
  }
}
