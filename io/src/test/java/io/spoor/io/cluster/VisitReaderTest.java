package io.spoor.io.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spoor.InputException;
import io.spoor.cluster.Movements;
import io.spoor.cluster.PingMerging;
import io.spoor.cluster.Visits;
import io.spoor.io.table.TableFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VisitReaderTest {
  private static final VisitFormat DETECT = VisitFormat.detect();
  private static final String LOG =
      "Date,Time,Tag,Station|2024-03-01,10:20,f10,B|2024-03-01,10:00,f10,A|2024-03-01,10:05,f10,A"
          + "|2024-03-02,09:00,f10,B|2024-03-01,23:00,f9,B";

  @TempDir Path folder;

  private Visits read(String lines, VisitFormat format) throws IOException {
    Path file = Files.writeString(folder.resolve("visits.csv"), lines.replace('|', '\n') + "\n");
    return VisitReader.read(file, format);
  }

  private static String describe(Visits visits) {
    StringBuilder text = new StringBuilder(visits.individuals() + " " + visits.locations());
    for (int i = 0; i < visits.individuals().size(); i++) {
      for (int location = 0; location < visits.locations().size(); location++) {
        text.append(' ').append(visits.counts().get(i, location));
      }
    }
    return text.toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
          A,B|1,0|2,3 > [1, 2] [A, B] 1 0 2 3
          1,0|2,3 > [1, 2] [1, 2] 1 0 2 3
          A,individual,B|1,7,0|2,8,3.0 > [7, 8] [A, B] 1 0 2 3
          who;A;B;Total|x;1;0;1|y;2;3;5 > [x, y] [A, B] 1 0 2 3
          ,A,B|0,1,0|1,2,3 > [0, 1] [A, B] 1 0 2 3
          ,id,A,B|0,x,1,0|1,y,2,3 > [x, y] [A, B] 1 0 2 3
          id,10,20|x,1,0|y,2,3 > [x, y] [10, 20] 1 0 2 3
          id,A,B|x,1,0 > [x] [A, B] 1 0
          id,site|y,B|x,A|y,B > [x, y] [A, B] 1 0 0 2
          id,site,n|y,B,3|x,A,1|y,B,2|z,A,0 > [x, y, z] [A, B] 1 0 0 5 0 0
          """)
  void detectsTheLayout(String lines, String expected) throws IOException {
    assertThat(describe(read(lines, DETECT))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
          A,B|1,0|2,-3 > line 3, column 'B': '-3' is negative
          A,B|1.5,0|2,3 > line 2, column 'A': '1.5' is fractional
          A,B|1,0|3e9,3 > line 3, column 'A': '3e9' is too large
          A,B|1,0|NA,3 > --missing-as-zero
          id,site,n|x,A,1|x,B,-1 > line 3, column 'n': '-1' is negative
          id,site,n|x,A,2e9|x,A,2e9 > 'x' at 'A' add up
          id,A|x,1|x,2 > line 3, column 'id': 'x' is also on line 2
          id,A,A|x,1,2 > columns 2 and 3 are both called 'A'
          id,sex,A|x,f,1|y,m,2 > column 'sex' holds text
          id,site|x,A|,B > line 3, column 'id': '' names no individual
          id,site,t|x,A,1|x,B,NA > is a missing time
          who,site|x,A|x,B > --id-column
          """)
  void refusesByPlace(String lines, String message) {
    assertThatThrownBy(() -> read(lines, DETECT))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void optionsMendAMatrix() throws IOException {
    VisitFormat format =
        DETECT
            .withIgnoredColumns(List.of("sex"))
            .withMissingAsZero(true)
            .withTable(TableFormat.detect().withSkipBadRows(true));
    Visits visits = read("sex,A,B|f,1,0|m,-1,1|m,,2", format);
    assertThat(describe(visits)).isEqualTo("[1, 3] [A, B] 1 0 0 2");
    assertThat(visits.warnings()).singleElement().asString().contains("line 3");
  }

  @Test
  void warnsOfIdsTakenForCounts() throws IOException {
    String rows = IntStream.range(0, 9).mapToObj(i -> "|" + i + ",1").collect(Collectors.joining());
    assertThat(read("code,A" + rows, DETECT).warnings()).anyMatch(w -> w.contains("--id-column"));
  }

  @ParameterizedTest
  @CsvSource({"none, 2 2, 1, 1", "5min, 1 2, 0, 1", "4min, 2 2, 1, 1", "all, 1 1, 0, 0"})
  void mergesPingsInOrderOfTime(String rule, String counts, double stayA, double stayB)
      throws IOException {
    Visits visits = read(LOG, DETECT.withPingMerging(PingMerging.of(rule)));
    assertThat(describe(visits)).isEqualTo("[f9, f10] [A, B] 0 1 " + counts);
    assertThat(visits.movements().from(0)).containsExactly(stayA, 1);
    assertThat(visits.movements().from(1)).containsExactly(0, stayB);
  }

  @Test
  void mergingNeedsSuitableTimes() {
    VisitFormat plain = DETECT.withPingMerging(PingMerging.of("5"));
    assertThatThrownBy(() -> read(LOG, plain)).hasMessageContaining("needs a unit");
    assertThatThrownBy(() -> read("id,site|x,A", plain)).hasMessageContaining("needs times");
    assertThatThrownBy(() -> read("A,B|1,2", plain)).hasMessageContaining("count matrix");
  }

  /** The orders AAB, ABA and BAA hold AA, AB and BA twice each. */
  @Test
  void aMatrixGivesTheMeanMovesOverAllOrders() throws IOException {
    Movements movements = read("A,B|2,1|0,0|0,1", DETECT).movements();
    assertThat(movements.isObserved()).isFalse();
    assertThat(movements.from(0)).containsExactly(2.0 / 3, 2.0 / 3);
    assertThat(movements.from(1)).containsExactly(2.0 / 3, 0);
  }
}
