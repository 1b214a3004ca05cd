package io.spoor.validation.hmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.spoor.data.DataTable;
import io.spoor.hmm.Decoding;
import io.spoor.hmm.FittedHmm;
import io.spoor.hmm.Hmm;
import io.spoor.hmm.HmmDecoder;
import io.spoor.hmm.HmmFit;
import io.spoor.hmm.HmmSimulator;
import io.spoor.infer.Comparison;
import io.spoor.infer.Estimate;
import io.spoor.infer.Estimates;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.infer.Nuts;
import io.spoor.infer.Posterior;
import io.spoor.internal.RandomStream;
import io.spoor.internal.Vectors;
import io.spoor.io.hmm.HmmFile;
import io.spoor.io.results.ResultWriter;
import io.spoor.io.tracks.Positions;
import io.spoor.io.tracks.TrackFormat;
import io.spoor.io.tracks.TrackReader;
import io.spoor.kernels.hmm.StreamFamily;
import io.spoor.kernels.internal.distribution.Distribution;
import io.spoor.kernels.internal.distribution.Law;
import io.spoor.kernels.internal.distribution.Link;
import io.spoor.tracks.Tracks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Models of any streams, with effects, against the truth of simulations and against hmmTMB. */
class StreamModelsTest {
  private static final Path SIMULATED = Path.of("../../shared/data/simulated");
  private static final MaximumLikelihood MLE = MaximumLikelihood.seed(1).withStarts(4);
  private static final int ANIMALS = 12;
  private static final int LENGTH = 100;
  private static final int ROWS = ANIMALS * LENGTH;
  private static final String[] IDS =
      IntStream.range(0, ROWS).mapToObj(row -> "a" + row / LENGTH).toArray(String[]::new);

  private static final Hmm MIXED =
      Hmm.withStates(2).stream("dives", StreamFamily.POISSON)
          .formula("(1|id)")
          .formula("stepMean ~ (1|id)");

  @TempDir Path folder;

  static Tracks read(Path file, Hmm model, Positions positions) {
    TrackFormat format =
        TrackFormat.detect().withCovariates(model.covariates()).withStreams(model.streams());
    return TrackReader.read(file, format.withPositions(positions));
  }

  private static Path simulated(String name) {
    assumeTrue(Files.isDirectory(SIMULATED), "the shared simulations are not at " + SIMULATED);
    return SIMULATED.resolve(name);
  }

  /** Each state is left one time in ten. */
  private static int[] states(RandomStream random) {
    int[] states = new int[ROWS];
    for (int row = 1; row < ROWS; row++) {
      states[row] = random.nextDouble() < 0.1 ? 1 - states[row - 1] : states[row - 1];
    }
    return states;
  }

  private static void assertNear(Estimates estimates, String name, double truth) {
    Estimate estimate = estimates.get(name);
    assertThat(estimate.estimate())
        .as(name)
        .isCloseTo(truth, within(4.5 * estimate.standardError().orElseThrow()));
  }

