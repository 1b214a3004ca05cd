package io.spoor.validation.parity.hmm;

import static io.spoor.validation.parity.Parity.assertClose;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.kernels.Backend;
import io.spoor.kernels.hmm.DataStream;
import io.spoor.kernels.hmm.StreamData;
import io.spoor.kernels.hmm.StreamFamily;
import io.spoor.kernels.hmm.StreamKernel;
import io.spoor.kernels.internal.distribution.Distribution;
import io.spoor.kernels.internal.distribution.Law;
import io.spoor.validation.parity.Parity;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.DiscreteDistribution;
import org.apache.commons.statistics.distribution.ExponentialDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PascalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each family's density, on every back end, and its tails against independent values. */
class DistributionTest {
  private static final double[] TAILS = {1e-100, 1e-12, 1e-3, 0.3};

  private static Law law(StreamFamily family, double... links) {
    return Objects.requireNonNull(Distribution.of(family, links.length + 1).at(links));
  }

  private static void checkDensity(StreamFamily family, double[] links, double y, double expected) {
    double[] values = {y};
    DataStream stream =
        family == StreamFamily.CATEGORICAL
            ? DataStream.categorical(links.length + 1, values)
            : DataStream.of(family, values);
    for (Backend backend : Parity.all()) {
      try (StreamKernel kernel =
          backend.hmm().bind(StreamData.of(1, new int[] {1}, List.of(stream)))) {
        double actual = kernel.logLikelihood(Arrays.copyOf(links, links.length + 1));
        assertClose(backend + ": " + family + " at " + y, actual, expected, 1e-11);
      }
    }
  }

  private static void checkTails(Law law, double y, double lower, double upper) {
    assertClose("lower tail at " + y, law.logLowerTail(y), log(lower), 1e-10);
    assertClose("upper tail at " + y, law.logUpperTail(y), log(upper), 1e-10);
  }

  private static void check(ContinuousDistribution peer, StreamFamily family, double... links) {
    Law law = law(family, links);
    for (double tail : TAILS) {
      for (double y :
          List.of(peer.inverseCumulativeProbability(tail), peer.inverseSurvivalProbability(tail))) {
        if (Math.abs(y) > 1e-300 && Distribution.of(family, 0).supports(y)) {
          checkDensity(family, links, y, peer.logDensity(y));
          checkTails(law, y, peer.cumulativeProbability(y), peer.survivalProbability(y));
        }
      }
    }
    assertClose("mean", law.mean(), peer.getMean(), 1e-12);
  }

  private static void check(DiscreteDistribution peer, StreamFamily family, double... links) {
    Law law = law(family, links);
    for (double tail : TAILS) {
      for (int y :
          List.of(peer.inverseCumulativeProbability(tail), peer.inverseSurvivalProbability(tail))) {
        checkDensity(family, links, y, peer.logProbability(y));
        checkTails(law, y, peer.cumulativeProbability(y), peer.survivalProbability(y));
      }
    }
    assertClose("mean", law.mean(), peer.getMean(), 1e-12);
  }

  private static void checkByMoments(ContinuousDistribution peer, StreamFamily family) {
    check(peer, family, log(peer.getMean()), log(peer.getVariance()) / 2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.15, 1, 2.5, 7.9, 60})
  void familiesAgreeWithCommonsStatistics(double shape) {
    check(NormalDistribution.of(-3, shape), StreamFamily.NORMAL, -3, log(shape));
    check(TDistribution.of(1 + shape), StreamFamily.STUDENT, 0, 0, log(1 + shape));
    checkByMoments(GammaDistribution.of(shape, 3), StreamFamily.GAMMA);
    checkByMoments(WeibullDistribution.of(Math.sqrt(shape), 3), StreamFamily.WEIBULL);
    checkByMoments(LogNormalDistribution.of(1, 0.5 / shape), StreamFamily.LOG_NORMAL);
    check(ExponentialDistribution.of(shape), StreamFamily.EXPONENTIAL, log(shape));
    check(BetaDistribution.of(shape, 9), StreamFamily.BETA, log(shape / 9), log(shape + 9));
    check(PoissonDistribution.of(shape * shape), StreamFamily.POISSON, 2 * log(shape));
    int size = (int) Math.ceil(shape);
    PascalDistribution pascal = PascalDistribution.of(size, size / (size + 4.0));
    check(pascal, StreamFamily.NEGATIVE_BINOMIAL, log(4), log(size));
    check(BinomialDistribution.of(1, 1 / (1 + shape)), StreamFamily.BERNOULLI, -log(shape));
  }

  @Test
  void categoriesAndShiftsAreAsDefined() {
    double[] logOdds = {log(3), -700, log(6)};
    checkDensity(StreamFamily.CATEGORICAL, logOdds, 0, log(0.1));
    checkDensity(StreamFamily.CATEGORICAL, logOdds, 2, log(0.1) - 700);
    checkDensity(StreamFamily.CATEGORICAL, logOdds, 3, log(0.6));
    checkTails(law(StreamFamily.CATEGORICAL, logOdds), 1, 0.4, 0.6);
    double expected = TDistribution.of(0.5).logDensity(-4) - log(3);
    checkDensity(StreamFamily.STUDENT, new double[] {5, log(3), log(0.5)}, -7, expected);
  }

  @ParameterizedTest
  @ValueSource(doubles = {46, 100, 230})
  void largeSizesReachTheirLimits(double logSize) {
    check(PoissonDistribution.of(4), StreamFamily.NEGATIVE_BINOMIAL, log(4), logSize);
    check(NormalDistribution.of(1, 2), StreamFamily.STUDENT, 1, log(2), logSize);
  }

