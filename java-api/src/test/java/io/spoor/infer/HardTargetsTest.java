package io.spoor.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spoor.internal.CovarianceFactor;
import io.spoor.internal.Matrices;
import io.spoor.internal.RandomStream;
import io.spoor.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.random.RandomGenerator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/**
 * What NUTS does about stiff, ill-conditioned and slowly mixing posteriors. Estimates must lie
 * within 5 Monte Carlo standard errors, so about 600 comparisons raise a false alarm for one seed
 * in 2,000.
 */
class HardTargetsTest {
  private static final double ERRORS = 5;

  /**
   * The logarithm of a gamma variable of shape 1/4, which has a long tail and an exponential wall.
   */
  @Test
  void halvedStepsClimbAWallExactly() {
    Target logGamma =
        Target.of(
            1,
            (x, gradient) -> {
              gradient[0] = 0.25 - Math.exp(x[0]);
              return 0.25 * x[0] - Math.exp(x[0]);
            });
    Posterior posterior = Nuts.seed(1).withDraws(20_000).sample(logGamma);
    // The digamma and trigamma functions at 1/4.
    assertMoments(posterior.get("x[1]"), -4.2274535334, Math.sqrt(17.1973291545));
    assertThat(posterior.divergences()).isZero();
  }

  @Test
  void halvedStepsReachTheNeckOfAFunnel() {
    Posterior posterior = Nuts.seed(2).withDraws(5000).sample(Targets.funnel(3, 2));
    assertMoments(posterior.get("x[1]"), 0, 2);
  }

  @Test
  void aLowRankMetricIsChosenForHundredsOfDimensionsAndPays() {
    int dimension = 240;
    double[][] axes = orthonormal(8, dimension, 3);
    double[] precisions = {100, 0.01, 100, 0.01, 100, 0.01, 100, 0.01};
    Target spiked =
        Target.of(
            dimension,
            (x, gradient) -> {
              Arrays.setAll(gradient, i -> -x[i]);
              for (int k = 0; k < axes.length; k++) {
                Vectors.addScaled(gradient, (1 - precisions[k]) * Vectors.dot(axes[k], x), axes[k]);
              }
              return Vectors.dot(x, gradient) / 2;
            });
    Nuts nuts = Nuts.seed(3).withChains(1).withDraws(1000);
    Posterior lowRank = nuts.sample(spiked);
    Posterior diagonal = nuts.withMetric(Nuts.Metric.DIAGONAL).sample(spiked);
    assertThat(efficiency(lowRank)).isGreaterThan(5 * efficiency(diagonal));
    assertThat(lowRank.nutsChains().get(0).inverseMetric()).hasDimensions(1, dimension);
    double[] sds = new double[dimension];
    for (int i = 0; i < dimension; i++) {
      double variance = 1;
      for (int k = 0; k < axes.length; k++) {
        variance += (1 / precisions[k] - 1) * axes[k][i] * axes[k][i];
      }
      sds[i] = Math.sqrt(variance);
    }
    Targets.assertMoments(lowRank.summaries(), i -> 0, i -> sds[i]);
  }

  @Test
  void aLowRankMetricInventsNoCorrelations() {
    Nuts nuts = Nuts.seed(4).withChains(1).withDraws(500);
    Target independent = Targets.student(200, 5);
    assertThat(efficiency(nuts.sample(independent)))
        .isGreaterThan(efficiency(nuts.withMetric(Nuts.Metric.DIAGONAL).sample(independent)) / 2);
  }

  @Property(tries = 20, seed = "5")
  void aLowRankFactorAgreesWithItsMatrix(
      @ForAll @IntRange(min = 1, max = 5) int rank, @ForAll long seed) {
    int size = 7;
    RandomStream random = RandomStream.of(seed);
    CovarianceFactor factor =
        new CovarianceFactor.LowRank(
            new CovarianceFactor.Diagonal(random.doubles(size, 0.1, 10).toArray()),
            orthonormal(rank, size, seed),
            random.doubles(rank, 0.1, 10).toArray());
    double[][] columns = new double[size][size];
    double[][] rows = new double[size][size];
    for (int j = 0; j < size; j++) {
      double[] unit = new double[size];
      unit[j] = 1;
      factor.times(unit, columns[j]);
      factor.transposedTimes(unit, rows[j]);
      double[] solved = columns[j].clone();
      factor.solve(solved);
      assertThat(solved).containsExactly(unit, within(1e-12));
    }
    double[][] covariance = Matrices.sumOfOuterProducts(columns, size);
    for (int i = 0; i < size; i++) {
      assertThat(rows[i][0]).isCloseTo(columns[0][i], within(1e-12));
      assertThat(factor.covariance()[0][i]).isCloseTo(covariance[i][i], within(1e-10));
    }
    assertThat(2 * factor.logDeterminant())
        .isCloseTo(
            Arrays.stream(Matrices.eigenpairs(covariance))
                .mapToDouble(pair -> Math.log(pair.value()))
                .sum(),
            within(1e-7));
  }

