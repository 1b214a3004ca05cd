package io.spoor.benchmarks.hmm;

import io.spoor.benchmarks.OnEachBackend;
import io.spoor.kernels.hmm.HmmKernel;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** The recursions on a given emission matrix. */
public class SequencesBenchmark extends OnEachBackend {
  private static final int PATHS = 16;

  /** Sequences x rows / states, and whether there is a transition matrix for each row. */
  @Param({"15x400/2", "15x400/3/varying", "15x400/8", "64x100/64"})
  public String sequences;

  private HmmKernel kernel;
  private double[] initial;
  private double[] transition;
  private double[] emission;
  private double[] starts;
  private double[] moves;
  private double[] visits;
  private int[] path;
  private int[] paths;

  @Setup
  public void bind() {
    String[] parts = sequences.split("[x/]", -1);
    int[] lengths = new int[Integer.parseInt(parts[0])];
    Arrays.fill(lengths, Integer.parseInt(parts[1]));
    int states = Integer.parseInt(parts[2]);
    int rows = lengths.length * lengths[0];
    SplittableRandom random = new SplittableRandom(1);
    initial = random.doubles(states, -4, 0).toArray();
    transition = random.doubles((parts.length > 3 ? rows : 1L) * states * states, -4, 0).toArray();
    emission = random.doubles((long) rows * states, -8, 0).toArray();
    starts = new double[states];
    moves = new double[transition.length];
    visits = new double[emission.length];
    path = new int[rows];
    paths = new int[PATHS * rows];
    kernel = backend().hmm().bind(states, lengths);
  }

  @TearDown
  public void close() {
    kernel.close();
  }

  @Benchmark
  public double logLikelihood() {
    return kernel.logLikelihood(initial, transition, emission);
  }

  @Benchmark
  public double gradient() {
    return kernel.gradient(initial, transition, emission, starts, moves, visits);
  }

  @Benchmark
  public double viterbi() {
    return kernel.viterbi(initial, transition, emission, path);
  }

  @Benchmark
  public double samplePaths() {
    return kernel.samplePaths(initial, transition, emission, 1, paths);
  }
}
