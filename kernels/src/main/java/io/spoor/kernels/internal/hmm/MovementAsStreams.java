package io.spoor.kernels.internal.hmm;

import io.spoor.kernels.design.DesignMatrix;
import io.spoor.kernels.hmm.AngleDistribution;
import io.spoor.kernels.hmm.DataStream;
import io.spoor.kernels.hmm.MovementData;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.hmm.StepDistribution;
import io.spoor.kernels.hmm.StreamData;
import io.spoor.kernels.hmm.StreamFamily;
import io.spoor.kernels.internal.distribution.Link;
import io.spoor.kernels.internal.support.Interrupts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A movement model as a model of streams: steps, then angles, then a counter.
 *
 * <p>A zero mass of exactly 0 or 1 is given a huge logit. Its derivative is then the expected
 * number of steps in the state, which the logit's own derivative no longer shows. The counter, a
 * stream of zero counts with a negligible mean, shows it instead: its derivative is minus that mean
 * for each step.
 */
public final class MovementAsStreams {
  private static final double LARGEST = 1e100;
  private static final double LOG_COUNTER_MEAN = -230;

  /** The origin has no direction, but this near to it the derivatives are the same. */
  private static final double LEAST_RADIUS = 1e-90;

  private final StreamData streams;
  private final MovementLayout layout;
  private final int states;
  private final int moves;
  private final boolean hasSd;
  private final boolean hasAngles;

  /** Where the values of a parameter of the streams start, with one for each state. */
  private final int firstAngle;

  private final int firstCounter;

  /** The largest size of a value in each column of the design. */
  private final double[] columnSizes;

  /** 1 if the design does not start with an intercept, so that one with no effect is put first. */
  private final int added;

  private final double[] links;

  public MovementAsStreams(MovementLayout layout, MovementData data) {
    this.layout = layout;
    states = layout.states();
    moves = states * (states - 1);
    hasSd = layout.steps() != StepDistribution.EXPONENTIAL;
    hasAngles = layout.angles() != AngleDistribution.NONE;
    firstAngle = states * (1 + (hasSd ? 1 : 0) + (layout.hasZeroMass() ? 1 : 0));
    firstCounter = firstAngle + (hasAngles ? 2 * states : 0);
    MovementArrays arrays = new MovementArrays(layout, data);
    int columns = layout.columns();
    added = IntStream.range(0, data.rows()).allMatch(row -> data.design(row, 0) == 1) ? 0 : 1;
    columnSizes = new double[columns];
    double[] covariates = new double[data.rows() * (columns + added - 1)];
    for (int at = 0; at < arrays.design.length; at++) {
      columnSizes[at % columns] = Math.max(columnSizes[at % columns], Math.abs(arrays.design[at]));
    }
    for (int at = 0, kept = 0; at < arrays.design.length; at++) {
      if (at % columns + added > 0) {
        covariates[kept++] = arrays.design[at] / unit(at % columns);
      }
    }
    StreamData all =
        StreamData.of(states, arrays.lengths, streamsOf(layout, arrays))
            .withTransitionDesign(
                DesignMatrix.intercept(data.rows()).withDense(columns + added - 1, covariates));
    streams = arrays.knownStates == null ? all : all.withKnownStates(arrays.knownStates);
    links = new double[streams.size()];
  }

  private static List<DataStream> streamsOf(MovementLayout layout, MovementArrays arrays) {
    List<DataStream> streams = new ArrayList<>();
    DataStream steps = DataStream.of(family(layout.steps()), arrays.steps);
    streams.add(layout.hasZeroMass() ? steps.withZeroMass() : steps);
    StreamFamily angles = family(layout.angles());
    if (angles != null) {
      streams.add(DataStream.of(angles, arrays.angles));
    }
    if (layout.hasZeroMass()) {
      double[] zeros = Arrays.stream(arrays.steps).map(step -> 0 * step).toArray();
      streams.add(DataStream.of(StreamFamily.POISSON, zeros));
    }
    return streams;
  }

