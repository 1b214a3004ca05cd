package io.spoor.benchmarks.hmm;

import io.spoor.benchmarks.OnEachBackend;
import io.spoor.benchmarks.Problem;
import io.spoor.kernels.hmm.AngleDistribution;
import io.spoor.kernels.hmm.MovementData;
import io.spoor.kernels.hmm.MovementKernel;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.hmm.StepDistribution;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * The movement model with four design columns. 15 tracks of 400 rows are the haggis study's size.
 */
public class MovementBenchmark extends OnEachBackend implements Problem.Source {
  private static final int COLUMNS = 4;

  /** Tracks x rows, then the states if not two, and other distributions than the default. */
  @Param({
    "15x400",
    "1x6000",
    "2000x3",
    "15x400/3",
    "15x400/6",
    "15x400/2/WEIBULL/WRAPPED_CAUCHY",
    "1x100000",
    "1x10000000"
  })
  public String tracks;

  private int states;
  private MovementData data;
  private MovementKernel kernel;
  private double[] parameters;
  private double[] gradient;

  @Setup
  @Override
  public void bind() {
    String[] parts = tracks.split("[x/]", -1);
    int[] lengths = new int[Integer.parseInt(parts[0])];
    Arrays.fill(lengths, Integer.parseInt(parts[1]));
    states = parts.length > 2 ? Integer.parseInt(parts[2]) : 2;
    MovementLayout layout = MovementLayout.of(states, COLUMNS);
    if (parts.length > 3) {
      layout =
          layout
              .withSteps(StepDistribution.valueOf(parts[3]))
              .withAngles(AngleDistribution.valueOf(parts[4]));
    }
    SplittableRandom random = new SplittableRandom(1);
    data = data(lengths, random);
    kernel = backend().hmm().bind(layout, data);
    parameters = random.doubles(layout.size(), -1, 1).toArray();
    for (int state = 0; state < states; state++) {
      parameters[layout.stepMean(state)] = 1 + 4 * state;
      parameters[layout.stepSd(state)] = 0.5 + 2.5 * state;
    }
    gradient = new double[layout.size()];
  }

  private static MovementData data(int[] lengths, SplittableRandom random) {
    int rows = lengths.length * lengths[0];
    double[] steps = random.doubles(rows, -1.5, 2.5).map(Math::exp).toArray();
    double[] angles = random.doubles(rows, -Math.PI, Math.PI).toArray();
    double[] design = random.doubles((long) rows * COLUMNS, -2, 2).toArray();
    for (int row = 0; row < rows; row++) {
      design[row * COLUMNS] = 1;
    }
    for (int first = 0; first < rows; first += lengths[0]) {
      int last = first + lengths[0] - 1;
      steps[last] = Double.NaN;
      angles[first] = Double.NaN;
      angles[last] = Double.NaN;
    }
    return MovementData.of(lengths, steps, angles).withDesign(COLUMNS, design);
  }

  @Override
  public void describe(Problem problem) {
    int[] lengths = data.trackLengths();
    problem.add("shape", lengths.length, lengths[0], COLUMNS, states);
    problem.add("steps", IntStream.range(0, data.rows()).mapToDouble(data::step).toArray());
    problem.add("angles", IntStream.range(0, data.rows()).mapToDouble(data::angle).toArray());
    double[] design = new double[data.rows() * COLUMNS];
    Arrays.setAll(design, i -> data.design(i / COLUMNS, i % COLUMNS));
    problem.add("design", design).add("parameters", parameters);
    problem.add("logLikelihood", gradient()).add("gradient", gradient);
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
