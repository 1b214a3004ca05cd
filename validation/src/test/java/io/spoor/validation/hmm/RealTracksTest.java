package io.spoor.validation.hmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.spoor.hmm.Hmm;
import io.spoor.hmm.HmmDecoder;
import io.spoor.hmm.HmmFit;
import io.spoor.hmm.HmmParameters;
import io.spoor.hmm.InitialDistribution;
import io.spoor.hmm.MovementHmm;
import io.spoor.infer.Estimates;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.infer.Nuts;
import io.spoor.infer.Posterior;
import io.spoor.infer.Prior;
import io.spoor.internal.Vectors;
import io.spoor.io.tracks.Positions;
import io.spoor.io.tracks.TrackFormat;
import io.spoor.io.tracks.TrackReader;
import io.spoor.kernels.Backend;
import io.spoor.kernels.hmm.AngleDistribution;
import io.spoor.kernels.hmm.StepDistribution;
import io.spoor.kernels.hmm.StreamFamily;
import io.spoor.tracks.Steps;
import io.spoor.tracks.Tracks;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Agreement with Stan, moveHMM and momentuHMM, and convergence on real files. */
class RealTracksTest {
  private static final Path REAL = Path.of("../../shared/data/real");
  private static final String HAGGIS = "temp + slope + slope^2";
  private static final MovementHmm MODEL = MovementHmm.withStates(2);
  private static final MaximumLikelihood MLE = MaximumLikelihood.seed(1);

  /** Stan's posterior mean and sd, and half a unit of the mean's last digit. */
  private record Stan(String name, double mean, double sd, double rounding) {}

  private static final List<Stan> STAN =
      List.of(
          new Stan("stepMean[1]", 0.998, 0.0096, 5e-4),
          new Stan("stepMean[2]", 4.96, 0.053, 5e-3),
          new Stan("stepSd[1]", 0.498, 0.0083, 5e-4),
          new Stan("stepSd[2]", 2.98, 0.047, 5e-3));

  static Path real(String name) {
    assumeTrue(Files.isDirectory(REAL), "the real data are not at " + REAL);
    return REAL.resolve(name);
  }

  private static Tracks read(String name, MovementHmm model) {
    return TrackReader.read(real(name), TrackFormat.detect().withCovariates(model.covariates()));
  }

  private static Posterior converged(String name, MovementHmm model) {
    Posterior posterior = model.sample(read(name, model), Nuts.seed(1)).posterior();
    assertThat(posterior.divergences()).isZero();
    assertThat(posterior.summaries()).allMatch(each -> each.rhat().orElseThrow() < 1.01);
    return posterior;
  }

  /** The last number is how far Spoor's maximum lies above the one that moveHMM stopped at. */
  @ParameterizedTest
  @CsvSource({
    "haggis.csv, '', GAMMA, VON_MISES, ESTIMATED, -17372.4704, 0",
    "haggis.csv, temp + slope + slope^2, GAMMA, VON_MISES, ESTIMATED, -17013.3172, 0.065",
    "elk.csv, '', GAMMA, VON_MISES, ESTIMATED, -1892.9744, 0",
    "elk.csv, dist_water, GAMMA, VON_MISES, ESTIMATED, -1884.7466, 0",
    "elk.csv, '', GAMMA, VON_MISES, STATIONARY, -1893.7062, 0",
    "elk.csv, '', WEIBULL, WRAPPED_CAUCHY, ESTIMATED, -1889.7047, 3.084"
  })
  void reachesTheMaximaOfMoveHmm(
      String file,
      String formula,
      StepDistribution steps,
      AngleDistribution angles,
      InitialDistribution initial,
      double expected,
      double excess) {
    MovementHmm model = MODEL.transitions(formula).steps(steps).angles(angles).initial(initial);
    double toKilometres = file.equals("elk.csv") ? 730 * Math.log(1000) : 0;
    Tracks tracks = read(file, model);
    HmmFit fit = model.maximize(tracks, MLE);
    double maximum = fit.estimates().logLikelihood();
    assertThat(maximum + toKilometres - expected).isCloseTo(excess, within(0.01));
    HmmDecoder reference = HmmDecoder.of(fit.model()).withBackend(Backend.reference());
    assertThat(reference.decode(tracks).logLikelihood()).isCloseTo(maximum, within(1e-6));
  }

