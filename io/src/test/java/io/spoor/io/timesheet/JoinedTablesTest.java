package io.spoor.io.timesheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spoor.InputException;
import io.spoor.io.table.TableFormat;
import io.spoor.timesheet.Fixes;
import io.spoor.timesheet.Subjects;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JoinedTablesTest {
  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("table.csv"), text);
  }

  @Test
  void readsALoggersExport() throws IOException {
    Path file =
        file(
            """
            INDEX,UTC DATE,UTC TIME,VALID,LATITUDE,N/S,LONGITUDE,E/W,HEIGHT
            1,2024/06/03,07:00:10,SPS,33.5,S,70.6,W,520
            2,2024/06/03,07:00:05,SPS,33.4,S,70.5,W,
            3,2024/06/03,07:00:15,NO FIX,0,N,0,E,0
            """);
    Fixes fixes = GpsReader.read(file, TableFormat.detect());
    assertThat(fixes.covariateNames()).containsExactly("HEIGHT");
    assertThat(fixes.size(Fixes.UNNAMED)).isEqualTo(2);
    double time = (double) Instant.parse("2024-06-03T07:00:10Z").getEpochSecond();
    assertThat(fixes.fix(Fixes.UNNAMED, 1)).containsExactly(time, -70.6, -33.5, 520);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"a,5,34,-118|swapped", "a,,1,2|not a time", ",5,1,2|not a subject", "a,5,,|no fix"})
  void namesABadFix(String row, String message) {
    assertThatThrownBy(() -> GpsReader.read(file("id,time,lon,lat\n" + row), TableFormat.detect()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void textBecomesIndicators() throws IOException {
    Subjects subjects =
        SubjectReader.read(
            file("id,name,age,sex\n007,A,30,M\nb,B,,F\nc,C,50,\n"), TableFormat.detect());
    assertThat(subjects.covariateNames()).containsExactly("age", "sex=M");
    assertThat(subjects.ids().stream().map(id -> subjects.covariate(id, 1)))
        .containsExactly(1.0, 0.0, Double.NaN);
    assertThat(subjects.covariate("007", 0)).isEqualTo(30);
  }

  @Test
  void aSubjectMayNotRepeat() {
    assertThatThrownBy(() -> SubjectReader.read(file("id,age\na,1\na,2\n"), TableFormat.detect()))
        .hasMessageContainingAll("line 3", "also on line 2");
  }
}
