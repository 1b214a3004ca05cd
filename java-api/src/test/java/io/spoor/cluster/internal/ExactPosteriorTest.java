package io.spoor.cluster.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spoor.internal.RandomStream;
import io.spoor.internal.Vectors;
import io.spoor.kernels.Backend;
import io.spoor.kernels.cluster.ClusterKernel;
import io.spoor.kernels.cluster.SparseCounts;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Frequencies against a posterior that is enumerated from the model's definition. Each lies within
 * 5.3 standard errors, from 100 batches; over some 800 frequencies, that is one false alarm in
 * 1,000 seeds.
 */
class ExactPosteriorTest {
  private static final int[][] COUNTS = {{2, 0, 0}, {1, 1, 0}, {0, 2, 1}, {0, 0, 0}, {0, 1, 2}};
  private static final int BATCHES = 100;

  @ParameterizedTest
  @CsvSource({"3, 1.5, 0.7, false", "3, 1.5, 0.7, true", "5, 0.8, 1, false", "5, 0.8, 1, true"})
  void partitionsFollowThePosterior(int groups, double alpha, double epsilon, boolean extraMoves) {
    MixturePrior prior = new MixturePrior(groups, alpha, epsilon);
    SparseCounts counts = SparseCounts.of(COUNTS);
    GibbsChain chain =
        new GibbsChain(new Evidence(counts, epsilon), prior, extraMoves, RandomStream.of(1));
    try (ClusterKernel kernel = Backend.auto().cluster().bind(counts, groups)) {
      compare(
          exact(COUNTS.length, prior, false, labels -> logJoint(COUNTS, labels, prior)),
          1500,
          () -> {
            chain.sweep(kernel, false);
            return key(chain.partition.assignments, false);
          });
    }
  }

  /** Alone, and with labels, so that the blocked steps cannot hide a wrong acceptance ratio. */
  @ParameterizedTest
  @CsvSource({"true, 3", "true, 4", "false, 3"})
  void eachMoveKeepsThePosteriorOfLabels(boolean splitting, int groups) {
    int[][] matrix = Arrays.copyOf(COUNTS, 4);
    MixturePrior prior = new MixturePrior(groups, 2.5, 1);
    Evidence evidence = new Evidence(SparseCounts.of(matrix), prior.epsilon());
    Partition partition = new Partition(evidence, groups);
    IntStream.range(0, matrix.length).forEach(i -> partition.groups.add(i, 0));
    RandomStream random = RandomStream.of(2);
    SplitMerge splitMerge = new SplitMerge(partition, evidence, prior, random);

    compare(
        exact(matrix.length, prior, true, labels -> logJoint(matrix, labels, prior)),
        8000,
        () -> {
          if (splitting) {
            splitMerge.attempt();
          } else {
            partition.reassignOne(prior.alpha(), random);
          }
          if (random.nextBoolean()) {
            partition.swapLabels(prior.alpha(), random);
          }
          int[] places = new int[groups];
          for (int place = 0; place < groups; place++) {
            places[partition.order[place]] = place;
          }
          int[] labels = new int[matrix.length];
          Arrays.setAll(labels, i -> places[partition.assignments[i]]);
          return key(labels, true);
        });
  }

  /** The state is the partition, and whether the concentration is above 1. */
  @ParameterizedTest
  @CsvSource({"false", "true"})
  void overdispersedDrawsFollowThePosterior(boolean extraMoves) {
    int[][] matrix = {{5, 0}, {3, 1}, {0, 4}, {1, 2}};
    MixturePrior prior = new MixturePrior(3, 1.5, 1);
    Map<Integer, Double> exact = new TreeMap<>();
    for (int side = 0; side < 2; side++) {
      double end = Math.log(side == 0 ? Overdispersion.SMALLEST : Overdispersion.LARGEST);
      for (int code = 0; code < 81; code++) {
        int[] labels = {code % 3, code / 3 % 3, code / 9 % 3, code / 27};
        // Without counts, the joint is the prior of the labels.
        double mass = Math.exp(logJoint(new int[4][1], labels, prior));
        exact.merge(
            2 * key(labels, false) + side, mass * integral(matrix, labels, end), Double::sum);
      }
    }
    double total = exact.values().stream().mapToDouble(Double::doubleValue).sum();
    exact.replaceAll((key, value) -> value / total);

    SparseCounts counts = SparseCounts.of(matrix);
    CountCells cells = new CountCells(counts);
    GibbsChain chain =
        new GibbsChain(new Evidence(counts, 1), cells, prior, extraMoves, RandomStream.of(3));
    try (ClusterKernel kernel = Backend.auto().cluster().bind(cells.indicators(), 3)) {
      compare(
          exact,
          2000,
          () -> {
            chain.sweep(kernel, false);
            return 2 * key(chain.partition.assignments, false)
                + (chain.overdispersion() < 0.5 ? 1 : 0);
          });
    }
  }

