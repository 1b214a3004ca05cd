package io.spoor.cli.hmm;

import io.spoor.cli.shell.Probe;
import io.spoor.kernels.Backend;
import io.spoor.kernels.design.DesignMatrix;
import io.spoor.kernels.hmm.DataStream;
import io.spoor.kernels.hmm.HmmKernel;
import io.spoor.kernels.hmm.MovementData;
import io.spoor.kernels.hmm.MovementKernel;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.hmm.StreamData;
import io.spoor.kernels.hmm.StreamFamily;
import io.spoor.kernels.hmm.StreamKernel;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** The HMM kernels' part in {@code spoor info --check}. */
final class HmmProbes {
  private static final int[] LENGTHS = {1, 37, 2, 301, 64};
  private static final int ROWS = Arrays.stream(LENGTHS).sum();
  private static final int STATES = 3;

  private HmmProbes() {}

  static List<Probe> all() {
    return List.of(
        new Probe("hmm.forward", 1e-9, HmmProbes::sequences),
        new Probe("hmm.movement", 1e-9, HmmProbes::movement),
        new Probe("hmm.streams", 1e-9, HmmProbes::streams));
  }

  private static double[] sequences(Backend backend) {
    SplittableRandom random = new SplittableRandom(1);
    double[] initial = random.doubles(STATES, -3, 0).toArray();
    double[] transition = random.doubles(STATES * STATES, -3, 0).toArray();
    double[] emission = random.doubles((long) ROWS * STATES, -9, 0).toArray();
    double[] starts = new double[initial.length];
    double[] moves = new double[transition.length];
    double[] visits = new double[emission.length];
    try (HmmKernel kernel = backend.hmm().bind(STATES, LENGTHS)) {
      double[] total = {kernel.gradient(initial, transition, emission, starts, moves, visits)};
      return Stream.of(total, starts, moves, visits).flatMapToDouble(Arrays::stream).toArray();
    }
  }

  private static double[] movement(Backend backend) {
    SplittableRandom random = new SplittableRandom(2);
    MovementLayout layout = MovementLayout.of(STATES, 2);
    double[] steps = random.doubles(ROWS, 0.1, 5).toArray();
    double[] angles = random.doubles(ROWS, -3, 3).toArray();
    double[] design = random.doubles(2L * ROWS, -1, 1).toArray();
    MovementData data = MovementData.of(LENGTHS, steps, angles).withDesign(2, design);
    double[] totals = new double[3];
    double[] points = random.doubles((long) totals.length * layout.size(), 0.2, 0.9).toArray();
    double[] gradients = new double[points.length];
    try (MovementKernel kernel = backend.hmm().bind(layout, data)) {
      kernel.gradients(points, totals, gradients);
    }
    return Stream.of(totals, gradients).flatMapToDouble(Arrays::stream).toArray();
  }

  private static double[] streams(Backend backend) {
    SplittableRandom random = new SplittableRandom(3);
    DesignMatrix grouped =
        DesignMatrix.intercept(ROWS).withIndexed(6, random.ints(ROWS, 0, 6).toArray());
    DesignMatrix varying = grouped.withDense(1, random.doubles(ROWS, -1, 1).toArray());
    double[] shares = random.doubles(ROWS, 0.1, 0.9).toArray();
    double[] counts = random.ints(ROWS, 0, 5).asDoubleStream().toArray();
    List<DataStream> streams =
        List.of(
            DataStream.of(StreamFamily.WEIBULL, shares).withDesign(0, grouped),
            DataStream.of(StreamFamily.BETA, shares),
            DataStream.of(StreamFamily.POISSON, counts).withZeroMass().withDesign(0, varying));
    StreamData data =
        StreamData.of(STATES, LENGTHS, streams).withTransitionDesign(varying).withForbidden(0, 2);
    double[] point = random.doubles(data.size(), -0.5, 0.5).toArray();
    double[] gradient = new double[point.length];
    try (StreamKernel kernel = backend.hmm().bind(data)) {
      double[] total = {kernel.gradient(point, gradient)};
      return Stream.of(total, gradient).flatMapToDouble(Arrays::stream).toArray();
    }
  }
}
