package io.spoor.validation.hardening;

import io.spoor.kernels.Backend;
import io.spoor.kernels.cluster.ClusterKernel;
import io.spoor.kernels.cluster.SparseCounts;
import io.spoor.kernels.design.DesignMatrix;
import io.spoor.kernels.dlm.DlmDesign;
import io.spoor.kernels.dlm.DlmKernel;
import io.spoor.kernels.dlm.DlmSystem;
import io.spoor.kernels.flow.Adam;
import io.spoor.kernels.flow.FlowKernel;
import io.spoor.kernels.flow.FlowLayout;
import io.spoor.kernels.group.GroupData;
import io.spoor.kernels.group.GroupKernel;
import io.spoor.kernels.hmm.DataStream;
import io.spoor.kernels.hmm.HmmKernel;
import io.spoor.kernels.hmm.MovementData;
import io.spoor.kernels.hmm.MovementKernel;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.hmm.StreamData;
import io.spoor.kernels.hmm.StreamFamily;
import io.spoor.kernels.hmm.StreamKernel;
import io.spoor.kernels.linalg.ExponentialKernel;
import io.spoor.kernels.linalg.OuKernel;
import io.spoor.kernels.lmdp.ForwardKernel;
import io.spoor.kernels.lmdp.InverseKernel;
import io.spoor.kernels.lmdp.MoveCounts;
import io.spoor.kernels.lmdp.StateMatrix;
import io.spoor.lmdp.PassiveDynamics;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * One call of a bound kernel, which can be made as long as wanted.
 *
 * @param call makes the call, and returns a number that depends on its results
 */
record LongCall(DoubleSupplier call, Runnable release) implements AutoCloseable {
  /** Binds a call whose work is in proportion to the scale: 1 takes about 50 ms with AVX2. */
  interface Maker {
    LongCall make(Backend backend, double scale);
  }

  static final Map<String, Maker> ALL = all();

  private static Map<String, Maker> all() {
    Map<String, Maker> all = new LinkedHashMap<>();
    all.put("exponential, large", (backend, scale) -> exponential(backend, side(420, scale), 1));
    all.put("exponential, batch", (backend, scale) -> exponential(backend, 32, count(1200, scale)));
    all.put("ou transition", LongCall::ou);
    all.put("hmm gradient", (backend, scale) -> hmm(backend, scale, 0));
    all.put("hmm viterbi", (backend, scale) -> hmm(backend, 2 * scale, -1));
    all.put("hmm paths", (backend, scale) -> hmm(backend, scale / 2, 300));
    all.put("movement, batch", (backend, scale) -> movement(backend, 3, 1000, count(2000, scale)));
    all.put("movement, long", (backend, scale) -> movement(backend, 24, count(48_000, scale), 1));
    all.put("streams", (backend, scale) -> streams(backend, count(48_000, scale)));
    all.put("group gradient", LongCall::group);
    all.put("dlm filter, long", (backend, scale) -> dlmFilter(backend, 64, count(250, scale)));
    all.put("dlm filter, wide", (backend, scale) -> dlmFilter(backend, side(400, scale), 1));
    all.put("dlm smoother", LongCall::dlmSmoother);
    all.put("dlm paths", LongCall::dlmPaths);
    all.put("flow inverse", (backend, scale) -> flow(backend, count(12_000, scale), false));
    all.put("flow training", (backend, scale) -> flow(backend, count(4000, scale), true));
    all.put("lmdp sweeps", (backend, scale) -> sweeps(backend, count(2000, scale)));
    all.put("lmdp inverse", LongCall::inverse);
    all.put("cluster assignment", LongCall::cluster);
    return all;
  }

  @Override
  public void close() {
    release.run();
  }

  private static int count(int usual, double scale) {
    return (int) Math.max(2, usual * scale);
  }

  /** The side of a matrix whose work is cubic. */
  private static int side(int usual, double scale) {
    return count(usual, Math.cbrt(scale));
  }

  private static double[] values(int count, double least, double most) {
    SplittableRandom random = new SplittableRandom(count);
    double[] values = new double[count];
    Arrays.setAll(values, i -> random.nextDouble(least, most));
    return values;
  }

  private static float[] singles(int count) {
    double[] values = values(count, -0.05, 0.05);
    float[] singles = new float[count];
    for (int i = 0; i < count; i++) {
      singles[i] = (float) values[i];
    }
    return singles;
  }