  /** Long runs are skipped over, which the small counts above never need. */
  @ParameterizedTest
  @CsvSource({"0.05, 5000", "3, 5000", "40, 900"})
  void freshDrawsHaveTheUrnsMean(double shape, int count) {
    double[] chances = IntStream.range(0, count).mapToDouble(j -> shape / (shape + j)).toArray();
    double variance = Arrays.stream(chances).map(chance -> chance * (1 - chance)).sum();
    RandomStream random = RandomStream.of(4);
    double[] draws = new double[20_000];
    Arrays.setAll(draws, i -> Overdispersion.freshDraws(count, shape, random));
    assertThat(Vectors.mean(draws))
        .isCloseTo(Arrays.stream(chances).sum(), within(5.3 * Math.sqrt(variance / draws.length)));
  }

  /**
   * Midpoint sums of the beta-binomial, over log c from 0 to an end and each group's uniform rate.
   */
  private static double integral(int[][] matrix, int[] labels, double end) {
    int points = 100;
    double sum = 0;
    for (int i = 0; i < points; i++) {
      double c = Math.exp(end * (i + 0.5) / points);
      double[][] likelihoods = new double[3][points];
      for (double[] group : likelihoods) {
        Arrays.fill(group, 1);
      }
      for (int at = 0; at < points; at++) {
        double rate = (at + 0.5) / points;
        for (int member = 0; member < labels.length; member++) {
          int[] x = matrix[member];
          likelihoods[labels[member]][at] *=
              rising(c * rate, x[0]) * rising(c * (1 - rate), x[1]) / rising(c, x[0] + x[1]);
        }
      }
      sum += Arrays.stream(likelihoods).mapToDouble(Vectors::mean).reduce(1, (a, b) -> a * b);
    }
    return sum * Math.abs(end) / points;
  }

  private static double rising(double x, int steps) {
    return steps == 0 ? 1 : x * rising(x + 1, steps - 1);
  }

  private static void compare(Map<Integer, Double> exact, int length, Supplier<Integer> step) {
    Map<Integer, double[]> batches = new HashMap<>();
    exact.keySet().forEach(key -> batches.put(key, new double[BATCHES]));
    for (int i = -length; i < BATCHES * length; i++) {
      double[] shares = batches.get(step.get());
      if (i >= 0) {
        shares[i / length] += 1.0 / length;
      }
    }
    exact.forEach(
        (key, probability) -> {
          double mean = Vectors.mean(batches.get(key));
          double squares = Arrays.stream(batches.get(key)).map(x -> (x - mean) * (x - mean)).sum();
          double error = Math.sqrt(squares / (BATCHES - 1) / BATCHES);
          assertThat(mean).as("state %s", key).isCloseTo(probability, within(5.3 * error));
          assertThat(error).isLessThan(0.004);
        });
  }

  private static Map<Integer, Double> exact(
      int individuals, MixturePrior prior, boolean labelled, ToDoubleFunction<int[]> logJoint) {
    Map<Integer, Double> mass = new TreeMap<>();
    int[] labels = new int[individuals];
    for (int code = 0; code < Math.pow(prior.groups(), labels.length); code++) {
      for (int i = 0, rest = code; i < labels.length; i++, rest /= prior.groups()) {
        labels[i] = rest % prior.groups();
      }
      mass.merge(key(labels, labelled), Math.exp(logJoint.applyAsDouble(labels)), Double::sum);
    }
    double total = mass.values().stream().mapToDouble(Double::doubleValue).sum();
    mass.replaceAll((key, value) -> value / total);
    return mass;
  }

  private static double logJoint(int[][] matrix, int[] labels, MixturePrior prior) {
    double sum = 0;
    for (int k = 0; k < prior.groups(); k++) {
      int group = k;
      int[] members = IntStream.range(0, labels.length).filter(i -> labels[i] == group).toArray();
      double later = (double) Arrays.stream(labels).filter(label -> label > group).count();
      sum += k + 1 < prior.groups() ? LogBeta.value(1 + members.length, prior.alpha() + later) : 0;
      double shapes = 0;
      for (int l = 0; l < matrix[0].length; l++) {
        int location = l;
        double shape = prior.epsilon() + Arrays.stream(members).map(i -> matrix[i][location]).sum();
        sum += LogGamma.value(shape);
        shapes += shape;
      }
      sum -= LogGamma.value(shapes);
    }
    return sum;
  }

  /** A digit for each individual: its label, or else the first individual of its group. */
  private static int key(int[] labels, boolean labelled) {
    int key = 0;
    for (int label : labels) {
      int first = 0;
      while (labels[first] != label) {
        first++;
      }
      key = 10 * key + (labelled ? label : first);
    }
    return key;
  }
}
