package io.spoor.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spoor.cli.shell.Probe;
import io.spoor.cli.shell.Terminal;
import io.spoor.kernels.Backend;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class SelfCheckTest {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  /** The reference gives the first answer, and the back end under test the second. */
  private static Probe probe(String name, double... answers) {
    PrimitiveIterator.OfDouble next = DoubleStream.of(answers).iterator();
    return new Probe(name, 1e-6, backend -> new double[] {next.nextDouble()});
  }

  @Test
  void everyBackEndHereAgrees() {
    String[] command = {"info", "--check"};
    assertThat(Main.run(command, InputStream.nullInputStream(), out, out)).isZero();
    assertThat(out.toString(UTF_8)).contains("Checks against").doesNotContain("FAILED");
  }

  @Test
  void wrongAndMissingAnswersAreNamed() {
    List<Probe> probes =
        List.of(
            probe("near", 1000, 1000.0001),
            probe("far", 1, 1.1),
            probe("undefined", 1, Double.NaN),
            probe("throws", 1));
    Terminal terminal = new Terminal(InputStream.nullInputStream(), out, out);
    assertThatThrownBy(() -> SelfCheck.run(probes, List.of(Backend.reference()), terminal))
        .hasMessageStartingWith("3 of the checks failed");
    terminal.close();
    assertThat(out.toString(UTF_8))
        .contains("far FAILED: answer 0 is 1.1, not 1.0", "undefined FAILED", "1 of 4 agree")
        .doesNotContain("near");
  }
}
