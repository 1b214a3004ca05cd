package io.spoor.timesheet;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.InputException;
import io.spoor.timesheet.CompletedSheet.Source;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CovariateImputerTest {
  private static final CovariateImputer STANDARD = CovariateImputer.defaults();

  private static SheetBuilder builder() {
    return Sheet.builder("y", List.of("age", "slope"));
  }

  private static int row(Sheet sheet, String id, int step) {
    return IntStream.range(sheet.firstRow(step), sheet.endRow(step))
        .filter(row -> sheet.id(row).equals(id))
        .findFirst()
        .orElseThrow();
  }

  private static double haversine(Sheet a, int i, Sheet b, int j) {
    double north = Math.sin(Math.toRadians(a.latitude(i) - b.latitude(j)) / 2);
    double east = Math.sin(Math.toRadians(a.longitude(i) - b.longitude(j)) / 2);
    double shrink =
        Math.cos(Math.toRadians(a.latitude(i))) * Math.cos(Math.toRadians(b.latitude(j)));
    return 2 * 6_371_008.8 * Math.asin(Math.sqrt(north * north + shrink * east * east));
  }

  @ParameterizedTest
  @CsvSource({
    "-118.44, 34.07, 0.01, 200",
    "180, -17, 0.01, 200",
    "0, 89.997, 0.005, 200",
    "0, 0, 0.0001, 2",
    "10, 40, 30, 900000"
  })
  void averagesEqualASearchOfEveryRow(double lon, double lat, double spread, double radius) {
    Random random = new Random(1);
    SheetBuilder builder = builder();
    for (int id = 0; id < 20; id++) {
      for (int step = 1; step <= 30; step += 1 + random.nextInt(2)) {
        double east = lat > 89 ? 360 : spread;
        builder
            .add("t" + id, step, 1, id, random.nextInt(9) == 0 ? NaN : random.nextGaussian())
            .at(
                Math.IEEEremainder(lon + east * (random.nextDouble() - 0.5), 360),
                lat + spread * (random.nextDouble() - 0.5));
      }
    }
    Sheet sheet = builder.build();
    CompletedSheet completed = STANDARD.withRadius(radius).complete(sheet);
    Sheet full = completed.sheet();
    int averaged = 0;
    for (int row = 0; row < full.rows(); row++) {
      assertThat(full.covariate(row, 0)).isEqualTo(full.trajectory(row));
      int original = completed.originalRow(row);
      if (original >= 0 && sheet.hasCovariates(original)) {
        assertThat(full.covariate(row, 1)).isEqualTo(sheet.covariate(original, 1));
        assertThat(completed.source(row)).isEqualTo(Source.OBSERVED);
        continue;
      }
      double sum = 0;
      double weights = 0;
      for (int other = 0; other < sheet.rows(); other++) {
        double distance = haversine(full, row, sheet, other);
        if (distance < radius && sheet.hasCovariates(other)) {
          double weight = Math.exp(-distance * distance / (2 * radius * radius));
          sum += weight * sheet.covariate(other, 1);
          weights += weight;
        }
      }
      assertThat(completed.source(row))
          .isEqualTo(weights > 0 ? Source.AVERAGED : Source.INTERPOLATED);
      if (weights > 0) {
        averaged++;
        assertThat(full.covariate(row, 1)).isCloseTo(sum / weights, within(1e-8));
      }
    }
    assertThat(averaged).isGreaterThan(150);
  }

  @Test
  void withoutNeighboursValuesFollowTheTrajectory() {
    SheetBuilder builder = builder().through(9);
    builder.add("a", 2, 0.5, NaN, NaN);
    builder.add("a", 3, 0.6, 40, 1).at(179.7, 10);
    builder.add("a", 7, 0.7, 40, 5).at(-179.9, 14);
    CompletedSheet completed = STANDARD.complete(builder.build());
    Sheet full = completed.sheet();
    assertThat(full.steps()).isEqualTo(9);
    assertThat(IntStream.range(0, full.rows()).map(full::step)).containsExactly(2, 3, 4, 5, 6, 7);
    assertThat(IntStream.range(0, 6).mapToDouble(row -> full.covariate(row, 1)))
        .containsExactly(1.0, 1.0, 2.0, 3.0, 4.0, 5.0);
    assertThat(full.longitude(0)).isNaN();
    assertThat(full.longitude(3)).isCloseTo(179.9, within(1e-9));
    assertThat(full.latitude(3)).isEqualTo(12);
    assertThat(full.outcome(0)).isEqualTo(0.5);
    assertThat(full.outcome(3)).isNaN();
    assertThat(completed.source(3, 0)).isEqualTo(Source.COPIED);
    assertThat(completed.notes())
        .containsExactly(
            "Added 3 rows for gaps within trajectories.",
            "Copied 4 values of 'age' within trajectories.",
            "Interpolated 4 values of 'slope' along trajectories, for want of a position or a"
                + " neighbour within 200 m.");
  }

  @Test
  void aNeighboursAgeIsNeverBorrowed() {
    SheetBuilder builder = builder();
    builder.add("a", 1, 0, 40, 1).at(5, 5).add("a", 2, 0, 40, 3).at(5, 5);
    builder.add("b", 1, 0, NaN, NaN).at(5, 5);
    CompletedSheet completed = STANDARD.complete(builder.build());
    int row = row(completed.sheet(), "b", 1);
    assertThat(completed.sheet().covariate(row, 0)).isNaN();
    assertThat(completed.sheet().covariate(row, 1)).isEqualTo(2);
    assertThat(completed.source(row)).isEqualTo(Source.MISSING);
    assertThat(completed.warnings()).singleElement().asString().contains("'age'", "1 row", "'b'");
  }

  @Test
  void namedSubjectCovariatesAreCarriedForward() {
    Sheet sheet = builder().add("a", 1, 0, 40, 1).add("a", 3, 0, 42, 3).build();
    Sheet full = STANDARD.withSubjectCovariates(List.of("age")).complete(sheet).sheet();
    assertThat(full.covariate(1, 0)).isEqualTo(40);
    assertThat(full.covariate(1, 1)).isEqualTo(2);
    assertThatThrownBy(() -> STANDARD.withSubjectCovariates(List.of("bmi")).complete(sheet))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("'bmi'");
  }

  @Test
  void badRadiiAndHugeGapsAreRefused() {
    for (double radius : new double[] {0, -1, NaN, Double.POSITIVE_INFINITY}) {
      assertThatThrownBy(() -> STANDARD.withRadius(radius)).isInstanceOf(InputException.class);
    }
    SheetBuilder builder = builder();
    for (int id = 0; id < 5000; id++) {
      builder.add("t" + id, 1, 0, 1, 1).add("t" + id, Sheet.MAX_STEPS, 0, 1, 1);
    }
    assertThatThrownBy(() -> STANDARD.complete(builder.build()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("5000000000 rows");
  }
}
