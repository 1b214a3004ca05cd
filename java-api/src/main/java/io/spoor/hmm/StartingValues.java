package io.spoor.hmm;

import io.spoor.kernels.hmm.StreamData;
import io.spoor.kernels.internal.distribution.Distribution;
import io.spoor.kernels.internal.distribution.Link;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Guesses parameters by sharing a sample of the rows among the states, and fitting each state to
 * its share. The first guess cuts the first stream into equal slices. Later ones cut some stream at
 * random, or cluster the rows by all streams at once, and add noise.
 */
final class StartingValues {
  private static final int MOST_ROWS = 2000;
  private static final int FEWEST_ROWS = 3;
  private static final int CLUSTER_ROUNDS = 4;

  private final HmmStructure structure;
  private final List<StreamScale> scales;
  private final boolean isPinned;
  private final int states;
  private final int streams;

  /** Each row's value of each stream, then its known state. */
  private final List<double[]> rows;

  /** By stream and row, the share of values below the row's; a half where it is missing. */
  private final double[][] ranks;

  /** The streams that have an order, or else the angles. */
  private final int[] sortable;

  StartingValues(HmmData data, boolean isPinned) {
    this.isPinned = isPinned;
    structure = data.structure;
    scales = data.scales;
    rows = data.sample();
    states = structure.states;
    streams = structure.streams.size();
    ranks = IntStream.range(0, streams).mapToObj(this::rank).toArray(double[][]::new);
    int[] linear =
        IntStream.range(0, streams).filter(s -> !structure.distribution(s).isCircular()).toArray();
    sortable = linear.length > 0 ? linear : IntStream.range(0, streams).toArray();
  }