  /** Runs the work, then sums a thousand values from all over its result. */
  private static DoubleSupplier summing(double[] result, Runnable work) {
    return () -> {
      work.run();
      double sum = 0;
      for (int i = result.length - 1; i >= 0; i -= result.length / 1000 + 1) {
        sum += result[i];
        result[i] = Double.NaN;
      }
      return sum;
    };
  }

  static LongCall exponential(Backend backend, int size, int count) {
    double[] matrices = values(count * size * size, -1, 1);
    double[] results = new double[matrices.length];
    ExponentialKernel kernel = backend.linalg().bindExponential(size);
    return new LongCall(summing(results, () -> kernel.exp(matrices, results)), kernel::close);
  }

  private static LongCall ou(Backend backend, double scale) {
    int size = 100;
    double[] drift = values(size * size, -1, 1);
    for (int i = 0; i < size; i++) {
      drift[i * size + i] -= size;
    }
    double[] intervals = values(count(20, scale), 5, 10);
    double[] transitions = new double[intervals.length * drift.length];
    double[] covariances = new double[transitions.length];
    OuKernel kernel = backend.linalg().bindOu(size, drift, values(size, 0, 1));
    return new LongCall(
        summing(covariances, () -> kernel.transitions(intervals, transitions, covariances)),
        kernel::close);
  }

  /** Draws so many paths; 0 finds the gradient instead, and -1 the most probable path. */
  private static LongCall hmm(Backend backend, double scale, int paths) {
    int states = 256;
    int rows = count(1500, scale);
    double[] initial = values(states, -3, 0);
    double[] transition = values(states * states, -3, 0);
    double[] emission = values(rows * states, -3, 0);
    double[] moves = new double[transition.length];
    double[] visits = new double[emission.length];
    int[] drawn = new int[Math.abs(paths) * rows];
    HmmKernel kernel = backend.hmm().bind(states, new int[] {rows});
    DoubleSupplier call =
        paths == 0
            ? summing(
                moves,
                () ->
                    kernel.gradient(
                        initial, transition, emission, new double[states], moves, visits))
            : paths < 0
                ? () -> kernel.viterbi(initial, transition, emission, drawn) + drawn[0]
                : () -> kernel.samplePaths(initial, transition, emission, 1, drawn) + drawn[0];
    return new LongCall(call, kernel::close);
  }

  private static LongCall movement(Backend backend, int states, int rows, int points) {
    MovementLayout layout = MovementLayout.of(states, 2);
    MovementData data =
        MovementData.of(new int[] {rows}, values(rows, 0.1, 5), values(rows, -3, 3))
            .withDesign(2, values(2 * rows, -1, 1));
    double[] parameters = values(points * layout.size(), 0.5, 0.9);
    double[] gradients = new double[parameters.length];
    MovementKernel kernel = backend.hmm().bind(layout, data);
    return new LongCall(
        summing(gradients, () -> kernel.gradients(parameters, new double[points], gradients)),
        kernel::close);
  }

  private static LongCall streams(Backend backend, int rows) {
    DesignMatrix design = DesignMatrix.intercept(rows).withDense(1, values(rows, -1, 1));
    DataStream stream = DataStream.of(StreamFamily.WEIBULL, values(rows, 0.1, 5));
    StreamData data =
        StreamData.of(24, new int[] {rows}, List.of(stream.withDesign(0, design)))
            .withTransitionDesign(design);
    double[] parameters = values(data.size(), 0.5, 0.9);
    double[] gradient = new double[parameters.length];
    StreamKernel kernel = backend.hmm().bind(data);
    return new LongCall(
        summing(gradient, () -> kernel.gradient(parameters, gradient)), kernel::close);
  }

  /** Scattered gaps and location error give every animal a state of its own. */
  private static LongCall group(Backend backend, double scale) {
    int animals = 60;
    double[] times = IntStream.range(0, count(150, scale) + 12).asDoubleStream().toArray();
    double[] x = values(times.length * animals, 0, 1);
    Arrays.setAll(x, i -> i >= animals && x[i] < 0.3 ? Double.NaN : x[i]);
    double[] parameters = values(GroupKernel.PARAMETERS, 0.1, 1);
    double[] gradient = new double[parameters.length];
    GroupKernel kernel =
        backend.group().bind(GroupData.of(times, animals, x).withLocationError(true));
    return new LongCall(
        summing(gradient, () -> kernel.gradient(parameters, gradient)), kernel::close);
  }

  /** Each step has one row. */
  private static DlmKernel dlm(Backend backend, int coefficients, int steps) {
    int[] offsets = IntStream.rangeClosed(0, steps).toArray();
    DlmDesign design = DlmDesign.of(coefficients, offsets, values(steps * coefficients, -1, 1));
    return backend.dlm().bind(DlmSystem.of(coefficients), design);
  }

