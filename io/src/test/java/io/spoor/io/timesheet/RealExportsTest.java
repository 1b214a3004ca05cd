package io.spoor.io.timesheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.spoor.InputException;
import io.spoor.timesheet.Epochs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** ActiLife's own files. The expected means were computed from the definition with NumPy. */
class RealExportsTest {
  private static Epochs read(String name) {
    Path file = Path.of("../../shared/data/real", name);
    assumeTrue(Files.exists(file), "The real exports are not in this checkout");
    return RawReader.read(file).get(0);
  }

  @Test
  void timestampsOutrankTheHeadersStart() {
    Epochs epochs = read("raw_40hz_timestamped.csv");
    assertThat(Instant.ofEpochSecond(epochs.start(0))).hasToString("2018-06-14T12:08:20Z");
    assertThat(IntStream.range(0, epochs.size()).mapToLong(epochs::samples).toArray())
        .containsExactly(11, 800, 800, 800, 800, 800, 800, 178);
    assertThat(epochs.mag(1)).isCloseTo(0.049582603641, within(1e-12));
    assertThat(epochs.mag(7)).isCloseTo(0.321136687185, within(1e-12));
  }

  @Test
  void timesComeFromAPaddedHeader() {
    Epochs epochs = read("raw_80hz_wrist.csv");
    assertThat(Instant.ofEpochSecond(epochs.start(0))).hasToString("2015-11-12T15:45:00Z");
    assertThat(IntStream.range(0, epochs.size()).mapToLong(epochs::samples).toArray())
        .hasSize(15)
        .containsOnly(1600);
    assertThat(epochs.mag(0)).isCloseTo(0.007032923513, within(1e-12));
    assertThat(epochs.mag(14)).isCloseTo(0.003810709290, within(1e-12));
  }

  @Test
  void countsAreRecognised() {
    assumeTrue(
        Files.exists(Path.of("../../shared/data/real")),
        "The real exports are not in this checkout");
    assertThatThrownBy(() -> read("counts_epoch_export.csv"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("activity counts", "5 s");
  }
}
