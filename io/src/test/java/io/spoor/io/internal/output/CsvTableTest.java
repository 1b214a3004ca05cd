package io.spoor.io.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;

class CsvTableTest {
  private static String table(List<String> texts, double number) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (CsvTable table = new CsvTable(out, List.of("id", "x"))) {
      for (String text : texts) {
        table.text(text).number(number).endRow();
      }
    }
    return out.toString(UTF_8);
  }

  @Test
  void formulasStayTextAndSignedNumbersStayAsTheyAre() throws IOException {
    assertThat(table(List.of("=1+1", "@a", "-2+3", "+b", "\t=1", "-3", "a;=1"), Double.NaN))
        .isEqualTo("id,x\n'=1+1,\n'@a,\n'-2+3,\n'+b,\n\"'\t=1\",\n-3,\n\"a;=1\",\n");
  }

  @Test
  void rowsWrittenOnSeveralThreadsKeepTheirOrder() throws IOException {
    // Chunks of two columns hold 32,768 rows, and three threads take twelve at a time.
    for (int count : new int[] {0, 1, 32_768, 13 * 32_768 + 5}) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      StringBuilder expected = new StringBuilder("id,x\n");
      try (CsvTable table = new CsvTable(out, List.of("id", "x"), 3)) {
        table.rows(count, (line, row) -> line.text("a" + row % 7).number(row + 0.5).endRow());
        table.text("last").empty().endRow();
      }
      for (int row = 0; row < count; row++) {
        expected.append('a').append(row % 7).append(',').append(row).append(".5\n");
      }
      assertThat(out.toString(UTF_8).contentEquals(expected.append("last,\n"))).isTrue();
    }
  }

  @Test
  void aShortRowIsAFault() throws IOException {
    try (CsvTable table = new CsvTable(new ByteArrayOutputStream(), List.of("a", "b"))) {
      assertThatThrownBy(() -> table.integer(1).endRow()).hasMessageContaining("1 of 2");
    }
  }

  @Property(seed = "1", tries = 100)
  void anotherReaderGetsTheSameCells(
      @ForAll List<@Chars({'a', 'é', '鹿', ',', '"', '\n', '\r', ' ', '#'}) String> texts)
      throws IOException {
    try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(table(texts, 0.1))) {
      assertThat(reader.stream().skip(1).map(row -> row.getField(0)).toList()).isEqualTo(texts);
    }
  }

  @Property(seed = "2")
  void exactNumbersReadBack(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits * 0x9e3779b97f4a7c15L);
    if (Double.isFinite(value)) {
      assertThat(Double.parseDouble(Numbers.exact(value))).isEqualTo(value);
    }
  }

  @Test
  void numbersAreShort() {
    // Java 17's own conversion gives 1.9999999999999998E23.
    assertThat(Numbers.exact(Double.parseDouble("2e23"))).isEqualTo("2.0E23");
    assertThat(Numbers.exact(-12)).isEqualTo("-12");
    assertThat(Numbers.rounded(0.99996, 4)).isEqualTo("1.000");
    assertThat(Numbers.rounded(123456.7, 4)).isEqualTo("123457");
    assertThat(Numbers.rounded(-1.25e-7, 4)).isEqualTo("-1.25e-7");
    assertThat(Numbers.rounded(Double.NaN, 4)).isEqualTo("-");
  }
}
