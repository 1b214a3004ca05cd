package io.spoor.tracks;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepsTest {
  private static Steps degrees(double[] lon, double[] lat) {
    return Tracks.builder(lon, lat).coordinates(Coordinates.LONGITUDE_LATITUDE).build().steps();
  }

  @Test
  void leftTurnsArePositiveAndReversalsArePi() {
    Steps steps =
        Tracks.builder(new double[] {0, 3, 3, 8, 3}, new double[] {0, 0, 4, 4, 4}).build().steps();
    assertThat(steps.lengths()).containsExactly(3, 4, 5, 5, NaN);
    assertThat(steps.turningAngles()).containsExactly(NaN, Math.PI / 2, -Math.PI / 2, Math.PI, NaN);
  }

  @Test
  void zeroAndMissingStepsHaveNoAngleBesideThem() {
    Steps steps =
        Tracks.builder(new double[] {0, 1, 1, 2, NaN, 4, 5, 6}, new double[8]).build().steps();
    assertThat(steps.lengths()).containsExactly(1, 0, 1, NaN, NaN, 1, 1, NaN);
    assertThat(steps.turningAngles()).containsExactly(NaN, NaN, NaN, NaN, NaN, NaN, 0, NaN);
  }

  @Test
  void noStepJoinsTwoAnimals() {
    Steps steps =
        Tracks.builder(new double[] {0, 1, 50, 70, 72}, new double[5])
            .ids(new String[] {"a", "a", "b", "c", "c"})
            .build()
            .steps();
    assertThat(steps.lengths()).containsExactly(1, NaN, NaN, 2, NaN);
    assertThat(steps.turningAngles()).containsOnly(NaN);
  }

  @ParameterizedTest
  @CsvSource({
    "179.5, -179.5, -178.5",
    "-0.5, 0.5, 1.5",
    "359.5, 0.5, 1.5",
    "179.999, -179.999, -179.997"
  })
  void theEquatorIsStraightAcrossTheDateLineAndLongitudeZero(double a, double b, double c) {
    Steps steps = degrees(new double[] {a, b, c}, new double[3]);
    double metres = 6378137 * Math.toRadians(c - b);
    assertThat(steps.length(0)).isCloseTo(metres, within(1e-6));
    assertThat(steps.length(1)).isCloseTo(metres, within(1e-6));
    assertThat(steps.turningAngle(1)).isCloseTo(0, within(1e-12));
  }

  @Test
  void geodesicsOfEveryLengthGiveBackTheStepsAndTurnsThatMadeThem() {
    Random random = new Random(1);
    for (int trial = 0; trial < 5000; trial++) {
      double lat = 179.8 * random.nextDouble() - 89.9;
      double lon = 360 * random.nextDouble() - 180;
      double first = Math.pow(10, 1 + 5.5 * random.nextDouble());
      double second = Math.pow(10, 1 + 5.5 * random.nextDouble());
      double turn = 6.2 * random.nextDouble() - 3.1;
      GeodesicData a = Geodesic.WGS84.Direct(lat, lon, 360 * random.nextDouble(), first);
      GeodesicData b = Geodesic.WGS84.Direct(a.lat2, a.lon2, a.azi2 - Math.toDegrees(turn), second);
      Steps steps = degrees(new double[] {lon, a.lon2, b.lon2}, new double[] {lat, a.lat2, b.lat2});
      assertThat(steps.length(0)).isCloseTo(first, within(1e-6));
      assertThat(steps.length(1)).isCloseTo(second, within(1e-6));
      assertThat(steps.turningAngle(1)).isCloseTo(turn, within(1e-8));
    }
  }
}
