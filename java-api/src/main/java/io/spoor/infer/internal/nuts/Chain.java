package io.spoor.infer.internal.nuts;

import io.spoor.infer.internal.nuts.Tree.State;
import io.spoor.internal.CovarianceFactor;
import io.spoor.internal.Differentiable;
import io.spoor.internal.Progress;
import io.spoor.internal.RandomStream;
import io.spoor.internal.Vectors;
import java.util.ArrayList;
import java.util.List;

/** One Markov chain, with the warm-up that tunes its metric and its step size. */
public final class Chain {
  /** What every chain of a run is asked to do. */
  public record Settings(
      int warmup, int draws, double targetAcceptance, int maxTreeDepth, boolean dense) {}

  private final Settings settings;
  private final Tree tree;
  private final State state;
  private CovarianceFactor metric;

  /** Places a chain at a good point, with a first guess at each coordinate's scale. */
  public Chain(
      Settings settings,
      Differentiable density,
      double[] start,
      double[] scales,
      RandomStream random) {
    this.settings = settings;
    tree = new Tree(density, start.length, settings.maxTreeDepth(), random);
    state = new State(start.length);
    Vectors.copy(start, state.position);
    state.logDensity = density.evaluateChecked(state.position, state.gradient);
    metric = new CovarianceFactor.Diagonal(scales);
  }

  /** Warms up and then draws, advancing the progress by one for each iteration. */
  public Result run(Progress progress) {
    double stepSize = warmUp(progress);
    List<double[]> points = new ArrayList<>(settings.draws());
    List<Transition> transitions = new ArrayList<>(settings.draws());
    for (int i = 0; i < settings.draws(); i++) {
      transitions.add(tree.advance(state, metric, stepSize, settings.maxTreeDepth()));
      points.add(state.position.clone());
      progress.advance(1);
    }
    return new Result(points, transitions, stepSize, metric);
  }

  private double warmUp(Progress progress) {
    Schedule schedule = new Schedule(settings.warmup());
    MetricEstimator estimator = new MetricEstimator(state.position.length);
    DualAveraging tuner = restartTuning(1);
    int windowEnd = schedule.windowEnd(0);
    for (int time = 1; time <= settings.warmup(); time++) {
      int depth = schedule.depthLimit(time - 1, settings.maxTreeDepth());
      tuner.learn(tree.advance(state, metric, tuner.stepSize(), depth).acceptance());
      if (time <= windowEnd) {
        estimator.add(state);
      }
      if (time == windowEnd) {
        boolean dense = settings.dense() && schedule.learnsCorrelations(time);
        metric = estimator.closeWindow(metric, dense);
        windowEnd = schedule.windowEnd(time);
        if (schedule.restartsStepSize(time)) {
          tuner = restartTuning(tuner.averageStepSize());
        } else {
          tuner.restartAverage();
        }
      }
      progress.advance(1);
    }
    return tuner.averageStepSize();
  }

  private DualAveraging restartTuning(double guess) {
    return new DualAveraging(settings.targetAcceptance(), tree.findStepSize(state, metric, guess));
  }

  /**
   * When warm-up does what. Windows start short and grow by a third; each estimate of the metric
   * uses the last two, so it forgets the approach to the typical set. The last 15% tunes only step
   * size. Times count finished iterations.
   */
  private static final class Schedule {
    private static final int MIN_WINDOW = 5;
    private static final int MAX_WINDOW = 500;
    private static final int MIN_FINAL_STRETCH = 15;
    private static final int SCALING_ITERATIONS = 15;
    private static final int SCALING_DEPTH = 5;
    private static final int UNSETTLED_ITERATIONS = 60;

    private final int lastUpdate;

    Schedule(int warmup) {
      lastUpdate = warmup - Math.max(MIN_FINAL_STRETCH, warmup * 15 / 100);
    }

    /** Returns when the window that opens at this time closes, or -1 if no window does. */
    int windowEnd(int time) {
      int length = Math.max(MIN_WINDOW, Math.min(MAX_WINDOW, time / 3));
      if (time + MIN_WINDOW > lastUpdate) {
        return -1;
      }
      return time + length + length / 2 > lastUpdate ? lastUpdate : time + length;
    }

    /** Scales come first, since they can be wrong by many orders of magnitude. */
    boolean learnsCorrelations(int time) {
      return time > SCALING_ITERATIONS || time == lastUpdate;
    }

    /**
     * Gradients reveal scales even over short moves, so long first trajectories would be wasted.
     */
    int depthLimit(int time, int maxDepth) {
      return time < SCALING_ITERATIONS ? Math.min(SCALING_DEPTH, maxDepth) : maxDepth;
    }

    /** Early metrics differ so much that the step size must be sought afresh for each. */
    boolean restartsStepSize(int time) {
      return time <= UNSETTLED_ITERATIONS;
    }
  }

  /** Tunes the log step size towards a mean acceptance, by Nesterov's dual averaging. */
  private static final class DualAveraging {
    private static final double SHRINKAGE = 0.05;
    private static final double DELAY = 10;
    private static final double FORGETTING = 0.75;
    private static final double MAX_LOG_STEP = 50;

    private final double targetAcceptance;
    private final double centre;
    private double shortfall;
    private double logStep;
    private double averageLogStep;
    private int iterations;
    private int averaged;

    DualAveraging(double targetAcceptance, double stepSize) {
      this.targetAcceptance = targetAcceptance;
      centre = Math.log(stepSize);
      logStep = centre;
      averageLogStep = centre;
    }

    void learn(double acceptance) {
      iterations++;
      averaged++;
      shortfall += targetAcceptance - acceptance;
      logStep = centre - shortfall * Math.sqrt(iterations) / (SHRINKAGE * (iterations + DELAY));
      logStep = Math.max(-MAX_LOG_STEP, Math.min(MAX_LOG_STEP, logStep));
      averageLogStep += Math.pow(averaged, -FORGETTING) * (logStep - averageLogStep);
    }

    /** Drops past step sizes from the average, as they suited another metric. */
    void restartAverage() {
      averaged = 0;
    }

    double stepSize() {
      return Math.exp(logStep);
    }

    double averageStepSize() {
      return Math.exp(averageLogStep);
    }
  }

  /**
   * The statistics of one move of a chain.
   *
   * @param cutShort whether the depth limit, rather than a U-turn or divergence, ended the
   *     trajectory
   */
  public record Transition(
      double logDensity,
      double energy,
      double acceptance,
      int treeDepth,
      int leapfrogs,
      boolean divergent,
      boolean cutShort) {}

  /** A chain's draws after warm-up, their statistics, and the tuning that produced them. */
  public record Result(
      List<double[]> points,
      List<Transition> transitions,
      double stepSize,
      CovarianceFactor metric) {}
}