  static StreamFamily family(StepDistribution steps) {
    return switch (steps) {
      case GAMMA -> StreamFamily.GAMMA;
      case WEIBULL -> StreamFamily.WEIBULL;
      case LOG_NORMAL -> StreamFamily.LOG_NORMAL;
      case EXPONENTIAL -> StreamFamily.EXPONENTIAL;
    };
  }

  static @Nullable StreamFamily family(AngleDistribution angles) {
    return switch (angles) {
      case VON_MISES -> StreamFamily.VON_MISES;
      case WRAPPED_CAUCHY -> StreamFamily.WRAPPED_CAUCHY;
      case NONE -> null;
    };
  }

  /** Returns the reference's engine for the movement model. */
  public MovementEngine bindReference() {
    return new Adapter(new ReferenceStreams(streams));
  }

  /** Returns a decoder at a point of finite likelihood. */
  StreamDecoder decoder(double[] parameters) {
    set(parameters);
    return new StreamDecoder(streams).at(links);
  }

  /** Finds the link values of a point, and returns whether it is in range. */
  private boolean set(double[] point) {
    boolean inRange = true;
    for (int state = 0; state < states; state++) {
      inRange &= setSteps(point, state) && (!hasAngles || setAngles(point, state));
      links[links.length - states + state] = point[layout.logInitial(state)];
    }
    int firstBeta = point.length - columnSizes.length * moves;
    for (int at = 0; firstBeta + at < point.length; at++) {
      inRange &= Math.abs(point[firstBeta + at]) * columnSizes[at / moves] <= LARGEST;
      links[coefficient(at)] = bounded(point[firstBeta + at] * unit(at / moves));
    }
    return inRange;
  }

  private boolean setSteps(double[] point, int state) {
    double mean = point[layout.stepMean(state)];
    double sd = hasSd ? point[layout.stepSd(state)] : mean;
    double mass = layout.hasZeroMass() ? point[layout.zeroMass(state)] : 0;
    links[state] = Math.log(mean);
    if (hasSd) {
      links[states + state] = Math.log(sd);
    }
    if (layout.hasZeroMass()) {
      links[firstAngle - states + state] = bounded(Link.LOGIT.link(mass));
      links[firstCounter + state] = LOG_COUNTER_MEAN;
    }
    boolean isSpreadInRange = sd / mean >= 1e-6 && sd / mean <= 1e6;
    return mean >= 1e-100 && mean <= 1e100 && isSpreadInRange && mass >= 0 && mass <= 1;
  }

  private boolean setAngles(double[] point, int state) {
    double x = point[layout.angleX(state)];
    double y = point[layout.angleY(state)];
    double radius = radius(point, state);
    links[firstAngle + state] = Math.atan2(y, x);
    links[firstAngle + states + state] = Math.log(radius / radiusOverOdds(radius));
    return Math.abs(x) <= 1e12 && Math.abs(y) <= 1e12;
  }

  /** Returns the place among the link values of one of the betas, which are counted from 0. */
  private int coefficient(int beta) {
    int first = firstCounter + (layout.hasZeroMass() ? states : 0);
    return first + beta % moves * (columnSizes.length + added) + added + beta / moves;
  }

  /** Returns what a column is divided by: 1, unless it is larger than a design matrix allows. */
  private double unit(int column) {
    return columnSizes[column] > LARGEST ? columnSizes[column] : 1;
  }

  private static double bounded(double value) {
    return Math.max(-LARGEST, Math.min(value, LARGEST));
  }

  private double radius(double[] point, int state) {
    double radius = Math.hypot(point[layout.angleX(state)], point[layout.angleY(state)]);
    return Math.max(radius, LEAST_RADIUS);
  }

  /** Returns the radius divided by kappa, or by the odds of rho. */
  private double radiusOverOdds(double radius) {
    boolean isKappa = layout.angles() == AngleDistribution.VON_MISES;
    return isKappa ? 1 : 1 + 1 / (radius + Math.hypot(1, radius));
  }

