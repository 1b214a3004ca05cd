package io.spoor.cli.eval;

import io.spoor.InputException;
import io.spoor.cli.shell.BackendOption;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.internal.Parallel;
import io.spoor.io.internal.json.Json;
import io.spoor.io.internal.output.FileErrors;
import java.io.BufferedOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CancellationException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code spoor eval}: one line of answer for each line of request. */
@Command(name = "eval", description = "Run kernels on JSON Lines requests, one answer for each.")
public final class EvalCommand implements SpoorCommand {
  private static final int MAX_LINE_LENGTH = 1 << 28;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "Lines of {\"op\": ..., \"input\": {...}} (default: standard input).")
  private Path file = Path.of("-");

  @Mixin private BackendOption backend;

  @Override
  public void run(Terminal terminal) throws IOException {
    try (InputStream in = file.toString().equals("-") ? terminal.in() : open(file)) {
      Evaluator evaluator = Evaluator.on(backend.backend());
      answerAll(evaluator, new RequestLines(in, MAX_LINE_LENGTH), terminal);
    }
  }

  static void answerAll(Evaluator evaluator, RequestLines lines, Terminal terminal)
      throws IOException {
    OutputStream out = new BufferedOutputStream(terminal.out(), 1 << 16);
    while (true) {
      Parallel.checkInterrupt();
      Map<String, ?> answer;
      try {
        byte[] line = lines.next();
        if (line == null) {
          return;
        }
        answer = evaluator.evaluate(Json.parse(line, line.length));
      } catch (CancellationException e) {
        throw e;
      } catch (IllegalArgumentException e) {
        answer = Map.of("error", String.valueOf(e.getMessage()));
      } catch (OutOfMemoryError e) {
        answer = Map.of("error", "out of memory; send less, or raise -Xmx in SPOOR_JAVA_OPTS");
      } catch (RuntimeException e) {
        terminal.trace(e);
        answer = Map.of("error", "internal error: " + e);
      }
      Json.write(out, answer);
      out.write('\n');
      out.flush();
    }
  }

  /** FileInputStream, unlike Files.newInputStream, copes with named pipes on every release. */
  private static InputStream open(Path file) {
    try {
      return new FileInputStream(file.toFile());
    } catch (IOException e) {
      throw new InputException("cannot read " + FileErrors.reason(e), e);
    }
  }
}
