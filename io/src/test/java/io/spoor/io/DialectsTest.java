package io.spoor.io;

import static io.spoor.io.Readings.describe;
import static io.spoor.io.Readings.ids;
import static io.spoor.io.Readings.rows;
import static io.spoor.io.Readings.source;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.cluster.Visits;
import io.spoor.io.cluster.VisitFormat;
import io.spoor.io.cluster.VisitReader;
import io.spoor.io.table.TableFormat;
import io.spoor.io.table.TableSource;
import io.spoor.io.timesheet.GpsReader;
import io.spoor.io.timesheet.RawFormat;
import io.spoor.io.timesheet.RawReader;
import io.spoor.io.tracks.TrackFormat;
import io.spoor.io.tracks.TrackReader;
import io.spoor.timesheet.Averaging;
import io.spoor.timesheet.Epochs;
import io.spoor.tracks.Coordinates;
import io.spoor.tracks.FixErrors;
import io.spoor.tracks.TimeGrid;
import io.spoor.tracks.Tracks;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Made-up files in real devices' layouts. Each gives what its plain twin gives. */
class DialectsTest {
  private static final TrackFormat DETECT = TrackFormat.detect();

  private static TableSource export(String name) {
    return source(Readings.resource("exports/" + name));
  }

  private static TableSource twin(String name) {
    return export(name.replaceFirst("\\.\\w+$", ".twin.csv"));
  }

  /**
   * Each fix's position and its time to the second, whatever the order and names of the animals.
   */
  private static List<List<String>> fixes(Tracks tracks) {
    return IntStream.range(0, tracks.trackCount())
        .mapToObj(
            track ->
                IntStream.range(tracks.start(track), tracks.end(track))
                    .filter(tracks::hasFix)
                    .mapToObj(
                        row ->
                            Math.rint(tracks.time(row)) + " " + tracks.x(row) + " " + tracks.y(row))
                    .toList())
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          01-id-unknown-name.csv | Took column 'user_id' for the animal
          02-time-unknown-name.csv | time 'date_dd_mm_yyyy' with 'time_hh_mm_ss'
          03-lotek-serial-dates.csv | layout of Lotek
          05-argos-class-z.csv | of Argos class Z
          06-hemisphere-letters.csv | hemisphere letters
          07-wc-fastgps.csv | layout of Wildlife Computers Fastloc
          08-failed-fix-at-zero.csv | 2 fixes (lines 16, 73) at 0, 0
          09-wc-locations.csv | layout of Wildlife Computers.
          10-vectronic-no-animal-id.csv | 'AnimalID', which is empty
          11-id-numbers-the-rows.csv | 'id', which only numbers the rows
          12-argos-two-solutions.txt | layout of Argos with two solutions
          13-trex.csv | layout of TRex
          14-deeplabcut.csv | body part 'nose', of 'nose', 'back', 'tail'
          15-gpx.gpx | layout of GPX
          16-geometry-column.csv | POINT geometry
          26-movebank-two-sensors.csv | dropped 22 fixes
          27-movebank-two-studies.csv | two studies is two animals
          """)
  void tracksEqualTheirTwins(String name, String note) {
    TrackFormat format =
        name.matches("1[16].*") ? DETECT.withCoordinates(Coordinates.LONGITUDE_LATITUDE) : DETECT;
    Tracks tracks = TrackReader.read(export(name), format).regularize();
    Tracks plain = TrackReader.read(twin(name), format).regularize();
    assertThat(fixes(tracks)).containsExactlyInAnyOrderElementsOf(fixes(plain));
    assertThat(tracks.rows()).isEqualTo(plain.rows());
    assertThat(tracks.coordinates()).isEqualTo(plain.coordinates());
    assertThat(tracks.notes()).anyMatch(text -> text.contains(note));
  }

  @Test
  void anAnimalOnASlowerScheduleIsNamedWithTheIntervalThatWouldUseIt() {
    String name = "04-animal-on-slower-schedule.csv";
    Tracks tracks = TrackReader.read(export(name));
    assertThat(fixes(tracks.regularize())).containsAll(fixes(TrackReader.read(twin(name))));
    assertThat(tracks.regularize().warnings())
        .anyMatch(
            text ->
                text.matches("No step.* comes from 'Birch'.*rest on no data.*--interval 15min.*"));
    assertThat(tracks.regularize(TimeGrid.every("15min")).warnings())
        .noneMatch(text -> text.contains("Birch"));
  }

  @ParameterizedTest
  @CsvSource({
    "17-motus-freq-as-count.csv, Motus, motusTagID",
    "18-otn-extract.csv, OTN, catalogNumber",
    "19-camtrap-dp-two-levels.csv, Camtrap DP, scientificName",
    "20-vue-short-rows.csv, Innovasea VUE, Transmitter",
    "21-fathom.csv, Innovasea Fathom, Full ID"
  })
  void detectionsEqualTheirTwins(String name, String dialect, String id) {
    String plain = describe(VisitReader.read(twin(name)));
    Visits visits = VisitReader.read(export(name));
    assertThat(describe(visits)).isEqualTo(plain);
    assertThat(visits.notes()).contains("Recognised the layout of " + dialect + ".");
    assertThat(visits.warnings()).isEmpty();
    assertThat(describe(VisitReader.read(export(name), VisitFormat.detect().withIdColumn(id))))
        .isEqualTo(plain);
  }

  @ParameterizedTest
  @CsvSource({"22-geneactiv.csv, GENEActiv", "23-axivity.csv, Axivity"})
  void accelerationsEqualTheirTwins(String name, String dialect) {
    RawFormat format =
        RawFormat.detect().withAveraging(Averaging.defaults().withEpoch(Duration.ofSeconds(2)));
    Epochs epochs = RawReader.read(export(name), format).get(0);
    Epochs plain = RawReader.read(twin(name), format).get(0);
    assertThat(epochs.size()).isEqualTo(plain.size());
    for (int i = 0; i < plain.size(); i++) {
      assertThat(epochs.start(i)).isEqualTo(plain.start(i));
      assertThat(epochs.samples(i)).isEqualTo(plain.samples(i));
      assertThat(epochs.mag(i)).isCloseTo(plain.mag(i), within(1e-12));
    }
    assertThat(epochs.notes()).contains("Recognised the layout of " + dialect + ".");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          margins.csv | [f1, f2, f3] [A, B] 9 0 7
          comma_space.csv | [f1, f2, f3] [Station 1, Station 2] 9 0 7
          signs.csv | [a, b, c] [-5m, +5m] 9 0 7
          """)
  void countMatricesAsPeopleSaveThem(String name, String start) {
    assertThat(describe(VisitReader.read(export(name)))).startsWith(start);
  }