  private final class Adapter implements MovementEngine {
    private final StreamEngine engine;
    private final double[] point = new double[layout.size()];
    private final double[] gradient = new double[layout.size()];
    private final double[] byLink = new double[links.length];
    private final double[] result = new double[1];

    Adapter(StreamEngine engine) {
      this.engine = engine;
    }

    @Override
    public void evaluate(
        double[] parameters, double[] logLikelihoods, double @Nullable [] gradients) {
      for (int index = 0; index < logLikelihoods.length; index++) {
        Interrupts.countTurn(index, (long) streams.rows() * point.length);
        System.arraycopy(parameters, index * point.length, point, 0, point.length);
        boolean isFinite = set(point);
        if (isFinite) {
          engine.evaluate(links, result, gradients == null ? null : byLink);
          isFinite = isPossible(point, result[0]) && (gradients == null || pullBack());
        }
        logLikelihoods[index] = isFinite ? result[0] : Double.NEGATIVE_INFINITY;
        for (int at = 0; gradients != null && at < point.length; at++) {
          gradients[index * point.length + at] = isFinite ? gradient[at] : 0;
        }
      }
    }

    @Override
    public double stateProbabilities(double[] parameters, double[] probabilities) {
      if (set(parameters)) {
        double logLikelihood = engine.stateProbabilities(links, probabilities);
        if (isPossible(parameters, logLikelihood)) {
          return logLikelihood;
        }
      }
      Arrays.fill(probabilities, 0);
      return Double.NEGATIVE_INFINITY;
    }

    private boolean isPossible(double[] own, double logLikelihood) {
      boolean isOnBoundary = false;
      for (int state = 0; layout.hasZeroMass() && state < states; state++) {
        isOnBoundary |= own[layout.zeroMass(state)] == 0 || own[layout.zeroMass(state)] == 1;
      }
      return logLikelihood > (isOnBoundary ? -LARGEST / 2 : Double.NEGATIVE_INFINITY);
    }

    /** Returns whether the gradient is finite. */
    private boolean pullBack() {
      for (int state = 0; state < states; state++) {
        pullBackSteps(state);
        if (hasAngles) {
          pullBackAngles(state);
        }
        gradient[layout.logInitial(state)] = byLink[links.length - states + state];
      }
      int firstBeta = point.length - columnSizes.length * moves;
      for (int at = 0; firstBeta + at < point.length; at++) {
        gradient[firstBeta + at] = byLink[coefficient(at)] * unit(at / moves);
      }
      return Arrays.stream(gradient).allMatch(Double::isFinite);
    }

    private void pullBackSteps(int state) {
      gradient[layout.stepMean(state)] = byLink[state] / point[layout.stepMean(state)];
      if (hasSd) {
        gradient[layout.stepSd(state)] = byLink[states + state] / point[layout.stepSd(state)];
      }
      if (layout.hasZeroMass()) {
        double mass = point[layout.zeroMass(state)];
        double steps = -byLink[firstCounter + state] / Math.exp(LOG_COUNTER_MEAN);
        double inside = byLink[firstAngle - states + state] / (mass * (1 - mass));
        gradient[layout.zeroMass(state)] = mass == 0 ? -steps : mass == 1 ? steps : inside;
      }
    }

    private void pullBackAngles(int state) {
      double radius = radius(point, state);
      double mean = links[firstAngle + state];
      double root = Math.hypot(1, radius);
      boolean isKappa = layout.angles() == AngleDistribution.VON_MISES;
      double linkByLogRadius = isKappa ? 1 : (1 + root) / (root * radiusOverOdds(radius));
      double across = byLink[firstAngle + state] / radius;
      double along = byLink[firstAngle + states + state] * linkByLogRadius / radius;
      gradient[layout.angleX(state)] = along * Math.cos(mean) - across * Math.sin(mean);
      gradient[layout.angleY(state)] = along * Math.sin(mean) + across * Math.cos(mean);
    }
  }
}
