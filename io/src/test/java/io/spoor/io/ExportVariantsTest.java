package io.spoor.io;

import static io.spoor.io.Readings.ids;
import static io.spoor.io.Readings.source;
import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.io.tracks.TrackReader;
import io.spoor.tracks.Tracks;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The faults of known exports, under other names and in other orders. */
class ExportVariantsTest {
  private static Tracks read(String header, int rows, IntFunction<String> row) {
    return TrackReader.read(
        source(
            IntStream.range(0, rows)
                .mapToObj(row)
                .collect(Collectors.joining("\n", header + "\n", "\n"))));
  }

  /** The name and position of one of two wolves, which have 30 rows each. */
  private static String wolf(int row) {
    return "W" + row / 30 + "," + (1000.5 + 5000 * (row / 30) + row * row % 7) + ",2000.5";
  }

  @Test
  void anIdThatNumbersEachAnimalsFixesOrNeverRepeatsIsPassedOver() {
    String header = "id,time,Wolf,x,y";
    assertThat(ids(read(header, 60, i -> (i % 30 + 1) + "," + i % 30 * 5 + "," + wolf(i))))
        .containsExactly("W0", "W1");
    assertThat(ids(read(header, 60, i -> "fix-" + i + "," + i % 30 * 5 + "," + wolf(i))))
        .containsExactly("W0", "W1");
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 1})
  void numberedAnimalsThatAreListedInTurnStayAnimals(int rowsAtOneTime) {
    Tracks tracks =
        read(
            "id,time,x,y",
            300,
            i ->
                (i % 30 + 1) + "," + i / rowsAtOneTime + "," + (1000 * (i % 30) + i / 30) + ",500");
    assertThat(tracks.trackCount()).isEqualTo(30);
  }

  @ParameterizedTest
  @ValueSource(ints = {600, -600})
  void secondsSince1970AreFoundBeforeTheAnimalIsAndInEitherOrder(int step) {
    Tracks tracks =
        read("epoch,Wolf,x,y", 60, i -> (1_650_000_000 + i % 30 * step) + "," + wolf(i));
    assertThat(ids(tracks)).containsExactly("W0", "W1");
    assertThat(tracks.time(1) - tracks.time(0)).isEqualTo(600);
  }

  @Test
  void aTimeInPartsIsWarnedOf() {
    assertThat(
            read("Year,Month,Day,id,x,y", 30, i -> "2022,5," + (i + 1) + "," + wolf(i)).warnings())
        .anyMatch(text -> text.contains("not read as a time"));
  }

  @ParameterizedTest
  @CsvSource({"LQ,7", "Loc Qual,7", "argos_quality,7", "lc,450"})
  void classZIsDroppedUnderOtherNamesAndLateInAFile(String name, int invalid) {
    Tracks tracks =
        read("time,lon,lat," + name, 500, i -> i + ",21.4,57.3," + (i == invalid ? "Z" : "2"));
    assertThat(tracks.rows()).isEqualTo(499);
    assertThat(tracks.errors().argosClass(0)).hasValue("2");
  }

  @Test
  void theFirstSolutionIsUsedEvenIfItComesSecond() {
    Tracks tracks =
        read(
            "ptt,time,lq,lat2,lon2,lat1,lon1",
            4,
            i -> "7," + i + "," + "12AB".charAt(i) + ",51,46,57,21");
    assertThat(tracks.xs()).containsExactly(21, 21, 21, 21);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lat,lon,NS_ind,EW_ind | 12.5,47.5,S,W
          Hem1,lat,Hem2,lon | S,12.5,W,47.5
          LATITUDE N/S,LONGITUDE E/W | 12.5S,047.5W
          lat,lon | -12.5,47.5W
          Lat (N),Lon (E) | -12.5,-47.5
          """)
  void hemispheresGiveTheSigns(String header, String position) {
    Tracks tracks = read("time," + header, 3, i -> i + "," + position);
    assertThat(tracks.x(0)).isEqualTo(-47.5);
    assertThat(tracks.y(0)).isEqualTo(-12.5);
  }

  @Test
  void animalsCalledEAndNAreNoHemispheres() {
    assertThat(ids(read("time,lon_E,lat_E,lon_N,lat_N", 3, i -> i + ",21,57,22,58")))
        .containsExactly("E", "N");
  }
}
