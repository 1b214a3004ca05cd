package io.spoor.hmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spoor.infer.LogDensity;
import io.spoor.infer.Prior;
import io.spoor.kernels.Backend;
import io.spoor.kernels.hmm.AngleDistribution;
import io.spoor.kernels.hmm.StepDistribution;
import io.spoor.kernels.hmm.StreamData;
import io.spoor.kernels.hmm.StreamFamily;
import io.spoor.kernels.hmm.StreamKernel;
import io.spoor.kernels.internal.distribution.Distribution;
import io.spoor.kernels.internal.distribution.Law;
import io.spoor.tracks.TimeGrid;
import io.spoor.tracks.Tracks;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HmmTargetTest {
  @ParameterizedTest
  @EnumSource(InitialDistribution.class)
  void gradientsMatchFiniteDifferences(InitialDistribution initial) {
    Random random = new Random(1);
    double[] x = random.doubles(60).toArray();
    double[] y = random.doubles(60).toArray();
    x[9] = x[8];
    y[9] = y[8];
    Tracks tracks = Tracks.builder(x, y).covariate("a", random.doubles(60).toArray()).build();
    for (int i = 0; i < 12; i++) {
      Hmm model =
          Hmm.withStates(3)
              .formula("a^2")
              .steps(List.of(StepDistribution.values()).get(i % 4))
              .angles(List.of(AngleDistribution.values()).get(i % 3))
              .initial(initial)
              .prior("zeroMass", Prior.parse("beta(2, 3)"))
              .prior("stepMean[2]", Prior.gamma(2, 3))
              .backend(Backend.reference());
      checkGradient(target(model, tracks, i < 7), random);
    }
  }

  @ParameterizedTest
  @EnumSource(StreamFamily.class)
  void soDoThoseOfEveryFamilyWithEveryKindOfTerm(StreamFamily family) {
    Random random = new Random(2);
    Hmm model =
        Hmm.withStates(3).stream("y", family)
            .formula("y ~ a + (1|id)")
            .formula("y[2] ~ s(a, 4)")
            .formula("(1|site)")
            .formula("2>3 ~ s(a, 5, period=0.5)")
            .forbid("1>3")
            .initial(List.of(InitialDistribution.values()).get(family.name().length() % 3))
            .backend(Backend.reference());
    checkGradient(target(model, tracks(family), true), random);
    checkGradient(target(model, tracks(family), false), random);
  }

  @Test
  void soDoThoseWithFixedValuesOrAnOrderInTheCoordinates() {
    Random random = new Random(3);
    Hmm angles = Hmm.withStates(3).stream("y", StreamFamily.WRAPPED_CAUCHY);
    Hmm beta = Hmm.withStates(3).stream("y", StreamFamily.BETA);
    for (boolean isBayesian : new boolean[] {true, false}) {
      Hmm held = angles.fix("yMean[2]", 0).fix("yConcentration[3]", 0).fix("initial[1]", 0.3);
      checkGradient(target(held, tracks(StreamFamily.WRAPPED_CAUCHY), isBayesian), random);
      Hmm ordered = beta.formula("1>2 ~ a").fix("yZeroMass", 0.1);
      checkGradient(target(ordered, tracks(StreamFamily.BETA), isBayesian), random);
    }
  }

  @Test
  void sortingTheStatesLeavesTheDensityAsItWas() {
    Hmm model =
        Hmm.withStates(4).stream("y", StreamFamily.GAMMA)
            .formula("a + (1|id)")
            .formula("ySd ~ s(a, 4)")
            .fix("yMean[2]", 1)
            .initial(InitialDistribution.ESTIMATED);
    HmmTarget target = target(model, tracks(StreamFamily.GAMMA), true);
    Random random = new Random(4);
    double[] gradient = new double[target.dimension()];
    double[] values = new double[target.names().size()];
    try (LogDensity density = target.open()) {
      for (int trial = 0; trial < 20; trial++) {
        double[] point = random.doubles(target.dimension(), -1, 1).toArray();
        assertThat(density.evaluate(target.order.ordered(point), gradient))
            .isFinite()
            .isCloseTo(density.evaluate(point, gradient), within(1e-9));
        target.report(point, values);
        assertThat(Arrays.copyOf(values, 3)).isSorted();
      }
    }
    assertThat(target.names()).startsWith("yMean[1]", "yMean[3]", "yMean[4]");
  }

  @Test
  void threadsDoNotChangeASplitGradient() {
    int rows = 95_000;
    String[] ids =
        IntStream.range(0, rows).mapToObj(row -> "a" + row / 9000).toArray(String[]::new);
    Tracks tracks =
        Tracks.builder(rows).ids(ids).covariate("y", new Random(5).doubles(rows).toArray()).build();
    Hmm model = Hmm.withStates(2).stream("y", StreamFamily.NORMAL);
    HmmTarget target = target(model, tracks, false);
    double[] point = new Random(6).doubles(target.dimension(), -1, 1).toArray();
    double[] alone = new double[point.length];
    double[] shared = new double[point.length];
    StreamData whole =
        new Observations(tracks, TimeGrid.usualSpacing()).data(target.data.structure, null);
    assertThat(SplitLikelihood.pieces(whole)).hasSize(3);
    try (LogDensity one = target.open();
        LogDensity three = target.open(3);
        StreamKernel kernel = Backend.auto().hmm().bind(whole)) {
      assertThat(three.evaluate(point, shared))
          .isEqualTo(one.evaluate(point, alone))
          .isCloseTo(kernel.logLikelihood(target.map.parameters(point)), within(1e-6));
    }
    assertThat(shared).containsExactly(alone);
  }

  private static HmmTarget target(Hmm model, Tracks tracks, boolean isBayesian) {
    return new HmmTarget(model, HmmData.of(model, tracks), isBayesian);
  }

  /** Three animals, with missing values and whatever point masses the family allows. */
  private static Tracks tracks(StreamFamily family) {
    Random random = new Random(7);
    Distribution plain = Distribution.of(family, 3);
    Distribution distribution = plain.withMasses(plain.allowsZeroMass(), plain.allowsOneMass());
    Law law = distribution.at(new double[distribution.parameters().size()]);
    double[] y =
        IntStream.range(0, 90)
            .mapToDouble(row -> row % 11 == 3 ? Double.NaN : law.draw(random))
            .toArray();
    return Tracks.builder(y.length)
        .ids(IntStream.range(0, y.length).mapToObj(row -> "a" + row / 30).toArray(String[]::new))
        .covariate("y", y)
        .covariate("a", random.doubles(y.length).toArray())
        .covariate("site", IntStream.range(0, y.length).mapToDouble(row -> row % 4).toArray())
        .build();
  }

  private static void checkGradient(HmmTarget target, Random random) {
    double[] point = random.doubles(target.dimension(), -1, 1).toArray();
    double[] gradient = new double[point.length];
    double[] unused = new double[point.length];
    try (LogDensity density = target.open()) {
      assertThat(density.evaluate(point, gradient)).isFinite();
      for (int j = 0; j < point.length; j++) {
        double[] moved = point.clone();
        moved[j] += 1e-6;
        double high = density.evaluate(moved, unused);
        moved[j] -= 2e-6;
        assertThat(gradient[j])
            .isCloseTo((high - density.evaluate(moved, unused)) / 2e-6, within(1e-5));
      }
    }
  }
}
