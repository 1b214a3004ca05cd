package io.spoor.io.tracks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.spoor.InputException;
import io.spoor.io.table.TableFormat;
import io.spoor.tracks.Coordinates;
import io.spoor.tracks.Tracks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Other people's files, which are not part of the project. */
class RealTracksTest {
  private static final Path FOLDER = Path.of("../../shared/data/real");

  @BeforeEach
  void needsTheFiles() {
    assumeTrue(Files.isDirectory(FOLDER), "../shared/data/real is absent");
  }

  @ParameterizedTest
  @CsvSource({
    "elk.csv, 4, 735, PLANAR,", "haggis.csv, 15, 6000, PLANAR,",
    "free_tailed_bats.csv, 8, 9873, LONGITUDE_LATITUDE, 30",
        "reindeer_njaarke.csv, 5, 207, PLANAR, 7200",
    "vanderbijl_guppies.csv, 36, 17244, PLANAR, 1",
        "bode_one_experiment_digitised.csv, 10, 1186, PLANAR, 0.1"
  })
  void readsWithNoOptions(
      String name, int animals, long fixes, Coordinates coordinates, Double interval) {
    Tracks tracks = TrackReader.read(FOLDER.resolve(name));
    Tracks regular = tracks.regularize();
    assertThat(tracks.trackCount()).isEqualTo(animals);
    assertThat(tracks.coordinates()).isEqualTo(coordinates);
    assertThat(IntStream.range(0, regular.rows()).filter(regular::hasFix).count()).isEqualTo(fixes);
    assertThat(regular.interval().orElse(0)).isEqualTo(interval == null ? 0 : interval);
    assertThat(regular.warnings()).isEmpty();
  }

  /** Every row is a fix, or is counted as a repeat of a time. */
  @ParameterizedTest
  @CsvSource({"harbor_seal_argos.csv, 2160, 73, 0", "harbor_seal_argos_gps.csv, 3762, 65, G"})
  void theHarborSealsAreReadWithTheirErrors(
      String name, int fixes, int repeats, String firstClass) {
    Tracks tracks = TrackReader.read(FOLDER.resolve(name));
    assertThat(tracks.rows()).isEqualTo(fixes);
    assertThat(tracks.warnings())
        .singleElement()
        .asString()
        .startsWith("Dropped " + repeats + " rows")
        .contains("the most exact was kept");
    assertThat(tracks.errors().argosClass(0)).hasValue(firstClass);
  }

  @Test
  void theElkAreFoundUnderAnyName(@TempDir Path folder) throws IOException {
    Path file = FOLDER.resolve("elk.csv");
    Tracks renamed =
        TrackReader.read(
            Files.writeString(
                folder.resolve("elk.csv"), Files.readString(file).replaceFirst("ID", "Elk")));
    assertThat(renamed.offsets()).hasSize(5).isEqualTo(TrackReader.read(file).offsets());
    assertThat(renamed.xs()).isEqualTo(TrackReader.read(file).xs());
  }

  @Test
  void theGoatsBadRowIsNamedOrSkipped() {
    Path file = FOLDER.resolve("goats_16.csv");
    assertThatThrownBy(() -> TrackReader.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("line 25", "month 13", "--skip-bad-rows");
    Tracks tracks =
        TrackReader.read(
            file, TrackFormat.detect().withTable(TableFormat.detect().withSkipBadRows(true)));
    assertThat(tracks.trackCount()).isEqualTo(16);
    assertThat(tracks.regularize().interval()).hasValue(1);
    assertThat(tracks.warnings().get(0)).contains("Skipped 2", "line 25", "line 35");
  }
}
