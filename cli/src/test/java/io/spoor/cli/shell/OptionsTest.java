package io.spoor.cli.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spoor.InputException;
import io.spoor.infer.Nuts;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class OptionsTest {
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final CommonOptions common = new CommonOptions();
  private final InferenceOptions inference = new InferenceOptions();

  private Terminal terminal() {
    OutputStream out = OutputStream.nullOutputStream();
    return new Terminal(InputStream.nullInputStream(), out, err);
  }

  private CommandLine parse(String... args) {
    CommandLine line = new CommandLine(common).addMixin("inference", inference);
    line.parseArgs(args);
    return line;
  }

  @Test
  void flagsReachTheSampler() {
    parse("--seed=7", "--threads=3", "--chains=2", "--warmup=30", "--draws=40", "--metric=DENSE");
    assertThat(inference.nuts(common, terminal()))
        .extracting(
            Nuts::seed, Nuts::threads, Nuts::chains, Nuts::warmup, Nuts::draws, Nuts::metric)
        .containsExactly(7L, 3, 2, 30, 40, Nuts.Metric.DENSE);
  }

  @Test
  void helpStatesTheLibrarysDefaults() {
    CommandLine.Model.CommandSpec spec = parse().getCommandSpec();
    Nuts nuts = inference.nuts(common, terminal());
    assertThat(common.out()).isEqualTo(Path.of("spoor-out"));
    assertThat(spec.findOption("--chains").description()[0]).contains(nuts.chains() + ")");
    assertThat(spec.findOption("--warmup").description()[0]).contains(nuts.warmup() + ")");
    assertThat(spec.findOption("--draws").description()[0]).contains(nuts.draws() + ")");
    assertThat(spec.findOption("--target-acceptance").description()[0])
        .contains(nuts.targetAcceptance() + ")");
  }

  @Test
  void aRefusedValueNamesItsFlag() {
    parse("--chains=0");
    assertThatThrownBy(() -> inference.nuts(common, terminal()))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("--chains");
  }

  @Test
  void anEmptyOutputFolderIsRefused() {
    parse("--out", "");
    assertThatThrownBy(common::openOutput)
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("--out is empty");
  }

  @Test
  void aFlagOfAnotherMethodIsNotIgnoredInSilence() {
    parse("--chains=2");
    inference.maximumLikelihood(common, terminal());
    assertThat(err.toString(UTF_8)).startsWith("warning: --chains has no effect");
  }
}
