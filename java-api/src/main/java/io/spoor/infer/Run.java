package io.spoor.infer;

import io.spoor.InputException;
import io.spoor.ProgressListener;
import io.spoor.infer.internal.LatentTarget;
import io.spoor.infer.internal.OwnTarget;
import io.spoor.infer.internal.ParameterLabels;
import io.spoor.infer.internal.laplace.Coordinates;
import io.spoor.infer.internal.optimize.Differences;
import io.spoor.internal.Checks;
import io.spoor.internal.Differentiable;
import io.spoor.internal.Parallel;
import io.spoor.internal.RandomStream;
import io.spoor.internal.Vectors;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;

/**
 * One use of a target by any method: it lends out densities, opening no more than there are
 * threads, and keeps the clock, the count of gradients, the random streams and the warnings.
 */
final class Run implements AutoCloseable {
  /** What a random stream is for. The keys fix what each seed gives. */
  enum Purpose {
    START(0),
    CHAIN(1),
    JITTER(2),
    QUADRATURE(3),
    DRAWS(4);

    private final int key;

    Purpose(int key) {
      this.key = key;
    }
  }

  /** A numbered piece of work that needs a density to itself. */
  interface Task<T> {
    T run(int index, Differentiable density);
  }

  private static final int START_ATTEMPTS = 100;

  final Target target;
  final int dimension;
  final Coordinates coordinates;
  final Names names;
  final ProgressListener progress;
  private final long seed;
  private final int threads;
  private final long startedAt = System.nanoTime();
  private final List<CheckedDensity> opened = new ArrayList<>();
  private final Deque<CheckedDensity> idle = new ArrayDeque<>();
  private final List<String> warnings = new ArrayList<>();

  private int threadsPerDensity = 1;
  private long gradientsOfClosed;

  Run(Target target, long seed, int threads, ProgressListener progress) {
    this.target = target;
    this.seed = seed;
    this.threads = threads;
    this.progress = progress;
    dimension = Checks.atLeast("The target's dimension", target.dimension(), 1);
    coordinates = new Coordinates(dimension, target instanceof LatentTarget latent ? latent : null);
    names =
        new Names(
            target.names(),
            target instanceof ParameterLabels.Source source ? source.labels() : List.of());
  }

  static RandomStream random(long seed, Purpose purpose, int index) {
    return RandomStream.of(seed, purpose.key, index);
  }

  RandomStream random(Purpose purpose, int index) {
    return random(seed, purpose, index);
  }

  <T> List<T> inParallel(int count, Task<T> task) {
    shareThreadsAmong(count);
    return Parallel.map(threads, count, i -> withDensity(density -> task.run(i, density)));
  }

  <T> T withDensity(Function<Differentiable, T> work) {
    CheckedDensity density = borrow();
    try {
      return work.apply(density);
    } finally {
      synchronized (this) {
        idle.push(density);
      }
    }
  }

  /** Returns start number {@code index} of {@code count}, asking again while it is a bad point. */
  double[] start(int index, int count, Differentiable density) {
    RandomStream random = random(Purpose.START, index);
    double[] gradient = new double[dimension];
    for (int attempt = 0; attempt < START_ATTEMPTS; attempt++) {
      Parallel.checkInterrupt();
      double[] point = new double[dimension];
      target.start(index + attempt * count, random, point);
      coordinates.clearLatent(point);
      if (Double.isFinite(density.evaluateChecked(point, gradient))) {
        return point;
      }
    }
    throw new InputException(
        "The log density or its gradient is not finite at any of "
            + START_ATTEMPTS
            + " starting points. Check that the model can produce the data, or "
            + "supply other starting points.");
  }

  double[] report(double[] point) {
    double[] values = new double[names.list().size()];
    // A value that the target leaves out must not pass for zero.
    Arrays.fill(values, Double.NaN);
    try {
      target.report(point, values);
    } catch (ArrayIndexOutOfBoundsException e) {
      throw new InputException(
          "The target's report went outside an array. It must read "
              + dimension
              + " coordinates and write "
              + values.length
              + " values, one for each name.",
          e);
    }
    return values;
  }

