package io.spoor.validation.hardening;

import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.cli.Main;
import io.spoor.validation.Child;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real process that dies, or runs out of room, while it writes leaves earlier results whole. */
class InterruptedOutputTest {
  @TempDir Path out;
  private Map<String, String> earlier;

  private ProcessBuilder simulate(int length) {
    return Child.jvm(Main.class.getName(), "hmm", "simulate", "--length=" + length, "--out=" + out);
  }

  private Map<String, String> results() throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.list(out)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(file.getFileName().toString(), Files.readString(file));
      }
    }
    contents.keySet().removeIf(name -> name.startsWith("."));
    return contents;
  }

  @BeforeEach
  void writeEarlierResults() throws IOException {
    Child.run(simulate(20)).succeeded();
    earlier = results();
    assertThat(earlier).containsKey("tracks.csv");
  }

  @Test
  void aKill() throws IOException, InterruptedException {
    Process process = simulate(300_000).redirectErrorStream(true).start();
    while (process.isAlive() && !hasALargeFile()) {
      Thread.sleep(1);
    }
    assertThat(process.destroyForcibly().waitFor()).as("killed while writing").isEqualTo(137);
    assertThat(results()).isEqualTo(earlier);
    Child.run(simulate(20)).succeeded();
    assertThat(hasALargeFile()).as("the killed run's draft is left").isFalse();
  }

  /** A limit on the size of files fails a write as a full disk does, and needs no privileges. */
  @Test
  void aWriteThatFails() throws IOException {
    ProcessBuilder limited = simulate(100_000);
    limited.command().addAll(0, List.of("bash", "-c", "ulimit -f 8000; exec \"$@\"", "limited"));
    Child child = Child.run(limited);
    assertThat(child.output()).contains("File too large").doesNotContain("Exception");
    assertThat(child.status()).isEqualTo(1);
    assertThat(results()).isEqualTo(earlier);
    assertThat(hasALargeFile()).isFalse();
  }

  private boolean hasALargeFile() throws IOException {
    try (Stream<Path> files = Files.walk(out)) {
      return files.anyMatch(file -> file.toFile().length() > 1_000_000);
    } catch (UncheckedIOException vanished) {
      return false;
    }
  }
}
