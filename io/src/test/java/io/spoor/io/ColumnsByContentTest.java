package io.spoor.io;

import static io.spoor.io.Readings.ids;
import static io.spoor.io.Readings.source;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spoor.io.cluster.VisitFormat;
import io.spoor.io.cluster.VisitReader;
import io.spoor.io.table.TableSource;
import io.spoor.io.tracks.TrackFormat;
import io.spoor.io.tracks.TrackReader;
import io.spoor.tracks.Coordinates;
import io.spoor.tracks.TimeGrid;
import io.spoor.tracks.Tracks;
import java.time.Instant;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Columns with unknown names are told by what they hold, and decoys are not taken for them. */
class ColumnsByContentTest {
  private static final TrackFormat DETECT = TrackFormat.detect();

  private static TableSource table(String names, int rows, IntFunction<String> row) {
    return source(
        names + "\n" + IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n")));
  }

  private static String hour(double hours) {
    return Instant.ofEpochSecond(1_700_000_000L + Math.round(3600 * hours)).toString();
  }

  /** Random walks of 400 fixes each, beside a habitat, a satellite count and a falling battery. */
  private static TableSource walks(long seed, int animals, String layout) {
    Random random = new Random(seed);
    double[] x = random.doubles(animals).map(u -> 5e5 + 3e4 * u).toArray();
    double[] y = random.doubles(animals).map(u -> 5e5 + 3e4 * u).toArray();
    int[] cover = new int[animals];
    boolean mixed = layout.equals("interleaved") || layout.equals("staggered");
    return table(
        (layout.equals("untimed") ? "" : "time,") + "x,y,cover,sats,volts,who",
        400 * animals,
        row -> {
          int animal = mixed ? row % animals : row / 400;
          int fix = mixed ? row / animals : row % 400;
          x[animal] += 30 * random.nextGaussian();
          y[animal] += 30 * random.nextGaussian();
          cover[animal] = random.nextInt(15) == 0 ? random.nextInt(3) : cover[animal];
          String time =
              switch (layout) {
                case "untimed" -> "";
                case "successive" -> hour(row) + ",";
                case "staggered" -> hour(fix + animal / 10.0) + ",";
                default -> hour(fix) + ",";
              };
          return "%s%s,%s,c%s,%s,%s,%s"
              .formatted(
                  time,
                  x[animal],
                  y[animal],
                  cover[animal],
                  4 + random.nextInt(9),
                  3700 - fix / 20,
                  10 + 7 * animal);
        });
  }

  @ParameterizedTest
  @CsvSource({"blocks", "interleaved", "staggered", "successive", "untimed"})
  void theAnimalIsFoundAmongDecoysHoweverTheRowsAreOrdered(String layout) {
    for (int seed = 0; seed < 8; seed++) {
      int animals = 1 + seed % 4;
      Tracks tracks = TrackReader.read(walks(seed, animals, layout));
      assertThat(tracks.trackCount()).as("seed %s", seed).isEqualTo(animals);
      assertThat(tracks.id(0)).isEqualTo(animals == 1 ? "1" : "10");
      assertThat(tracks.rows()).isEqualTo(400 * animals);
    }
  }

  @Test
  void twoCandidatesAreNamedAndAFlagWins() {
    IntFunction<String> row =
        i -> "e%s,%s,%s,%s,0".formatted(i / 9, 70 + i / 9, i % 9, 500 + 900 * (i / 9) + i);
    assertThatThrownBy(() -> TrackReader.read(table("Elk,Unit,t,x,y", 27, row)))
        .hasMessageContainingAll("'Elk', 'Unit'", "--id-column");
    assertThat(ids(TrackReader.read(table("Elk,Unit,t,x,y", 27, row), DETECT.withIdColumn("Unit"))))
        .containsExactly("70", "71", "72");
    assertThat(ids(TrackReader.read(table("Elk,Unit,t,x,y", 27, row), DETECT.withIdColumn("none"))))
        .containsExactly("1");
  }

  @Test
  void anIdThatNumbersTheRowsIsPassedOverButManyInterleavedAnimalsAreNot() {
    assertThat(TrackReader.read(table("id,x,y", 30, i -> i + "," + (500 + i) + ",0")).trackCount())
        .isEqualTo(1);
    assertThat(
            TrackReader.read(table("id,x,y", 4000, i -> i % 2000 + "," + (500 + i) + ",0"))
                .trackCount())
        .isEqualTo(2000);
  }

  @Test
  void aColumnIsEmptyOnlyIfItIsSoThroughout() {
    assertThat(ids(TrackReader.read(source("id,collar,x,y\n-,a,500,0\n-,b,500,0\n"))))
        .containsExactly("a", "b");
    assertThatThrownBy(
            () ->
                TrackReader.read(
                    table("id,collar,x,y", 3000, i -> (i < 2999 ? "" : "a") + ",c,500,0")))
        .hasMessageContaining("names no animal");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          when,exported | 2024-03-%1$02dT04:00,2024-05-01T09:00 | 2024-03-01T04:00:00Z
          local,gmt | 2024-03-%1$02d 06:00,2024-03-%1$02d 04:00 | 2024-03-01T04:00:00Z
          uhr,tag2,wait | 04:%1$02d,%1$02d.03.2024,00:00:30 | 2024-03-01T04:01:00Z
          date,clock | 2024-03-01,04:%1$02d | 2024-03-01T04:01:00Z
          seen,born | 2024-03-%1$02d,2020-01-01 | 2024-03-01T00:00:00Z
          fix time GMT,n | 453%1$02d.5,1 | 2024-01-10T12:00:00Z
          elapsed,fix | %1$d0,%1$d | 10
          """)
  void theTimeIsFound(String names, String cells, String first) {
    Tracks tracks =
        TrackReader.read(
            table("id,x,y," + names, 20, i -> "a,500," + i * i + "," + cells.formatted(i + 1)));
    assertThat(tracks.formatTime(0)).isEqualTo(first);
    assertThat(tracks.rows()).isEqualTo(20);
  }

  @Test
  void twoTimesAreNamed() {
    assertThatThrownBy(
            () ->
                TrackReader.read(
                    table("x,y,sent,received", 9, i -> "500,0," + hour(i) + "," + hour(i + 1))))
        .hasMessageContainingAll("'sent', 'received'", "--time-column");
  }

  @Test
  void aLogsIndividualIsFoundAndAGivenTimeBeatsAGuessedCount() {
    IntFunction<String> row = i -> "%s,%s,s%s,%s".formatted(i, 300 + i % 4, i % 3, hour(-i));
    assertThat(VisitReader.read(table("no,code,station,heard", 30, row)).individuals()).hasSize(4);
    String text = "id,site,n,t\na,A,5,2\na,B,5,1\n";
    assertThat(VisitReader.read(source(text)).counts().total(0)).isEqualTo(10);
    assertThat(
            VisitReader.read(source(text), VisitFormat.detect().withTimeColumn("t"))
                .movements()
                .from(1))
        .containsExactly(1, 0);
  }

  @Test
  void aMatrixsFirstColumnIsItsIdsIfItAloneNeverRepeats() {
    IntFunction<String> row = i -> (23 + 7 * i) + "," + i % 3 + "," + i % 5;
    assertThat(VisitReader.read(table("bike,A,B", 40, row)).locations()).containsExactly("A", "B");
    assertThat(
            VisitReader.read(table("bike,A,B", 40, row), VisitFormat.detect().withIdColumn("none"))
                .locations())
        .hasSize(3);
  }

  @Test
  void repeatedNamesAndShortRowsMatterOnlyWhereTheyAreUsed() {
    Tracks tracks =
        TrackReader.read(source("t,x,y,t,q,q\n1,500,0,1,a,b\n2,501,0,2\n3,502,0,3,c,d\n"));
    assertThat(tracks.xs()).containsExactly(500, 501, 502);
    assertThat(tracks.warnings()).singleElement().asString().contains("1 row (line 3) lacking");
    assertThatThrownBy(() -> TrackReader.read(source("x,y,x\n500,0,7\n")))
        .hasMessageContaining("both called 'x'");
    assertThatThrownBy(() -> TrackReader.read(source("x,y,t\n500,0,1\n501,0\n")))
        .hasMessageContainingAll("line 3", "2 cells for 3 columns");
  }

  @Test
  void theOriginIsAFailedFixOnlyFarFromTheTrack() {
    assertThat(TrackReader.read(source("lon,lat\n0.1,0.1\n0,0\n")).hasFix(1)).isTrue();
    assertThat(TrackReader.read(source("lon,lat\n20,50\n0,0\n")).hasFix(1)).isFalse();
    assertThat(TrackReader.read(table("x,y", 20, i -> 100 * i + "," + 90 * i)).hasFix(0)).isTrue();
    assertThat(
            TrackReader.read(table("x,y", 20, i -> i == 0 ? "0,0" : (5e5 + i) + ",6e6")).hasFix(0))
        .isFalse();
  }

  @Test
  void aColumnMaySayThatPositionsArePlanar() {
    String text = "x,y,coordinates\n10.51,60.11,planar\n10.52,60.11,planar\n";
    assertThat(TrackReader.read(source(text)).coordinates()).isEqualTo(Coordinates.PLANAR);
  }

  @Test
  void veryUnequalStepsAreWarnedOf() {
    Tracks tracks =
        TrackReader.read(table("time,x,y", 40, i -> hour(i + 0.4 * (i % 2)) + ",500," + i));
    assertThat(tracks.regularize(TimeGrid.every("1h")).warnings())
        .anyMatch(
            warning ->
                warning.startsWith("Steps that last from 36min to 84min are all taken as 1h"));
  }
}