  private static LongCall dlmFilter(Backend backend, int coefficients, int steps) {
    DlmKernel kernel = dlm(backend, coefficients, steps);
    double[] outcomes = values(steps, -1, 1);
    double[] logMarginal = new double[1];
    return new LongCall(
        summing(logMarginal, () -> kernel.filter(outcomes, logMarginal)), kernel::close);
  }

  private static LongCall dlmSmoother(Backend backend, double scale) {
    int coefficients = 64;
    int steps = count(250, scale);
    DlmKernel kernel = dlm(backend, coefficients, steps);
    kernel.filter(values(steps, -1, 1), new double[1]);
    double[] means = new double[steps * coefficients];
    double[] scales = new double[means.length * coefficients];
    double[] lagged = new double[scales.length - coefficients * coefficients];
    return new LongCall(summing(scales, () -> kernel.smooth(means, scales, lagged)), kernel::close);
  }

  private static LongCall dlmPaths(Backend backend, double scale) {
    int coefficients = 128;
    int steps = 4;
    DlmKernel kernel = dlm(backend, coefficients, steps);
    kernel.filter(values(steps, -1, 1), new double[1]);
    double[] variances = new double[count(3000, scale)];
    double[] paths = new double[variances.length * steps * coefficients];
    return new LongCall(
        summing(paths, () -> kernel.samplePaths(0, 1, 0, variances, paths)), kernel::close);
  }

  private static LongCall flow(Backend backend, int rows, boolean trains) {
    FlowLayout layout = FlowLayout.of(16, 16, 8, 256);
    float[] weights = singles(layout.weights());
    float[] points = singles(rows * layout.dimension());
    float[] inputs = singles(rows * layout.inputs());
    float[] drawn = new float[points.length];
    float[] logDeterminants = new float[rows];
    FlowKernel kernel = backend.flow().bind(layout);
    DoubleSupplier call =
        () -> {
          kernel.write(FlowKernel.Part.WEIGHTS, weights);
          if (trains) {
            return kernel.train(points, inputs, Adam.of(0.01, 2), 0);
          }
          kernel.inverse(points, inputs, drawn, logDeterminants);
          return drawn[0] + logDeterminants[rows - 1];
        };
    return new LongCall(call, kernel::close);
  }

  static LongCall sweeps(Backend backend, int sweeps) {
    StateMatrix passive = PassiveDynamics.lattice(100, 100, true);
    double[] costs = values(passive.rows(), 0, 0.01);
    double[] start = new double[costs.length];
    double[] result = new double[costs.length];
    ForwardKernel kernel = backend.lmdp().bindForward(passive, 1);
    return new LongCall(
        summing(result, () -> kernel.iterate(costs, start, sweeps, result)), kernel::close);
  }

  private static LongCall inverse(Backend backend, double scale) {
    int states = 500;
    double[] even = new double[states * states];
    Arrays.fill(even, 1.0 / states);
    MoveCounts moves = MoveCounts.tally(new int[] {0, 1, 2}, new int[] {1, 2, 0});
    double[] logLikelihoods = new double[count(400, scale)];
    double[] weights = values(logLikelihoods.length * states, -1, 1);
    double[] gradients = new double[weights.length];
    InverseKernel kernel =
        backend
            .lmdp()
            .bindInverse(
                StateMatrix.dense(states, states, even), 1, moves, StateMatrix.identity(states));
    return new LongCall(
        summing(logLikelihoods, () -> kernel.gradients(weights, logLikelihoods, gradients)),
        kernel::close);
  }

  private static LongCall cluster(Backend backend, double scale) {
    int locations = 20;
    int groups = 1000;
    int individuals = count(10_000, scale);
    int[] starts = IntStream.rangeClosed(0, individuals).map(i -> i * locations).toArray();
    int[] columns = IntStream.range(0, individuals * locations).map(i -> i % locations).toArray();
    int[] counts = IntStream.range(0, columns.length).map(i -> 1 + i % 3).toArray();
    double[] logWeights = values(groups, -1, 0);
    double[] logVisitation = values(groups * locations, -1, 0);
    int[] assignments = new int[individuals];
    long[] totals = new long[logVisitation.length];
    ClusterKernel kernel =
        backend.cluster().bind(SparseCounts.of(locations, starts, columns, counts), groups);
    return new LongCall(
        () ->
            kernel.assign(logWeights, logVisitation, 1, assignments, new int[groups], totals)
                + totals[0],
        kernel::close);
  }
}
