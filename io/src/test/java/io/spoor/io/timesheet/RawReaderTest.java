package io.spoor.io.timesheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.InputException;
import io.spoor.io.table.TableFormat;
import io.spoor.timesheet.Epochs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RawReaderTest {
  private static final RawFormat DETECT = RawFormat.detect();
  private static final String NAMES = "Accelerometer X,Accelerometer Y,Accelerometer Z\n";
  private static final long START = Instant.parse("2024-02-01T10:00:00Z").getEpochSecond();

  @TempDir Path folder;

  private static String header(String format, String date, String period) {
    return "------------ Data File Created By ActiGraph GT3X+ ActiLife v6.13.3 Firmware v2.5.0 date format "
        + format
        + " at 10 Hz  Filter Normal -----------\nSerial Number: X\nStart Time 10:00:00\nStart Date "
        + date
        + "\nEpoch Period (hh:mm:ss) "
        + period
        + "\nDownload Time 11:00:00\nDownload Date "
        + date
        + "\nCurrent Memory Address: 0\nCurrent Battery Voltage: 4.2     Mode = 12\n--------------------\n";
  }

  private static String header() {
    return header("d/M/yyyy", "1/2/2024", "00:00:00");
  }

  /** Forty seconds at 10 Hz. */
  private static String rows(IntFunction<String> row) {
    return String.join("\n", IntStream.range(0, 400).mapToObj(row).toList()) + "\n";
  }

  /** A sample of a swing whose MAG is a quarter of g. */
  private static String swing(int i, double g) {
    return (i % 2 == 0 ? g / 4 : -g / 4) + ",0," + g;
  }

  private static String clock(int i) {
    return "10:00:" + (i < 100 ? "0" : "") + i / 10 + "." + i % 10 + "00,";
  }

  private List<Epochs> readAll(String text, RawFormat format) throws IOException {
    return RawReader.read(
        Files.writeString(folder.resolve("P1 (2024-02-01)RAW.csv"), text), format);
  }

  private Epochs readSwing(String text, RawFormat format, long start) throws IOException {
    Epochs epochs = readAll(text, format).get(0);
    assertThat(epochs.subject()).isEqualTo("P1");
    assertThat(epochs.size()).isEqualTo(2);
    assertThat(epochs.start(0)).isEqualTo(start);
    assertThat(epochs.samples(1)).isEqualTo(200);
    assertThat(epochs.mag(1)).isCloseTo(0.25, within(1e-3));
    return epochs;
  }

  @ParameterizedTest
  @CsvSource({
    "M/d/yyyy, 2/1/2024",
    "dd/MM/yyyy, 01/02/2024",
    "d-M-yyyy, 1-2-2024",
    "dd.MM.yy, 01.02.24",
    "yyyy-MM-dd, 2024-02-01",
    "yy/MM/dd, 24/02/01",
    "dd-MMM-yy, 01-Feb-24"
  })
  void followsTheHeadersDateFormat(String format, String date) throws IOException {
    String header = header(format, date, "00:00:00");
    String stamped = rows(i -> date + " " + clock(i) + swing(i, 1));
    readSwing(header + NAMES + rows(i -> swing(i, 1)), DETECT, START);
    readSwing(header + rows(i -> swing(i, 1)), DETECT, START);
    readSwing(header + "Timestamp," + NAMES + stamped, DETECT, START);
    assertThat(readSwing(header + stamped, DETECT, START).warnings())
        .anyMatch(text -> text.contains("first sample"));
  }

  @Test
  void readsWhatSpreadsheetsAndOtherLocalesSave() throws IOException {
    String plain = NAMES + rows(i -> swing(i, 1));
    readSwing(
        header().replace("\n", ";;\r\n") + plain.replace(',', ';').replace('.', ','),
        DETECT,
        START);
    readSwing(
        header() + NAMES + rows(i -> (i % 2 == 0 ? "\"0,250\"" : "\"-0,250\"") + ",0,1"),
        DETECT,
        START);
  }

  @Test
  void theDevicesClockIgnoresSummerTime() throws IOException {
    String header = header("d/M/yyyy", "1/2/2024", "00:00:00") + "Timestamp," + NAMES;
    RawFormat oslo = DETECT.withTable(TableFormat.detect().withTimeZone(ZoneId.of("Europe/Oslo")));
    readSwing(
        header + rows(i -> "1/7/2024 " + clock(i) + swing(i, 1)),
        oslo,
        Instant.parse("2024-07-01T09:00:00Z").getEpochSecond());
    readSwing(header() + NAMES + rows(i -> swing(i, 1)), oslo, START - 3600);
  }

  @Test
  void readsPlainTablesInAnyUnit() throws IOException {
    RawFormat started = DETECT.withStart(LocalDateTime.parse("2024-02-01T10:00"));
    readSwing("time,x,y,z\n" + rows(i -> "2024-02-01T" + clock(i) + swing(i, 1)), DETECT, START);
    readSwing(
        "Date,Time,Axis X,Axis Y,Axis Z\n" + rows(i -> "2024-02-01," + clock(i) + swing(i, 1)),
        DETECT,
        START);
    readSwing(
        "t,ax,ay,az\n" + rows(i -> (START + i / 10) + "." + i % 10 + "," + swing(i, 9.80665)),
        DETECT.withUnit(AccelerationUnit.METRES_PER_SECOND_SQUARED),
        START);
    readSwing(
        "time,x,y,z\n" + rows(i -> 3 + i / 10.0 + "," + swing(i, 1000)),
        started.withUnit(AccelerationUnit.MILLI_G),
        START);
    readSwing(
        "p,q,r\n" + rows(i -> swing(i, 1)), started.withRate(10).withAxes("p", "q", "r"), START);
  }

  @Test
  void subjectsMayBeInterleaved() throws IOException {
    String text =
        "subject,time,x,y,z\n"
            + rows(i -> "a," + i / 10.0 + "," + swing(i, 1) + "\nb," + i / 10.0 + ",0,0,1");
    List<Epochs> both = readAll(text, DETECT);
    assertThat(both).extracting(Epochs::subject).containsExactly("a", "b");
    assertThat(both.get(0).mag(0)).isCloseTo(0.25, within(1e-3));
    assertThat(both.get(1).mag(0)).isZero();
    RawFormat counted =
        DETECT
            .withTimeColumn("none")
            .withRate(10)
            .withStart(LocalDateTime.parse("2024-02-01T10:00"));
    assertThatThrownBy(() -> readAll(text, counted))
        .hasMessageContaining("line 3: a second subject");
  }

  @Test
  void lostSamplesKeepTheirTime() throws IOException {
    String text =
        header()
            + NAMES
            + rows(
                i ->
                    i == 5
                        ? "oops,0,1"
                        : i == 6 ? "NA,0,1" : i > 6 && i < 150 ? "0,0,0" : swing(i, 1));
    assertThatThrownBy(() -> readAll(text, DETECT)).hasMessageContaining("line 17");
    Epochs epochs =
        readSwing(text, DETECT.withTable(TableFormat.detect().withSkipBadRows(true)), START);
    assertThat(epochs.samples(0)).isEqualTo(55);
    assertThat(epochs.coverage(0)).isCloseTo(0.27, within(1e-9));
    assertThat(epochs.warnings()).hasSize(2);
    assertThat(epochs.notes()).anyMatch(note -> note.contains("143 rows"));
  }

  @Test
  void countsAreNeverTakenForAccelerations() {
    RawFormat forced = DETECT.withRate(30).withStart(LocalDateTime.parse("2024-02-01T10:00"));
    for (String text :
        List.of(
            header("d/M/yyyy", "1/2/2024", "00:00:01") + NAMES + rows(i -> "0,0,1"),
            "Axis1,Axis2,Axis3,Steps\n" + rows(i -> "0,0,1,0"),
            "time,x,y,z\n" + rows(i -> 60 * i + ",0,1,1"),
            rows(i -> "0,3," + i % 50),
            rows(i -> "0,3," + (i % 50 + 0.5)))) {
      assertThatThrownBy(() -> readAll(text, forced))
          .isInstanceOf(InputException.class)
          .hasMessageMatching("(?i).*counts.*");
    }
  }

  @Test
  void namesWhatIsWrong() {
    assertThatThrownBy(() -> readAll("x,y,z\n0,0,1\n", DETECT))
        .hasMessageContaining("--start and --rate");
    assertThatThrownBy(() -> readAll("time,a,b\n0,0,1\n", DETECT)).hasMessageContaining("--axes");
    assertThatThrownBy(() -> readAll("time,x,y,z\n2,0,0,1\n1,0,0,1\n", DETECT))
        .hasMessageContainingAll("line 3", "before");
    assertThatThrownBy(() -> readAll("time,x,y,z\n2,0,0,1\n3,-9999,0,1\n", DETECT))
        .hasMessageContainingAll("line 3", "--missing");
    assertThatThrownBy(() -> readAll("time,x,y,z\n1706781600000,0,0,1\n", DETECT))
        .hasMessageContaining("unix-ms");
    assertThatThrownBy(
            () -> readAll(header("M/d/yyyy", "31/1/2024", "00:00:00") + NAMES + "0,0,1\n", DETECT))
        .hasMessageContainingAll("31/1/2024", "--start");
  }

  @Test
  void damagedFilesGiveEpochsOrAMessage() throws IOException {
    String good = header() + "Timestamp," + NAMES + rows(i -> "1/2/2024 " + clock(i) + swing(i, 1));
    String marks = "09,.-:/\"\n e";
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      StringBuilder text = new StringBuilder(good.substring(0, random.nextInt(300, 2000)));
      for (int i = 0; i < 3; i++) {
        text.setCharAt(random.nextInt(text.length()), marks.charAt(random.nextInt(marks.length())));
      }
      try {
        RawFormat format = DETECT.withTable(TableFormat.detect().withSkipBadRows(true));
        assertThat(
                readAll(text.toString(), trial % 2 == 0 ? format : format.withTimeColumn("none"))
                    .get(0)
                    .mag(0))
            .isFinite();
      } catch (InputException e) {
        assertThat(e).hasMessageContaining("RAW.csv");
      }
    }
  }

  @Test
  void stopsOnInterrupt() throws IOException {
    Path file =
        Files.writeString(folder.resolve("a.csv"), header() + NAMES + "0,0,1\n".repeat(70_000));
    try {
      assertThatThrownBy(
              () ->
                  RawReader.read(
                      List.of(file),
                      DETECT,
                      1,
                      (stage, done, total) -> {
                        if (done > 0) {
                          Thread.currentThread().interrupt();
                        }
                      }))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
