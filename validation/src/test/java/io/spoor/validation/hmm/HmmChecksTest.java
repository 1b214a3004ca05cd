package io.spoor.validation.hmm;

import static io.spoor.validation.hmm.HmmCommandsTest.EXAMPLE;
import static io.spoor.validation.hmm.HmmCommandsTest.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.spoor.data.DataTable;
import io.spoor.hmm.FittedHmm;
import io.spoor.hmm.Hmm;
import io.spoor.hmm.HmmFit;
import io.spoor.infer.Check;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.infer.Nuts;
import io.spoor.internal.RandomStream;
import io.spoor.io.hmm.HmmFile;
import io.spoor.io.tracks.TrackFormat;
import io.spoor.io.tracks.TrackReader;
import io.spoor.kernels.hmm.StreamFamily;
import io.spoor.tracks.Tracks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The checks of fit, and the conclusions that must hold for the conditions that occur. */
class HmmChecksTest {
  private static final MaximumLikelihood MLE = MaximumLikelihood.seed(1).withStarts(4);
  private static final Hmm MOVEMENT = Hmm.withStates(2);
  private static final int ROWS = 1000;

  @TempDir Path folder;

  /** Two states of gamma steps, whose length and heading also drift if there is any memory. */
  private static Tracks walk(long seed, double memory, int failedFix) {
    RandomStream random = RandomStream.of(seed);
    double[] x = new double[ROWS];
    double[] y = new double[ROWS];
    double heading = 0;
    double pace = 0;
    for (int row = 1, state = 0; row < ROWS; row++) {
      state = random.nextDouble() < 0.1 ? 1 - state : state;
      pace = memory * (pace + 0.3 * random.nextGaussian());
      double step =
          (random.nextExponential() + random.nextExponential())
              * (state == 0 ? 10 : 100)
              * Math.exp(pace);
      heading += state == 0 ? random.nextDouble(2 * Math.PI) : random.nextGaussian(0, 0.3);
      x[row] = x[row - 1] + step * Math.cos(heading);
      y[row] = y[row - 1] + step * Math.sin(heading);
    }
    if (failedFix > 0) {
      x[failedFix] += 5e6;
    }
    return Tracks.builder(x, y).build();
  }

  private static List<String> failures(HmmFit fit) {
    return fit.checks().stream().filter(check -> !check.passed()).map(Check::name).toList();
  }

  /** The study below bounds the false-alarm rate of each assertion. */
  @Test
  void theModelsOwnDataPassAndADriftingPaceFails() {
    HmmFit fit = MOVEMENT.maximize(walk(1, 0, 0), MLE);
    assertThat(fit.checks())
        .extracting(Check::name)
        .containsExactly("autocorrelation", "distribution", "outliers");
    assertThat(failures(fit)).isEmpty();
    assertThat(failures(MOVEMENT.maximize(walk(1, 0.98, 0), MLE))).contains("autocorrelation");
  }

  @Test
  @Tag("long")
  void fewFitsOfTheModelFailAndMostFitsOfTheNullDo() {
    long alarms =
        LongStream.rangeClosed(1, 100)
            .filter(seed -> !failures(MOVEMENT.maximize(walk(seed, 0, 0), MLE)).isEmpty())
            .count();
    long found =
        LongStream.rangeClosed(101, 200)
            .filter(seed -> !failures(MOVEMENT.maximize(walk(seed, 0.98, 0), MLE)).isEmpty())
            .count();
    System.out.println(
        "HMM checks: "
            + alarms
            + " of 100 fits of the model fail, and "
            + found
            + " of 100 of the null");
    assertThat(alarms).isLessThanOrEqualTo(5);
    assertThat(found).isGreaterThanOrEqualTo(90);
  }

  @Test
  void aWrongFamilyFailsTheCheckOfDistribution() {
    double[] y = RandomStream.of(1).doubles(ROWS).map(u -> Math.pow(Math.log(u), 2)).toArray();
    HmmFit fit =
        Hmm.withStates(1).stream("y", StreamFamily.NORMAL)
            .maximize(Tracks.builder(ROWS).covariate("y", y).build(), MLE);
    assertThat(failures(fit)).containsExactly("distribution");
  }

