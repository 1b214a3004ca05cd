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
  /** How often a step may be halved after warm-up. */
  private static final int MAX_HALVINGS = 5;

  /** The form of the metric that warm-up learns. */
  public enum MetricForm {
    DIAGONAL,
    LOW_RANK,
    DENSE
  }

  /** What every chain of a run is asked to do. */
  public record Settings(
      int warmup, int draws, double targetAcceptance, int maxTreeDepth, MetricForm metric) {}

  private final Settings settings;
  private final RandomStream random;
  private final State state;
  private CovarianceFactor metric;
  private double stepSize;
  private int thinning = 1;
  private List<double[]> points = new ArrayList<>();
  private List<Transition> transitions = new ArrayList<>();

  /** Places a chain at a good point, with a first guess at each coordinate's scale. */
  public Chain(Settings settings, double[] start, double[] scales, RandomStream random) {
    this.settings = settings;
    this.random = random;
    state = new State(start.length);
    Vectors.copy(start, state.position);
    metric = new CovarianceFactor.Diagonal(scales);
  }

  /** Warms up and then draws, advancing the progress by one for each iteration. */
  public Chain run(Differentiable density, Progress progress) {
    state.logDensity = density.evaluateChecked(state.position, state.gradient);
    // Steps are not halved yet, as that would hide from the tuning that they are too long.
    stepSize = warmUp(tree(density, 0), progress);
    draw(density, progress);
    return this;
  }

  /** Runs on for as many iterations as it has had since warm-up, and keeps every second draw. */
  public Chain runTwiceAsLong(Differentiable density, Progress progress) {
    List<double[]> keptPoints = new ArrayList<>();
    List<Transition> keptTransitions = new ArrayList<>();
    for (int i = 1; i < points.size(); i += 2) {
      keptPoints.add(points.get(i));
      keptTransitions.add(transitions.get(i).after(transitions.get(i - 1)));
    }
    points = keptPoints;
    transitions = keptTransitions;
    thinning *= 2;
    draw(density, progress);
    return this;
  }

  /** Returns the unconstrained draws. */
  public double[][] points() {
    return points.toArray(new double[0][]);
  }

  /** Returns the statistics of each draw. */
  public List<Transition> transitions() {
    return List.copyOf(transitions);
  }

  /** Returns the tuned step size. */
  public double stepSize() {
    return stepSize;
  }

  /** Returns a square root of the tuned inverse metric. */
  public CovarianceFactor metric() {
    return metric;
  }

  /** Returns the number of iterations for each draw that is kept. */
  public int thinning() {
    return thinning;
  }

  private Tree tree(Differentiable density, int maxHalvings) {
    return new Tree(density, state.position.length, settings.maxTreeDepth(), maxHalvings, random);
  }

  private void draw(Differentiable density, Progress progress) {
    Tree tree = tree(density, MAX_HALVINGS);
    while (points.size() < settings.draws()) {
      Transition transition = tree.advance(state, metric, stepSize, settings.maxTreeDepth());
      for (int i = 1; i < thinning; i++) {
        transition =
            tree.advance(state, metric, stepSize, settings.maxTreeDepth()).after(transition);
      }
      transitions.add(transition);
      points.add(state.position.clone());
      progress.advance(thinning);
    }
  }

  private double warmUp(Tree tree, Progress progress) {
    Schedule schedule = new Schedule(settings.warmup());
    MetricEstimator estimator = new MetricEstimator(state.position.length);
    DualAveraging tuner = restartTuning(tree, 1);
    int windowEnd = schedule.windowEnd(0);
    for (int time = 1; time <= settings.warmup(); time++) {
      int depth = schedule.depthLimit(time - 1, settings.maxTreeDepth());
      tuner.learn(tree.advance(state, metric, tuner.stepSize(), depth).acceptance());
      if (time <= windowEnd) {
        estimator.add(state);
      }
      if (time == windowEnd) {
        metric =
            estimator.closeWindow(
                metric,
                schedule.learnsCorrelations(time) ? settings.metric() : MetricForm.DIAGONAL);
        windowEnd = schedule.windowEnd(time);
        if (schedule.restartsStepSize(time)) {
          tuner = restartTuning(tree, tuner.averageStepSize());
        } else {
          tuner.restartAverage();
        }
      }
      progress.advance(1);
    }
    return tuner.averageStepSize();
  }

  private DualAveraging restartTuning(Tree tree, double guess) {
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
      boolean cutShort) {
    /** Keeps the faults of an earlier move whose draw is dropped, so that thinning hides none. */
    Transition after(Transition dropped) {
      return new Transition(
          logDensity,
          energy,
          acceptance,
          treeDepth,
          leapfrogs,
          divergent || dropped.divergent,
          cutShort || dropped.cutShort);
    }
  }
}
