package io.spoor.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.Spoor;
import io.spoor.cli.shell.Terminal;
import io.spoor.io.internal.json.Json;
import io.spoor.io.internal.json.JsonObject;
import io.spoor.kernels.DeviceException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
  void aFailureIsKnownByItsTypeAndNotByItsWords() {
    Throwable full = new OutOfMemoryError("full").initCause(new DeviceException("full"));
    assertThat(Failure.of(full).kind()).isEqualTo(Failure.Kind.DEVICE);
    assertThat(Failure.of(new DeviceException("lost")).message()).isEqualTo("lost.");
    assertThat(Failure.of(new IllegalStateException("the GPU index is wrong")).kind())
        .isEqualTo(Failure.Kind.INTERNAL);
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

  private List<JsonObject> events() {
    return err.toString(UTF_8)
        .lines()
        .map(line -> Json.parse(line.getBytes(UTF_8), line.length()))
        .toList();
  }

  @Test
  void aFitGivesItsProgressAndMessagesAsJsonLines(@TempDir Path folder) {
    assertThat(run("hmm", "simulate", "--out=" + folder)).isZero();
    err.reset();
    String tracks = folder.resolve("tracks.csv").toString();
    assertThat(
            run(
                "hmm",
                "fit",
                tracks,
                "--warmup=20",
                "--draws=10",
                "--no-report",
                "--progress",
                "json",
                "--out=" + folder.resolve("fit")))
        .isZero();
    assertThat(events().get(0).integer("formatVersion")).isEqualTo(1);
    assertThat(events())
        .extracting(event -> event.text("type"))
        .contains("progress", "note", "warning");
    assertThat(events())
        .anyMatch(event -> event.has("done") && event.number("done") == event.number("total"));
  }

  @Test
  void aJsonErrorGivesItsKindFlagsAndPlace(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(folder.resolve("a, b.csv"), "id,time,x,y\na,1,1000,1\na,2,oops,2\n");
    assertThat(run("hmm", "fit", "--progress=json", "--states=many")).isEqualTo(2);
    assertThat(run("hmm", "fit", "" + file, "--progress=json", "--out=" + folder)).isEqualTo(2);
    JsonObject usage = events().get(1);
    assertThat(usage.text("kind")).isEqualTo("usage");
    assertThat(usage.texts("options")).containsExactly("--states");
    JsonObject input = events().get(3);
    assertThat(input.text("kind")).isEqualTo("input");
    assertThat(input.text("file")).isEqualTo(file.toString());
    assertThat(input.integer("line")).isEqualTo(3);
    assertThat(input.text("column")).isEqualTo("x");
    assertThat(input.texts("options")).contains("--skip-bad-rows");
  }

  @Test
  void aFullStandardOutputIsNotBlamedOnTheFolder(@TempDir Path folder) {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    String[] simulate = {"hmm", "simulate", "--out=" + folder};
    assertThat(Main.run(simulate, InputStream.nullInputStream(), full, err)).isEqualTo(1);
    assertThat(folder.resolve("tracks.csv")).exists();
    assertThat(err.toString(UTF_8)).contains("standard output", "replaced").doesNotContain("--out");
    err.reset();
    assertThat(Main.run(new String[] {"describe"}, InputStream.nullInputStream(), full, err))
        .isOne();
    assertThat(err.toString(UTF_8)).contains("standard output").doesNotContain("replaced", "--out");
  }

  @Test
  void everyCommandIsDescribed() {
    assertThat(run("describe")).isZero();
    JsonObject description = Json.parse(out.toByteArray(), out.size());
    assertThat(description.integer("formatVersion")).isEqualTo(1);
    assertThat(out.toString(UTF_8).replaceAll("\\s", ""))
        .contains(
            "{\"words\":[\"hmm\",\"fit\"]",
            "{\"words\":[\"eval\"]",
            "{\"name\":\"TRACKS\",\"label\":\"TRACKS\",\"type\":\"path\"",
            "\"type\":\"choice\",\"choices\":[\"csv\",\"parquet\"],\"default\":\"csv\"");
  }

  @Test
  void everyRehearsedCommandSucceeds(@TempDir Path scratch) {
    assertThat(Rehearsal.run(scratch, err)).as(err.toString(UTF_8)).isZero();
  }
}