  /** Under 200 comparisons in all, each at 4.5 standard errors: one false alarm in 700 seeds. */
  @ParameterizedTest
  @EnumSource(StreamFamily.class)
  void everyFamilyIsRecoveredSavedSimulatedAndReported(StreamFamily family) throws IOException {
    RandomStream random = RandomStream.of(1);
    Distribution plain = Distribution.of(family, 3);
    Distribution distribution = plain.withMasses(plain.allowsZeroMass(), plain.allowsOneMass());
    double[][] links = new double[2][distribution.parameters().size()];
    for (int k = 0; k < 2; k++) {
      int state = k;
      Arrays.setAll(
          links[k], p -> p >= plain.parameters().size() ? -1.5 : p == 0 ? 0.7 + 0.8 * state : 0.8);
    }
    Law[] laws = {distribution.at(links[0]), distribution.at(links[1])};
    int[] states = states(random);
    Tracks tracks =
        Tracks.builder(ROWS)
            .ids(IDS)
            .covariate(
                "guide",
                Arrays.stream(states).mapToDouble(k -> random.nextGaussian(3 * k, 1)).toArray())
            .covariate(
                "y",
                Arrays.stream(states)
                    .mapToDouble(k -> random.nextInt(20) == 0 ? Double.NaN : laws[k].draw(random))
                    .toArray())
            .build();
    Hmm model = Hmm.withStates(2).stream("guide", StreamFamily.NORMAL).stream("y", family);
    HmmFit fit =
        (plain.isDiscrete() && plain.allowsZeroMass() ? model.zeroInflated("y") : model)
            .maximize(tracks, MLE);

    for (int k = 0; k < 2; k++) {
      assertNear(fit.estimates(), "guideMean[" + (k + 1) + "]", 3 * k);
      for (int p = 0; p < links[k].length; p++) {
        var parameter = distribution.parameters().get(p);
        if (family == StreamFamily.CATEGORICAL) {
          assertNear(
              fit.estimates(),
              "yProbability[" + (k + 1) + "," + p + "]",
              Math.exp(laws[k].logDensity(p)));
        } else {
          assertNear(
              fit.estimates(),
              "y" + parameter.name() + "[" + (k + 1) + "]",
              parameter.link().inverse(links[k][p]));
        }
      }
    }
    double[] residuals =
        Arrays.stream(fit.decode().residuals("y")).filter(Double::isFinite).toArray();
    assertThat(residuals.length).isGreaterThan(ROWS * 9 / 10);
    if (plain.isDiscrete() || !plain.allowsZeroMass()) {
      assertThat(Vectors.mean(residuals)).isCloseTo(0, within(4.5 / Math.sqrt(residuals.length)));
      assertThat(Vectors.variance(residuals))
          .isCloseTo(1, within(4.5 * Math.sqrt(2.0 / residuals.length)));
    }

    ResultWriter.csv().withTables("all").writeFolder(fit, folder);
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("Residuals of y")
        .doesNotContain("NaN");
    FittedHmm saved = HmmFile.read(folder.resolve("model.json"));
    assertThat(HmmDecoder.of(saved).decode(tracks).logLikelihood())
        .isCloseTo(fit.estimates().logLikelihood(), within(1e-8));
    assertThat(Arrays.stream(HmmSimulator.of(saved, tracks).simulate(0, 1).values("y")))
        .allMatch(distribution::supports);
  }

  /** Animals differ in the second state's mean, which also follows a sine of x. */
  private static Tracks withEffects(double[] effects, double curve) {
    RandomStream random = RandomStream.of(2);
    int[] states = states(random);
    double[] x = random.doubles(ROWS, -3, 3).toArray();
    double[] y = new double[ROWS];
    Arrays.setAll(
        y,
        row ->
            random.nextGaussian(
                states[row] * (6 + effects[row / LENGTH] + curve * Math.sin(x[row])), 0.5));
    return Tracks.builder(ROWS).ids(IDS).covariate("x", x).covariate("y", y).build();
  }

  /** Each bound is over four of its standard errors: under one false alarm in 500 seeds. */
  @Test
  void aSplineAndAnimalsEffectsAreRecoveredAndNewAnimalsGetThePopulations() throws IOException {
    double[] effects =
        IntStream.range(0, ANIMALS).mapToDouble(animal -> (animal - 5.5) / 8).toArray();
    Tracks tracks = withEffects(effects, 1);
    Hmm plain = Hmm.withStates(2).stream("y", StreamFamily.NORMAL);
    HmmFit fit = plain.formula("yMean[2] ~ s(x) + (1|id)").maximize(tracks, MLE);
    assertThat(fit.estimates().get("yMeanBetaSd[2,id]").estimate())
        .isCloseTo(Math.sqrt(Vectors.variance(effects)), within(0.1));
    DataTable found = fit.tables().get("randomEffects");
    for (int row = 0; row < ANIMALS; row++) {
      double truth = effects[Integer.parseInt(found.column("level").text(row).substring(1))];
      assertThat(found.column("estimate").number(row)).isCloseTo(truth, within(0.35));
    }
    DataTable curve = fit.model().predict("x", Map.of("id", "a11"));
    int[] rows = rowsOf(curve, "yMean", 2);
    assertThat(rows).hasSizeGreaterThan(30);
    for (int row : rows) {
      double truth = 6 + effects[11] + Math.sin(curve.column("value").number(row));
      assertThat(curve.column("estimate").number(row)).isCloseTo(truth, within(0.5));
    }
    assertThat(
            Comparison.of(
                    Map.of("plain", plain.maximize(tracks, MLE).score(), "effects", fit.score()))
                .best())
        .isEqualTo("effects");

    HmmFile.write(fit.model(), folder.resolve("model.json"));
    FittedHmm saved = HmmFile.read(folder.resolve("model.json"));
    Tracks newcomer =
        Tracks.builder(1)
            .ids(new String[] {"new"})
            .covariate("x", new double[] {1})
            .covariate("y", new double[] {7})
            .build();
    Decoding decoding = HmmDecoder.of(saved).decode(newcomer);
    assertThat(decoding.notes())
        .anyMatch(note -> note.contains("'new'") && note.contains("population"));
    DataTable population = saved.predict(Map.of("x", "1"));
    double mean = population.column("estimate").number(rowsOf(population, "yMean", 2)[0]);
    double sd = fit.estimates().get("ySd[2]").estimate();
    double density = Math.exp(-Math.pow((7 - mean) / sd, 2) / 2) / (sd * Math.sqrt(2 * Math.PI));
    assertThat(decoding.logLikelihood())
        .isCloseTo(Math.log(fit.estimates().get("initial[2]").estimate() * density), within(1e-9));
  }

