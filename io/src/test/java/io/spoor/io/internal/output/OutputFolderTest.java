package io.spoor.io.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spoor.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFolderTest {
  private static final Content FULL_DISK =
      out -> {
        out.write(new byte[100_000]);
        throw new IOException("No space left on device");
      };

  @TempDir Path out;

  private static Content text(String text) {
    return stream -> stream.write(text.getBytes(UTF_8));
  }

  private void run(String content, List<String> names, Path... inputs) throws IOException {
    try (OutputFolder folder = OutputFolder.open(out, inputs)) {
      for (String name : names) {
        folder.write(name, text(content));
      }
      folder.publish();
    }
  }

  @Test
  void staleFilesGoAndTheUsersFilesStay() throws IOException {
    run("old", List.of("draws-1.csv", "draws-5.csv"));
    Files.writeString(out.resolve("draws-9.csv"), "mine");
    run("new", List.of("draws-1.csv"));

    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder(".spoor", "draws-1.csv", "draws-9.csv");
    assertThat(out.resolve("draws-1.csv")).hasContent("new");
  }

  @Test
  void aFailedRunLeavesEarlierResults() throws IOException {
    run("old", List.of("a", "b"));
    try (OutputFolder folder = OutputFolder.open(out)) {
      folder.write("a", text("new"));
      assertThatThrownBy(() -> folder.write("b", FULL_DISK)).isInstanceOf(IOException.class);
    }
    assertThat(out.resolve("a")).hasContent("old");
    assertThat(out.resolve("b")).hasContent("old");
    assertThat(out.resolve(".spoor").toFile().list()).containsExactlyInAnyOrder("files", "lock");
  }

  @Test
  void anInterruptedRunPublishesNothing() throws IOException {
    run("old", List.of("a"));
    try (OutputFolder folder = OutputFolder.open(out)) {
      folder.write("a", text("new"));
      Thread.currentThread().interrupt();
      assertThatThrownBy(folder::publish).isInstanceOf(CancellationException.class);
    }
    assertThat(Thread.interrupted()).isTrue();
    assertThat(out.resolve("a")).hasContent("old");
    assertThat(out.resolve(".spoor").toFile().list()).containsExactlyInAnyOrder("files", "lock");
  }

  @Test
  void aFailedFirstRunLeavesNoFolder() throws IOException {
    OutputFolder.open(out.resolve("new")).close();
    assertThat(out).isEmptyDirectory();
  }

  @Test
  void theNextRunFinishesAndClearsWhatKilledRunsLeft() throws IOException {
    run("old", List.of("a", "b", "stale"));
    Path home = out.resolve(".spoor");
    Files.writeString(Files.createDirectory(home.resolve("staging-1")).resolve("a"), "part");
    Path commit = Files.createDirectory(home.resolve("commit"));
    Files.write(commit.resolve(".files"), Files.readAllLines(home.resolve("files")).subList(0, 3));
    Files.writeString(out.resolve("a"), "new");
    Files.writeString(commit.resolve("b"), "new");

    OutputFolder.open(out).close();

    assertThat(out.resolve("b")).hasContent("new");
    assertThat(out.resolve("stale")).doesNotExist();
    assertThat(home.toFile().list()).containsExactlyInAnyOrder("files", "lock");
  }

  @Test
  void ofOverlappingRunsTheLastToFinishWins() throws IOException {
    try (OutputFolder slow = OutputFolder.open(out)) {
      slow.write("a", text("slow"));
      run("quick", List.of("a", "b"));
      slow.publish();
    }
    assertThat(out.resolve("a")).hasContent("slow");
    assertThat(out.resolve("b")).doesNotExist();
  }

  @Test
  void anEditedListCannotReachOutsideTheFolder() throws IOException {
    Path outside = Files.writeString(out.resolve("outside"), "mine");
    out = out.resolve("inner");
    run("old", List.of("a"));
    Path list = out.resolve(".spoor/files");
    Files.writeString(list, Files.readString(list) + "../outside\n" + outside + "\n");
    run("new", List.of("a"));
    assertThat(outside).hasContent("mine");
  }

  @Test
  void anInputIsNeitherReplacedNorDeleted() throws IOException {
    run("old", List.of("fit.json", "summary.json"));
    Path input = out.resolve("./fit.json");
    assertThatThrownBy(() -> run("new", List.of("fit.json"), input))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("overwrite the input");
    run("new", List.of("states.csv"), input);

    assertThat(input).hasContent("old");
    assertThat(out.resolve("summary.json")).hasContent("old");
  }

  @Test
  void anUnusableFolderIsRefusedAtOnce() throws IOException {
    Path file = Files.writeString(out.resolve("file"), "");
    for (Path path : List.of(file, file.resolve("below"))) {
      assertThatThrownBy(() -> OutputFolder.open(path))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll(path.toString(), "--out");
    }
  }

  @Test
  void aSingleFileIsReplacedWholeOrNotAtAll() throws IOException {
    Path file = out.resolve("sub/tracks.csv");
    AtomicFile.write(file, text("old"));
    assertThatThrownBy(() -> AtomicFile.write(file, FULL_DISK)).isInstanceOf(IOException.class);
    assertThatThrownBy(() -> AtomicFile.write(file, text(""), file))
        .isInstanceOf(InputException.class);
    assertThat(file).hasContent("old");
    assertThat(out.resolve("sub").toFile().list()).containsExactly("tracks.csv");

    Path link = Files.createSymbolicLink(out.resolve("link"), file);
    AtomicFile.write(link, text("new"));
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("new");
  }
}
