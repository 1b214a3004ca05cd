package io.spoor.hmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.InputException;
import io.spoor.internal.Vectors;
import io.spoor.kernels.design.DesignMatrix;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.model.internal.Formula;
import io.spoor.tracks.Tracks;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HmmDesignTest {
  private static final double NA = Double.NaN;
  private static final Tracks TRACKS =
      Tracks.builder(new double[6], new double[6])
          .ids(new String[] {"p", "p", "p", "q", "q", "q"})
          .clockTimes(new double[] {0, 21600, 43200, 0, 21600, 43200})
          .covariate("a", new double[] {1, 3, NA, NA, 5, NA})
          .covariate("h", new String[] {"x", "y", "z", null, null, null})
          .build();

  private static HmmDesign design(String formula) {
    TrackVariables variables = new TrackVariables(TRACKS);
    return HmmDesign.of(
        formula,
        Formula.parse(formula).variables().stream()
            .map(each -> new Predictor(each.name(), variables.tally(each)))
            .toList());
  }

  /** Returns the design's entries at the tracks, row after row. */
  private static double[] entries(String formula, TrackVariables variables) {
    HmmStructure structure = MovementForms.structure(design(formula), MovementLayout.of(2, 1));
    DesignMatrix matrix = variables.matrix(structure.transitions, structure);
    double[] entries = new double[matrix.rows() * matrix.columns()];
    for (int row = 0; row < matrix.rows(); row++) {
      matrix.addRow(row, 1, entries, row * matrix.columns());
    }
    return entries;
  }

  @Test
  void logarithmsAndRootsAreStandardisedThemselves() {
    HmmDesign design = design("log(a) + sqrt(a)^2");
    assertThat(design.columns()).containsExactly("intercept", "log(a)", "sqrt(a)^2");
    assertThat(design.predictors().get(0).mean()).isCloseTo(Math.log(15) / 3, within(1e-15));
    double[] entries = entries("log(a)", new TrackVariables(TRACKS));
    assertThat(entries[1] + entries[3] + entries[9]).isCloseTo(0, within(1e-15));
    assertThat(entries[1])
        .isCloseTo(-Math.log(15) / 3 / design.predictors().get(0).sd(), within(1e-15));
  }

  @Test
  void theTimeOfDayFollowsItsZoneThroughAChangeOfClocks() {
    double noonInWinter = (double) Instant.parse("2024-03-30T11:00:00Z").getEpochSecond();
    Tracks tracks =
        Tracks.builder(new double[2], new double[2])
            .clockTimes(new double[] {noonInWinter, noonInWinter + 23 * 3600})
            .build();
    for (String formula : List.of("daily(Europe/Oslo)", "daily(1, zone='Europe/Oslo')")) {
      assertThat(entries(formula, new TrackVariables(tracks)))
          .containsExactly(new double[] {1, -1, 0, 1, -1, 0}, within(1e-12));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"a*h*daily(2)", "h:a + (1|id) + s(a, k=6)", "s(daily()) + (1|h) + s(a, period=4)"})
  void blocksOfEveryShapeGiveTheSameRowsAsTheDenseForm(String formula) {
    HmmDesign design = design(formula);
    Map<String, Double> second =
        Map.of("a", 3.0, "h", 1.0, "(1|h)", 1.0, "(1|id)", 0.0, "hour of day (UTC)", 6.0);
    double[] row =
        design.row(
            design.predictors().stream().mapToDouble(each -> second.get(each.name())).toArray());
    assertThat(
            Arrays.copyOfRange(
                entries(formula, new TrackVariables(TRACKS)), row.length, 2 * row.length))
        .containsExactly(row, within(1e-15));
  }

  @Test
  void termsAreFormedFromStandardisedCovariates() {
    HmmDesign design = design("~ 1 + a*h + I(a^2) + h:a + daily()");
    assertThat(String.join(" ", design.columns()))
        .isEqualTo("intercept a h=y h=z a:h=y a:h=z a^2 cos(daily) sin(daily)");
    assertThat(design.row(9, 2, 6))
        .containsExactly(new double[] {1, 3, 0, 1, 0, 3, 9, 0, 1}, within(1e-15));
  }

  @Test
  void covariatesAreFilledWithinTheirTrack() {
    TrackVariables variables = new TrackVariables(TRACKS);
    double[] entries = entries("a + h", variables);
    assertThat(IntStream.range(0, 6).mapToDouble(row -> entries[4 * row + 1]).toArray())
        .containsExactly(-1, 0, 0, 1, 1, 1);
    assertThat(Arrays.copyOfRange(entries, 12, 16)).containsExactly(1, 1, 0, 0);
    assertThat(String.join(" ", variables.notes))
        .contains("3 missing values", "throughout 1 track");
  }

  @ParameterizedTest
  @CsvSource({
    "a +, character 4",
    "a^0, 1 to 9",
    "exp(a), not a function",
    "h^2, categorical",
    "log(h), needs a positive number",
    "s(h), no spline",
    "(a|id), an intercept for each level",
    "a:s(a), part of a product",
    "daily(Mars), time zone",
    "'s(a, 2)', from 4 to 100"
  })
  void faultsAreNamed(String formula, String message) {
    assertThatThrownBy(() -> design(formula))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void randomFormulasGiveADesignOrAnInputError() {
    String[] words =
        "a a h + + * : ^ 2 1 . ( ) , ~ ` I( daily( cycle(a, - é s( log( (1| |".split(" ", -1);
    Random random = new Random(1);
    int accepted = 0;
    for (int trial = 0; trial < 10_000; trial++) {
      String formula =
          random
              .ints(1 + random.nextInt(8), 0, words.length)
              .mapToObj(i -> words[i])
              .collect(Collectors.joining());
      try {
        assertThat(Vectors.isFinite(entries(formula, new TrackVariables(TRACKS)))).isTrue();
        accepted++;
      } catch (InputException e) {
        assertThat(e.getMessage()).isNotBlank();
      }
    }
    assertThat(accepted).isGreaterThan(100);
    assertThatThrownBy(() -> design("(".repeat(9000))).isInstanceOf(InputException.class);
  }
}
