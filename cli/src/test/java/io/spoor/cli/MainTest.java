package io.spoor.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.Spoor;
import io.spoor.cli.shell.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final Terminal terminal = new Terminal(InputStream.nullInputStream(), out, err);

  private int run(String... args) {
    return Main.run(args, InputStream.nullInputStream(), out, err);
  }

  @Test
  void helpAndVersionGoToStandardOutput() {
    assertThat(run() + run("eval", "-h") + run("--version")).isZero();
    assertThat(out.toString(UTF_8))
        .contains("Usage: spoor", "info", "Usage: spoor eval", "--backend")
        .endsWith("spoor " + Spoor.version() + "\n");
    assertThat(err.size()).isZero();
  }

  @Test
  void helpIsAlsoACommand() {
    assertThat(run("help", "eval")).isZero();
    assertThat(out.toString(UTF_8)).startsWith("Usage: spoor eval");
  }

  @Test
  void infoNamesEveryBackEnd() {
    assertThat(run("info")).isZero();
    assertThat(out.toString(UTF_8)).contains("java: available", "cpu: ", "cuda: ", "Default: ");
  }

  @ParameterizedTest
  @CsvSource({
    "frobnicate, unknown command 'frobnicate'; choose one of",
    "eval --backand java, similar: --backend",
    "eval --backend, --backend",
    "eval a b, unexpected argument 'b'",
    "eval --backend abacus, the abacus back end is unavailable",
    "eval @absent.jsonl, cannot read @absent.jsonl"
  })
  void badUsageIsOneLineAndStatusTwo(String arguments, String message) {
    assertThat(run(arguments.split(" ", -1))).isEqualTo(2);
    assertThat(err.toString(UTF_8)).startsWith("spoor: ").contains(message).hasLineCount(1);
    assertThat(out.size()).isZero();
  }

  @Test
  void controlCharactersAreSpelledOut() {
    run("\033[2J\n");
    assertThat(err.toString(UTF_8)).contains("u001b[2J\\n").doesNotContain("\033").hasLineCount(1);
  }

  @Test
  void exhaustedResourcesGetARemedyAndNoTrace() {
    IOException full = new IOException("No space left on device");
    assertThat(Main.explain(new UncheckedIOException(full), terminal)).isEqualTo(1);
    assertThat(Main.explain(new OutOfMemoryError(), terminal)).isEqualTo(1);
    assertThat(err.toString(UTF_8)).contains("disk is full", "-Xmx").hasLineCount(2);
  }

  @Test
  void aFaultInSpoorShowsItsTrace() {
    assertThat(Main.explain(new IllegalStateException("oops"), terminal)).isEqualTo(1);
    assertThat(err.toString(UTF_8)).contains("internal error", "oops", "at io.spoor.cli.MainTest");
  }

  @Test
  void anInterruptStopsACommand() {
    Thread.currentThread().interrupt();
    int status = run("eval", "--backend", "java");
    assertThat(Thread.interrupted()).isTrue();
    assertThat(status).isEqualTo(1);
    assertThat(err.toString(UTF_8)).isEqualTo("spoor: interrupted.\n");
  }

  @Test
  void loggedWarningsBecomeOneLine() {
    TerminalLoggers.attach(terminal);
    try {
      System.Logger logger = System.getLogger("io.spoor.any");
      logger.log(System.Logger.Level.INFO, "chatter");
      logger.log(System.Logger.Level.WARNING, "it's {0}", "slow");
      logger.log(System.Logger.Level.WARNING, "it's {slow}");
    } finally {
      TerminalLoggers.detach();
    }
    assertThat(err.toString(UTF_8)).endsWith("warning: it's {slow}\n").hasLineCount(2);
  }

  @Test
  void everyRehearsedCommandSucceeds(@TempDir Path scratch) {
    assertThat(Rehearsal.run(scratch, err)).as(err.toString(UTF_8)).isZero();
  }
}
