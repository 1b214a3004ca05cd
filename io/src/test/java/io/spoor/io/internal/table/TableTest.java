package io.spoor.io.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spoor.InputException;
import io.spoor.io.table.TableFormat;
import io.spoor.io.table.TableSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  private static final String CLEAN = "name,a,b\nRené,1.5,-2\nZoë,NA,3000.25\n";
  private static final List<String> ROWS = List.of("René 1.5 -2.0", "Zoë NaN 3000.25");
  private static final TableFormat DETECT = TableFormat.detect();

  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  private Path file(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("table.csv"), bytes);
  }

  private List<String> rows(String text, TableFormat format) throws IOException {
    return rows(text.getBytes(UTF_8), format);
  }

  private List<String> rows(byte[] bytes, TableFormat format) throws IOException {
    List<String> rows = new ArrayList<>();
    try (Table table = Table.open(TableSource.of(file(bytes)), format)) {
      LabelColumn name = table.labels(table.columns().require("name", "the test"));
      int a = table.columns().require("a", "the test");
      int b = table.columns().require("b", "the test");
      table.read(() -> rows.add(name.read() + " " + table.number(a) + " " + table.number(b)));
      table.report(notes, warnings);
    }
    return rows;
  }

  private void assertRefused(String text, String... parts) {
    assertThatThrownBy(() -> rows(text, DETECT))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(parts);
  }

  private static byte[] gzip(String... members) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (String member : members) {
      try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
        out.write(member.getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "name,a,b\r\nRené,1.5,-2\r\nZoë,,3000.25",
        "name,a,b\rRené,1.5,-2\rZoë,#N/A,3000.25\r",
        "name;a;b\nRené;1,5;-2\nZoë;n/a;3.000,25\n",
        "sep=;\nname;a;b\nRené;1.5;-2\nZoë;NULL;3000.25\n",
        "name\ta\tb\nRené\t1,5\t\u22122\nZoë\t.\t3 000,25\n",
        "name,a,b,\nRené,1.5,-2,checked\nZoë,NA,3000.25,\n",
        "name|a|b\nRené|15e-1|-2\nZoë|nan|+3000.25\n",
        "name   a    b\nRené   1.5  -2\nZoë    NA   3000.25\n",
        " B , Name ,A\n -2 , René , 1.5\u00a0\n3000.25, Zoe\u0308, - \n",
        "\"name\", \"a\", \"b\"\n\"René\", \"1.5\", \"-2\"\n\"Zoë\", \"\", \"3,000.25\"\n",
        "Survey,,\nExported today,,\n,,\nname,a,b\nRené,1.5,-2\n\n,,\nZoë,NA,3000.25\n,,\n",
        "# made by a logger\nname,a,b,,\nRené,1.5,-2,,\nname,a,b,,\nZoë,NA,3000.25,,\n",
        "\"name\" \"a\" \"b\"\n\"1\" \"René\" 1.5 -2\n\"2\" \"Zoë\" NA 3000.25\n",
        "name,a,b,remark\nRené,1.5,-2,\"two\nlines, \"\"quoted\"\"\"\nZoë,NA,3000.25,5\" tall\n"
      })
  void filesAsPeopleSaveThemGiveTheSameRows(String text) throws IOException {
    assertThat(rows(text, DETECT)).isEqualTo(ROWS);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void detectsEncodings(String name, boolean mark) throws IOException {
    assertThat(rows(((mark ? "\ufeff" : "") + CLEAN).getBytes(Charset.forName(name)), DETECT))
        .isEqualTo(ROWS);
    assertThat(warnings).hasSize(name.equals("windows-1252") ? 1 : 0);
  }

  @Test
  void takesAGivenEncoding() throws IOException {
    Charset polish = Charset.forName("windows-1250");
    assertThat(rows("name,a,b\nŁoś,1,2\n".getBytes(polish), DETECT.withEncoding(polish)))
        .containsExactly("Łoś 1.0 2.0");
  }

  @Test
  void charactersSurviveTheEdgesOfBuffers() throws IOException {
    assertThat(rows("name,a,b\n" + "鹿🦌é,1,2\n".repeat(30_001), DETECT))
        .isEqualTo(Collections.nCopies(30_001, "鹿🦌é 1.0 2.0"));
  }

  @Test
  void readsEveryMemberOfAGzipFileAndRefusesACutOne() throws IOException {
    assertThat(rows(gzip(CLEAN.substring(0, 20), CLEAN.substring(20)), DETECT)).isEqualTo(ROWS);
    byte[] whole = gzip(CLEAN);
    assertThatThrownBy(() -> rows(Arrays.copyOf(whole, whole.length - 12), DETECT))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("incomplete gzip");
  }

  @Test
  void numbersAreCorrectlyRounded() throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("name,a,b\n");
    List<String> expected = new ArrayList<>();
    for (int i = 0; i < 5000; i++) {
      String fixed =
          String.format(Locale.ROOT, "%." + random.nextInt(16) + "f", 1e3 * random.nextGaussian());
      double any = Math.scalb(random.nextGaussian(), random.nextInt(2000) - 1000);
      text.append("n,").append(fixed).append(',').append(any).append('\n');
      expected.add("n " + Double.parseDouble(fixed) + " " + any);
    }
    assertThat(rows(text.toString(), DETECT)).isEqualTo(expected);
  }

  @Test
  void anAmbiguousMarkIsSettledByALaterRowOrTheFlag() throws IOException {
    String text = "name;a;b\nn;1,234;2\n";
    assertRefused(text, "line 2", "'1,234'", "--decimal");
    assertThat(rows(text + "n;1,5;2\n", DETECT)).first().isEqualTo("n 1.234 2.0");
    assertThat(rows(text, DETECT.withDecimalMark('.'))).containsExactly("n 1234.0 2.0");
  }

  @Test
  void aGivenMissingCodeCoversItsOtherSpellings() throws IOException {
    assertThat(
            rows("name,a,b\nn,-9999.0,lost\n", DETECT.withMissingValues(List.of("-9999", "lost"))))
        .containsExactly("n NaN NaN");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,1,abc",
        "x,1,Inf",
        "x,1,1e999",
        "x,1,0x10",
        "x,1,2d",
        "x,1",
        "x,1,2,3",
        "Total,1,2"
      })
  void aBadRowIsNamedOrSkippedAndListed(String row) throws IOException {
    assertRefused(CLEAN + row + "\n", "table.csv, line 4", "--skip-bad-rows");
    assertThat(rows(CLEAN + row + "\n", DETECT.withSkipBadRows(true))).isEqualTo(ROWS);
    assertThat(warnings).singleElement().asString().startsWith("Skipped 1 unreadable row: line 4");
  }

  @Test
  void anOpenQuoteNeverSwallowsRowsEvenWhenSkipping() {
    String text = CLEAN + "\"n,1,2\nn,3,4\nn,5,6\n";
    assertThatThrownBy(() -> rows(text, DETECT.withSkipBadRows(true)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("line 4", "quotation mark");
  }

  @Test
  void explainsFilesThatHoldNoTable() {
    assertRefused("", "is empty");
    assertRefused("name,a,b\n", "no rows");
    assertRefused("PK\3\4rest", "spreadsheet");
    assertRefused("name,a,a,b\nn,1,2,3\n", "columns 2 and 3");
    assertThatThrownBy(() -> Table.open(TableSource.of(folder), DETECT))
        .hasMessageContaining("is a folder");
    assertThatThrownBy(() -> Table.open(TableSource.of(folder.resolve("no.csv")), DETECT))
        .hasMessageContaining("does not exist");
  }

  @Test
  void refusesLinesAndColumnsBeyondTheLimits() {
    assertRefused(CLEAN + "n".repeat(Cells.MAX_LINE_LENGTH + 1), "line 4", "4000000 characters");
    assertRefused("a,".repeat(Cells.MAX_COLUMNS) + "a\n", "line 1", "100000 columns");
  }

  @Test
  void aGivenHeaderLineMayLieFarDown() throws IOException {
    assertThat(
            rows("a long remark on the logger\n".repeat(2000) + CLEAN, DETECT.withHeaderLine(2001)))
        .isEqualTo(ROWS);
  }

  @Test
  void keepsThePreambleOfALoggerAndTakesNumbersAloneAsData() throws IOException {
    String text =
        "--- Logger at 80 Hz ---,,\nSerial: 12,,\nStart Time 10:00:00,,\n0.012,-1.004,0\n0,1,2\n";
    try (Table table = Table.open(TableSource.of(file(text.getBytes(UTF_8))), DETECT)) {
      List<Double> values = new ArrayList<>();
      table.read(() -> values.add(table.number(1)));
      assertThat(table.hasHeader()).isFalse();
      assertThat(table.preamble()).hasSize(3).first().asString().contains("80 Hz");
      assertThat(values).containsExactly(-1.004, 1.0);
    }
  }

  @Test
  void stopsWhenInterrupted() throws IOException {
    try (Table table =
        Table.open(
            TableSource.of(file(("a,b\n" + "1,2\n".repeat(9000)).getBytes(UTF_8))), DETECT)) {
      assertThatThrownBy(() -> table.read(() -> Thread.currentThread().interrupt()))
          .isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }
}
