package io.spoor.cli.input;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spoor.InputException;
import io.spoor.tracks.Coordinates;
import io.spoor.tracks.Tracks;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

class TrackOptionsTest {
  @TempDir Path folder;

  private static final class Flags {
    @Mixin TrackOptions tracks = new TrackOptions();
    @Mixin GridOptions grid = new GridOptions();
  }

  private static Flags parse(String arguments) {
    return CommandLine.populateCommand(new Flags(), arguments.split(" "));
  }

  @Test
  void everyFlagReachesTheReader() throws IOException {
    String text =
        """
        remark
        run!who!day!clock!p!q!cover!visible
        A!Łoś!01/02/2024!10:00!1,250!2!7!false
        A!Łoś!01/02/2024!11:00!1,500!2!-99!true
        A!Łoś!01/02/2024!12:00!oops!2!7!true
        A!Łoś!01/02/2024!13:00!1,750!2!8!true
        """;
    Path file = Files.writeString(folder.resolve("t.txt"), text, Charset.forName("windows-1250"));
    Flags flags =
        parse(
            "--delimiter ! --encoding windows-1250 --decimal comma --header-line 2 --missing -99"
                + " --date-order mdy --time-zone +02:00 --skip-bad-rows --id-column who --group-column run"
                + " --date-column day --time-column clock --x-column p --y-column q --coordinates lonlat"
                + " --categorical cover --keep-outliers --interval 1h --max-gap 90min");
    Tracks tracks = flags.tracks.read(file, List.of("cover")).regularize(flags.grid.grid());
    assertThat(tracks.group(0) + tracks.id(0)).isEqualTo("AŁoś");
    assertThat(tracks.formatTime(0)).isEqualTo("2024-01-02T08:00:00Z");
    assertThat(tracks.xs()).containsExactly(1.25, 1.5, 1.75);
    assertThat(tracks.offsets()).containsExactly(0, 2, 3);
    assertThat(tracks.coordinates()).isEqualTo(Coordinates.LONGITUDE_LATITUDE);
    assertThat(tracks.covariate("cover").values()).containsExactly(0, NaN, 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--delimiter ab",
        "--encoding runes",
        "--decimal tab",
        "--header-line 0",
        "--date-order dym",
        "--time-zone Mars",
        "--coordinates utm"
      })
  void aBadValueNamesItsFlag(String arguments) {
    assertThatThrownBy(() -> parse(arguments).tracks.format())
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(arguments.substring(0, arguments.indexOf(' ')));
  }
}
