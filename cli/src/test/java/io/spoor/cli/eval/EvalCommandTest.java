package io.spoor.cli.eval;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.cli.shell.Terminal;
import io.spoor.io.internal.json.Allow;
import io.spoor.kernels.Backend;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvalCommandTest {
  private static final Operation ECHO =
      (input, backend) -> Map.of("x", input.vector("x", Allow.values()));
  private static final String REQUEST =
      "{\"op\":\"echo\",\"about\":\"é\",\"input\":{\"x\":[1,null,\"-Infinity\"]}}";
  private static final String ANSWER = "{\"x\":[1.0,null,\"-Infinity\"]}";

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  private List<String> answers(InputStream in) throws IOException {
    EvalCommand.answerAll(
        new Evaluator(Map.of("echo", ECHO), Backend.reference()),
        new RequestLines(in, 1000),
        new Terminal(in, out, OutputStream.nullOutputStream()));
    return out.toString(UTF_8).lines().toList();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,false",
    "UTF-16LE,true",
    "UTF-16BE,false",
    "UTF-16BE,true"
  })
  void encodingsAndLineEndsMakeNoDifference(Charset charset, boolean mark) throws IOException {
    String text = (mark ? "\ufeff" : "") + REQUEST + "\r\n \n" + REQUEST + "\r" + REQUEST;
    assertThat(answers(new ByteArrayInputStream(text.getBytes(charset))))
        .containsExactly(ANSWER, ANSWER, ANSWER);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "nonsense | 1 | not valid JSON",
        "[1] | 1 | expected a JSON object",
        "{\"op\":\"other\"} | 1 | choose one of echo",
        "{\"op\":\"echo\"} | 1 | input is missing",
        "{\"op\":\"echo\",\"input\":{\"x\":[true]}} | 1 | input.x[0] must be a number",
        "x | 200000 | longer than 1000"
      })
  void aBadLineGetsAnErrorAndTheNextItsAnswer(String text, int repeats, String message)
      throws IOException {
    byte[] lines = (text.repeat(repeats) + "\n" + REQUEST + "\n").getBytes(UTF_8);
    assertThat(answers(new ByteArrayInputStream(lines)))
        .satisfiesExactly(
            first -> assertThat(first).startsWith("{\"error\":").contains(message),
            second -> assertThat(second).isEqualTo(ANSWER));
  }

  @Test
  void anAnswerIsFlushedBeforeMoreIsRead() throws IOException {
    InputStream waitingCaller =
        new InputStream() {
          @Override
          public int read() {
            return read(new byte[1], 0, 1);
          }

          @Override
          public int read(byte[] buffer, int offset, int length) {
            assertThat(out.toString(UTF_8)).isEqualTo(ANSWER + "\n");
            return -1;
          }
        };
    InputStream request = new ByteArrayInputStream((REQUEST + "\n").getBytes(UTF_8));
    assertThat(answers(new SequenceInputStream(request, waitingCaller))).containsExactly(ANSWER);
  }
}
