package io.spoor.infer.internal.nuts;

import io.spoor.internal.CovarianceFactor;
import io.spoor.internal.Differentiable;
import io.spoor.internal.Progress;
import io.spoor.internal.RandomStream;
import io.spoor.internal.Vectors;
import java.util.ArrayList;
import java.util.List;

/** One Markov chain, which joins the tree, the metric and the schedule. */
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
  public ChainResult run(Progress progress) {
    double stepSize = warmUp(progress);
    List<double[]> points = new ArrayList<>(settings.draws());
    List<Transition> transitions = new ArrayList<>(settings.draws());
    for (int i = 0; i < settings.draws(); i++) {
      transitions.add(tree.advance(state, metric, stepSize, settings.maxTreeDepth()));
      points.add(state.position.clone());
      progress.advance(1);
    }
    return new ChainResult(points, transitions, stepSize, metric);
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
}
