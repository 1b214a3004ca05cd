package io.spoor.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.infer.Summary;
import io.spoor.kernels.cluster.SparseCounts;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClusterModelTest {
  private static final ClusterModel MODEL = ClusterModel.defaults();
  private static final BlockedGibbs SHORT = BlockedGibbs.seed(1).withWarmup(60).withDraws(100);
  private static final ClusterSimulator TRUTH =
      ClusterSimulator.ofRandomRates(new double[] {0.2, 0.5, 0.3}, 30, 0.1, 1);
  private static final ClusterSimulation SAMPLE = TRUTH.simulate(600, 12, 2);

  /** The true groups' places in order of size. */
  private static final int[] RANKS = {2, 0, 1};

  private static Visits visits(int[]... rows) {
    return Visits.of(SparseCounts.of(rows));
  }

  private static double accuracy(Membership membership, ClusterSimulation sample) {
    int[] best = membership.partition();
    return IntStream.range(0, best.length)
        .map(i -> best[i] == RANKS[sample.group(i)] ? 1 : 0)
        .average()
        .orElseThrow();
  }

  /** Three weights within 4.5 posterior sds: about one false alarm in 50,000 seeds. */
  @Test
  void recoversGroupsAndClassifiesNewIndividuals() {
    ClusterFit fit = MODEL.sample(SAMPLE.visits(), SHORT);
    assertThat(fit.groups()).isEqualTo(3);
    assertThat(fit.majorGroupProbabilities()[3]).isGreaterThan(0.9);
    for (int k = 0; k < 3; k++) {
      Summary weight = fit.weight(RANKS[k]);
      assertThat(weight.mean()).isCloseTo(TRUTH.weights()[k], within(4.5 * weight.sd()));
    }
    assertThat(accuracy(fit.membership(), SAMPLE)).isGreaterThan(0.98);
    ClusterSimulation fresh = TRUTH.simulate(500, 12, 3);
    assertThat(accuracy(fit.model().classify(fresh.visits()), fresh)).isGreaterThan(0.98);
  }

  @Test
  void aRareButDistinctGroupIsReported() {
    int[][] rows = new int[1000][];
    Arrays.setAll(rows, i -> i < 4 ? new int[] {0, 0, 20} : new int[] {5, 5, 0});
    ClusterFit fit = MODEL.sample(visits(rows), SHORT);
    assertThat(fit.groups()).isEqualTo(2);
    assertThat(fit.membership().partition()).startsWith(1, 1, 1, 1, 0);
  }

  @Test
  void aSeedFixesTheResultAtAnyThreadCountAndThinning() {
    ClusterFit one = MODEL.sample(SAMPLE.visits(), SHORT.withThreads(1));
    ClusterFit many = MODEL.sample(SAMPLE.visits(), SHORT.withThreads(3).withThinning(7));
    assertThat(many.posterior().drawsPerChain()).isEqualTo(14);
    assertThat(many.posterior().draws("weight[2]")[3][1])
        .isEqualTo(one.posterior().draws("weight[2]")[3][13]);
    assertThat(many.model().totals(1)).isEqualTo(one.model().totals(1));
    for (int i = 0; i < 600; i++) {
      assertThat(many.membership().probability(i, 0)).isEqualTo(one.membership().probability(i, 0));
    }
  }

  @Test
  void warnsOnlyWhenTheTruncationBinds() {
    for (boolean extraMoves : new boolean[] {true, false}) {
      BlockedGibbs sampler = SHORT.withExtraMoves(extraMoves);
      assertThat(MODEL.maxGroups(2).sample(SAMPLE.visits(), sampler).runInfo().warnings())
          .anyMatch(warning -> warning.contains("--max-groups"));
      assertThat(MODEL.sample(SAMPLE.visits(), sampler).runInfo().warnings())
          .noneMatch(warning -> warning.contains("--max-groups"));
    }
  }

  /** Exact posterior means, within 5 standard errors: one false alarm in 500,000 seeds. */
  @Test
  void aSingleIndividualAndAnUnusedLocationHaveTheConjugatePosterior() {
    ClusterFit fit = MODEL.sample(visits(new int[] {3, 0, 1}), SHORT.withDraws(500));
    double[] shapes = {3.1, 0.1, 1.1};
    for (int location = 0; location < 3; location++) {
      Summary rate = fit.visitation(0, Integer.toString(location + 1));
      assertThat(rate.mean())
          .isCloseTo(shapes[location] / 4.3, within(5 * rate.sd() / Math.sqrt(2000)));
    }
    assertThat(fit.membership().probability(0, 0)).isEqualTo(1);
  }

  /** Within 0.12, which is five standard errors of 400 draws. */
  @Test
  void anIndividualNeverSeenFollowsTheWeights() {
    int[][] rows = new int[101][];
    Arrays.setAll(rows, i -> new int[] {i < 70 ? 9 : 0, i >= 70 && i < 100 ? 9 : 0});
    assertThat(MODEL.sample(visits(rows), SHORT).membership().probability(100, 0))
        .isCloseTo(0.7, within(0.12));
  }

  @Test
  void extremeDataAndPriorsGiveProbabilities() {
    SplittableRandom random = new SplittableRandom(1);
    int[] counts = {0, 0, 0, 1, 2, 1000, Integer.MAX_VALUE};
    double[] concentrations = {1e-6, 0.1, 1e6};
    for (int trial = 0; trial < 150; trial++) {
      int[][] rows = new int[random.nextInt(1, 7)][random.nextInt(1, 5)];
      for (int[] row : rows) {
        Arrays.setAll(row, location -> counts[random.nextInt(counts.length)]);
      }
      ClusterFit fit =
          MODEL
              .maxGroups(random.nextInt(1, 6))
              .alpha(concentrations[random.nextInt(3)])
              .epsilon(concentrations[random.nextInt(3)])
              .sample(
                  visits(rows),
                  SHORT.withWarmup(1).withDraws(6).withThreads(1).withExtraMoves(trial % 2 == 0));
      for (Membership each : List.of(fit.membership(), fit.model().classify(visits(rows)))) {
        double sum =
            IntStream.range(0, fit.groups()).mapToDouble(k -> each.probability(0, k)).sum();
        assertThat(sum + each.otherProbability(0)).isCloseTo(1, within(1e-12));
      }
    }
  }

  @Test
  void classificationIsTheDirichletMultinomialPredictive() {
    FittedClusters model =
        FittedClusters.of(
            List.of("a", "b"), new double[] {0.6, 0.3}, new double[][] {{8, 0}, {1, 3}}, 1);
    SparseCounts counts = SparseCounts.of(new int[][] {{2, 7, 1}, {0, 0, 0}});
    Membership found = model.classify(Visits.of(List.of("x", "y"), List.of("b", "c", "a"), counts));
    double first = 0.6 * (9 * 1 * 2) / (10 * 11 * 12);
    double second = 0.3 * (2 * 4 * 5) / (6 * 7 * 8);
    double other = 0.1 * (1 * 1 * 2) / (2 * 3 * 4);
    assertThat(found.probability(0, 1)).isCloseTo(second / (first + second + other), within(1e-14));
    assertThat(found.otherProbability(1)).isCloseTo(0.1, within(1e-14));
    assertThat(found.warnings()).singleElement().asString().contains("7 detections", "'c'");
    assertThatThrownBy(() -> model.classify(Visits.of(counts))).hasMessageContaining("None of");
  }

  @Test
  void stopsOnInterrupt() {
    BlockedGibbs sampler =
        SHORT.withThreads(1).withProgress((stage, done, all) -> Thread.currentThread().interrupt());
    try {
      assertThatThrownBy(() -> MODEL.sample(SAMPLE.visits(), sampler))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
