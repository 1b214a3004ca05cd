package io.spoor.validation.parity.hmm;

import io.spoor.kernels.design.DesignMatrix;
import io.spoor.kernels.hmm.DataStream;
import io.spoor.kernels.hmm.StreamData;
import io.spoor.kernels.hmm.StreamFamily;
import io.spoor.kernels.internal.distribution.Distribution;
import io.spoor.kernels.internal.distribution.Law;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Random streams and designs over some tracks, and their likelihood by listing every path. */
public final class StreamProblem {
  /** The kinds of design, which take different ways through a native kernel. */
  public enum Shape {
    INTERCEPT,
    DENSE,
    /** Dense, with few distinct rows. */
    PERIODIC,
    /** Indexed, in long runs of one level. */
    ANIMALS,
    /** Indexed, banded and dense together. */
    MIXED
  }

  public final SplittableRandom random;
  public final int[] lengths;
  public final int rows;

  public StreamProblem(long seed, int... lengths) {
    this.random = new SplittableRandom(seed);
    this.lengths = lengths;
    this.rows = Arrays.stream(lengths).sum();
  }

  public DesignMatrix design(Shape shape) {
    DesignMatrix design = DesignMatrix.intercept(rows);
    return switch (shape) {
      case INTERCEPT -> design;
      case DENSE -> design.withDense(5, random.doubles(5L * rows, -1, 1).toArray());
      case PERIODIC ->
          design.withDense(
              2, IntStream.range(0, 2 * rows).mapToDouble(i -> Math.cos(i % 14)).toArray());
      case ANIMALS ->
          design.withIndexed(70, IntStream.range(0, rows).map(row -> row / 23 % 71 - 1).toArray());
      case MIXED ->
          design
              .withIndexed(3, random.ints(rows, -1, 3).toArray())
              .withBanded(
                  5, 2, random.ints(rows, 0, 4).toArray(), random.doubles(2L * rows).toArray())
              .withDense(1, random.doubles(rows, -1, 1).toArray());
    };
  }

  /** Returns a stream with a tenth of its values missing, and any masses that it allows. */
  public DataStream stream(StreamFamily family, boolean withMasses, Shape shape) {
    int categories = new int[] {2, 3, 8, 11}[random.nextInt(4)];
    Distribution base = Distribution.of(family, categories);
    boolean atZero = withMasses && base.allowsZeroMass();
    boolean atOne = withMasses && base.allowsOneMass();
    Distribution all = base.withMasses(atZero, atOne);
    Law law =
        Objects.requireNonNull(all.at(random.doubles(all.parameters().size(), -1, 1).toArray()));
    double[] values =
        random.doubles(rows).map(u -> u < 0.1 ? Double.NaN : law.draw(random)).toArray();
    DataStream stream =
        family == StreamFamily.CATEGORICAL
            ? DataStream.categorical(categories, values)
            : DataStream.of(family, values);
    stream = atOne ? stream.withOneMass() : stream;
    stream = atZero ? stream.withZeroMass() : stream;
    for (int parameter = 0; parameter < stream.parameters(); parameter++) {
      if (parameter == 0 || random.nextBoolean()) {
        stream = stream.withDesign(parameter, design(shape));
      }
    }
    return stream;
  }

  /** Returns steps and angles with constant parameters, and transitions of some shape. */
  public StreamData movement(int states, Shape transitions) {
    List<DataStream> streams =
        List.of(
            stream(StreamFamily.GAMMA, false, Shape.INTERCEPT),
            stream(StreamFamily.VON_MISES, false, Shape.INTERCEPT));
    return StreamData.of(states, lengths, streams).withTransitionDesign(design(transitions));
  }

  /** Returns a model with a stream of each family, and designs of every shape. */
  public StreamData everything(int states) {
    List<DataStream> streams = new ArrayList<>();
    for (StreamFamily family : StreamFamily.values()) {
      Shape shape = Shape.values()[random.nextInt(Shape.values().length)];
      streams.add(stream(family, random.nextBoolean(), shape));
    }
    return StreamData.of(states, lengths, streams).withTransitionDesign(design(Shape.MIXED));
  }

  public double[] parameters(StreamData data) {
    return random.doubles(data.size(), -0.4, 0.4).toArray();
  }

  /** Returns the index of the intercept of a move's log odds. */
  public static int move(StreamData data, int from, int to) {
    int states = data.states();
    int later = states * (states - 1) - (from * (states - 1) + (to > from ? to - 1 : to));
    return data.size() - states - later * data.transitionDesign().columns();
  }

  /** Returns a state's law for one stream and row. */
  static Law law(StreamData data, double[] parameters, int index, int row, int state) {
    int offset = 0;
    double[] links = {};
    for (DataStream stream : data.streams().subList(0, index + 1)) {
      links = new double[stream.parameters()];
      for (int parameter = 0; parameter < links.length; parameter++) {
        DesignMatrix design = stream.design(parameter);
        links[parameter] = design.predictor(row, parameters, offset + state * design.columns());
        offset += data.states() * design.columns();
      }
    }
    return Objects.requireNonNull(Distribution.of(data.streams().get(index)).at(links));
  }

  /** Returns the probability of a state at a row of the first track, given the state before. */
  static double arrival(StreamData data, double[] parameters, int row, int from, int to) {
    if (row == 0) {
      return Math.exp(parameters[data.size() - data.states() + to]);
    }
    double[] odds = new double[data.states()];
    for (int next = 0; next < odds.length; next++) {
      if (!data.isForbidden(from, next)) {
        DesignMatrix design = data.transitionDesign();
        odds[next] =
            next == from ? 1 : Math.exp(design.predictor(row, parameters, move(data, from, next)));
      }
    }
    return odds[to] / Arrays.stream(odds).sum();
  }

  /**
   * Returns the joint density of the first rows of the first track and each path through them. Row
   * t's state is digit t of the path's index, counted from the least.
   */
  static double[] paths(StreamData data, double[] parameters, int rows) {
    int states = data.states();
    double[] joint = {1};
    for (int row = 0; row < rows; row++) {
      double[] longer = new double[joint.length * states];
      for (int to = 0; to < states; to++) {
        double density = data.knownState(row) < 0 || data.knownState(row) == to ? 1 : 0;
        for (int index = 0; index < data.streams().size(); index++) {
          double y = data.streams().get(index).value(row);
          if (!Double.isNaN(y)) {
            density *= Math.exp(law(data, parameters, index, row, to).logDensity(y));
          }
        }
        for (int path = 0; path < joint.length; path++) {
          int from = path * states / joint.length;
          longer[to * joint.length + path] =
              joint[path] * arrival(data, parameters, row, from, to) * density;
        }
      }
      joint = longer;
    }
    return joint;
  }
}
