package io.spoor.io;

import static io.spoor.io.Readings.resource;
import static io.spoor.io.Readings.rows;
import static io.spoor.io.Readings.source;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spoor.InputException;
import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.io.cluster.VisitReader;
import io.spoor.io.flow.SimulationReader;
import io.spoor.io.internal.parquet.ParquetWriter;
import io.spoor.io.internal.table.InputColumns;
import io.spoor.io.lmdp.LmdpReader;
import io.spoor.io.table.TableFormat;
import io.spoor.io.table.TableSource;
import io.spoor.io.timesheet.RawReader;
import io.spoor.io.timesheet.SheetReader;
import io.spoor.io.timesheet.SubjectReader;
import io.spoor.io.tracks.TrackFormat;
import io.spoor.io.tracks.TrackReader;
import io.spoor.tracks.Tracks;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every source gives what CSV gives. The files are written by {@code formats/make.py}. */
class FormatsTest {
  private static final TableFormat DETECT = TableFormat.detect();
  private static final TrackFormat ALL_COLUMNS =
      TrackFormat.detect().withCovariates(List.of("dives", "wet", "depth", "day", "cover"));
  private static final String FIXES = "xl/worksheets/sheet2.xml";
  private static final List<String> PARQUET =
      List.of("pandas", "zstd-nested", "gzip-delta", "lz4-spark", "none");
  private static final String[] PIECES = {
    "<",
    ">",
    "\"",
    "&",
    "&x;",
    "&#0;",
    "<!DOCTYPE a [",
    "<![CDATA[",
    "]]>",
    "<!--",
    "</",
    "-",
    "E999",
    "99999999999",
    "\0",
    "\u00e9",
    "<row>",
    "<c/>",
    " t=\"b\"",
    " s=\"1\"",
    "<trk>",
    "<trkpt>",
    ",",
    "\n",
    "/",
    ":",
    "S",
    "(",
    "DET"
  };

  @TempDir Path folder;

  private static Tracks read(byte[] bytes) {
    return TrackReader.read(source(bytes), ALL_COLUMNS);
  }