  /** Returns these data's share of an even sample of their own and others' observed rows. */
  static List<double[]> evenSample(StreamData data, int[] observed, long allRows) {
    int count =
        Math.min(observed.length, (int) Math.ceil((double) data.rows() / allRows * MOST_ROWS));
    List<double[]> sample = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int row = observed[(int) ((long) i * observed.length / count)];
      double[] values = new double[data.streams().size() + 1];
      Arrays.setAll(
          values,
          s -> s < values.length - 1 ? data.streams().get(s).value(row) : data.knownState(row));
      sample.add(values);
    }
    return sample;
  }

  /** Returns a vector of parameters, less its sds and initial distribution. */
  double[] guess(int index, RandomGenerator random) {
    double noise = index == 0 ? 0 : index % 2 == 0 ? 0.2 : 0.6;
    boolean hasChoice = sortable.length > 1 && index > 0;
    int[] shares =
        hasChoice && index % 3 == 1
            ? cluster(random)
            : slice(
                hasChoice && index % 3 == 2
                    ? sortable[random.nextInt(sortable.length)]
                    : sortable[0],
                index > 0,
                random);
    int[] shareOfState = numberShares(shares, isPinned && index > 0, random);
    double[] parameters = new double[structure.size];
    for (int state = 0; state < states; state++) {
      int own = state;
      int[] members =
          IntStream.range(0, rows.size()).filter(row -> rows.get(row)[streams] == own).toArray();
      if (members.length < FEWEST_ROWS) {
        members =
            IntStream.range(0, rows.size())
                .filter(row -> shares[row] == shareOfState[own])
                .toArray();
      }
      for (int stream = 0; stream < streams; stream++) {
        guessStream(stream, state, members, parameters, noise, random);
      }
    }
    for (LinearPredictor move : structure.moves) {
      for (int column : move.effectColumns().toArray()) {
        parameters[move.first() + column] =
            column == 0
                ? -1.5 - Math.log(states - 1) + 2 * noise * random.nextGaussian()
                : noise * random.nextGaussian();
      }
    }
    return parameters;
  }

  private void guessStream(
      int stream,
      int state,
      int[] members,
      double[] parameters,
      double noise,
      RandomGenerator random) {
    Distribution distribution = structure.distribution(stream);
    double[] values = observed(stream, Arrays.stream(members));
    if (values.length < FEWEST_ROWS) {
      values = observed(stream, IntStream.range(0, rows.size()));
    }
    double[] start = distribution.start(values);
    for (int parameter = 0; parameter < start.length; parameter++) {
      LinearPredictor predictor = structure.predictor(stream, parameter, state);
      double value = start[parameter];
      // A slice has sharp edges, so it is narrower than the state that it stands for.
      if (StreamScale.isSpread(structure.parameter(predictor))) {
        boolean isPositive = distribution.parameters().get(0).link() == Link.LOG;
        double least = isPositive ? start[0] : Math.log(scales.get(stream).values().sd());
        value = Math.max(value, least - Math.log(2));
      }
      parameters[predictor.first()] = value + (parameter == 0 ? 0 : noise * random.nextGaussian());
    }
  }

  private double[] observed(int stream, IntStream members) {
    return members
        .mapToDouble(row -> rows.get(row)[stream])
        .filter(y -> !Double.isNaN(y))
        .toArray();
  }

  /** Angles are ranked by how straight they go. */
  private double[] rank(int stream) {
    boolean isCircular = structure.distribution(stream).isCircular();
    double[] values =
        rows.stream()
            .mapToDouble(row -> isCircular ? Math.cos(row[stream]) : row[stream])
            .toArray();
    int[] order =
        IntStream.range(0, values.length)
            .filter(row -> !Double.isNaN(values[row]))
            .boxed()
            .sorted(Comparator.comparingDouble(row -> values[row]))
            .mapToInt(Integer::intValue)
            .toArray();
    double[] shares = new double[values.length];
    Arrays.fill(shares, 0.5);
    for (int from = 0, to = 0; from < order.length; from = to) {
      while (to < order.length && values[order[to]] == values[order[from]]) {
        to++;
      }
      for (int i = from; i < to; i++) {
        shares[order[i]] = 0.5 * (from + to) / order.length;
      }
    }
    return shares;
  }

  private int[] slice(int stream, boolean atRandom, RandomGenerator random) {
    double[] cuts = new double[states - 1];
    Arrays.setAll(cuts, k -> atRandom ? random.nextDouble() : (k + 1.0) / states);
    int[] shares = new int[rows.size()];
    for (int row = 0; row < shares.length; row++) {
      for (double cut : cuts) {
        shares[row] += ranks[stream][row] > cut ? 1 : 0;
      }
    }
    return shares;
  }

  /** A few rounds of k-means on the ranks, from rows chosen at random. */
  private int[] cluster(RandomGenerator random) {
    double[][] centres = new double[states][streams];
    for (double[] centre : centres) {
      int row = random.nextInt(rows.size());
      Arrays.setAll(centre, stream -> ranks[stream][row]);
    }
    int[] shares = new int[rows.size()];
    for (int round = 0; round < CLUSTER_ROUNDS; round++) {
      double[][] sums = new double[states][streams + 1];
      for (int row = 0; row < shares.length; row++) {
        shares[row] = nearest(centres, row);
        for (int stream = 0; stream <= streams; stream++) {
          sums[shares[row]][stream] += stream < streams ? ranks[stream][row] : 1;
        }
      }
      for (int k = 0; k < states; k++) {
        for (int stream = 0; stream < streams && sums[k][streams] > 0; stream++) {
          centres[k][stream] = sums[k][stream] / sums[k][streams];
        }
      }
    }
    return shares;
  }

  private int nearest(double[][] centres, int row) {
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < centres.length; k++) {
      double distance = 0;
      for (int stream = 0; stream < streams; stream++) {
        double gap = ranks[stream][row] - centres[k][stream];
        distance += gap * gap;
      }
      if (distance < least) {
        least = distance;
        nearest = k;
      }
    }
    return nearest;
  }

  /** Returns each state's share: by the first stream, or at random if settings pin the numbers. */
  private int[] numberShares(int[] shares, boolean atRandom, RandomGenerator random) {
    double[] keys = new double[states];
    int[] counts = new int[states];
    for (int row = 0; row < shares.length; row++) {
      keys[shares[row]] += ranks[sortable[0]][row];
      counts[shares[row]]++;
    }
    Arrays.setAll(
        keys, k -> atRandom ? random.nextDouble() : counts[k] == 0 ? 0.5 : keys[k] / counts[k]);
    return IntStream.range(0, states)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> keys[k]))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
