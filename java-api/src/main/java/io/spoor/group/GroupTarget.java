package io.spoor.group;

import static io.spoor.group.GroupParameters.THETA;
import static io.spoor.kernels.group.GroupKernel.PARAMETERS;

import io.spoor.group.PathEstimator.Workload;
import io.spoor.infer.LogDensity;
import io.spoor.infer.Target;
import io.spoor.infer.internal.OwnTarget;
import io.spoor.internal.Vectors;
import io.spoor.kernels.Backend;
import io.spoor.kernels.group.GroupData;
import io.spoor.kernels.group.GroupKernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.random.RandomGenerator;

/** A model bound to herds, as inference sees it. */
final class GroupTarget implements Target, OwnTarget {
  private static final int STARTS = 6;
  private static final double LEAST_ATTRACTION = 0.01;
  private static final double FAR = 100;

  /** The kernel measures positions from theta, so beyond this it would round the steps away. */
  private static final double FARTHEST = 1e5;

  final GroupMovement model;
  final Herds herds;
  final GroupParameters parameters;
  final List<GroupData> data;
  final Backend backend;

  final boolean isBayesian;

  GroupTarget(GroupMovement model, Herds herds, boolean isBayesian) {
    this(
        model, herds, herds.all.stream().map(herd -> herds.data(herd, model)).toList(), isBayesian);
  }

  GroupTarget(GroupMovement model, Herds herds, List<GroupData> data, boolean isBayesian) {
    this.model = model;
    this.herds = herds;
    this.data = data;
    backend = model.backend();
    parameters = new GroupParameters(model, herds);
    this.isBayesian = isBayesian;
  }

  @Override
  public int dimension() {
    return parameters.space.dimension();
  }

  @Override
  public LogDensity open() {
    return new Density();
  }

  @Override
  public List<String> names() {
    return parameters.space.freeNames();
  }

  @Override
  public void report(double[] point, double[] values) {
    double[] all = new double[PARAMETERS];
    parameters.constrain(point, all);
    System.arraycopy(herds.projection.fromPlane(all[THETA], all[THETA + 1]), 0, all, THETA, 2);
    Arrays.setAll(values, i -> all[parameters.space.valueIndex(i)]);
  }

  @Override
  public void start(int index, RandomGenerator random, double[] point) {
    Arrays.setAll(point, i -> index == 0 ? 0 : random.nextDouble(-1.5, 1.5));
  }

  @Override
  public int suggestedStarts() {
    return STARTS;
  }

  @Override
  public OptionalLong observations() {
    return OptionalLong.of(herds.sizes.fixes());
  }

  @Override
  public String backend() {
    return backend.name();
  }

  /** Returns roughly the arithmetic of one pass of the filter over all the data. */
  double cost() {
    return data.stream().mapToDouble(each -> Workload.of(each).filter()).sum();
  }

  /** Returns the reasons to doubt a maximum that lies where the model degenerates. */
  List<String> boundaryWarnings(double[] point) {
    double[] values = new double[PARAMETERS];
    parameters.constrain(point, values);
    if (values[GroupKernel.ALPHA] * herds.sizes.duration() < LEAST_ATTRACTION) {
      return List.of(
          "alpha is all but zero: nothing draws these animals together, so rho, theta and the leader's path mean little.");
    }
    return remoteness(values) > FAR
        ? List.of(
            "Theta lies far outside the tracks: the group drifts, and has no centre. Try a Brownian leader.")
        : List.of();
  }

  /** Returns theta's distance from the fixes, as a multiple of their extent. */
  private double remoteness(double[] values) {
    HerdSizes sizes = herds.sizes;
    return Math.max(
            Math.abs(values[THETA] - sizes.centreX()),
            Math.abs(values[THETA + 1] - sizes.centreY()))
        / sizes.extent();
  }

  private final class Density implements LogDensity {
    private final List<GroupKernel> kernels = new ArrayList<>();
    private final double[] values = new double[PARAMETERS];
    private final double[] converted = new double[PARAMETERS];
    private final double[] part = new double[PARAMETERS];
    private final double[] slopes = new double[PARAMETERS];

    Density() {
      data.forEach(each -> kernels.add(backend.group().bind(each)));
    }

    @Override
    public double evaluate(double[] point, double[] gradient) {
      parameters.constrain(point, values);
      parameters.toKernel(values, converted);
      if (!Vectors.isFinite(converted) || (!model.hasOwnRanges && remoteness(values) >= FARTHEST)) {
        Arrays.fill(gradient, 0);
        return Double.NEGATIVE_INFINITY;
      }
      double total = 0;
      Arrays.fill(slopes, 0);
      for (int k = 0; k < kernels.size(); k++) {
        total += kernels.get(k).gradient(converted, part);
        parameters.addFromKernel(part, slopes);
      }
      total += isBayesian ? parameters.space.addLogPrior(values, slopes) : 0;
      return total + parameters.pullBack(point, values, slopes, isBayesian, gradient);
    }

    @Override
    public void close() {
      kernels.forEach(GroupKernel::close);
    }
  }
}
