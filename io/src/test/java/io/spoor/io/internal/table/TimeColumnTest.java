package io.spoor.io.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spoor.InputException;
import io.spoor.io.table.DateOrder;
import io.spoor.io.table.TableFormat;
import io.spoor.io.table.TableSource;
import io.spoor.tracks.TimeKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeColumnTest {
  private static final TableFormat DETECT = TableFormat.detect();

  @TempDir Path folder;

  private List<String> times(TableFormat format, String... cells) throws IOException {
    Path file =
        Files.writeString(folder.resolve("t.csv"), "n\ttime\n1\t" + String.join("\n1\t", cells));
    List<String> times = new ArrayList<>();
    try (Table table = Table.open(TableSource.of(file), format)) {
      TimeColumn column = table.times(1, -1);
      table.read(
          () -> times.add(Instant.ofEpochMilli(Math.round(1000 * column.read())).toString()));
      assertThat(column.kind()).isEqualTo(TimeKind.CLOCK);
    }
    return times;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024-03-25 14:05:00.000",
        "2024-03-25T14:05Z",
        "2024/3/25 14:05",
        "25/03/2024 14:05:00",
        "3/25/2024 2:05:00 PM",
        "25.03.24 14:05",
        "25-Mar-2024 14:05",
        "Mon, 25 Mar 2024 14:05:00 GMT",
        "March 25, 2024 2:05 pm",
        "20240325T140500",
        "20240325140500",
        "2024-03-25 14:05:00 UTC",
        "2024-03-25T19:35:00+05:30",
        "2024-03-25 09:05:00-0500",
        "2024-03-26 01:05:00+11",
        "2024-03-25 15:05:00 CET",
        "2024-03-25 15:05 Europe/Oslo",
        "2024-03-25T15:05+01:00[Europe/Oslo]"
      })
  void usualSpellingsGiveTheSameInstant(String text) throws IOException {
    assertThat(times(DETECT, text)).containsExactly("2024-03-25T14:05:00Z");
  }

  @ParameterizedTest
  @CsvSource({
    "unix, 1711375500",
    "unix-ms, 1711375500000",
    "excel, 45376.586805555555",
    "yyyy-DDD HHmm, 2024-085 1405"
  })
  void readsAGivenFormat(String format, String text) throws IOException {
    assertThat(times(DETECT.withTimeFormat(format), text)).containsExactly("2024-03-25T14:05:00Z");
  }

  @Test
  void readsMidnightNoonAndFractions() throws IOException {
    assertThat(
            times(
                DETECT,
                "2024-02-29",
                "2024-02-29 12:00 AM",
                "2024-02-29 12:00 PM",
                "2024-02-29 24:00:00",
                "2024-02-29 00:00:01,025"))
        .containsExactly(
            "2024-02-29T00:00:00Z",
            "2024-02-29T00:00:00Z",
            "2024-02-29T12:00:00Z",
            "2024-03-01T00:00:00Z",
            "2024-02-29T00:00:01.025Z");
  }

  @Test
  void dayOrMonthFirstIsSettledByALaterRowOrTheFlag() throws IOException {
    assertThatThrownBy(() -> times(DETECT, "01/02/2024"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("line 2", "--date-order");
    assertThat(times(DETECT, "01/02/2024", "01/13/2024")).startsWith("2024-01-02T00:00:00Z");
    assertThat(times(DETECT, "08/08/2024")).containsExactly("2024-08-08T00:00:00Z");
    assertThat(times(DETECT, "01/02/2024", "13/02/2024")).startsWith("2024-02-01T00:00:00Z");
    assertThat(times(DETECT.withDateOrder(DateOrder.MDY), "01/02/2024"))
        .containsExactly("2024-01-02T00:00:00Z");
  }

  @ParameterizedTest
  @CsvSource({
    "2023-02-29 10:00, no day 29",
    "2023-13-01 10:00, no month 13",
    "2023-01-01 25:00, time of day",
    "2023-01-01 10:00 IST, --time-zone",
    "noon, not a date"
  })
  void namesATimeThatCannotBeRead(String text, String message) {
    assertThatThrownBy(() -> times(DETECT, "2023-01-01 09:00", text))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("line 3, column 'time'", message);
  }

  @Test
  void timesWithinOneSecondOfTheRepeatedHourStayTogether() throws IOException {
    TableFormat oslo = DETECT.withTimeZone(ZoneId.of("Europe/Oslo"));
    assertThat(times(oslo, "2023-10-29 02:00:00.25", "2023-10-29 02:00:00.5"))
        .containsExactly("2023-10-29T00:00:00.250Z", "2023-10-29T00:00:00.500Z");
  }

  @Test
  void followsTheClocksOfAGivenZone() throws IOException {
    TableFormat oslo = DETECT.withTimeZone(ZoneId.of("Europe/Oslo"));
    assertThat(
            times(
                oslo,
                "2023-10-29 01:00",
                "2023-10-29 02:00",
                "2023-10-29 02:00",
                "2023-10-29 03:00"))
        .containsExactly(
            "2023-10-28T23:00:00Z",
            "2023-10-29T00:00:00Z",
            "2023-10-29T01:00:00Z",
            "2023-10-29T02:00:00Z");
    assertThatThrownBy(() -> times(oslo, "2023-03-26 02:30"))
        .hasMessageContaining("clocks went forward");
  }
}