  /** Log densities and distribution functions from -pi, found by mpmath to 50 digits. */
  @ParameterizedTest
  @CsvSource({
    "VON_MISES, -8, -2.625, -1.838212510992961, 0.0821917937060145",
    "VON_MISES, -8, 0.5078125, -1.837541642152691, 0.580795691781104",
    "VON_MISES, 1, -2.625, -5.916055559471794, 0.00155921531168353",
    "VON_MISES, 1, 0.5078125, -0.4799490423728868, 0.506349254750343",
    "VON_MISES, 2.99, -2.625, -39.19901914193975, 1.4451460186883e-17",
    "VON_MISES, 2.99, 0.5078125, 0.5690016194083814, 0.513806385791054",
    "VON_MISES, 3, -2.625, -39.59363454450389, 9.87640102943948e-18",
    "VON_MISES, 3, 0.5078125, 0.5740614701024506, 0.513876477502969",
    "VON_MISES, 7, -2.625, -2190.534412479544, 0.0",
    "VON_MISES, 7, 0.5078125, 2.547481011662369, 0.602060586378925",
    "VON_MISES, 9.5, -2.625, -26713.78357510835, 0.0",
    "VON_MISES, 9.5, 0.5078125, 3.423347676411837, 0.816734790850515",
    "WRAPPED_CAUCHY, -8, -2.625, -1.838547674432118, 0.0821653425239865",
    "WRAPPED_CAUCHY, -8, 0.5078125, -1.837206386605048, 0.580770542409908",
    "WRAPPED_CAUCHY, 1, -2.625, -3.699804702073866, 0.01303119606783",
    "WRAPPED_CAUCHY, 1, 0.5078125, 0.02350102804142837, 0.520622470617093",
    "WRAPPED_CAUCHY, 12, -2.625, -14.53095848924287, 2.57806430063237e-7",
    "WRAPPED_CAUCHY, 12, 0.5078125, -3.440667962353776, 0.999749914054932"
  })
  void anglesAgreeWithStoredValues(
      StreamFamily family, double link, double y, double logDensity, double lowerTail) {
    checkDensity(family, new double[] {0.5, link}, y, logDensity);
    assertClose("tail", law(family, 0.5, link).lowerTail(y), lowerTail, 1e-12);
  }

  /** Logs of tails that underflow, from mpmath. Their leading terms are within a hundredth. */
  @ParameterizedTest
  @CsvSource({
    "GAMMA, 1, 0, 900, -2403.92035958",
    "GAMMA, 1, 0, 1e-60, -1022.76603511",
    "POISSON, 1, 0, 400, -1608.20615649",
    "POISSON, 8, 0, 500, -1592.1049267",
    "NEGATIVE_BINOMIAL, 1, 2, 2000, -2588.57860563",
    "BETA, 0, 7, 0.01, -1774.87274831",
    "STUDENT, 0, 0, 1e+30, -1359.76281191",
    "NORMAL, 0, 0, -50, -1254.83136114"
  })
  void tailsStayFiniteBeyondUnderflow(
      StreamFamily family, double first, double second, double y, double expected) {
    Law law = law(family, first, second, 3);
    double actual = Math.min(law.logLowerTail(y), law.logUpperTail(y));
    assertClose("tail", actual - expected, 0, 0.01);
  }

  @Test
  void massesTakeTheirShares() {
    Distribution shares = Distribution.of(StreamFamily.BETA, 0).withMasses(true, true);
    Law law = Objects.requireNonNull(shares.at(new double[] {0, log(2), log(0.25), log(1 / 3.0)}));
    double[] densities = DoubleStream.of(0, 0.5, 1).map(y -> exp(law.logDensity(y))).toArray();
    assertClose("densities", densities, new double[] {0.2, 0.6, 0.2}, 1e-15);
    checkTails(law, 0, 0.2, 0.8);
    checkTails(law, 0.25, 0.35, 0.65);
    checkTails(law, 1, 1, 0);
    assertClose("mean", law.mean(), 0.5, 1e-15);
    Distribution counts = Distribution.of(StreamFamily.POISSON, 0).withMasses(true, false);
    Law inflated = Objects.requireNonNull(counts.at(new double[] {0, 0}));
    assertClose("zero", exp(inflated.logDensity(0)), 0.5 + exp(-1) / 2, 1e-15);
    checkTails(inflated, 1, 0.5 + exp(-1), 0.5 - exp(-1));
  }

  @ParameterizedTest
  @EnumSource(StreamFamily.class)
  void startsAreInRangeForAnyValuesAndNearTheTruthForMany(StreamFamily family) {
    Distribution base = Distribution.of(family, 3);
    Distribution full = base.withMasses(base.allowsZeroMass(), base.allowsOneMass());
    double[] awkward = {0, 1, 0.5, 1e-320, 1e300, -1e308, 1e15, Math.nextDown(1.0)};
    assertThat(full.at(full.start(new double[0]))).isNotNull();
    for (double a : awkward) {
      for (double b : awkward) {
        double[] values = DoubleStream.of(a, b, a).filter(full::supports).toArray();
        assertThat(full.at(full.start(values))).as("%s and %s", a, b).isNotNull();
      }
    }
    double[] truth = Arrays.copyOf(new double[] {1, 0.5, log(8)}, base.parameters().size());
    Law law = Objects.requireNonNull(base.at(truth));
    SplittableRandom random = new SplittableRandom(1);
    double[] draws = DoubleStream.generate(() -> law.draw(random)).limit(20_000).toArray();
    assertClose("start", base.start(draws), truth, 0.2);
  }
}
