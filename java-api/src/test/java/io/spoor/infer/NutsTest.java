package io.spoor.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.spoor.InputException;
import io.spoor.internal.RandomStream;
import io.spoor.internal.Vectors;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Estimates must lie within 5 Monte Carlo standard errors. Over the roughly 1,700 comparisons here,
 * a correct sampler would raise a false alarm for about one seed in 1,000.
 */
class NutsTest {
  private static final double ERRORS = 5;

  @ParameterizedTest
  @EnumSource(names = {"DIAGONAL", "DENSE", "LOW_RANK"})
  void recoversACorrelatedNormal(Nuts.Metric metric) {
    double[] scales = {1, 2, 3, 4, 5};
    Posterior posterior =
        Nuts.seed(1).withMetric(metric).sample(Target.of(5, Targets.normal(0.9, scales)));
    assertNormal(posterior, scales);
    assertThat(posterior.divergences()).isZero();
    assertThat(posterior.nutsChains()).allMatch(c -> c.isDense() == (metric == Nuts.Metric.DENSE));
  }

  @ParameterizedTest
  @EnumSource(names = {"DIAGONAL", "DENSE", "LOW_RANK"})
  void recoversScalesTwelveOrdersApart(Nuts.Metric metric) {
    double[] scales = {1e-6, 1e-3, 1, 1e3, 1e6};
    Posterior posterior =
        Nuts.seed(2).withMetric(metric).sample(Target.of(5, Targets.normal(0.3, scales)));
    assertNormal(posterior, scales);
    assertThat(posterior.warnings()).isEmpty();
  }

  @Test
  void recoversHeavyTails() {
    Posterior posterior = Nuts.seed(3).withDraws(4000).sample(Targets.student(3, 3));
    for (Summary summary : posterior.summaries()) {
      for (double p : new double[] {0.05, 0.5, 0.95}) {
        double ess = (p == 0.5 ? summary.essBulk() : summary.essTail()).orElseThrow();
        assertThat(ess).isGreaterThan(1000);
        assertThat(TDistribution.of(3).cumulativeProbability(summary.quantile(p)))
            .isCloseTo(p, within(ERRORS * Math.sqrt(p * (1 - p) / ess)));
      }
    }
  }

  @Test
  void recoversAHierarchyOf800Effects() {
    // Effects are N(mean, 1), each seen once with unit noise; the mean has a flat prior.
    double[] y = new double[800];
    RandomStream.of(4).fillGaussian(y);
    Target target =
        Target.of(
            y.length + 1,
            (x, gradient) -> {
              double value = 0;
              gradient[0] = 0;
              for (int i = 1; i < x.length; i++) {
                double effect = x[i] - x[0];
                double error = y[i - 1] - x[i];
                value -= (effect * effect + error * error) / 2;
                gradient[0] += effect;
                gradient[i] = error - effect;
              }
              return value;
            });
    Posterior posterior = Nuts.seed(4).withDraws(500).sample(target);
    double mean = Vectors.mean(y);
    assertMoments(posterior.get("x[1]"), mean, Math.sqrt(2.0 / y.length));
    List<Summary> effects = posterior.summaries().subList(1, y.length + 1);
    assertThat(effects).allMatch(effect -> effect.essBulk().orElseThrow() > 300);
    Targets.assertMoments(effects, i -> (y[i] + mean) / 2, i -> Math.sqrt(0.5 + 0.5 / y.length));
    assertThat(posterior.divergences()).isZero();
    assertThat(posterior.gradients()).isLessThan(30L * 4 * 900);
  }

  @Test
  void learnsANormalsCovarianceAndWastesFewGradients() {
    double[] scales = new double[16];
    Arrays.setAll(scales, i -> 0.01 * (i + 1));
    Posterior posterior = Nuts.seed(5).sample(Target.of(16, Targets.normal(0.9, scales)));
    assertThat(posterior.nutsChains().get(0).inverseMetric()[0][1])
        .isCloseTo(0.9 * 0.01 * 0.02, within(2e-6));
    for (Summary summary : posterior.summaries()) {
      assertThat(summary.essBulk().orElseThrow() / (double) posterior.gradients())
          .isGreaterThan(0.12);
    }
  }

