package io.spoor.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.InputException;
import io.spoor.data.DataTable;
import io.spoor.infer.Comparison.Criterion;
import io.spoor.internal.RandomStream;
import io.spoor.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The model throughout is y ~ normal(mean, sd), with the sd known and a flat prior on the mean. */
class ComparisonTest {
  private static final RunInfo RUN = RunInfo.of("exact", "java", 1);

  /**
   * From ArviZ 1.3's psislw, for the draws of {@link #draws}. ArviZ rounds the tail's length down
   * where R's loo and Spoor round it up, so r_eff was 0.99, which gives it the same 95 draws.
   */
  @ParameterizedTest
  @CsvSource({
    "0.1, -1.068964343436801, 0.2853903158542757",
    "-1.5, -2.554695386489888, 0.4558642677363035",
    "3, -6.973822397570745, 0.7082051792055307",
    "7, -31.940895157057195, 1.4563118375887898"
  })
  void smoothsAsArvizDoes(double y, double elpd, double paretoK) {
    DataTable rows = score(new double[] {y}, 1, draws(0, 0.5), 1).pointwise();
    assertThat(rows.column("elpd").number(0)).isCloseTo(elpd, within(1e-9));
    assertThat(rows.column("paretoK").number(0)).isCloseTo(paretoK, within(1e-9));
  }

  /**
   * The draws are evenly spaced quantiles, so there is no sampling error to raise a false alarm.
   */
  @ParameterizedTest
  @CsvSource({"30, 0.01", "2500, 0.0005"})
  void matchesExactLeaveOneOut(int count, double tolerance) {
    double[] y = data(count);
    y[3] = count > 100 ? 12 : 2.5;
    FitScore.CrossValidated score = score(y, 1, 2);
    double[] elpd = score.pointwise().column("elpd").numbers();
    double sum = Arrays.stream(y).sum();
    for (int row = 0; row < count; row++) {
      double exact =
          NormalDistribution.of((sum - y[row]) / (count - 1), Math.sqrt(1 + 1.0 / (count - 1)))
              .logDensity(y[row]);
      assertThat(elpd[row]).isCloseTo(exact, within(tolerance));
    }
    assertThat(score.logPredictive() - score.elpd()).isCloseTo(Vectors.variance(y), within(0.05));
    // Of many rows, only the outlier needs smoothing.
    assertThat(
            Arrays.stream(score.pointwise().column("paretoK").numbers())
                .filter(Double::isFinite)
                .count())
        .isEqualTo(count > 100 ? 1 : count);
    assertThat(score(y, 1, 1).pointwise().column("elpd").numbers()).isEqualTo(elpd);
  }

  @Test
  void manyRowsOfLittleInfluenceTakeOnePassOverAThousandDraws() {
    double[][] draws = new double[4][1000];
    AtomicInteger calls = new AtomicInteger();
    FitScore.of(
        Posterior.builder(RUN).add("mean", draws).build(),
        table(new double[3000]),
        (chain, draw, terms) -> {
          assertThat(draw % 4).isZero();
          calls.incrementAndGet();
          Arrays.fill(terms, 0.1 * chain);
        },
        2);
    assertThat(calls).hasValue(1000);
  }

  @ParameterizedTest
  @CsvSource({"40", "2100"})
  void ranksPosteriorsWithTheErrorsOfTheirDifferences(int count) {
    double[] y = data(count);
    y[5] = Double.NaN;
    FitScore.CrossValidated right = score(y, 1, 2);
    FitScore.CrossValidated wide = score(y, 3, 2);
    Comparison comparison = Comparison.of(Map.of("a wide", wide, "right", right));
    assertThat(comparison.criterion()).isEqualTo(Criterion.LOO);
    assertThat(comparison.best()).isEqualTo("right");
    assertThat(comparison.warnings()).isEmpty();
    double[] differences = wide.pointwise().column("elpd").numbers();
    Vectors.addScaled(differences, -1, right.pointwise().column("elpd").numbers());
    double[] observed = Arrays.stream(differences).filter(Double::isFinite).toArray();
    assertThat(observed).hasSize(count - 1);
    assertThat(comparison.table().column("elpdDifference").numbers())
        .containsExactly(new double[] {0, Arrays.stream(observed).sum()}, within(1e-9));
    assertThat(comparison.table().column("differenceSe").numbers())
        .containsExactly(
            new double[] {0, Math.sqrt((count - 1) * Vectors.variance(observed))}, within(1e-9));
  }