  @Test
  void elkStatesAreThoseOfMoveHmm() {
    HmmFit fit = MODEL.maximize(read("elk.csv", MODEL), MLE);
    HmmParameters estimate = fit.model().estimate();
    assertThat(estimate.stepMean(0)).isCloseTo(373.8, within(0.1));
    assertThat(estimate.stepMean(1)).isCloseTo(3247.4, within(1.0));
    int[] states = fit.viterbi();
    assertThat(Arrays.stream(states).filter(state -> state == 0)).hasSize(520);
    assertThat(Arrays.stream(states).filter(state -> state == 1)).hasSize(215);
    Tracks tracks = fit.tracks();
    for (int track = 0; track < tracks.trackCount(); track++) {
      int from = tracks.start(track);
      int to = tracks.end(track);
      assertThat(Arrays.copyOfRange(states, from, to))
          .containsExactly(bestPath(estimate, tracks.steps(), from, to));
    }
  }

  /** The textbook recursion for two states, which keeps each state's whole best path. */
  private static int[] bestPath(HmmParameters model, Steps steps, int from, int to) {
    double[][] moves = model.transitionMatrix(new double[] {1});
    double[] scores = {Math.log(model.initial(0)), Math.log(model.initial(1))};
    int[][] paths = new int[2][0];
    for (int row = from; row < to; row++) {
      double[] next = new double[2];
      int[][] longer = new int[2][];
      for (int k = 0; k < 2; k++) {
        double stay = scores[k] + (row == from ? 0 : Math.log(moves[k][k]));
        double come =
            row == from ? Double.NEGATIVE_INFINITY : scores[1 - k] + Math.log(moves[1 - k][k]);
        double step = steps.length(row);
        double angle = steps.turningAngle(row);
        double density = step == 0 ? model.zeroMass(k) : 1;
        density *= step > 0 ? (1 - model.zeroMass(k)) * model.stepDensities(k, step)[0] : 1;
        density *= Double.isNaN(angle) ? 1 : model.angleDensities(k, angle)[0];
        next[k] = Math.max(stay, come) + Math.log(density);
        longer[k] = Arrays.copyOf(paths[stay >= come ? k : 1 - k], row - from + 1);
        longer[k][row - from] = k;
      }
      scores = next;
      paths = longer;
    }
    return paths[scores[0] >= scores[1] ? 0 : 1];
  }

  /** At a failure rate of 1% for each seed, two of twenty fail 1.7% of the time. */
  @Test
  @Tag("long")
  void theElkConvergeOnNineteenSeedsOfTwenty() {
    Tracks tracks = read("elk.csv", MODEL);
    assertThat(
            LongStream.rangeClosed(1, 20)
                .mapToObj(seed -> MODEL.sample(tracks, Nuts.seed(seed)).posterior()))
        .filteredOn(
            posterior ->
                posterior.divergences() > 0
                    || posterior.summaries().stream()
                        .anyMatch(
                            each ->
                                each.rhat().orElseThrow() >= 1.01
                                    || each.essBulk().orElseThrow() <= 400))
        .hasSizeLessThan(2);
  }

  @Test
  @Tag("long")
  void theBuffaloConvergeWithThreeStatesAndADailyCycle() {
    converged("kruger_buffalo_4.csv", MovementHmm.withStates(3).transitions("daily()"));
  }

