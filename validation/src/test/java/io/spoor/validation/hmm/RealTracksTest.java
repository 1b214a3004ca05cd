package io.spoor.validation.hmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.spoor.hmm.HmmDecoder;
import io.spoor.hmm.HmmFit;
import io.spoor.hmm.InitialDistribution;
import io.spoor.hmm.MovementHmm;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.infer.Nuts;
import io.spoor.infer.Posterior;
import io.spoor.infer.Prior;
import io.spoor.internal.Vectors;
import io.spoor.io.tracks.TrackFormat;
import io.spoor.io.tracks.TrackReader;
import io.spoor.kernels.Backend;
import io.spoor.kernels.hmm.AngleDistribution;
import io.spoor.kernels.hmm.StepDistribution;
import io.spoor.tracks.Tracks;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Agreement with Stan and moveHMM, and convergence on real files. */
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

  private static Path real(String name) {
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

  @ParameterizedTest
  @CsvSource({
    "haggis.csv, '', GAMMA, VON_MISES, ESTIMATED, -17372.4704",
    "haggis.csv, temp + slope + slope^2, GAMMA, VON_MISES, ESTIMATED, -17013.3172",
    "elk.csv, '', GAMMA, VON_MISES, ESTIMATED, -1892.9744",
    "elk.csv, dist_water, GAMMA, VON_MISES, ESTIMATED, -1884.7466",
    "elk.csv, '', GAMMA, VON_MISES, STATIONARY, -1893.7062",
    "elk.csv, '', WEIBULL, WRAPPED_CAUCHY, ESTIMATED, -1889.7047"
  })
  void reachesTheMaximaOfMoveHmm(
      String file,
      String formula,
      StepDistribution steps,
      AngleDistribution angles,
      InitialDistribution initial,
      double expected) {
    MovementHmm model = MODEL.transitions(formula).steps(steps).angles(angles).initial(initial);
    double toKilometres = file.equals("elk.csv") ? 730 * Math.log(1000) : 0;
    Tracks tracks = read(file, model);
    HmmFit fit = model.maximize(tracks, MLE);
    double maximum = fit.estimates().logLikelihood();
    assertThat(maximum + toKilometres).isGreaterThan(expected - 0.01);
    // Two of these maxima are higher than moveHMM's, so the reference must confirm them.
    HmmDecoder reference = HmmDecoder.of(fit.model()).withBackend(Backend.reference());
    assertThat(reference.decode(tracks).logLikelihood()).isCloseTo(maximum, within(1e-6));
  }

  @Test
  void elkStatesAreThoseOfMoveHmm() {
    int[] states = MODEL.maximize(read("elk.csv", MODEL), MLE).viterbi();
    assertThat(Arrays.stream(states).sum()).isEqualTo(215);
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