  @Test
  void totalsAreToldByTheirSumsInAnyLanguageAndPlace() {
    Visits visits =
        VisitReader.read(
            source("id,Summe,A,B,C\nSumme,30,16,11,3\nf,11,9,1,1\ng,9,0,8,1\nh,10,7,2,1\n"));
    assertThat(describe(visits)).startsWith("[f, g, h] [A, B, C] 9 0 7");
    assertThat(visits.sourceLine(0)).isEqualTo(3);
    assertThat(VisitReader.read(source("id,A,B,C\nf,1,0,1\ng,0,1,1\nh,1,1,2\n")).locations())
        .hasSize(3);
  }

  @Test
  void theGuardAgainstFormulasComesOffAgain() {
    assertThat(describe(VisitReader.read(source("id,'-5m,''=x\n'=a,1,2\n'b,3,1\n"))))
        .startsWith("[=a, 'b] [-5m, '=x]");
  }

  @Test
  void photographsAloneCountOnceForEachEventAndBlanksNotAtAll() {
    String text =
        """
        deploymentID,eventID,eventStart,observationLevel,observationType,scientificName,count
        c1,e1,2024-03-01T04:00:00Z,media,animal,Sus scrofa,5
        c1,e1,2024-03-01T04:00:01Z,media,animal,Sus scrofa,4
        c1,e2,2024-03-01T05:00:00Z,media,blank,,
        c1,e3,2024-03-01T06:00:00Z,media,animal,Sus scrofa,1
        """;
    assertThat(describe(VisitReader.read(source(text)))).startsWith("[Sus scrofa] [c1] 2[");
  }

  private static final String MOVEBANK_API =
      """
      timestamp,location_lat,location_long,individual_id,sensor_type_id,taxon_canonical_name,argos_lc
      2024-03-31 01:30:00.000,60.1,10.1,5,653,Alces alces,
      2024-03-31 02:30:00.000,60.2,10.2,5,653,Alces alces,
      2024-03-31 02:40:00.000,61,11,5,82798,Alces alces,B
      2024-03-31 02:50:00.000,62,12,6,82798,Lynx lynx,1
      """;

  @Test
  void movebankTimesAreUtcEvenAtTheChangeOfClocks() {
    TableFormat oslo = TableFormat.detect().withTimeZone(ZoneId.of("Europe/Oslo"));
    Tracks tracks = TrackReader.read(source(MOVEBANK_API), DETECT.withTable(oslo));
    assertThat(rows(tracks))
        .containsExactly("5 2024-03-31T01:30:00Z 10.1 60.1", "5 2024-03-31T02:30:00Z 10.2 60.2");
    assertThat(String.join(" ", tracks.notes()))
        .contains("--time-zone does not apply", "pools 2 species", "Outliers cannot be told");
    assertThat(tracks.warnings()).singleElement().asString().contains("leaves none of '6'");
    assertThat(GpsReader.read(source(MOVEBANK_API), oslo).notes())
        .anyMatch(note -> note.contains("--time-zone does not apply"));
  }

  @Test
  void sensorsAreMixedOnlyWhenAsked() {
    assertThat(TrackReader.read(source(MOVEBANK_API), DETECT.withSensors(List.of("argos"))).xs())
        .containsExactly(11, 12);
    Tracks all = TrackReader.read(source(MOVEBANK_API), DETECT.withSensors(List.of("all")));
    assertThat(IntStream.range(0, 4).mapToObj(row -> all.errors().argosClass(row).orElseThrow()))
        .containsExactly("G", "G", "B", "1");
    assertThatThrownBy(
            () -> TrackReader.read(source(MOVEBANK_API), DETECT.withSensors(List.of("radio"))))
        .hasMessageContainingAll("'radio'", "'gps', 'argos-doppler-shift'");
  }

