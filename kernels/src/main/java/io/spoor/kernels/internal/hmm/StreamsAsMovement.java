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
import io.spoor.kernels.internal.support.Checks;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs streams that are only steps and angles on a movement engine, for a back end that has a
 * faster one. A general engine is bound when it is first needed: for the rows' terms, and for the
 * rare point that the movement model's parameters cannot express accurately.
 */
public final class StreamsAsMovement implements StreamEngine {
  /** Beyond this logit, a zero mass or rho is too near 1 for the movement model's arithmetic. */
  private static final double LARGEST_LOGIT = 6;

  private static final double LEAST_LINK = -231;

  private final MovementLayout layout;
  private final MovementEngine movement;
  private final Supplier<StreamEngine> generalBinder;
  private @Nullable StreamEngine general;

  /** For each coefficient of the streams, the movement parameter that it sets. */
  private final int[] places;

  private final int states;
  private final int firstZeroMass;
  private final int firstAngle;
  private final double[] single;
  private final double[] singleGradient;
  private final double[] singleResult = new double[1];
  private double[] points = {};
  private double[] byPoint = {};

  public StreamsAsMovement(
      StreamData data,
      MovementLayout layout,
      Function<MovementData, MovementEngine> movementBinder,
      Supplier<StreamEngine> generalBinder) {
    this.layout = layout;
    this.generalBinder = generalBinder;
    states = layout.states();
    firstZeroMass = layout.steps() == StepDistribution.EXPONENTIAL ? states : 2 * states;
    firstAngle = firstZeroMass + (layout.hasZeroMass() ? states : 0);
    int angles = layout.angles() == AngleDistribution.NONE ? 0 : 2 * states;
    int moves = states * (states - 1);
    int columns = layout.columns();
    places =
        List.of(
                IntStream.range(0, firstZeroMass).map(at -> layout.stepMean(0) + at),
                IntStream.range(0, firstAngle - firstZeroMass).map(layout::zeroMass),
                IntStream.range(0, angles).map(at -> layout.angleX(0) + at),
                IntStream.range(0, moves * columns)
                    .map(at -> layout.beta(at % columns, 0, 1) + at / columns),
                IntStream.range(0, states).map(layout::logInitial))
            .stream()
            .flatMapToInt(part -> part)
            .toArray();
    single = new double[places.length];
    singleGradient = new double[places.length];
    movement = movementBinder.apply(movementData(data));
  }

  /**
   * Returns the movement model that the streams amount to, if any.
   *
   * @param emptyColumns how many columns of the transitions' design a row may leave out, as each
   *     will be stored
   */
  public static Optional<MovementLayout> layoutOf(StreamData data, int emptyColumns) {
    List<DataStream> streams = data.streams();
    DesignMatrix design = data.transitionDesign();
    int states = data.states();
    boolean fits =
        streams.size() <= 2
            && streams.stream().allMatch(StreamsAsMovement::isConstant)
            && design.columns() <= MovementLayout.MAX_COLUMNS
            && design.columns() <= 1 + design.width() + emptyColumns
            && IntStream.range(0, states * states)
                .noneMatch(cell -> data.isForbidden(cell / states, cell % states));
    StreamFamily angleFamily = streams.size() > 1 ? streams.get(1).family() : null;
    for (StepDistribution steps : StepDistribution.values()) {
      for (AngleDistribution angles : AngleDistribution.values()) {
        if (fits
            && MovementAsStreams.family(steps) == streams.get(0).family()
            && MovementAsStreams.family(angles) == angleFamily) {
          MovementLayout layout = MovementLayout.of(states, design.columns()).withSteps(steps);
          return Optional.of(layout.withAngles(angles).withZeroMass(streams.get(0).hasZeroMass()));
        }
      }
    }
    return Optional.empty();
  }

  private static boolean isConstant(DataStream stream) {
    return IntStream.range(0, stream.parameters()).allMatch(at -> stream.design(at).columns() == 1);
  }

  private static MovementData movementData(StreamData data) {
    DesignMatrix design = data.transitionDesign();
    List<DataStream> streams = data.streams();
    double[] steps = new double[data.rows()];
    double[] angles = new double[data.rows()];
    int[] known = new int[data.rows()];
    double[] dense = new double[Checks.size("the design", data.rows(), design.columns())];
    for (int row = 0; row < steps.length; row++) {
      steps[row] = streams.get(0).value(row);
      angles[row] = streams.size() > 1 ? streams.get(1).value(row) : Double.NaN;
      known[row] = data.knownState(row);
      design.addRow(row, 1, dense, row * design.columns());
    }
    return MovementData.of(data.trackLengths(), steps, angles)
        .withDesign(design.columns(), dense)
        .withKnownStates(known);
  }