  @Test
  void thePilotWhalesReachTheMaximumOfMomentuHmm() {
    assertThat(pilotWhales(1).logLikelihood()).isCloseTo(-18510.401, within(0.01));
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(longs = {2, 3, 4, 5, 6, 7, 8, 9, 10})
  void theyDoSoFromOtherSeeds(long seed) {
    assertThat(pilotWhales(seed).logLikelihood()).isCloseTo(-18510.401, within(0.01));
  }

  private static Estimates pilotWhales(long seed) {
    Hmm model =
        Hmm.withStates(4).stream("dive.dur", StreamFamily.WEIBULL).stream(
                "dive.depth", StreamFamily.GAMMA)
            .stream("GR.speed2", StreamFamily.GAMMA)
            .stream("dive.pitchvar2", StreamFamily.BETA)
            .stream("breath.headchange", StreamFamily.VON_MISES)
            .stream("GR.size", StreamFamily.POISSON)
            .fix("breath.headchangeMean", 0)
            .initial(InitialDistribution.STATIONARY);
    for (String column :
        List.of("GR.tight", "dive.CS.pres", "dive.SS.pres", "presurf", "postsurf")) {
      model = model.stream(column, StreamFamily.BERNOULLI);
    }
    Tracks dives = StreamModelsTest.read(real("pilot_whales.csv"), model, Positions.IGNORED);
    Estimates estimates = model.maximize(dives, MaximumLikelihood.seed(seed)).estimates();
    assertThat(estimates.freeParameters()).isEqualTo(72);
    return estimates;
  }

  @Test
  void defaultPriorsStayNearStan() {
    Posterior posterior = converged("haggis.csv", MODEL.transitions(HAGGIS));
    for (Stan stan : STAN) {
      assertThat(posterior.get(stan.name).mean()).isCloseTo(stan.mean, within(stan.sd / 2));
    }
  }

  /** Allows four Monte Carlo errors of the difference: about one false alarm in 1,000 seeds. */
  @Test
  void thePapersPriorsGiveStansPosterior() {
    MovementHmm model =
        MODEL
            .transitions(HAGGIS)
            .prior("stepMean", Prior.normal(0, 5))
            .prior("stepSd", Prior.studentT(3, 0, 1))
            .prior("angleX[1]", Prior.normal(-0.5, 1))
            .prior("angleX[2]", Prior.normal(2, 2))
            .prior("angleY", Prior.normal(0, 0.5))
            .prior("beta", Prior.flat());
    Posterior posterior = converged("haggis.csv", model);
    for (Stan stan : STAN) {
      agrees(flat(posterior, stan.name), stan.mean, stan.rounding);
    }
    agrees(coordinate(posterior, 1, Math::cos), -1.01, 5e-3);
    agrees(coordinate(posterior, 1, Math::sin), -0.004, 5e-4);
    agrees(coordinate(posterior, 2, Math::cos), 7.66, 5e-3);
    agrees(coordinate(posterior, 2, Math::sin), -2.34, 5e-3);
    double[] beta = {-0.819, 0.017, -1.25, -1.04, -3.22, -0.013, 0.746, 1.21};
    for (int i = 0; i < beta.length; i++) {
      double rounding = Math.abs(beta[i]) < 1 ? 5e-4 : 5e-3;
      agrees(flat(posterior, posterior.names().get(8 + i)), beta[i], rounding);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"elk.csv", "free_tailed_bats.csv"})
  void convergesWithNoOptions(String file) {
    Posterior posterior = converged(file, MODEL);
    assertThat(posterior.summaries()).allMatch(each -> each.essBulk().orElseThrow() > 400);
  }

  @Test
  void goatsNameTheirBadRowAndFitWithoutIt(@TempDir Path out) {
    String goats = real("goats_16.csv").toString();
    assertThatThrownBy(() -> read("goats_16.csv", MODEL)).hasMessageContaining("line 25");
    assertThat(HmmCommandsTest.run(0, out, "fit", goats, "--skip-bad-rows", "--method=mle"))
        .contains("line 25", "zeroMass[1]");
  }

  /** Each side has at least 3,600 effective draws. */
  private static void agrees(double[] draws, double stan, double rounding) {
    double error = Math.sqrt(2 * Vectors.variance(draws) / 3600);
    assertThat(Vectors.mean(draws)).isCloseTo(stan, within(4 * error + rounding));
  }

  private static double[] coordinate(Posterior posterior, int state, DoubleUnaryOperator part) {
    double[] values = flat(posterior, "angleConcentration[" + state + "]");
    double[] angles = flat(posterior, "angleMean[" + state + "]");
    Arrays.setAll(values, i -> values[i] * part.applyAsDouble(angles[i]));
    return values;
  }

  private static double[] flat(Posterior posterior, String name) {
    return Arrays.stream(posterior.draws(name)).flatMapToDouble(Arrays::stream).toArray();
  }
}
