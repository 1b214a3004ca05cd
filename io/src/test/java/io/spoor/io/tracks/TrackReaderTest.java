package io.spoor.io.tracks;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.InputException;
import io.spoor.io.table.TableFormat;
import io.spoor.tracks.Coordinates;
import io.spoor.tracks.Tracks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrackReaderTest {
  static final String MOVEBANK =
      """
      event-id,visible,timestamp,location-long,location-lat,manually-marked-outlier,sensor-type,tag-local-identifier,individual-local-identifier,temp
      1,true,2020-06-01 00:00:00.000,10.51,60.1,,"gps","7","Ada",4.5
      2,true,2020-06-01 00:10:00.000,,,,"acceleration","7","Ada",4.5
      3,false,2020-06-01 01:00:00.000,99.5,9.5,,"gps","7","Ada",5
      4,true,2020-06-01 02:00:00.000,98.5,8.5,true,"gps","7","Ada",6
      5,true,2020-06-01 03:00:00.000,10.52,60.2,,"gps","7","Ada",
      6,true,2020-06-01 04:00:00.000,10.53,60.3,,"gps","7","Ada",8
      7,true,2020-06-01 05:00:00.000,10.54,60.4,,"gps","7",,9
      """;
  private static final TrackFormat DETECT = TrackFormat.detect();

  @TempDir Path folder;

  private Tracks read(String text, TrackFormat format) throws IOException {
    return TrackReader.read(Files.writeString(folder.resolve("tracks.csv"), text), format);
  }

  private void assertRefused(String text, TrackFormat format, String... parts) {
    assertThatThrownBy(() -> read(text, format))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(parts);
  }

  @Test
  void movebankRowsThatAreNoFixesAreLeftOutAndCounted() throws IOException {
    Tracks tracks = read(MOVEBANK, DETECT.withCovariates(List.of("temp")));
    assertThat(tracks.id(0)).isEqualTo("Ada");
    assertThat(tracks.coordinates()).isEqualTo(Coordinates.LONGITUDE_LATITUDE);
    assertThat(tracks.xs()).containsExactly(10.51, 10.52, 10.53);
    assertThat(tracks.formatTime(1)).isEqualTo("2020-06-01T03:00:00Z");
    assertThat(tracks.covariate("temp").values()).containsExactly(4.5, NaN, 8);
    assertThat(String.join(" ", tracks.notes()))
        .contains(
            "id 'individual-local-identifier'",
            "2 rows (lines 4, 5) hidden",
            "1 row (line 3) with no location",
            "1 row (line 8) assigned to no animal");
    assertThat(read(MOVEBANK, DETECT.withKeepOutliers(true)).xs())
        .containsExactly(10.51, 99.5, 98.5, 10.52, 10.53);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,time,x,y\na,1,500,7\na,2,600,8",
        "Y,FRAME,X,Animal\n8,2,600,a\n7,1,500,a",
        "Collar ID;UTM Easting;UTM Northing\na;500;7\na;600;8",
        "track_id,t,x (px),y (px)\na,1,500,7\na,2,600,8",
        "X,ID,x,y\n1,a,500,7\n2,a,600,8",
        "id,animal,X,y\n1,a,500,7\n2,a,600,8",
        "Deer study, spring\n\nid,x,y,speed_x,speed_y\na,500,7,1,1\na,600,8,1,1"
      })
  void findsColumnsByTheirUsualNames(String text) throws IOException {
    Tracks tracks = read(text, DETECT);
    assertThat(tracks.trackCount()).isEqualTo(1);
    assertThat(tracks.id(0)).isEqualTo("a");
    assertThat(tracks.times()).containsExactly(1, 2);
    assertThat(tracks.xs()).containsExactly(500, 600);
    assertThat(tracks.ys()).containsExactly(7, 8);
  }

  @Test
  void namedColumnsOverrideTheUsualOnes() throws IOException {
    String text = "id,who,when,x,y,p,q\n1,a,5,0,0,500,7\n1,b,6,0,0,600,8";
    Tracks tracks =
        read(
            text,
            DETECT.withIdColumn("who").withTimeColumn("when").withXColumn("p").withYColumn("q"));
    assertThat(tracks.id(1)).isEqualTo("b");
    assertThat(tracks.times()).containsExactly(5, 6);
    assertThat(tracks.xs()).containsExactly(500, 600);
    assertRefused(text, DETECT.withIdColumn("deer"), "'deer'", "--id-column", "'who'");
    assertRefused("a,b\n1,2", DETECT, "--x-column", "'a', 'b'");
  }

  @Test
  void wideFormHasATrackForEachPairWithOwnOrSharedCovariates() throws IOException {
    Tracks tracks =
        read(
            "time,a1.x,a1.y,a1.z,Y2.x,Y2.y,Y2.z,wind\n1,500,2,3,NA,NA,6,n\n2,501,3,4,700,6,7,s",
            DETECT.withCovariates(List.of("z", "wind")));
    assertThat(List.of(tracks.id(0), tracks.id(1))).containsExactly("a1", "Y2");
    assertThat(tracks.xs()).containsExactly(500, 501, NaN, 700);
    assertThat(tracks.covariate("z").values()).containsExactly(3, 4, 6, 7);
    assertThat(tracks.covariate("wind").values()).containsExactly(0, 1, 0, 1);
  }

  @Test
  void wideFormWarnsOfAnAnimalWithOneColumn() throws IOException {
    assertThat(read("a.x,a.y,b.x,b.y,c.x\n500,2,3,4,5", DETECT).warnings())
        .singleElement()
        .asString()
        .contains("'c.x'");
  }

  @Test
  void joinsSpreadsheetDatesWithTimesOfDay() throws IOException {
    String text = "date,time,lon,lat\n42257,7:00:00,1,2\n42257,0.5,1,2";
    assertRefused(text, DETECT, "--time-format excel");
    Tracks tracks = read(text, DETECT.withTable(TableFormat.detect().withTimeFormat("excel")));
    assertThat(List.of(tracks.formatTime(0), tracks.formatTime(1)))
        .containsExactly("2015-09-10T07:00:00Z", "2015-09-10T12:00:00Z");
  }

  @Test
  void joinsDatesWithTimesOfDay() throws IOException {
    Tracks tracks =
        read("Date,Time,Lat,Long\n31/12/2023,23:30,1,2\n01/01/2024,0:30:00,3,4", DETECT);
    assertThat(List.of(tracks.formatTime(0), tracks.formatTime(1)))
        .containsExactly("2023-12-31T23:30:00Z", "2024-01-01T00:30:00Z");
    assertThat(tracks.xs()).containsExactly(2, 4);
  }

  @Test
  void interleavedAnimalsEachPassThroughTheRepeatedHour() throws IOException {
    String hour = "a,2023-10-29 02:00,1,2\nb,2023-10-29 02:00,3,4\n";
    Tracks tracks =
        read(
            "id,time,lon,lat\n" + hour + hour,
            DETECT.withTable(TableFormat.detect().withTimeZone(ZoneId.of("Europe/Oslo"))));
    double midnight = (double) Instant.parse("2023-10-29T00:00:00Z").getEpochSecond();
    assertThat(tracks.times())
        .containsExactly(midnight, midnight + 3600, midnight, midnight + 3600);
  }

  @Test
  void trialsKeepTheirAnimalsApart() throws IOException {
    Tracks tracks = read("trial,animal,frame,x,y\nA,1,1,500,0\nB,1,1,600,0\nA,1,2,501,0", DETECT);
    assertThat(tracks.xs()).containsExactly(500, 501, 600);
    assertThat(List.of(tracks.group(0), tracks.group(1))).containsExactly("A", "B");
  }

  @Test
  void withoutTimesASkippedRowStaysAsAMissingFix() throws IOException {
    Tracks tracks =
        read(
            "id,x,y\na,500,0\na,oops,0\na,502,0\na,504,0",
            DETECT.withTable(TableFormat.detect().withSkipBadRows(true)));
    assertThat(tracks.steps().lengths()).containsExactly(NaN, NaN, 2, NaN);
    assertThat(read("x,y\n500,0\n,\n502,0", DETECT).warnings())
        .singleElement()
        .asString()
        .contains("empty row");
  }

  @Test
  void asksWhetherXAndYAreDegrees() throws IOException {
    String text = "x,y\n10.51,60.11\n10.52,60.11\n10.53,60.12";
    assertRefused(text, DETECT, "'x' and 'y' may be degrees", "--coordinates");
    assertThat(read(text, DETECT.withCoordinates(Coordinates.PLANAR)).steps().length(0))
        .isCloseTo(0.01, within(1e-12));
    assertThat(read(text, DETECT.withCoordinates(Coordinates.LONGITUDE_LATITUDE)).steps().length(0))
        .isCloseTo(556.1, within(0.1));
    assertThat(read("x,y\n10,60\n11,60\n12,59", DETECT).warnings())
        .singleElement()
        .asString()
        .contains("--coordinates");
    assertRefused(
        "lon,lat\n500000,60", DETECT, "line 2", "not a longitude", "--coordinates planar");
  }

  @Test
  void idsAreKeptAsWritten() throws IOException {
    Tracks tracks = read("id,x,y\n<script>,500,0\n=1+1,500,0\n007,500,0\n7,500,0", DETECT);
    assertThat(IntStream.range(0, 4).mapToObj(tracks::id))
        .containsExactly("<script>", "=1+1", "007", "7");
  }

  @Test
  void numbersCanBeCategoriesAndATypoDoesNotMakeThemSo() throws IOException {
    String text = "x,y,cover\n500,0,3\n501,0,1\n";
    TrackFormat format = DETECT.withCovariates(List.of("cover"));
    assertThat(read(text, format.withCategorical(List.of("cover"))).covariate("cover").levels())
        .containsExactly("1", "3");
    assertRefused(text + "502,0,l\n", format, "line 4, column 'cover'");
  }
}
