package io.spoor.io.timesheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spoor.InputException;
import io.spoor.io.internal.json.Json;
import io.spoor.io.internal.timesheet.StandardizationJson;
import io.spoor.timesheet.Sheet;
import io.spoor.timesheet.Standardization;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SheetFileTest {
  @TempDir Path folder;

  private Sheet read(String text) throws IOException {
    return SheetReader.read(Files.writeString(folder.resolve("sheet.csv"), text));
  }

  @Test
  void whatIsWrittenIsReadBack() throws IOException {
    Sheet sheet =
        Sheet.builder("log_mag", List.of("y", "sex=M"))
            .add("a, \"b\"", 2, 1 / 3.0, 1e-7, 1)
            .at(-118.4, 34.1)
            .sourceLine(2)
            .add("c", 1, Double.NaN, Double.NaN, 0)
            .sourceLine(3)
            .build();
    SheetWriter.write(sheet, folder.resolve("out.csv"));
    Sheet back = SheetReader.read(folder.resolve("out.csv"));
    assertThat(back)
        .usingRecursiveComparison()
        .withComparatorForType(Double::compare, Double.class)
        .ignoringFields("notes")
        .isEqualTo(sheet);
  }

  @Test
  void textAndLabelsAreNotCovariates() throws IOException {
    Sheet sheet = read("id;subject;Step;y;x;place\na;7;1;1,5;2;park\na;7;2;3;NA;road\n");
    assertThat(sheet.covariateNames()).containsExactly("x");
    assertThat(sheet.outcome(0)).isEqualTo(1.5);
    assertThat(sheet.warnings()).singleElement().asString().contains("1 row (line 3)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a,0,1,2|line 2, column 'step'",
        "a,1.5,1,2|whole number",
        ",1,1,2|not an id",
        "a,1,one,2|not a number",
        "a,1,1,|'x' has no values",
        "a,1,1e200,2|too large"
      })
  void namesWhatIsWrong(String row, String message) {
    assertThatThrownBy(() -> read("id,step,y,x\n" + row + "\n"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @EnumSource(Standardization.Mode.class)
  void aSavedStandardizationIsRestored(Standardization.Mode mode) throws IOException {
    Standardization saved =
        Standardization.of(read("id,step,y,x\na,1,1,2\nb,1,1,5\na,2,1,3\n"), mode);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Json.write(out, StandardizationJson.encode(saved));
    assertThat(StandardizationJson.decode(Json.parse(out.toByteArray(), out.size())))
        .usingRecursiveComparison()
        .isEqualTo(saved);
  }
}
