package io.spoor.validation.flow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.spoor.ProgressListener;
import io.spoor.cli.Main;
import io.spoor.cli.shell.Terminal;
import io.spoor.io.timesheet.SheetWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FlowCommandsTest {
  private static final String TINY = " --batches=50 --pilot=500 --units=8 --couplings=2";

  @TempDir Path folder;
  private ProgressListener listener = ProgressListener.NONE;

  /** Runs a command, in which ~ is the folder, and returns all that it printed. */
  private String run(int status, String command) {
    String[] words =
        Arrays.stream(("flow " + command + " --out=~/out").split(" "))
            .map(word -> word.replace("~", folder.toString()))
            .toArray(String[]::new);
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    int actual = Main.run(words, new Terminal(InputStream.nullInputStream(), log, log, listener));
    assertThat(actual).as(log.toString(UTF_8)).isEqualTo(status);
    return log.toString(UTF_8);
  }

  private JsonNode summary() throws IOException {
    return new ObjectMapper().readTree(folder.resolve("out/summary.json").toFile());
  }

  @BeforeEach
  void writeSheets() throws IOException {
    SheetWriter.write(Sheets.withRows(20, 20, 2), folder.resolve("early.csv"));
    SheetWriter.write(Sheets.withRows(20, 20, 2, 9), folder.resolve("late.csv"));
  }

  @Test
  void trainsSamplesChecksAndExtendsInOneFolder() throws IOException {
    run(0, "train ~/early.csv --blocks=1x1,2" + TINY);
    assertThat(summary().at("/blocks/1/parameters").asInt()).isEqualTo(7);
    run(0, "sample ~/early.csv --predict ~/early.csv --draws=500");
    assertThat(summary().at("/parameters/beta[1,a]/mean").asDouble()).isCloseTo(1, within(0.5));
    assertThat(summary().at("/parameters/sigma2[2]/sd").asDouble()).isPositive();
    assertThat(Files.readAllLines(folder.resolve("out/predictions.csv"))).hasSize(43);
    run(0, "check --simulations=100 --seed=7");
    assertThat(summary().get("seed").asLong()).isEqualTo(7);
    assertThat(summary().at("/blocks/0/coverage95").asDouble()).isBetween(0.8, 1.0);
    assertThat(run(2, "sample ~/late.csv")).contains("Extend");
    run(0, "train ~/late.csv --extend ~/out/model.json" + TINY);
    run(0, "sample ~/late.csv --draws=10");
    assertThat(summary().at("/blocks/2/firstStep").asInt()).isEqualTo(4);
  }

  @Test
  void anInterruptedCommandResumes() throws IOException {
    run(0, "train ~/early.csv --model ~/whole.json" + TINY);
    listener =
        (stage, done, total) -> {
          if (done >= 70) {
            Thread.currentThread().interrupt();
          }
        };
    assertThat(run(1, "train ~/early.csv --threads=1" + TINY)).contains("interrupted");
    assertThat(Thread.interrupted()).isTrue();
    listener = ProgressListener.NONE;
    assertThat(run(0, "train ~/early.csv" + TINY)).contains("Resumed from 2 checkpoints");
    assertThat(folder.resolve("out/model.json"))
        .hasSameBinaryContentAs(folder.resolve("whole.json"));
    assertThat(folder.resolve("out/model.json.checkpoints")).doesNotExist();
  }

  @Test
  void anyProgramCanBeTheSimulator() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder table = new StringBuilder("\"\",rate,x,label\n");
    for (int row = 1; row <= 3000; row++) {
      double log = random.nextGaussian();
      table.append(row + "," + Math.exp(log) + "," + (log + random.nextGaussian()) + ",a\n");
    }
    Files.writeString(folder.resolve("table.csv"), table);
    Files.writeString(folder.resolve("seen.csv"), "site,x\nnorth,2\nsouth,-90\n");
    run(0, "train ~/table.csv --parameters=rate:positive" + TINY);
    assertThat(run(0, "sample ~/seen.csv")).contains("Data set 2: The data are far outside");
    assertThat(summary().at("/parameters/rate[1]/q50").asDouble()).isCloseTo(Math.E, within(0.4));
    run(0, "check ~/table.csv");
    assertThat(summary().at("/blocks/0/coverage95").asDouble()).isCloseTo(0.95, within(0.02));
    Files.writeString(folder.resolve("seen.csv"), "site,x\nnorth,NaN\n");
    assertThat(run(2, "sample ~/seen.csv")).contains("seen.csv", "2", "is missing");
    assertThat(run(2, "train ~/table.csv --parameters=rate:0:1")).contains("outside its range");
  }

  @Test
  void refusesWhatItCannotUse() throws IOException {
    assertThat(run(2, "train ~/early.csv --model ~/early.csv")).contains("overwrite the input");
    assertThat(run(2, "train ~/early.csv --model ~/early.csv/m")).contains("can be written");
    assertThat(run(2, "train ~/early.csv --model ~/out/report.html")).contains("results");
    assertThat(run(2, "train ~/early.csv --blocks=0")).contains("--blocks has '0'");
    assertThat(run(2, "train ~/early.csv --data=a")).contains("without --parameters");
    assertThat(run(2, "train ~/early.csv --prior-scale=1e19")).contains("too vague");
    assertThat(run(2, "train ~/early.csv --variance-prior=0.001,0.001")).contains("overflow");
    run(0, "train ~/early.csv --model ~/model.json" + TINY);
    SheetWriter.write(Sheets.withRows(20, 19, 2), folder.resolve("other.csv"));
    assertThat(run(2, "sample ~/other.csv --model ~/model.json"))
        .contains("another design", "step 2");
    byte[] bytes = Files.readAllBytes(folder.resolve("model.json"));
    Files.write(folder.resolve("model.json"), Arrays.copyOf(bytes, bytes.length / 2));
    assertThat(run(2, "sample ~/early.csv --model ~/model.json")).contains("cut short");
  }
}