  @Test
  void errorsFollowTheirFixesThroughSortingAndTheGrid() {
    String text =
        """
        Platform ID No.;Latitude;Longitude;Loc. quality;Loc. date;Semi-major axis;Semi-minor axis;Ellipse orientation;Error radius;HDOP
        7;60.4;10.4;A;2024/03/01 07:00:00;900;90;45;300;x
        7;60.1;10.1;3;2024/03/01 04:00:00;200;20;170;60;1.5
        7;60.2;10.2;B;2024/03/01 05:00:00;;;;;
        7;70;30;Z;2024/03/01 06:00:00;9;9;9;9;9
        """;
    Tracks tracks = TrackReader.read(source(text)).regularize(TimeGrid.every("1h"));
    FixErrors errors = tracks.errors();
    assertThat(
            IntStream.range(0, 4)
                .mapToObj(
                    row ->
                        List.of(
                                errors.argosClass(row).orElse("-"),
                                errors.semiMajor(row),
                                errors.semiMinor(row),
                                errors.orientation(row),
                                errors.radius(row),
                                errors.dilutionOfPrecision(row))
                            .toString()))
        .containsExactly(
            "[3, 200.0, 20.0, 170.0, 60.0, 1.5]",
            "[B, NaN, NaN, NaN, NaN, NaN]",
            "[-, NaN, NaN, NaN, NaN, NaN]",
            "[A, 900.0, 90.0, 45.0, 300.0, NaN]");
    assertThat(tracks.notes()).contains("Recognised the layout of Argos.");
    assertThat(tracks.warnings())
        .anyMatch(warning -> warning.contains("3 of 3 fixes are from Argos"));
    assertThat(TrackReader.read(source(text), DETECT.withKeepOutliers(true)).rows()).isEqualTo(4);
  }

  @Test
  void deepLabCutGivesOneBodyPartOfEachIndividual() {
    String text =
        """
        scorer,net,net,net,net,net,net,net,net,net,net,net,net
        individuals,m1,m1,m1,m1,m1,m1,m2,m2,m2,m2,m2,m2
        bodyparts,nose,nose,nose,tail,tail,tail,nose,nose,nose,tail,tail,tail
        coords,x,y,likelihood,x,y,likelihood,x,y,likelihood,x,y,likelihood
        0,1,2,0.9,3,4,0.9,5,6,0.9,7,8,0.1
        1,11,12,0.9,13,14,0.9,15,16,0.9,17,18,0.9
        """;
    Tracks tails = TrackReader.read(source(text), DETECT.withBodyPart("tail"));
    assertThat(rows(tails))
        .containsExactly("m1 0 3.0 4.0", "m1 1 13.0 14.0", "m2 0 7.0 8.0", "m2 1 17.0 18.0");
    assertThat(tails.warnings()).singleElement().asString().contains("--min-likelihood");
    assertThat(
            TrackReader.read(source(text), DETECT.withBodyPart("tail").withMinLikelihood(0.5)).xs())
        .containsExactly(3, 13, NaN, 17);
    assertThatThrownBy(() -> TrackReader.read(source(text), DETECT.withBodyPart("ear")))
        .hasMessageContaining("'nose', 'tail'");
  }

  @Test
  void gpxTracksAreAnimalsEvenOnOneLine() {
    String point =
        "<trkpt lat='%s' lon='2'><time>2024-03-01T04:0%1$s:00Z</time><name>p</name></trkpt>";
    String text =
        "<gpx><metadata><name>m</name></metadata><wpt lat='9' lon='9'/><trk><name>Ada</name><trkseg>"
            + point.formatted(1)
            + "</trkseg><trkseg>"
            + point.formatted(2)
            + "</trkseg></trk><trk><trkseg>"
            + point.formatted(3)
            + "</trkseg></trk></gpx>";
    Tracks tracks = TrackReader.read(source(text));
    assertThat(ids(tracks)).containsExactly("Ada", "2");
    assertThat(tracks.ys()).containsExactly(1, 2, 3);
    assertThat(GpsReader.read(source(text)).subjects()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lat;lon | 12.5S;47.25 W
          lat;lon | S12,5;W47,25
          Lon;Lat;Lat_Hem;Lon_Hem | 47.25;12.5;South;West
          lat;a;lon;b | 12.5;S;47.25;w
          n;geom | 1;"SRID=4326;POINT Z (-47.25 -12.5 3)"
          """)
  void positionsAsTheyAreWritten(String names, String row) {
    Tracks tracks = TrackReader.read(source(names + "\n" + row + "\n"));
    assertThat(rows(tracks)).containsExactly("1 1 -47.25 -12.5");
    assertThat(tracks.coordinates()).isEqualTo(Coordinates.LONGITUDE_LATITUDE);
  }
}