  @Test
  void aFailedFixIsNamedByEveryMethod() {
    Tracks tracks = walk(1, 0, 500);
    Nuts nuts = Nuts.seed(1).withChains(1).withDraws(100).withStarts(4);
    for (HmmFit fit : List.of(MOVEMENT.maximize(tracks, MLE), MOVEMENT.sample(tracks, nuts))) {
      assertThat(fit.checks().get(2).passed()).isFalse();
      assertThat(fit.checks().get(2).message()).contains("2 steps", "lines 500, 501");
    }
  }

  @Test
  void theBatsResidualsAreCorrelated() {
    HmmFit fit =
        MOVEMENT.maximize(
            TrackReader.read(RealTracksTest.real("free_tailed_bats.csv"), TrackFormat.detect()),
            MLE);
    assertThat(failures(fit)).contains("autocorrelation");
  }

  @Test
  void theBuffaloSharesHoldOverTheDay() {
    Tracks tracks =
        TrackReader.read(RealTracksTest.real("kruger_buffalo_4.csv"), TrackFormat.detect());
    assertBudget(Hmm.withStates(3).formula("daily(2)").maximize(tracks, MLE));
  }

  @Test
  void soDoThoseOfASimulatedDayWithHabitats() {
    RandomStream random = RandomStream.of(2);
    int rows = 24 * 300;
    String[] habitats =
        IntStream.range(0, rows)
            .mapToObj(row -> row / 240 % 3 == 0 ? "wood" : "plain")
            .toArray(String[]::new);
    double[] y = new double[rows];
    for (int row = 0, state = 0; row < rows; row++) {
      double logOdds =
          state == 0
              ? -4 + 5 * Math.cos(Math.PI * row / 12)
              : habitats[row].equals("wood") ? -1 : -3;
      state = random.nextDouble() < 1 / (1 + Math.exp(-logOdds)) ? 1 - state : state;
      y[row] = random.nextGaussian(4 * state, 1);
    }
    double[] times = IntStream.range(0, rows).mapToDouble(row -> 3600.0 * row).toArray();
    Tracks tracks =
        Tracks.builder(rows)
            .clockTimes(times)
            .covariate("y", y)
            .covariate("habitat", habitats)
            .build();
    HmmFit fit =
        Hmm.withStates(2).stream("y", StreamFamily.NORMAL)
            .formula("1>2 ~ daily()")
            .formula("2>1 ~ habitat")
            .maximize(tracks, MLE);
    DataTable budget = fit.tables().get("budget");
    for (int row = 0; row < budget.rows(); row++) {
      // Over four standard errors of a share of 300 rows: one false alarm in 500 seeds.
      assertThat(budget.column("expected").number(row))
          .isCloseTo(budget.column("decoded").number(row), within(0.12));
    }
    int[] states = fit.viterbi();
    long bouts =
        IntStream.range(1, rows).filter(row -> states[row] == 0 && states[row - 1] == 1).count();
    DataTable occupancy = fit.tables().get("occupancy");
    double dwell = occupancy.column("viterbiRows").number(0) / bouts;
    assertThat(occupancy.column("dwellTime").number(0)).isCloseTo(dwell, within(0.15 * dwell));
    assertThat(occupancy.column("stationary").number(0))
        .isCloseTo(occupancy.column("occupancy").number(0), within(0.05));
    assertThat(occupancy.column("stationary").number(0))
        .isStrictlyBetween(
            occupancy.column("stationaryLower").number(0),
            occupancy.column("stationaryUpper").number(0));
    assertThat(fit.tables().get("moves").column("estimate").number(1))
        .isCloseTo(1 / occupancy.column("dwellTime").number(0), within(1e-12));
  }