  private static byte[] parquet(DataTable table) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ParquetWriter.write(table, out);
    return out.toByteArray();
  }

  /** The workbook, with the parts whose names match changed. */
  private static byte[] workbook(String parts, UnaryOperator<String> change) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipInputStream in =
            new ZipInputStream(new ByteArrayInputStream(resource("formats/openpyxl.xlsx")));
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        String text = new String(in.readAllBytes(), UTF_8);
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write((entry.getName().matches(parts) ? change.apply(text) : text).getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private static void assertRefused(byte[] bytes, String reason) {
    assertThatThrownBy(() -> TrackReader.read(source(bytes)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("input")
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plain.csv",
        "pandas.parquet",
        "zstd-nested.parquet",
        "gzip-delta.parquet",
        "lz4-spark.parquet",
        "none.parquet",
        "openpyxl.xlsx"
      })
  void filesAndStreamsOfOtherProgramsEqualTheirCsv(String name) throws IOException {
    byte[] bytes = resource("formats/" + name);
    Tracks plain = read(resource("formats/plain.csv"));
    Tracks tracks = TrackReader.read(Files.write(folder.resolve("data"), bytes), ALL_COLUMNS);
    assertThat(rows(tracks)).hasSize(150).isEqualTo(rows(plain)).isEqualTo(rows(read(bytes)));
    assertThat(tracks.sourceLine(149)).isEqualTo(151);
    assertThat(tracks.notes()).startsWith(plain.notes().get(0)).isEqualTo(read(bytes).notes());
  }

  @Test
  void aStreamIsSearchedToItsEndLikeAFile() {
    String text =
        "time,x,y\n" + "01/02/2024 10:00,500,0\n".repeat(2000) + "13/02/2024 10:00,501,0\n";
    assertThat(TrackReader.read(source(text)).formatTime(0)).isEqualTo("2024-02-01T10:00:00Z");
  }

  @Test
  void aWorksheetCanBeNamedAndTheOthersAreMentioned() {
    byte[] bytes = resource("formats/openpyxl.xlsx");
    assertThat(read(bytes).warnings())
        .singleElement()
        .asString()
        .contains("'Fixes', and not 'Collar'");
    Tracks collar =
        TrackReader.read(
            source(bytes), TrackFormat.detect().withTable(DETECT.withWorksheet("collar")));
    assertThat(rows(collar))
        .containsExactly("1 2024-03-01T23:30:00Z 21.4 57.3", "1 2024-03-02T00:00:00Z 21.5 57.4");
    assertThat(collar.sourceLine(0)).isEqualTo(4);
    assertThatThrownBy(() -> SubjectReader.read(source(bytes), DETECT.withWorksheet("x")))
        .hasMessageContaining("'Blank', 'Fixes', 'Collar'");
  }

  /** More rows than a group holds, with every type and with missing cells. */
  @Test
  void columnsInMemoryAndTheirParquetAreReadAlike() throws IOException {
    double[] x = new Random(1).doubles(70_000).map(u -> u < 0.1 ? Double.NaN : 500 / u).toArray();
    DataTable table =
        DataTable.builder(x.length)
            .texts("id", row -> row < 9 ? "a,\n\"b\"" : "\u9e7f")
            .numeric("time", Column.Type.TIME, row -> 1.7e9 + row / 4.0)
            .numbers("x", x)
            .integers("y", row -> -row)
            .numeric("wet", Column.Type.BOOLEAN, row -> row % 5 == 0 ? Double.NaN : row % 2)
            .build();
    TrackFormat format = TrackFormat.detect().withCovariates(List.of("wet"));
    Tracks inMemory = TrackReader.read(TableSource.of("input", table), format);
    Tracks stored = TrackReader.read(source(parquet(table)), format);
    for (Tracks tracks : List.of(inMemory, stored)) {
      assertThat(Readings.ids(tracks)).containsExactly("a,\n\"b\"", "\u9e7f");
      assertThat(Arrays.equals(tracks.xs(), x)).isTrue();
      assertThat(Arrays.equals(tracks.times(), table.column("time").numbers())).isTrue();
      assertThat(Arrays.equals(tracks.covariate("wet").values(), table.column("wet").numbers()))
          .isTrue();
    }
    assertThat(stored.warnings()).isNotEmpty().isEqualTo(inMemory.warnings());
  }

  @Test
  void everyFamilysReaderTakesColumnsAndNamesTheirPlaces() {
    DataTable table =
        DataTable.builder(2)
            .integers("from", row -> row)
            .integers("to", row -> 1 - row)
            .integers("step", row -> 1)
            .numbers("y", row -> 1.234)
            .integers("id", row -> 7 + row)
            .build();
    TableSource source = TableSource.of("frame", table);
    assertThat(LmdpReader.of(DETECT).moves(source).size()).isEqualTo(2);
    assertThat(SheetReader.read(source).outcome(1)).isEqualTo(1.234);
    assertThat(SimulationReader.of(DETECT).observations(source, List.of("y"))[1])
        .containsExactly(1.234);
    assertThatThrownBy(() -> VisitReader.read(source))
        .hasMessageStartingWith("frame, line 2, column 'y': '1.234' is fractional");
  }

  @Test
  void keptColumnsLoseNothing() throws IOException {
    Path file =
        Files.writeString(folder.resolve("t.csv"), "Title\na,b,c,d\n007,1,1.5,'=x\n\n8,NA,2,\n");
    InputColumns columns = InputColumns.read(file, DETECT, List.of());
    assertThat(columns.table().column("a").texts()).containsExactly("007", "8");
    assertThat(columns.table().column("b").type()).isEqualTo(Column.Type.INTEGER);
    assertThat(columns.table().column("c").numbers()).containsExactly(1.5, 2);
    assertThat(columns.table().column("d").texts()).containsExactly("=x", null);
    assertThat(List.of(columns.rowOf(4), columns.rowOf(5))).containsExactly(-1, 1);
  }

  @Test
  void xmlMayDefineNoEntity() throws IOException {
    Path secret = Files.writeString(folder.resolve("secret.txt"), "hidden");
    String external = "<!DOCTYPE gpx [<!ENTITY e SYSTEM \"" + secret.toUri() + "\">]>";
    String nested = "<!DOCTYPE gpx [<!ENTITY a \"aaaa\"><!ENTITY e \"&a;&a;&a;&a;\">]>";
    for (String doctype : List.of(external, nested)) {
      String gpx =
          "<gpx><trk><name>&e;</name><trkseg><trkpt lat='1' lon='2'/></trkseg></trk></gpx>";
      assertRefused(("<?xml version='1.0'?>" + doctype + gpx).getBytes(UTF_8), "document type");
      assertRefused(workbook(FIXES, text -> doctype + text), "document type");
    }
  }

  @Test
  void hugeExpansionsAreRefused() throws IOException {
    assertRefused(("<gpx>" + "<a>".repeat(200)).getBytes(UTF_8), "nested");
    assertRefused(
        ("<gpx a='" + "a".repeat(5_000_000) + "'/>").getBytes(UTF_8), "4000000 characters");
    assertRefused(workbook(FIXES, text -> text + " ".repeat(40_000_000)), "unpacks to far more");
    assertRefused(workbook(FIXES, text -> text.replace("\"B2\"", "\"ZZZZZZ2\"")), "100000 columns");
    String wide = "a".repeat(4_000_001);
    assertRefused(
        parquet(DataTable.builder(1).texts("x", row -> wide).build()), "4000000 characters");
    assertRefused(resource("formats/bomb.parquet"), "unpacks to far more");
  }

  @Test
  void otherFilesAreToldForWhatTheyAre() throws IOException {
    assertRefused("<?xml version='1.0'?><kml/>".getBytes(UTF_8), "'kml', not GPX");
    assertRefused(Arrays.copyOf(resource("formats/pandas.parquet"), 900), "damaged or incomplete");
    assertRefused(Arrays.copyOf(resource("formats/openpyxl.xlsx"), 900), "damaged spreadsheet");
  }

  @Test
  void survivesDamagedFiles() throws IOException {
    fuzz(1, 600);
  }

  @Test
  @Tag("long")
  void survivesManyDamagedFiles() throws IOException {
    fuzz(2, 8000);
  }

  private static void fuzz(long seed, int trials) throws IOException {
    List<String> exports =
        List.of(
            "15-gpx.gpx",
            "15-gpx.gpx",
            "14-deeplabcut.csv",
            "21-fathom.csv",
            "22-geneactiv.csv",
            "01-id-unknown-name.csv",
            "06-hemisphere-letters.csv",
            "09-wc-locations.csv",
            "16-geometry-column.csv",
            "19-camtrap-dp-two-levels.csv",
            "26-movebank-two-sensors.csv",
            "margins.csv");
    Random random = new Random(seed);
    int accepted = 0;
    for (int trial = 0; trial < trials; trial++) {
      String export = exports.get(random.nextInt(exports.size()));
      byte[] bytes =
          switch (trial % 10) {
            case 0 ->
                workbook(
                    random.nextBoolean() ? FIXES : ".*(styles|workbook|Strings|Types).*",
                    text -> damaged(text, random));
            case 1 -> damaged(resource("formats/openpyxl.xlsx"), random);
            case 2, 3, 4, 5 ->
                damaged(
                    resource("formats/" + PARQUET.get(random.nextInt(PARQUET.size())) + ".parquet"),
                    random);
            default ->
                damaged(new String(resource("exports/" + export), UTF_8), random).getBytes(UTF_8);
          };
      try {
        if (trial % 10 > 5 && export.matches("(19|21|m).*")) {
          VisitReader.read(source(bytes));
        } else if (trial % 10 > 5 && export.startsWith("22")) {
          RawReader.read(source(bytes));
        } else {
          TrackReader.read(source(bytes)).regularize();
        }
        accepted++;
      } catch (InputException refused) {
        assertThat(refused.getMessage()).isNotBlank();
      } catch (RuntimeException | Error fault) {
        throw new AssertionError("Trial " + trial + " of seed " + seed, fault);
      }
    }
    assertThat(accepted).as("files that stay readable").isBetween(trials / 20, 9 * trials / 10);
  }

  private static byte[] damaged(byte[] bytes, Random random) {
    for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
      bytes[random.nextInt(bytes.length)] = (byte) (random.nextBoolean() ? random.nextInt() : -1);
    }
    return bytes;
  }

  /** Half the edits are near the start, where the names and signatures are. */
  private static String damaged(String original, Random random) {
    StringBuilder text = new StringBuilder(original);
    for (int edits = 1 + random.nextInt(3); edits > 0 && text.length() > 0; edits--) {
      int at = random.nextInt(Math.min(text.length(), random.nextBoolean() ? 400 : text.length()));
      switch (random.nextInt(4)) {
        case 0 -> text.delete(at, at + random.nextInt(random.nextInt(9) == 0 ? 99_999 : 30));
        case 1 -> text.setCharAt(at, (char) ('0' + random.nextInt(10)));
        default -> text.insert(at, PIECES[random.nextInt(PIECES.length)]);
      }
    }
    return text.toString();
  }
}
