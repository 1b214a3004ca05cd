package io.spoor.tracks;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spoor.InputException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegularizerTest {
  /** One track whose x is the number of each fix, from 0. */
  private static Tracks at(double... seconds) {
    double[] x = IntStream.range(0, seconds.length).asDoubleStream().toArray();
    return Tracks.builder(x, new double[x.length]).clockTimes(seconds).build();
  }

  @Test
  void shortGapsBecomeMissingRowsAndLongOnesBreaks() {
    Tracks tracks = at(0, 60, 120, 300, 360, 6000, 6060, 20_000).regularize();
    assertThat(tracks.interval()).hasValue(60);
    assertThat(tracks.xs()).containsExactly(0, 1, 2, NaN, NaN, 3, 4, 5, 6, 7);
    assertThat(tracks.times()).containsExactly(0, 60, 120, 180, 240, 300, 360, 6000, 6060, 20_000);
    assertThat(tracks.offsets()).containsExactly(0, 7, 9, 10);
    assertThat(tracks.segment(2)).isEqualTo(3);
    assertThat(tracks.sourceLine(3)).isZero();
    assertThat(String.join(" ", tracks.notes()))
        .contains(
            "1min apart", "Inserted 2 missing rows", "2 long gaps", "1 track of a single fix");
  }

  @Test
  void theLongestGapCanBeSet() {
    Tracks tracks =
        at(0, 60, 120, 240, 420, 480).regularize(TimeGrid.usualSpacing().withMaxGap("2min"));
    assertThat(tracks.xs()).containsExactly(0, 1, 2, NaN, 3, 4, 5);
    assertThat(tracks.offsets()).containsExactly(0, 5, 7);
  }

  @Test
  void aLongerIntervalThins() {
    Tracks tracks =
        at(IntStream.range(0, 13).mapToDouble(i -> 900.0 * i).toArray())
            .regularize(TimeGrid.every("1h"));
    assertThat(tracks.xs()).containsExactly(0, 4, 8, 12);
    assertThat(tracks.notes()).anyMatch(note -> note.startsWith("Dropped 9 fixes"));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5, 6, 7, 10})
  void thinningLeavesNoShortStepAtTheEnd(int factor) {
    for (int fixes = 2 * factor + 1; fixes < 4 * factor; fixes++) {
      Tracks tracks =
          at(IntStream.range(0, fixes).asDoubleStream().toArray())
              .regularize(TimeGrid.every(factor + "s"));
      assertThat(tracks.xs())
          .containsExactly(
              IntStream.rangeClosed(0, (fixes - 1) / factor)
                  .mapToDouble(i -> i * factor)
                  .toArray());
    }
  }

  @Test
  void jitterAroundAClockAndDriftBothKeepEveryFixInItsSlot() {
    Random random = new Random(2);
    double[] jittered = new double[2000];
    double[] drifting = new double[2000];
    for (int i = 1; i < jittered.length; i++) {
      jittered[i] = 3600.0 * i + random.nextInt(2001) - 1000;
      drifting[i] = drifting[i - 1] + 3600 + random.nextInt(400);
    }
    for (double[] times : List.of(jittered, drifting)) {
      assertThat(at(times).regularize(TimeGrid.every("1h")).times()).containsExactly(times);
      assertThat(at(times).regularize().times()).containsExactly(times);
    }
  }

  @Test
  void findsTheSpacingWhenMostFixesAreLost() {
    Random random = new Random(3);
    double[] times =
        IntStream.range(0, 5000)
            .filter(i -> random.nextDouble() < 0.4)
            .mapToDouble(i -> 1800.0 * i + random.nextInt(40))
            .toArray();
    assertThat(at(times).regularize().interval()).hasValue(1800);
  }

  @Test
  void aRowWithoutAFixKeepsItsCovariates() {
    Tracks tracks =
        Tracks.builder(new double[] {0, 1, NaN, 3, 4}, new double[] {0, 0, NaN, 0, 0})
            .times(new double[] {0.1, 0.2, 0.3, 0.4, 0.5})
            .covariate("temp", new double[] {5, 6, 7, 8, 9})
            .build()
            .regularize();
    assertThat(tracks.interval()).hasValue(0.1);
    assertThat(tracks.covariate("temp").values()).containsExactly(5, 6, 7, 8, 9);
  }

  @Test
  void everyFixOfRandomTimesIsKeptInOrderOrCounted() {
    Random random = new Random(4);
    for (int trial = 0; trial < 500; trial++) {
      double[] times = new double[20 + random.nextInt(60)];
      for (int i = 1; i < times.length; i++) {
        times[i] = times[i - 1] + Math.exp(4 + 1.5 * random.nextGaussian());
      }
      Tracks tracks =
          at(times).regularize(trial % 2 == 0 ? TimeGrid.usualSpacing() : TimeGrid.every("3min"));
      assertThat(tracks.times()).isSorted().doesNotHaveDuplicates().doesNotContain(NaN);
      int kept = 0;
      for (int row = 0; row < tracks.rows(); row++) {
        if (tracks.hasFix(row)) {
          kept++;
          assertThat(tracks.time(row)).isEqualTo(times[(int) tracks.x(row)]);
        }
      }
      String dropped = "Dropped " + (times.length - kept) + " fix";
      assertThat(tracks.notes().stream().anyMatch(note -> note.startsWith(dropped)))
          .isEqualTo(kept < times.length);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "60, needs a unit",
    "0s, not a positive",
    "soon, not a positive",
    "1s, no steps",
    "1e-300s, no steps"
  })
  void refusesAnIntervalThatDoesNotSuit(String interval, String message) {
    assertThatThrownBy(() -> at(0, 60, 120).regularize(TimeGrid.every(interval)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesAHugeGridBeforeMakingIt() {
    assertThatThrownBy(() -> at(0, 1, 2, 1e10).regularize(TimeGrid.every("1s").withMaxGap("1e9d")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("limit of 20000000");
  }
}
