package io.spoor.validation;

import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.cli.Main;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Results as users get them: from the Java example, and joined to their own columns. */
class ResultsAsDataTest {
  private static final Path EXAMPLES = Path.of(System.getProperty("spoor.root"), "examples");
  private static final Path TRACKS = EXAMPLES.resolve("tracks.csv");

  @TempDir Path folder;

  private void run(String... words) {
    OutputStream none = OutputStream.nullOutputStream();
    assertThat(Main.run(words, InputStream.nullInputStream(), none, none)).isZero();
  }

  @Test
  void theJavaExampleGetsArraysAndWritesAReport() throws IOException {
    Path report = folder.resolve("report.html");
    String source = EXAMPLES.resolve("java/src/main/java/example/ResultsAsData.java").toString();
    ProcessBuilder example = Child.jvm(source);
    example.command().addAll(List.of(TRACKS.toString(), report.toString()));
    assertThat(Child.run(example).succeeded())
        .containsPattern("\\d+ of 1200 rows")
        .contains("P(1 to 2) = 0");
    assertThat(report).content().contains("stepMean[1]", "<svg");
  }

  @Test
  void keptColumnsFollowTheirRowsThroughSortingAndGaps() throws IOException {
    List<String> lines = Files.readAllLines(TRACKS);
    List<String> input = new ArrayList<>(List.of(lines.get(0) + ",remark"));
    for (int row = 200; row > 0; row--) {
      if (row != 50) {
        input.add(lines.get(row) + ",at " + lines.get(row).split(",", -1)[1]);
      }
    }
    Path file = Files.write(folder.resolve("reversed.csv"), input);
    run(
        "hmm",
        "fit",
        "" + file,
        "--method=mle",
        "--no-report",
        "--keep=state,remark",
        "--out=" + folder.resolve("out"));
    List<String> states = Files.readAllLines(folder.resolve("out/states.csv"));
    assertThat(states).hasSize(201);
    assertThat(states.get(0)).contains(",state,").endsWith(",input_state,remark");
    for (int row = 1; row <= 200; row++) {
      String[] given = lines.get(row).split(",", -1);
      assertThat(states.get(row))
          .contains(given[1])
          .endsWith(row == 50 ? ",," : "," + given[4] + ",at " + given[1]);
    }
  }
}
