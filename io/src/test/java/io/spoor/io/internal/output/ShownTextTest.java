package io.spoor.io.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.io.internal.report.Report;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.Table;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.text.Bidi;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShownTextTest {
  private static final String HEBREW = "\u05d0\u05d9\u05dc \u05d0\u05d3\u05d5\u05dd";
  private static final String ARABIC = "\u063a\u0632\u0627\u0644";

  @ParameterizedTest
  @ValueSource(
      ints = {
        0x202a, 0x202b, 0x202c, 0x202d, 0x202e, 0x2066, 0x2067, 0x2068, 0x2069, 0x200f, 0x61c
      })
  void noControlOfDirectionReachesTheReportOrATable(int control) throws IOException {
    String name = "elk" + (char) control + "12";
    double[] x = {1, 2};
    Table table = Table.of(name, "n").row(name, 3);
    Figure figure = Figure.of(name, name, name).line(x, x, Style.series(0).labelled(name));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Report.titled(name)
        .facts(List.of(name))
        .warnings(List.of(name))
        .notes(List.of(name))
        .section(Section.titled(name).text(name).table(table).figures(figure))
        .writeTo(out);
    for (String shown : List.of(out.toString(UTF_8), String.join("", table.lines(9)))) {
      assertThat(shown)
          .doesNotContain("" + (char) control)
          .contains("elk\\u%04x12".formatted(control));
    }
  }

  @Test
  void numbersAfterARightToLeftNameKeepTheirOrder() {
    String line = Table.of("id", "a", "b").row(HEBREW, 12, 34).lines(9).get(1);
    for (String shown : List.of(line, ShownText.isolated(HEBREW + " 12 34"))) {
      Bidi order = new Bidi(shown, Bidi.DIRECTION_LEFT_TO_RIGHT);
      assertThat(order.getLevelAt(shown.indexOf("34") - 1)).as(shown).isZero();
      assertThat(order.getLevelAt(shown.indexOf(HEBREW) + 3)).as("the name's own space").isOdd();
    }
  }

  @Test
  void eachNameIsIsolatedApart() {
    String open = String.valueOf((char) 0x2067);
    String close = String.valueOf((char) 0x2069);
    assertThat(ShownText.isolated("ids " + HEBREW + ", " + ARABIC + "7."))
        .isEqualTo("ids " + open + HEBREW + close + ", " + open + ARABIC + "7" + close + ".");
  }
}