  @Override
  public void evaluate(
      double[] parameters, double[] logLikelihoods, double @Nullable [] gradients) {
    convert(parameters, logLikelihoods.length);
    movement.evaluate(points, logLikelihoods, gradients == null ? null : byPoint);
    for (int index = 0; index < logLikelihoods.length; index++) {
      System.arraycopy(parameters, index * single.length, single, 0, single.length);
      if (logLikelihoods[index] == Double.NEGATIVE_INFINITY) {
        general().evaluate(single, singleResult, gradients == null ? null : singleGradient);
        logLikelihoods[index] = singleResult[0];
      } else if (gradients != null) {
        pullBack(index * layout.size());
      }
      if (gradients != null) {
        System.arraycopy(singleGradient, 0, gradients, index * single.length, single.length);
      }
    }
  }

  @Override
  public double stateProbabilities(double[] parameters, double[] probabilities) {
    convert(parameters, 1);
    double logLikelihood = movement.stateProbabilities(points, probabilities);
    return logLikelihood > Double.NEGATIVE_INFINITY
        ? logLikelihood
        : general().stateProbabilities(parameters, probabilities);
  }

  @Override
  public double rowLogLikelihoods(double[] parameters, double[] logLikelihoods) {
    return general().rowLogLikelihoods(parameters, logLikelihoods);
  }

  @Override
  public void release() {
    try {
      movement.release();
    } finally {
      if (general != null) {
        general.release();
      }
    }
  }

  private StreamEngine general() {
    if (general == null) {
      general = generalBinder.get();
    }
    return general;
  }

  /** Finds the movement model's points. One that is left to the general engine is out of range. */
  private void convert(double[] parameters, int count) {
    if (points.length != (long) count * layout.size()) {
      points = new double[Checks.size("the batch", count, layout.size())];
      byPoint = new double[points.length];
    }
    for (int index = 0; index < count; index++) {
      System.arraycopy(parameters, index * single.length, single, 0, single.length);
      int offset = index * layout.size();
      if (!convert(offset)) {
        Arrays.fill(points, offset, offset + layout.size(), 0);
      }
    }
  }

  private boolean convert(int offset) {
    boolean isAccurate = true;
    for (int at = 0; at < single.length; at++) {
      double link = single[at];
      isAccurate &= at >= single.length - states || Math.abs(link) <= 1e100;
      boolean isMass = at >= firstZeroMass && at < firstAngle;
      isAccurate &= !isMass || (link >= LEAST_LINK && link <= LARGEST_LOGIT);
      points[offset + places[at]] =
          at < firstZeroMass ? Math.exp(link) : isMass ? Link.LOGIT.inverse(link) : link;
    }
    for (int state = 0; layout.angles() != AngleDistribution.NONE && state < states; state++) {
      double link = single[firstAngle + states + state];
      double odds = Math.exp(link);
      double radius = isWrappedCauchy() ? odds * (1 + odds) / (0.5 + odds) : odds;
      isAccurate &= link >= LEAST_LINK && link <= (isWrappedCauchy() ? LARGEST_LOGIT : 27);
      points[offset + layout.angleX(state)] = radius * Math.cos(single[firstAngle + state]);
      points[offset + layout.angleY(state)] = radius * Math.sin(single[firstAngle + state]);
    }
    return isAccurate;
  }

  private void pullBack(int offset) {
    for (int at = 0; at < single.length; at++) {
      double value = points[offset + places[at]];
      double byLink = at < firstZeroMass ? value : at < firstAngle ? value * (1 - value) : 1;
      singleGradient[at] = byPoint[offset + places[at]] * byLink;
    }
    for (int state = 0; layout.angles() != AngleDistribution.NONE && state < states; state++) {
      int x = offset + layout.angleX(state);
      int y = offset + layout.angleY(state);
      double rho = isWrappedCauchy() ? Link.LOGIT.inverse(single[firstAngle + states + state]) : 0;
      singleGradient[firstAngle + state] = points[x] * byPoint[y] - points[y] * byPoint[x];
      singleGradient[firstAngle + states + state] =
          (points[x] * byPoint[x] + points[y] * byPoint[y]) * (1 + rho * rho) / (1 + rho);
    }
  }

  private boolean isWrappedCauchy() {
    return layout.angles() == AngleDistribution.WRAPPED_CAUCHY;
  }
}