  /**
   * Warns if a caller's gradient disagrees with its density; called when a run has gone badly. The
   * gradients of Spoor's own models are tested, and disagree only by rounding at a degenerate
   * point, which other warnings cover.
   */
  void checkGradient(double[] point) {
    if (target instanceof OwnTarget) {
      return;
    }
    int wrong = withDensity(density -> Differences.firstWrongDerivative(density, point));
    if (wrong >= 0) {
      warn(
          "Element "
              + (wrong + 1)
              + " of the gradient does not match the slope of the log density. "
              + "Check the derivative, and that the density is smooth.");
    }
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  /** Returns the record so far. Call it between parallel steps. */
  synchronized RunInfo info(String method) {
    long gradients = gradientsOfClosed;
    for (CheckedDensity density : opened) {
      gradients += density.evaluations();
    }
    return RunInfo.of(method, target.backend(), seed)
        .withSeconds((System.nanoTime() - startedAt) / 1e9)
        .withGradients(gradients)
        .withWarnings(warnings);
  }

  /** Refuses at once a number of draws that could never be kept. */
  void checkRoomFor(long draws) {
    Checks.fitsInMemory(
        "Keeping " + draws + " draws",
        draws * (dimension + 2.0 * names.list().size() + 12),
        "Ask for fewer draws");
  }

  /** Starts a posterior from unconstrained points, indexed by chain and then draw. */
  Posterior.Builder posterior(RunInfo info, double[][][] points) {
    int count = names.list().size();
    double[][][] values = new double[count][points.length][points[0].length];
    Parallel.run(
        threads,
        points.length,
        chain -> {
          for (int draw = 0; draw < points[chain].length; draw++) {
            Parallel.checkInterrupt();
            double[] reported = report(points[chain][draw]);
            for (int p = 0; p < count; p++) {
              values[p][chain][draw] = reported[p];
            }
          }
        });
    moveOrigins(values);
    Posterior.Builder builder =
        Posterior.builder(info).threads(threads).unconstrained(points).labels(names.labels());
    for (int p = 0; p < count; p++) {
      if (target.isCircular(p)) {
        builder.addCircular(names.list().get(p), values[p]);
      } else {
        builder.add(names.list().get(p), values[p]);
      }
    }
    return builder;
  }

  @Override
  public synchronized void close() {
    if (!opened.isEmpty()) {
      // Recursing through finally closes every density even if one of them throws.
      try {
        opened.remove(opened.size() - 1).close();
      } finally {
        close();
      }
    }
  }

  private void moveOrigins(double[][][] values) {
    double[] means = new double[values.length];
    for (int p = 0; p < values.length; p++) {
      for (double[] chain : values[p]) {
        means[p] += Vectors.mean(chain) / values[p].length;
      }
    }
    double[] origins = target.origins(means);
    for (int p = 0; p < values.length; p++) {
      for (double[] chain : values[p]) {
        for (int draw = 0; draw < chain.length; draw++) {
          chain[draw] -= origins[p];
        }
      }
    }
  }

  /** Gives each of these tasks its share of the threads, closing densities that have another. */
  private synchronized void shareThreadsAmong(int tasks) {
    int share = Math.max(1, threads / Math.max(1, tasks));
    if (share != threadsPerDensity) {
      opened.forEach(density -> gradientsOfClosed += density.evaluations());
      idle.clear();
      close();
      threadsPerDensity = share;
    }
  }

  private CheckedDensity borrow() {
    synchronized (this) {
      if (!idle.isEmpty()) {
        return idle.pop();
      }
    }
    CheckedDensity density = new CheckedDensity(target.open(threadsPerDensity));
    synchronized (this) {
      opened.add(density);
    }
    return density;
  }
}
