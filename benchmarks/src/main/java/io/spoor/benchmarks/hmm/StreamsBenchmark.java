package io.spoor.benchmarks.hmm;

import io.spoor.benchmarks.OnEachBackend;
import io.spoor.kernels.design.DesignMatrix;
import io.spoor.kernels.hmm.DataStream;
import io.spoor.kernels.hmm.StreamData;
import io.spoor.kernels.hmm.StreamFamily;
import io.spoor.kernels.hmm.StreamKernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** The stream kernel's gradient, on simulated data in the shapes of some studies. */
public class StreamsBenchmark extends OnEachBackend {
  /**
   * The model, tracks x rows, and the states. {@code whales} has the pilot whales' 11 streams. The
   * others have steps and angles: {@code haggis} with three covariates on the moves, and {@code
   * daily} with a daily cycle. {@code animals} adds counts, and an effect of each track on the
   * moves and the mean step; {@code spline} adds to that a spline on the moves.
   */
  @Param({
    "whales/15x154/4",
    "haggis/15x400/2",
    "haggis/15x400/3",
    "haggis/15x400/4",
    "haggis/15x400/5",
    "haggis/15x400/6",
    "haggis/15x400/7",
    "haggis/15x400/8",
    "daily/4x1500/4",
    "spline/20x500/2",
    "animals/20x500/2",
    "animals/5x20000/2",
    "animals/10x10000/2",
    "animals/500x200/2",
    "animals/1000x100/2",
    "haggis/1x100000/3",
    "haggis/1x10000000/3"
  })
  public String model;

  private final SplittableRandom random = new SplittableRandom(1);
  private int rows;
  private StreamKernel kernel;
  private double[] parameters;
  private double[] gradient;

  @Setup
  public void bind() {
    String[] parts = model.split("[x/]", -1);
    int[] lengths = new int[Integer.parseInt(parts[1])];
    Arrays.fill(lengths, Integer.parseInt(parts[2]));
    rows = lengths.length * lengths[0];
    StreamData data = data(parts[0], Integer.parseInt(parts[3]), lengths);
    kernel = backend().hmm().bind(data);
    parameters = parameters(data);
    gradient = new double[parameters.length];
  }

  private StreamData data(String name, int states, int[] lengths) {
    if (name.equals("whales")) {
      return StreamData.of(states, lengths, whaleStreams());
    }
    DataStream steps = stream(StreamFamily.GAMMA, 0.003, this::length);
    DataStream angles = stream(StreamFamily.VON_MISES, 0.005, () -> random.nextDouble(-3, 3));
    DesignMatrix moves = DesignMatrix.intercept(rows);
    List<DataStream> streams = List.of(steps, angles);
    if (name.equals("haggis")) {
      moves = moves.withDense(3, random.doubles(3L * rows, -2, 2).toArray());
    } else if (name.equals("daily")) {
      double[] cycle = new double[2 * rows];
      Arrays.setAll(cycle, at -> Math.cos(Math.PI * (at / 2 % 24 - 6 * (at % 2)) / 12));
      moves = moves.withDense(2, cycle);
    } else {
      int[] animals = IntStream.range(0, rows).map(row -> row / lengths[0]).toArray();
      moves = moves.withIndexed(lengths.length, animals);
      DataStream counts = stream(StreamFamily.POISSON, 0, () -> random.nextInt(7));
      streams = List.of(steps.withDesign(0, moves), angles, counts);
    }
    if (name.equals("spline")) {
      int[] first = random.ints(rows, 0, 7).toArray();
      moves = moves.withBanded(10, 4, first, random.doubles(4L * rows, 0, 0.5).toArray());
    }
    return StreamData.of(states, lengths, streams).withTransitionDesign(moves);
  }

  /** Each stream has the share of missing values that it has in the study. */
  private List<DataStream> whaleStreams() {
    List<DataStream> streams = new ArrayList<>();
    streams.add(stream(StreamFamily.WEIBULL, 0, this::length));
    streams.add(stream(StreamFamily.GAMMA, 0, this::length));
    streams.add(stream(StreamFamily.GAMMA, 0.39, this::length));
    streams.add(stream(StreamFamily.BETA, 0.06, () -> random.nextDouble(0.01, 0.99)));
    streams.add(stream(StreamFamily.VON_MISES, 0.11, () -> random.nextDouble(-3, 3)));
    streams.add(stream(StreamFamily.POISSON, 0.29, () -> random.nextInt(9)));
    for (double missing : new double[] {0.49, 0.39, 0.39, 0.01, 0.01}) {
      streams.add(stream(StreamFamily.BERNOULLI, missing, () -> random.nextInt(2)));
    }
    return streams;
  }

  private double length() {
    return Math.exp(random.nextDouble(-1.5, 2.5));
  }

  private DataStream stream(StreamFamily family, double missing, DoubleSupplier value) {
    return DataStream.of(
        family,
        random.doubles(rows).map(u -> u < missing ? Double.NaN : value.getAsDouble()).toArray());
  }

  /** The states differ in their first stream's scale, and persist. */
  private double[] parameters(StreamData data) {
    double[] values = random.doubles(data.size(), -0.5, 0.5).toArray();
    int states = data.states();
    int meanColumns = data.streams().get(0).design(0).columns();
    for (int state = 0; state < states; state++) {
      values[state * meanColumns] = Math.log(1 + 4 * state);
      values[states * meanColumns + state] = Math.log(0.5 + 2.5 * state);
    }
    for (int move = 1; move <= states * (states - 1); move++) {
      values[values.length - states - move * data.transitionDesign().columns()] -= 2;
    }
    return values;
  }

  @TearDown
  public void close() {
    kernel.close();
  }

  @Benchmark
  public double gradient() {
    return kernel.gradient(parameters, gradient);
  }
}
