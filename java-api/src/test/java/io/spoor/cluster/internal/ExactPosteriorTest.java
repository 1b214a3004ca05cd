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
          exact(COUNTS, prior, false),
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
        exact(matrix, prior, true),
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

  private static Map<Integer, Double> exact(int[][] matrix, MixturePrior prior, boolean labelled) {
    Map<Integer, Double> mass = new TreeMap<>();
    int[] labels = new int[matrix.length];
    for (int code = 0; code < Math.pow(prior.groups(), labels.length); code++) {
      for (int i = 0, rest = code; i < labels.length; i++, rest /= prior.groups()) {
        labels[i] = rest % prior.groups();
      }
      mass.merge(key(labels, labelled), Math.exp(logJoint(matrix, labels, prior)), Double::sum);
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
