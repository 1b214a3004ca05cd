package io.spoor.hmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.InputException;
import io.spoor.hmm.internal.Formula;
import io.spoor.internal.Vectors;
import io.spoor.tracks.Tracks;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
    return DesignMatrix.designFor(
        Formula.parse(formula), name -> CovariateTally.of(TRACKS.covariate(name)));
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
    DesignMatrix matrix = new DesignMatrix(design("a + h"), TRACKS);
    assertThat(IntStream.range(0, 6).mapToDouble(row -> matrix.entries[4 * row + 1]).toArray())
        .containsExactly(-1, 0, 0, 1, 1, 1);
    assertThat(Arrays.copyOfRange(matrix.entries, 12, 16)).containsExactly(1, 1, 0, 0);
    assertThat(String.join(" ", matrix.notes)).contains("3 missing values", "throughout 1 track");
  }

  @ParameterizedTest
  @CsvSource({"a +, character 4", "a^0, 1 to 9", "log(a), not a function", "h^2, categorical"})
  void faultsAreNamed(String formula, String message) {
    assertThatThrownBy(() -> design(formula))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void randomFormulasGiveADesignOrAnInputError() {
    String[] words = "a a h + + * : ^ 2 1 . ( ) , ~ ` I( daily( cycle(a, - é".split(" ", -1);
    Random random = new Random(1);
    int accepted = 0;
    for (int trial = 0; trial < 10_000; trial++) {
      String formula =
          random
              .ints(1 + random.nextInt(8), 0, words.length)
              .mapToObj(i -> words[i])
              .collect(Collectors.joining());
      try {
        assertThat(Vectors.isFinite(new DesignMatrix(design(formula), TRACKS).entries)).isTrue();
        accepted++;
      } catch (InputException e) {
        assertThat(e.getMessage()).isNotBlank();
      }
    }
    assertThat(accepted).isGreaterThan(100);
    assertThatThrownBy(() -> design("(".repeat(9000))).isInstanceOf(InputException.class);
  }
}
