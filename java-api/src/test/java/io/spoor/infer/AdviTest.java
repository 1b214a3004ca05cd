package io.spoor.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Moments must lie within 5 standard errors: a false-alarm rate of about 1e-5 in all. */
class AdviTest {
  private static final Target CORRELATED = Target.of(2, Targets.normal(0.99, 0.01, 100));

  @Test
  void fullRankIsExactForANormal() {
    Posterior posterior = Advi.seed(1).withFamily(Advi.Family.FULL_RANK).fit(CORRELATED);
    assertMoments(posterior.get("x[1]"), 0.01, 0.01);
    assertMoments(posterior.get("x[2]"), 100, 100);
    assertThat(posterior.warnings()).isEmpty();
  }

  @Test
  void meanFieldFindsConditionalScalesAndWarns() {
    Posterior posterior = Advi.seed(1).fit(CORRELATED);
    assertMoments(posterior.get("x[2]"), 100, 100 * Math.sqrt(1 - 0.99 * 0.99));
    // With one correlation the estimate of k scatters around 0.8, too near the limit to test.
    double[] scales = new double[40];
    Arrays.fill(scales, 1);
    Posterior poor = Advi.seed(1).fit(Target.of(scales.length, Targets.normal(0.99, scales)));
    assertThat(poor.paretoK().orElseThrow()).isGreaterThan(0.7);
    assertThat(poor.warnings()).anyMatch(w -> w.contains("Pareto k"));
  }

  @ParameterizedTest
  @EnumSource
  void reachesTheKnownOptimumForASkewedTarget(Advi.Family family) {
    // For the log of a gamma(a) variable, the best normal is N(log a - 1 / 2a, 1 / a).
    Target target =
        Target.of(
            1,
            (x, gradient) -> {
              gradient[0] = 4 - Math.exp(x[0]);
              return 4 * x[0] - Math.exp(x[0]);
            });
    Advi advi = Advi.seed(2).withFamily(family);
    Posterior posterior = advi.withThreads(1).fit(target);
    assertMoments(posterior.get("x[1]"), Math.log(4) - 0.125, 0.5);
    assertThat(advi.withThreads(3).fit(target).draws("x[1]"))
        .isDeepEqualTo(posterior.draws("x[1]"));
  }

  @Test
  void leavesTheNeckOfAFunnel() {
    // The mode is at -40.5; the best mean-field fit has mean 0 and variance 1 / (1/9 + 9/2).
    Posterior posterior = Advi.seed(3).fit(Targets.funnel(10, 3));
    assertThat(posterior.get("x[1]").mean()).isBetween(-1.0, 1.0);
    assertThat(posterior.get("x[1]").sd()).isBetween(0.4, 0.55);
  }

  private static void assertMoments(Summary summary, double mean, double sd) {
    assertThat(summary.mean()).isCloseTo(mean, within(5 * summary.mcseMean().orElseThrow()));
    assertThat(summary.sd()).isCloseTo(sd, within(5 * summary.mcseSd().orElseThrow()));
  }
}