  private static void assertBudget(HmmFit fit) {
    DataTable occupancy = fit.tables().get("occupancy");
    assertThat(occupancy.column("stationary").numbers())
        .containsExactly(occupancy.column("occupancy").numbers(), within(0.05));
    DataTable budget = fit.tables().get("budget");
    assertThat(budget.rows()).isEqualTo(24 * occupancy.rows());
    assertThat(budget.column("expected").numbers())
        .containsExactly(budget.column("decoded").numbers(), within(0.1));
    for (int row = 0; row < budget.rows(); row++) {
      DataTable then =
          fit.model().predict(Map.of("hour", String.valueOf(budget.column("value").number(row))));
      int share = then.rows() - occupancy.rows() + (int) budget.column("state").number(row) - 1;
      assertThat(then.column("estimate").number(share))
          .isCloseTo(budget.column("decoded").number(row), within(0.1));
    }
  }

  @Test
  void aMoveThatNeverHappensHasNoIntervalAndAUsualBoundaryIsANote() throws IOException {
    RandomStream random = RandomStream.of(3);
    double[] y =
        IntStream.range(0, 600)
            .mapToDouble(row -> random.nextGaussian(20 * (row / 10 % 3), 1))
            .toArray();
    HmmFit fit =
        Hmm.withStates(3).stream("y", StreamFamily.NORMAL)
            .maximize(Tracks.builder(600).covariate("y", y).build(), MLE);
    assertThat(fit.warnings())
        .singleElement()
        .asString()
        .contains("beta[1>3,intercept]")
        .doesNotContain("initial");
    assertThat(fit.notes()).anyMatch(note -> note.contains("initial[1]"));
    HmmFile.write(fit.model(), folder.resolve("model.json"));
    FittedHmm saved = HmmFile.read(folder.resolve("model.json"));
    DataTable predictions = saved.predict(Map.of());
    assertThat(predictions.column("to").numbers()).containsSequence(1, 2, 3);
    assertThat(predictions.column("upper").number(7)).isBetween(0.1, 0.2);
    assertThat(predictions.column("upper").number(8)).isNaN();
  }

  /** Under 8 of 12 intervals cover for about one seed in 5,000. */
  @Test
  void theCommandShowsChecksAndTheTruthOrLeavesThemOut() throws IOException {
    run(0, folder, "simulate");
    Path out = folder.resolve("fit");
    String tracks = folder.resolve("tracks.csv").toString();
    String log =
        run(
            0,
            out,
            "fit",
            tracks,
            "--formula=temp",
            "--method=mle",
            "--replicates=3",
            "--truth=" + folder.resolve("truth.csv"));
    assertThat(log).contains("Check of autocorrelation passed", "of 12 intervals");
    JsonNode summary = new ObjectMapper().readTree(out.resolve("summary.json").toFile());
    assertThat(summary.at("/checks/distribution/passed").asBoolean()).isTrue();
    assertThat(summary.at("/truth/covered").asInt()).isGreaterThanOrEqualTo(8);
    assertThat(summary.at("/parameters/stepMean[2]/truth").asDouble()).isEqualTo(400);
    assertThat(summary.at("/parameters/angleMean[1]/covered").asInt()).isEqualTo(1);
    assertThat(Files.readString(out.resolve("report.html")))
        .containsSubsequence(
            "<h2>Checks of fit", "<h2>Against the truth", "<h2>Parameters", "3 data sets");

    Path truth =
        Files.writeString(folder.resolve("some.json"), "{\"stepMean[1]\": 50, \"speed\": 1}");
    assertThat(run(0, out, "fit", EXAMPLE, "--method=mle", "--states=1", "--truth=" + truth))
        .contains("FAILED", "warning: The check of", "lacks: 'speed'", "0 of 1 interval");
    assertThat(run(0, out, "fit", EXAMPLE, "--method=mle", "--states=1", "--no-checks"))
        .doesNotContain("heck of");
    assertThat(Files.readString(out.resolve("summary.json"))).doesNotContain("\"checks\"");
    assertThat(run(2, out, "fit", EXAMPLE, "--truth=" + folder.resolve("truth.json")))
        .contains("truth.csv");
    assertThat(run(2, out, "fit", EXAMPLE, "--truth=" + EXAMPLE)).contains("parameter");
  }
}