  @Test
  void warnsOfARowThatSwaysTheFit() {
    double[] y = data(10);
    y[0] = 25;
    Comparison comparison = Comparison.of(Map.of("plain", score(y, 1, 1)));
    assertThat(comparison.table().column("maxParetoK").number(0)).isGreaterThan(0.7);
    assertThat(comparison.warnings())
        .singleElement()
        .asString()
        .startsWith("Pareto k is above 0.67 for 1 row of 'plain'");
  }

  @Test
  void ranksMaximaByEitherCriterion() {
    Map<String, FitScore> fits =
        Map.of(
            "small",
            new FitScore.AtMaximum(RUN, "f", -100, 2, 100),
            "large",
            new FitScore.AtMaximum(RUN.withWarnings(List.of("Beware.")), "f", -96, 5, 100));
    Comparison byAic = Comparison.of(fits);
    assertThat(byAic.table().column("aic").numbers()).containsExactly(202, 204);
    assertThat(byAic.table().column("bicDifference").numbers())
        .containsExactly(new double[] {3 * Math.log(100) - 8, 0}, within(1e-9));
    assertThat(byAic.warnings()).containsExactly("In 'large': Beware.");
    assertThat(Comparison.of(fits, Criterion.BIC).best()).isEqualTo("small");
    assertThatThrownBy(() -> Comparison.of(fits, Criterion.LOO))
        .hasMessageContaining("needs posterior draws");
  }

  @Test
  void refusesWhatCannotBeCompared() {
    double[] y = data(10);
    FitScore posterior = score(y, 1, 1);
    FitScore maximum =
        FitScore.of(MaximumLikelihood.seed(1).fit(Targets.standardNormal(1)), table(y));
    assertThatThrownBy(() -> Comparison.of(Map.of("p", posterior, "m", maximum)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("'m' is a maximum-likelihood fit and 'p' a posterior");
    assertThatThrownBy(() -> Comparison.of(Map.of("p", posterior), Criterion.BIC))
        .hasMessageStartingWith("BIC needs");
    y[9] = Math.nextUp(y[9]);
    assertThatThrownBy(() -> Comparison.of(Map.of("p", posterior, "q", score(y, 1, 1))))
        .hasMessageContaining("different data");
    assertThatThrownBy(() -> Comparison.of(Map.of())).hasMessageContaining("no fits");
  }

  @Test
  void aFingerprintIgnoresNamesButNotTypes() {
    Estimates fit = MaximumLikelihood.seed(1).fit(Targets.standardNormal(1));
    String plain =
        FitScore.of(
                fit, DataTable.builder(2).numbers("a", row -> row).numbers("b", row -> 0.0).build())
            .fingerprint();
    assertThat(
            FitScore.of(
                    fit,
                    DataTable.builder(2).numbers("c", row -> -0.0).numbers("d", row -> row).build())
                .fingerprint())
        .isEqualTo(plain);
    assertThat(
            FitScore.of(
                    fit,
                    DataTable.builder(2).integers("a", row -> row).numbers("b", row -> 0.0).build())
                .fingerprint())
        .isNotEqualTo(plain);
  }

  @ParameterizedTest
  @CsvSource({"5, NaN", "5, -Infinity", "2500, NaN", "2500, -Infinity"})
  void refusesATermThatIsNotFinite(int rows, double bad) {
    assertThatThrownBy(
            () ->
                FitScore.of(
                    draws(0, 1),
                    table(new double[rows]),
                    (chain, draw, terms) -> terms[2] = draw == 7 ? bad : 0,
                    2))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("The log-likelihood of row 3 is " + bad);
  }

  private static double[] data(int count) {
    double[] y = new double[count];
    RandomStream.of(count).fillGaussian(y);
    return y;
  }

  private static DataTable table(double[] y) {
    return DataTable.builder(y.length).numbers("y", y).build();
  }

  /** Returns 1,000 evenly spaced quantiles of a normal posterior. */
  private static Posterior draws(double mean, double sd) {
    double[] draws = new double[1000];
    Arrays.setAll(
        draws, k -> NormalDistribution.of(mean, sd).inverseCumulativeProbability((k + 0.5) / 1000));
    return Posterior.builder(RUN).add("mean", new double[][] {draws}).independent().build();
  }

  private static FitScore.CrossValidated score(double[] y, double sd, int threads) {
    double[] observed = Arrays.stream(y).filter(Double::isFinite).toArray();
    return score(y, sd, draws(Vectors.mean(observed), sd / Math.sqrt(observed.length)), threads);
  }

  private static FitScore.CrossValidated score(
      double[] y, double sd, Posterior posterior, int threads) {
    return FitScore.of(
        posterior,
        table(y),
        (chain, draw, terms) -> {
          NormalDistribution model = NormalDistribution.of(posterior.value(0, chain, draw), sd);
          Arrays.setAll(terms, row -> model.logDensity(y[row]));
        },
        threads);
  }
}
