package io.spoor.validation.parity.cluster;

import static io.spoor.validation.parity.Parity.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import io.spoor.kernels.Backend;
import io.spoor.kernels.cluster.ClusterKernel;
import io.spoor.kernels.cluster.SparseCounts;
import io.spoor.validation.parity.Parity;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ClusterKernelTest {
  private static final double NEVER = Double.NEGATIVE_INFINITY;
  private static final double[] EXTREMES = {
    0, -0.0, Double.MIN_VALUE, -745, 710, 1e250, -1e250, 1e300, NEVER, NEVER, -NEVER, Double.NaN
  };

  private static final class Answers {
    final double[] probabilities;
    final double[] logLikelihoods = new double[2];
    final int[] assignments;
    final int[] sizes;
    final long[] totals;

    Answers(Backend backend, SparseCounts counts, double[] weights, double[] rates) {
      probabilities = new double[counts.individuals() * weights.length];
      assignments = new int[counts.individuals()];
      sizes = new int[weights.length];
      totals = new long[rates.length];
      try (ClusterKernel kernel = backend.cluster().bind(counts, weights.length)) {
        // An earlier call must leave nothing behind.
        kernel.assign(weights, new double[rates.length], 1, assignments, sizes, totals);
        logLikelihoods[0] = kernel.membership(weights, rates, probabilities);
        logLikelihoods[1] = kernel.assign(weights, rates, -5, assignments, sizes, totals);
      }
    }

    void assertSameAs(Answers expected) {
      assertClose("probabilities", probabilities, expected.probabilities, 1e-11);
      assertClose("log-likelihoods", logLikelihoods, expected.logLikelihoods, 1e-12);
      assertThat(assignments).isEqualTo(expected.assignments);
      assertThat(sizes).isEqualTo(expected.sizes);
      assertThat(totals).isEqualTo(expected.totals);
    }
  }

  private static SparseCounts counts(SplittableRandom random, int individuals, int locations) {
    int[][] matrix = new int[individuals][locations];
    for (int[] row : matrix) {
      double density = random.nextDouble(-0.1, 1.1);
      Arrays.setAll(row, l -> random.nextDouble() < density ? 1 + random.nextInt(2) : 0);
    }
    return SparseCounts.of(matrix);
  }

  @Test
  void backEndsAgreeAtAwkwardSizes() {
    SplittableRandom random = new SplittableRandom(1);
    int[][] shapes = {{1, 1}, {7, 3}, {8, 50}, {9, 2}, {17, 400}, {300, 11}};
    for (int groups : new int[] {1, 2, 3, 5, 8, 9, 16, 17, 25, 32, 33, 57}) {
      for (int[] shape : shapes) {
        SparseCounts counts = counts(random, shape[0], shape[1]);
        // Wide weights make some groups negligible, as a sampler's empty ones are.
        double[] weights = random.doubles(groups, random.nextBoolean() ? -3 : -150, 0).toArray();
        double[] rates = random.doubles((long) groups * shape[1], -3, -2).toArray();
        Answers expected = new Answers(Backend.reference(), counts, weights, rates);
        for (Backend backend : Parity.accelerated()) {
          new Answers(backend, counts, weights, rates).assertSameAs(expected);
        }
      }
    }
  }

  @Test
  void extremeParametersAreRefusedOrGiveTheReferenceAnswer() {
    SplittableRandom random = new SplittableRandom(2);
    for (int trial = 0; trial < 150; trial++) {
      SparseCounts counts = counts(random, random.nextInt(1, 12), random.nextInt(1, 4));
      double[] weights = random.doubles(random.nextInt(1, 4), -3, 0).toArray();
      double[] rates = random.doubles((long) weights.length * counts.locations(), -3, 0).toArray();
      double extreme = EXTREMES[random.nextInt(EXTREMES.length)];
      double[] damaged = random.nextBoolean() ? weights : rates;
      damaged[random.nextInt(damaged.length)] = extreme;
      for (Backend backend : Parity.all()) {
        if (extreme <= 1e250) {
          new Answers(backend, counts, weights, rates)
              .assertSameAs(new Answers(Backend.reference(), counts, weights, rates));
        } else {
          assertThatIllegalArgumentException()
              .isThrownBy(() -> new Answers(backend, counts, weights, rates));
        }
      }
    }
  }

  /** Three frequencies within 4.5 standard errors: one false alarm in 50,000 seeds. */
  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void drawsFollowTheProbabilities(Backend backend) {
    int[][] matrix = new int[4000][];
    Arrays.fill(matrix, new int[] {1, 2});
    double[] weights = {-1, NEVER, -2, -0.5};
    double[] rates = {-1, -0.5, 0, 0, -0.2, -0.7, -2, -0.1};
    Answers answers = new Answers(backend, SparseCounts.of(matrix), weights, rates);
    for (int k = 0; k < weights.length; k++) {
      double p = answers.probabilities[k];
      assertThat(answers.sizes[k] / 4000.0)
          .isCloseTo(p, within(4.5 * Math.sqrt(p * (1 - p) / 4000)));
      assertThat(answers.totals[2 * k + 1]).isEqualTo(2L * answers.sizes[k]);
    }
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void anImpossibleIndividualIsLeftOutAndTotalsExceedAnInt(Backend backend) {
    int most = Integer.MAX_VALUE;
    SparseCounts counts = SparseCounts.of(new int[][] {{most, 0}, {1, 1}, {most, 0}});
    Answers answers = new Answers(backend, counts, new double[1], new double[] {-1, NEVER});
    assertThat(answers.logLikelihoods).containsOnly(NEVER);
    assertThat(answers.probabilities).containsExactly(1, 0, 1);
    assertThat(answers.assignments).containsExactly(0, -1, 0);
    assertThat(answers.totals).containsExactly(2L * most, 0);
  }

  @ParameterizedTest
  @MethodSource(Parity.ALL)
  void malformedCallsAreRefused(Backend backend) {
    SparseCounts counts = SparseCounts.of(new int[][] {{0, 0}, {0, 0}});
    for (int groups : new int[] {0, -1, Integer.MAX_VALUE}) {
      assertThatIllegalArgumentException().isThrownBy(() -> backend.cluster().bind(counts, groups));
    }
    ClusterKernel kernel = backend.cluster().bind(counts, 2);
    double[] weights = new double[2];
    double[] rates = new double[4];
    int[] two = new int[2];
    Runnable[] calls = {
      () -> kernel.membership(rates, rates, new double[4]),
      () -> kernel.membership(weights, weights, new double[4]),
      () -> kernel.membership(weights, rates, new double[3]),
      () -> kernel.membership(weights, rates, rates),
      () -> kernel.assign(weights, rates, 1, two, two, new long[4]),
      () -> kernel.assign(weights, rates, 1, new int[1], two, new long[4]),
      () -> kernel.assign(weights, rates, 1, two, new int[3], new long[4]),
      () -> kernel.assign(weights, rates, 1, two, new int[2], new long[0])
    };
    for (Runnable call : calls) {
      assertThatIllegalArgumentException().isThrownBy(call::run);
    }
    assertClose("unseen", kernel.membership(weights, rates, new double[4]), Math.log(4), 1e-15);
    kernel.close();
    assertThatIllegalStateException()
        .isThrownBy(() -> kernel.membership(weights, rates, new double[4]));
  }

  @Test
  void malformedRowsAreRefused() {
    int[][][] cases = {
      {{}, {}, {}},
      {{0}, {}, {}},
      {{1, 1}, {0}, {1}},
      {{0, 2}, {0}, {1}},
      {{0, 5, 1}, {0}, {1}},
      {{0, 1}, {2}, {1}},
      {{0, 2}, {1, 1}, {1, 1}},
      {{0, 1}, {0}, {0}},
      {{0, 1}, {0}, {1, 1}}
    };
    for (int[][] rows : cases) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> SparseCounts.of(2, rows[0], rows[1], rows[2]));
    }
  }

  @Test
  void aSweepOnTheProcessorAllocatesNothing() {
    SparseCounts counts = counts(new SplittableRandom(3), 9, 4);
    double[] weights = new double[3];
    double[] rates = new double[12];
    int[] assignments = new int[9];
    int[] sizes = new int[3];
    long[] totals = new long[12];
    for (Backend backend : new Backend[] {Backend.reference(), Backend.auto()}) {
      try (ClusterKernel kernel = backend.cluster().bind(counts, 3)) {
        Parity.assertAllocatesNothing(
            () -> kernel.assign(weights, rates, 1, assignments, sizes, totals));
      }
    }
  }
}
