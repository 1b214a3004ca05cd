package io.spoor.cli.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TerminalTest {
  private final InputStream in = InputStream.nullInputStream();
  private final OutputStream out = OutputStream.nullOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @Test
  void progressShowsOnlyOnAScreen() {
    new Terminal(in, out, err).progress().advanced("Sampling", 1, 2);
    assertThat(err.size()).isZero();
  }

  @Test
  void theBarMakesWayForMessagesAndIsGoneAtTheEnd() {
    try (Terminal terminal = Terminal.withProgressBar(in, out, err, 80)) {
      terminal.progress().advanced("Sampling", 1, 2);
      terminal.note("hello");
      terminal.progress().advanced("Sampling", 2, 2);
    }
    assertThat(err.toString(UTF_8))
        .matches("\rSampling [^\r]+\r {79}\rnote: hello\n\rSampling 100% [^\r]+\r {79}\r");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 10, 30, 50, 80})
  void theBarNeverWraps(int columns) {
    try (Terminal terminal = Terminal.withProgressBar(in, out, err, columns)) {
      terminal.progress().advanced("Finding the best mode", 1_000_000, 2_000_000);
      terminal.progress().advanced("Nothing to do", 0, 0);
    }
    assertThat(err.toString(UTF_8).split("\r", -1))
        .hasSizeGreaterThan(2)
        .allMatch(line -> line.length() < columns);
  }

  @Test
  void aNewStageKeepsAnInterrupt() {
    try (Terminal terminal = Terminal.withProgressBar(in, out, err, 80)) {
      terminal.progress().advanced("First", 0, 1);
      Thread.currentThread().interrupt();
      terminal.progress().advanced("Second", 0, 1);
    }
    assertThat(Thread.interrupted()).isTrue();
  }
}