  @Test
  void reportsDivergencesOnAFunnel() {
    // The neck outruns even halved steps in about one transition in 100.
    Posterior posterior = Nuts.seed(6).withDraws(1000).sample(Targets.funnel(3, 6));
    assertThat(posterior.divergences()).isPositive();
    assertThat(posterior.warnings())
        .anyMatch(w -> w.startsWith(posterior.divergences() + " of 4000 transitions"))
        .noneMatch(w -> w.contains("of the gradient"));
  }

  @Test
  void reportsTrajectoriesCutShort() {
    Posterior posterior =
        Nuts.seed(7).withMaxTreeDepth(1).withDraws(100).sample(Targets.standardNormal(30));
    NutsChain chain = posterior.nutsChains().get(0);
    assertThat(chain.treeDepthHits()).isGreaterThan(50);
    assertThat(chain.leapfrogs(0)).isEqualTo(1);
    assertThat(chain.maxTreeDepth()).isEqualTo(1);
    assertThat(chain.warmup()).isEqualTo(400);
    assertThat(posterior.warnings()).anyMatch(w -> w.contains("maximum tree depth of 1"));
  }

  @Test
  void startsAtTheHighestModeAndNamesARival() {
    Nuts nuts = Nuts.seed(8).withStarts(30);
    Posterior posterior = nuts.sample(Targets.twoModes(20));
    assertMoments(posterior.get("x[1]"), 1.5, 0.1);
    assertThat(posterior.warnings()).isEmpty();
    assertThat(nuts.sample(Targets.twoModes(1)).warnings())
        .anyMatch(w -> w.contains("another mode"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5})
  void drawsDoNotDependOnThreads(int starts) {
    Nuts nuts = Nuts.seed(9).withStarts(starts).withWarmup(100).withDraws(50);
    Target target = Targets.student(4, 5);
    Posterior one = nuts.withThreads(1).sample(target);
    Posterior three = nuts.withThreads(3).sample(target);
    assertThat(three.draws("x[4]")).isDeepEqualTo(one.draws("x[4]"));
    assertThat(three.gradients()).isEqualTo(one.gradients());
    assertThat(one.draws("x[4]")[0]).isNotEqualTo(one.draws("x[4]")[1]);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 19, 20, 21, 40})
  void acceptsAnyWarmUp(int warmup) {
    assertNormal(Nuts.seed(10).withWarmup(warmup).sample(Targets.standardNormal(2)), 1, 1);
  }

  @Test
  void aLeapfrogAllocatesNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Nuts nuts = Nuts.seed(11).withThreads(1).withChains(1).withWarmup(0).withDraws(300);
    // Without warm-up the metric misses these scales, so trajectories are long.
    Target target = Target.of(2, Targets.normal(0, 1, 1e4));
    nuts.withDraws(10).sample(target);
    long before = threads.getCurrentThreadAllocatedBytes();
    long gradients = nuts.sample(target).gradients();
    long bytes = threads.getCurrentThreadAllocatedBytes() - before;
    // The smallest object takes 16 bytes.
    assertThat(bytes).isLessThan(16 * gradients);
  }

  @Test
  void progressRisesToItsTotal() {
    List<Long> done = new ArrayList<>();
    Nuts.seed(12)
        .withThreads(2)
        .withWarmup(50)
        .withDraws(50)
        .withProgress((stage, count, total) -> done.add(count))
        .sample(Targets.standardNormal(1));
    assertThat(done).isSorted().startsWith(0L).endsWith(400L);
  }

  @Test
  void refusesImpossibleOptions() {
    assertThatThrownBy(() -> Nuts.seed(1).withChains(0)).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> Nuts.seed(1).withTargetAcceptance(Double.NaN))
        .hasMessageContaining("target acceptance");
    assertThatThrownBy(
            () ->
                Nuts.seed(1)
                    .withChains(1000)
                    .withDraws(1_000_000)
                    .sample(Targets.standardNormal(1000)))
        .hasMessageContaining("fewer draws");
  }

  private static void assertNormal(Posterior posterior, double... scales) {
    for (int i = 0; i < scales.length; i++) {
      assertMoments(posterior.summaries().get(i), scales[i], scales[i]);
    }
  }

  private static void assertMoments(Summary summary, double mean, double sd) {
    assertThat(summary.essBulk().orElseThrow()).isGreaterThan(300);
    assertThat(summary.mean()).isCloseTo(mean, within(ERRORS * summary.mcseMean().orElseThrow()));
    assertThat(summary.sd()).isCloseTo(sd, within(ERRORS * summary.mcseSd().orElseThrow()));
  }
}
