package io.spoor.cuda.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImageCacheTest {
  @TempDir Path folder;
  private byte compilations;

  private byte[] image(Path cache, String recipe) {
    return ImageCache.through(cache, recipe, () -> new byte[] {7, ++compilations});
  }

  @Test
  void aRecipeIsCompiledOnce() {
    assertThat(image(folder, "a")).containsExactly(7, 1);
    assertThat(image(folder, "b")).containsExactly(7, 2);
    assertThat(image(folder, "a")).containsExactly(7, 1);
  }

  @Test
  void aDamagedFileIsReplaced() throws IOException {
    image(folder, "a");
    Path file;
    try (Stream<Path> files = Files.list(folder)) {
      file = files.findAny().orElseThrow();
    }
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 33));
    assertThat(image(folder, "a")).containsExactly(7, 2);
    assertThat(image(folder, "a")).containsExactly(7, 2);
  }

  @Test
  void aCacheThatCannotBeWrittenCostsOnlyTime() throws IOException {
    Path blocked = Files.createFile(folder.resolve("file")).resolve("cache");
    assertThat(image(blocked, "a")).containsExactly(7, 1);
    assertThat(image(blocked, "a")).containsExactly(7, 2);
  }
}
