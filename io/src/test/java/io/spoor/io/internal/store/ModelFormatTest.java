package io.spoor.io.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spoor.InputException;
import io.spoor.io.internal.output.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelFormatTest {
  private static final ModelFormat FORMAT = new ModelFormat("toy-fit", 2);

  @TempDir Path folder;

  private Path save(ModelFormat format, double... weights) throws IOException {
    Path file = folder.resolve("fit.json");
    AtomicFile.write(file, out -> format.write(out, Map.of("weights", weights)));
    return file;
  }

  private static double[] load(Path file) {
    return FORMAT.read(file, (model, version) -> model.vector("weights"));
  }

  private static void assertRefused(Path file, String message) {
    assertThatThrownBy(() -> load(file))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(file.toString(), message);
  }

  @Test
  void numbersComeBackExactly() throws IOException {
    double[] weights = new Random(1).doubles(5000).toArray();
    assertThat(load(save(FORMAT, weights))).isEqualTo(weights);
  }

  @Test
  void anOlderVersionIsToldToTheDecoder() throws IOException {
    int version = FORMAT.read(save(new ModelFormat("toy-fit", 1)), (model, stored) -> stored);
    assertThat(version).isEqualTo(1);
  }

  @Test
  void changedLineEndsAreNotDamage() throws IOException {
    Path file = save(FORMAT, 1.5);
    Files.writeString(file, Files.readString(file).replace("\n", "\r\n"));
    assertThat(load(file)).containsExactly(1.5);
  }

  @Test
  void eachWrongFileHasItsOwnMessage() throws IOException {
    assertRefused(save(new ModelFormat("flow", 1)), "a saved flow, but a saved toy-fit is needed");
    assertRefused(save(new ModelFormat("toy-fit", 3)), "upgrade Spoor");
    assertRefused(folder.resolve("absent"), "no such file");
    assertRefused(Files.writeString(folder.resolve("a.csv"), "id,x,y\n"), "not a model");
    Path file = save(FORMAT, 1.5);
    assertRefused(Files.writeString(file, Files.readString(file).replace("1.5", "2.5")), "edited");
  }

  @Test
  void everyTruncationAndFlippedBitIsRefused() throws IOException {
    Path file = save(FORMAT, 1.5, -2);
    byte[] whole = Files.readAllBytes(file);
    for (int i = 0; i < whole.length - 1; i++) {
      assertRefused(Files.write(file, Arrays.copyOf(whole, i)), "");
      byte[] flipped = whole.clone();
      flipped[i] ^= 1;
      assertRefused(Files.write(file, flipped), "");
    }
  }
}
