package io.spoor.tracks;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spoor.InputException;
import java.util.List;
import org.junit.jupiter.api.Test;

class TracksBuilderTest {
  @Test
  void sortsInterleavedAnimalsWithTheirCovariates() {
    Tracks tracks =
        Tracks.builder(new double[] {12, 21, 11, 22}, new double[4])
            .ids(new String[] {"b", "a", "b", "a"})
            .times(new double[] {2, 1, 1, 2})
            .covariate("temp", new double[] {1, 2, 3, NaN})
            .covariate("cover", new String[] {"wood", null, "grass", "wood"})
            .build();
    assertThat(List.of(tracks.id(0), tracks.id(1))).containsExactly("b", "a");
    assertThat(tracks.offsets()).containsExactly(0, 2, 4);
    assertThat(tracks.xs()).containsExactly(11, 12, 21, 22);
    assertThat(tracks.sourceLine(0)).isEqualTo(3);
    assertThat(tracks.covariate("temp").values()).containsExactly(3, 1, 2, NaN);
    assertThat(tracks.covariate("cover").levels()).containsExactly("grass", "wood");
    assertThat(tracks.covariate("cover").values()).containsExactly(0, 1, NaN, 1);
    assertThat(tracks.notes()).containsExactly("Sorted by time, which moved 2 rows.");
    assertThat(tracks.select(1).xs()).containsExactly(21, 22);
    assertThat(tracks.select(1).covariate("temp").values()).containsExactly(2, NaN);
  }

  @Test
  void ofRepeatedTimesKeepsTheFirstFixAndCountsTheRest() {
    Tracks tracks =
        Tracks.builder(new double[] {NaN, 1, 1, 2, 9}, new double[] {NaN, 0, 0, 0, 0})
            .times(new double[] {1, 1, 1, 2, 2})
            .build();
    assertThat(tracks.xs()).containsExactly(1, 2);
    assertThat(tracks.notes()).singleElement().asString().contains("2 rows (lines 1, 3)");
    assertThat(tracks.warnings()).singleElement().asString().contains("1 row (line 5)");
  }

  @Test
  void ofRepeatedTimesKeepsTheMostExactFix() {
    Tracks tracks =
        Tracks.builder(new double[] {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}, new double[11])
            .times(new double[] {1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5})
            .errorRadii(new double[] {3000, 900, 2000, 200, NaN, 500, 0, 10, 800, NaN, NaN})
            .argosClasses(new String[] {"0", "B", "0", "3", "G", "1", "1", "Z", "B", null, null})
            .dilutionsOfPrecision(new double[] {NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN, 6, 2})
            .build();
    assertThat(tracks.xs()).containsExactly(2, 5, 6, 9, 11);
    assertThat(tracks.errors().radius(0)).isEqualTo(900);
    assertThat(tracks.warnings())
        .singleElement()
        .asString()
        .contains("6 rows (lines 1, 3, 4, 7, 8, ...)", "the most exact was kept");
  }

  @Test
  void oneIdInTwoGroupsMakesTwoTracks() {
    Tracks tracks =
        Tracks.builder(new double[] {1, 2}, new double[2])
            .groups(new String[] {"t1", "t2"})
            .build();
    assertThat(tracks.offsets()).containsExactly(0, 1, 2);
    assertThat(tracks.group(1)).isEqualTo("t2");
  }

  @Test
  void laterChangesToTheArraysDoNotReachTheTracks() {
    double[] x = {1, 2};
    Tracks tracks = Tracks.builder(x, new double[2]).build();
    x[0] = 9;
    tracks.xs()[1] = 9;
    assertThat(tracks.xs()).containsExactly(1, 2);
  }

  @Test
  void refusesValuesThatCannotBeUsed() {
    double[] two = {1, 2};
    assertThatThrownBy(() -> Tracks.builder(two, new double[3]))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("y has 3 values");
    assertThatThrownBy(() -> Tracks.builder(two, two).times(new double[] {1, NaN}).build())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Row 2: time");
    assertThatThrownBy(
            () ->
                Tracks.builder(two, new double[] {0, 91})
                    .coordinates(Coordinates.LONGITUDE_LATITUDE)
                    .build())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Row 2: latitude");
    assertThatThrownBy(() -> Tracks.builder(two, new double[] {NaN, NaN}).build())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("No row has a position");
  }
}