  /** An sd of 0.15 would be over four standard errors of the spline's or the animals' means. */
  @Test
  void effectsThatAreNotThereShrinkAway() {
    Hmm model =
        Hmm.withStates(2).stream("y", StreamFamily.NORMAL).formula("yMean[2] ~ s(x) + (1|id)");
    HmmFit fit = model.maximize(withEffects(new double[ANIMALS], 0), MLE);
    Estimates estimates = fit.estimates();
    assertThat(Arrays.stream(fit.tables().get("randomEffects").column("upper").numbers()))
        .allMatch(limit -> Math.abs(limit) < 0.5);
    assertThat(estimates.get("yMeanBetaSd[2,id]").estimate()).isLessThan(0.15);
    assertThat(estimates.get("yMeanBetaSd[2,s(x)]").estimate()).isLessThan(0.15);
  }

  @Test
  void fitsToOtherMeasuresOrWithLabelsAreNotRankedAndUnlabelledStatesAreOrdered() {
    RandomStream random = RandomStream.of(4);
    double[] y =
        IntStream.range(0, 300)
            .mapToDouble(row -> row == 5 ? 0 : random.nextGaussian(10 * (1 + row / 20 % 3), 1))
            .toArray();
    double[] labels =
        IntStream.range(0, 300).mapToDouble(row -> row / 20 == 1 ? 1 : Double.NaN).toArray();
    Tracks tracks = Tracks.builder(300).covariate("y", y).covariate("known", labels).build();
    Hmm gamma = Hmm.withStates(3).stream("y", StreamFamily.GAMMA);
    HmmFit plain = gamma.maximize(tracks, MLE);
    for (Hmm other :
        List.of(gamma.knownStates("known"), Hmm.withStates(3).stream("y", StreamFamily.NORMAL))) {
      assertThatThrownBy(
              () ->
                  Comparison.of(
                      Map.of("a", plain.score(), "b", other.maximize(tracks, MLE).score())))
          .hasMessageContaining("different data");
    }
    for (long seed = 1; seed <= 4; seed++) {
      Estimates labelled =
          gamma
              .knownStates("known")
              .maximize(tracks, MaximumLikelihood.seed(seed).withStarts(8))
              .estimates();
      assertThat(labelled.get("yMean[2]").estimate())
          .isLessThan(labelled.get("yMean[3]").estimate());
    }
    assertThat(
            gamma
                .fix("yZeroMass[3]", 0.05)
                .fix("yZeroMass[1]", 0)
                .fix("yZeroMass[2]", 0)
                .maximize(tracks, MaximumLikelihood.seed(1))
                .warnings())
        .anyMatch(warning -> warning.contains("out of their usual order"));
  }

  @Test
  void settingsPinTheStatesAndForbiddenMovesNeverHappen() {
    RandomStream random = RandomStream.of(3);
    double[] y = new double[ROWS];
    for (int row = 0, state = 0; row < ROWS; row++) {
      state = random.nextDouble() < 0.15 ? (state + 1) % 3 : state;
      y[row] = random.nextGaussian(-2 * state, 1);
    }
    HmmFit fit =
        Hmm.withStates(3).stateNames(List.of("high", "middle", "low")).stream(
                "y", StreamFamily.NORMAL)
            .fix("yMean[high]", 0)
            .forbid("high > low")
            .forbid("2>1")
            .fix("low>middle", 0)
            .fix("low>high", 0.15)
            .sample(
                Tracks.builder(ROWS).covariate("y", y).build(),
                Nuts.seed(1).withChains(1).withDraws(200));
    assertThat(fit.fixed()).containsOnlyKeys("yMean[1]", "beta[3>1,intercept]");
    assertThat(fit.posterior().names()).doesNotContain("yMean[1]", "beta[1>3,intercept]");
    // Five posterior sds: under one false alarm in 100,000 seeds.
    assertThat(fit.posterior().get("yMean[3]").mean())
        .isCloseTo(-4, within(5 * fit.posterior().get("yMean[3]").sd()));
    int[][] paths = fit.decode().drawStates(200);
    for (int[] path : paths) {
      assertThat(IntStream.range(1, ROWS).filter(row -> path[row] == (path[row - 1] + 2) % 3))
          .isEmpty();
    }
    // The same 200 draws give both, so by Hoeffding's bound any row fails one seed in 10,000.
    for (int row = 0; row < ROWS; row++) {
      int at = row;
      double share = Arrays.stream(paths).filter(path -> path[at] == 1).count() / 200.0;
      assertThat(share).isCloseTo(fit.decode().probability(row, 1), within(0.21));
    }
    assertThat(fit.tables().get("states").column("stateName").texts())
        .containsOnly("high", "middle", "low");
    assertThatThrownBy(() -> fit.model().estimate()).hasMessageContaining("predict()");
  }

