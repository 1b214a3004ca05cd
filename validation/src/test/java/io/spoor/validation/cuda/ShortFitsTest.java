package io.spoor.validation.cuda;

import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.cli.Main;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every family's command runs from file to report on the device. */
class ShortFitsTest extends OnStandIn {
  @TempDir Path folder;

  private static void run(String words, String... more) {
    String[] command =
        Stream.concat(Stream.of(words.split(" ", -1)), Stream.of(more)).toArray(String[]::new);
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    assertThat(Main.run(command, InputStream.nullInputStream(), log, log)).as("%s", log).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "hmm simulate --length=100, tracks.csv, hmm fit --method=mle --starts=2",
    "group simulate, tracks.csv, group fit --warmup=50 --draws=50 --chains=2 --no-compare",
    "dlm simulate --steps=4, sheet.csv, dlm fit",
    "flow simulate --steps=2, sheet.csv, flow train --outcome=y --batches=30 --units=16",
    "lmdp simulate --agents=30 --steps=20, tracks.csv, lmdp fit --passive=flock --method=map",
    "cluster simulate --individuals=100, counts.csv, cluster fit --warmup=30 --draws=30"
  })
  void aShortFit(String simulate, String file, String fit) {
    run(simulate, "--out=" + folder.resolve("data"));
    Path out = folder.resolve("fit");
    run(fit, folder.resolve("data").resolve(file).toString(), "--backend=cuda", "--out=" + out);
    assertThat(out.resolve("summary.json")).content().containsPattern("\"backend\" *: *\"cuda\"");
    assertThat(out.resolve("report.html")).isNotEmptyFile();
  }
}