  @Test
  void aDefaultRunGoesOnUntilItConverges() {
    // Chains cross between these two modes only every few dozen iterations.
    Target target = Targets.mixture(2.25);
    Nuts nuts = Nuts.seed(6).withChains(8);
    Posterior chosen = nuts.withDraws(1000).sample(target);
    Posterior automatic = nuts.sample(target);
    assertThat(chosen.nutsChains().get(0).thinning()).isEqualTo(1);
    assertThat(chosen.warnings()).isNotEmpty();
    assertThat(automatic.warnings()).isEmpty();
    assertThat(automatic.drawsPerChain()).isEqualTo(1000);
    int thinning = automatic.nutsChains().get(0).thinning();
    assertThat(thinning).isIn(2, 4);
    assertThat(automatic.value(0, 3, 9)).isEqualTo(chosen.value(0, 3, 10 * thinning - 1));
    assertThat(nuts.withThreads(3).sample(target).draws("x[1]"))
        .isDeepEqualTo(automatic.draws("x[1]"));
  }

  @Test
  void aTargetMaySuggestAnAcceptanceAndUseIdleThreads() {
    List<Integer> shares = new CopyOnWriteArrayList<>();
    Target target =
        new Target() {
          @Override
          public int dimension() {
            return 3;
          }

          @Override
          public LogDensity open() {
            return Targets.normal(0, 1, 2, 3);
          }

          @Override
          public LogDensity open(int threads) {
            shares.add(threads);
            return open();
          }

          @Override
          public double suggestedAcceptance() {
            return 0.97;
          }
        };
    Nuts nuts = Nuts.seed(7).withChains(2).withThreads(7).withDraws(20);
    Target plain = Target.of(3, target.open());
    assertThat(nuts.sample(target).draws("x[1]"))
        .isDeepEqualTo(nuts.withTargetAcceptance(0.97).sample(plain).draws("x[1]"));
    assertThat(nuts.withTargetAcceptance(0.8).sample(target).draws("x[1]"))
        .isDeepEqualTo(nuts.sample(plain).draws("x[1]"));
    assertThat(shares).containsOnly(3);
  }

  /** Centred effects have an infinite density where they and their scale are all zero. */
  @Test
  void theSearchStaysOutOfAFunnel() {
    double[] y = RandomStream.of(8).doubles(30, -3, 3).toArray();
    Target centred =
        new Targets.Hierarchical() {
          @Override
          public int dimension() {
            return y.length + 1;
          }

          @Override
          public int[] groups() {
            int[] groups = new int[dimension()];
            Arrays.setAll(groups, i -> i == 0 ? SCALE : i);
            return groups;
          }

          @Override
          public void start(int index, RandomGenerator random, double[] point) {
            point[0] = 0;
          }

          @Override
          public LogDensity open() {
            // Each effect is seen once, with noise of sd 0.01; the log sd has a flat prior.
            return (x, gradient) -> {
              double value = 0;
              gradient[0] = 0;
              for (int i = 1; i < x.length; i++) {
                double pull = x[i] * Math.exp(-2 * x[0]);
                double error = 100 * (y[i - 1] - x[i]);
                value -= x[0] + (pull * x[i] + error * error) / 2;
                gradient[0] += pull * x[i] - 1;
                gradient[i] = 100 * error - pull;
              }
              return value;
            };
          }
        };
    double logSd = Math.log(Vectors.dot(y, y) / y.length) / 2;
    for (Posterior posterior :
        List.of(
            Nuts.seed(8).withStarts(4).sample(centred), Advi.seed(8).withStarts(4).fit(centred))) {
      assertThat(posterior.get("x[1]").mean()).isCloseTo(logSd, within(0.05));
      assertThat(posterior.divergences()).isZero();
    }
  }

  /** Returns the median effective sample size for each gradient, warm-up included. */
  private static double efficiency(Posterior posterior) {
    double[] sizes =
        posterior.summaries().stream()
            .mapToDouble(each -> each.essBulk().orElseThrow())
            .sorted()
            .toArray();
    return Vectors.quantile(sizes, 0.5) / (double) posterior.gradients();
  }

  private static double[][] orthonormal(int count, int size, long seed) {
    double[][] rows = new double[count][size];
    Arrays.stream(rows).forEach(RandomStream.of(seed, 1)::fillGaussian);
    return Matrices.orthonormalBasis(rows);
  }

  private static void assertMoments(Summary summary, double mean, double sd) {
    assertThat(summary.mean()).isCloseTo(mean, within(ERRORS * summary.mcseMean().orElseThrow()));
    assertThat(summary.sd()).isCloseTo(sd, within(ERRORS * summary.mcseSd().orElseThrow()));
  }
}