  /** Four parameters, each within four posterior sds: one false alarm in 4,000 data sets. */
  @Test
  void theSharedSeriesRecoversItsTruth() {
    Hmm model = Hmm.withStates(2).stream("y", StreamFamily.NORMAL);
    Posterior posterior =
        model
            .sample(read(simulated("series.csv"), model, Positions.IGNORED), Nuts.seed(1))
            .posterior();
    Map.of("yMean[1]", 1.0, "yMean[2]", 5.0, "ySd[1]", 2.0, "ySd[2]", 2.0)
        .forEach(
            (name, truth) ->
                assertThat(posterior.get(name).mean())
                    .isCloseTo(truth, within(4 * posterior.get(name).sd())));
    assertThat(posterior.warnings()).isEmpty();
  }

  @Test
  void animalsEffectsMatchHmmTmb() {
    Estimates estimates =
        MIXED.maximize(read(simulated("mixed.csv"), MIXED, Positions.REQUIRED), MLE).estimates();
    assertThat(estimates.logLikelihood()).isCloseTo(-47347.510, within(0.1));
    Map.of(
            "stepMeanBetaSd[1,id]",
            0.2724,
            "stepMeanBetaSd[2,id]",
            0.2853,
            "betaSd[1>2,id]",
            0.4535,
            "betaSd[2>1,id]",
            0.5844)
        .forEach(
            (name, sd) ->
                assertThat(estimates.get(name).estimate())
                    .as(name)
                    .isCloseTo(sd, within(0.02 * sd)));
  }

  /**
   * These animals leave state 1 less often than their population: a fit of the true sine itself
   * lies two to three standard errors low throughout. So the curve's level and its shape are tested
   * apart.
   */
  @Test
  @Tag("long")
  void thePosteriorWithASplineConvergesRoundTheTrueCurve() {
    Hmm model = MIXED.formula("s(temp)");
    HmmFit fit =
        model.sample(read(simulated("mixed.csv"), model, Positions.REQUIRED), Nuts.seed(1));
    assertThat(fit.posterior().divergences()).isZero();
    assertThat(fit.posterior().summaries()).allMatch(each -> each.rhat().orElseThrow() < 1.01);
    DataTable curve = fit.model().predict("temp", Map.of());
    int[] rows =
        Arrays.stream(rowsOf(curve, "transition", 1))
            .filter(row -> curve.column("to").number(row) == 2)
            .toArray();
    Map<String, double[]> gaps = new HashMap<>();
    for (String column : List.of("lower", "estimate", "upper")) {
      gaps.put(
          column,
          Arrays.stream(rows)
              .mapToDouble(
                  row ->
                      Link.LOGIT.link(curve.column(column).number(row))
                          - (-2 + 1.5 * Math.sin(curve.column("value").number(row) / 4)))
              .toArray());
    }
    double level = Vectors.mean(gaps.get("estimate"));
    // The mean of twenty animals' effects has a standard error of 0.6 / sqrt(20).
    assertThat(level).isCloseTo(0, within(3 * 0.6 / Math.sqrt(20)));
    assertThat(Arrays.stream(gaps.get("lower"))).allMatch(gap -> gap < level);
    assertThat(Arrays.stream(gaps.get("upper"))).allMatch(gap -> gap > level);
    long inside =
        IntStream.range(0, rows.length)
            .filter(i -> gaps.get("lower")[i] < 0 && gaps.get("upper")[i] > 0)
            .count();
    System.out.println(
        "The band holds the population's curve at "
            + inside
            + " of "
            + rows.length
            + " points; the level is out by "
            + level);
  }

  private static int[] rowsOf(DataTable table, String parameter, int state) {
    return IntStream.range(0, table.rows())
        .filter(
            row ->
                parameter.equals(table.column("parameter").text(row))
                    && table.column("state").number(row) == state)
        .toArray();
  }
}
