package io.spoor.io.tracks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.spoor.InputException;
import io.spoor.io.table.TableFormat;
import io.spoor.tracks.Coordinates;
import io.spoor.tracks.Tracks;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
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
