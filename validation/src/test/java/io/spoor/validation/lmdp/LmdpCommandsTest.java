package io.spoor.validation.lmdp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.spoor.cli.Main;
import io.spoor.io.lmdp.LmdpFile;
import io.spoor.lmdp.Misalignment;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LmdpCommandsTest {
  @TempDir Path folder;

  /** Runs a line in which @ stands for the folder, and returns all that it printed. */
  private String run(int status, String line) {
    String[] words =
        Arrays.stream(("lmdp " + line).split(" ", -1))
            .map(word -> word.replace("@", folder + "/"))
            .toArray(String[]::new);
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    assertThat(Main.run(words, InputStream.nullInputStream(), log, log))
        .as(() -> log.toString(UTF_8))
        .isEqualTo(status);
    return log.toString(UTF_8);
  }

  private JsonNode summary(String out) throws IOException {
    return new ObjectMapper().readTree(folder.resolve(out).resolve("summary.json").toFile());
  }

  @Test
  void learnsFromSimulatedTracksAndSimulatesFromWhatItLearned() throws IOException {
    run(0, "simulate --out @flock");
    run(0, "fit @flock/tracks.csv --passive flock --method map --out @fit");
    JsonNode parameters = summary("fit").get("parameters");
    // The standard errors are 0.03 and 0.06, so these bounds give no false alarms to speak of.
    assertThat(parameters.get("cost[19]").get("mean").asDouble()).isCloseTo(0, within(1e-9));
    assertThat(parameters.get("cost[18]").get("mean").asDouble()).isCloseTo(2.5, within(0.4));
    assertThat(parameters.get("cost[21]").get("mean").asDouble()).isCloseTo(4, within(0.4));
    assertThat(folder.resolve("fit/report.html"))
        .content(UTF_8)
        .contains("Cost-to-go", "Arrivals", "1: observed", "1: least cost");
    assertThat(Files.readAllLines(folder.resolve("fit/states.csv"))).hasSize(1 + 200 * 102);
    assertThat(run(0, "simulate --model @fit/model.json --agents 5 --least-cost --out @again"))
        .contains("500 moves");
  }

  @Test
  void showsTheCheckAndTheTruthAndSavesTheRule() throws IOException {
    run(0, "simulate --seed 1 --trials 6 --agents 5 --exclude-self --out @flock");
    String fit = "fit @flock/tracks.csv --passive flock --method map --exclude-self --own-turns";
    run(0, fit + " --truth @flock/trueParameters.csv --out @fit");
    assertThat(summary("fit").at("/checks/interaction/passed").asBoolean()).isTrue();
    assertThat(summary("fit").at("/truth/intervals").asInt()).isEqualTo(72);
    assertThat(folder.resolve("fit/report.html"))
        .content(UTF_8)
        .contains("Animals that never met", ">Truth<");
    assertThat(folder.resolve("fit/moves.csv"))
        .hasSameTextualContentAs(folder.resolve("flock/moves.csv"));
    Misalignment saved = LmdpFile.read(folder.resolve("fit/model.json")).rule().orElseThrow();
    assertThat(saved.excludesSelf() && saved.countsOwnTurns()).isTrue();

    run(0, fit + " --truth @flock/truth.csv --no-checks --out @unchecked");
    assertThat(summary("unchecked").has("checks")).isFalse();
    assertThat(summary("unchecked").at("/truth/intervals").asInt()).isEqualTo(36);
    run(0, "solve @flock/truth.csv --out @solved");
    assertThat(summary("solved").get("solutions")).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "simulated/walkers.csv, false",
    "simulated/walkers.csv --exclude-self, false",
    "real/vanderbijl_guppies.csv --exclude-self, true"
  })
  void tellsWalkersFromGuppies(String arguments, boolean passes) throws IOException {
    Path data = Path.of("../../shared/data");
    assumeTrue(Files.isDirectory(data), "the data are not at " + data);
    run(0, "fit " + data + "/" + arguments + " --method map --seed 1 --no-report --out @fit");
    assertThat(summary("fit").at("/checks/interaction/passed").asText())
        .isEqualTo(String.valueOf(passes));
  }

  /** A flock that holds its course gets as far from the origin as a track in degrees is. */
  @Test
  void aLongFlightReadsBackAsPlanar() throws IOException {
    run(0, "simulate --vicsek --noise 1 --agents 4 --steps 1500 --out @far");
    assertThat(Files.readAllLines(folder.resolve("far/tracks.csv")).get(0))
        .isEqualTo("trial,id,frame,x,y,coordinates");
    assertThat(run(0, "fit @far/tracks.csv --method map --no-report --out @fit"))
        .contains("Positions are planar")
        .doesNotContain("degrees of longitude");
  }

  @Test
  void solvesABatchAndReportsWhatCannotBeSolved() throws IOException {
    Files.writeString(
        folder.resolve("passive.csv"), "from,to,probability\n0,0,1\n1,0,0.5\n1,2,0.5\n2,2,1\n");
    Files.writeString(folder.resolve("costs.csv"), "cost,cost <b>\n2,0\n1,1\n0,1\n");
    assertThat(run(0, "solve @costs.csv --passive @passive.csv --terminal 0 --out @exit"))
        .contains("1 state cannot reach a terminal one: 2.");
    String[] row = Files.readAllLines(folder.resolve("exit/solution.csv")).get(2).split(",", -1);
    assertThat(Double.parseDouble(row[2])).isCloseTo(3 + Math.log(2), within(1e-12));
    assertThat(Double.parseDouble(row[4])).isCloseTo(1 + Math.log(2), within(1e-12));
    assertThat(folder.resolve("exit/report.html")).content(UTF_8).doesNotContain("cost <b>");
    run(0, "simulate --model @exit/model.json --out @paths");
    assertThat(folder.resolve("paths/moves.csv"))
        .content(UTF_8)
        .contains("\n1,0,")
        .doesNotContain("\n1,2,");
    assertThat(run(0, "solve @costs.csv --passive @passive.csv --max-sweeps 500 --out @split"))
        .contains("did not converge");
    assertThat(summary("split").get("solutions").get(0).get("converged").asBoolean()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fit --moves @moves.csv --walk-sd 1 | from state 0 to state 18 (count 2). No costs can explain that. Use dynamics",
        "fit --moves @moves.csv --bins 6 | A move has state 18",
        "fit --moves @moves.csv --passive wlak | neither a file nor one of",
        "fit --moves @moves.csv --basis @moves.csv | one for each of the 36 states",
        "fit --moves @moves.csv --discount 2 | discount must be above 0",
        "fit --moves @moves.csv --target 1,1 | apply to TRACKS",
        "fit --moves @moves.csv --exclude-self | apply to TRACKS",
        "fit --moves @moves.csv --own-turns | apply to TRACKS",
        "fit | either TRACKS or --moves",
        "solve @moves.csv --bins 5 | There are 2 costs",
        "solve --terminal 36 | terminal state",
        "simulate --target 1 | two numbers",
        "simulate --agents 2000000000 | at most",
        "simulate --radius NaN | radius must be positive"
      })
  void refusesBadInputAndWritesNothing(String line, String message) throws IOException {
    Files.writeString(folder.resolve("moves.csv"), "from,to,count\n0,18,2\n1,1,5\n");
    assertThat(run(2, line + " --out @out")).contains(message);
    assertThat(folder.resolve("out/summary.json")).doesNotExist();
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "'bode_one_experiment_digitised.csv --target 115.5,368.5 --method map', 1296",
    "vanderbijl_guppies.csv, 36"
  })
  void fitsRealGuppies(String arguments, int states) throws IOException {
    Path real = Path.of("../../shared/data/real");
    assumeTrue(Files.isDirectory(real), "the real data are not at " + real);
    run(0, "fit " + real + "/" + arguments + " --out @fit");
    assertThat(summary("fit").get("states").asInt()).isEqualTo(states);
    assertThat(summary("fit").get("divergences").asInt()).isZero();
    assertThat(folder.resolve("fit/report.html"))
        .content(UTF_8)
        .contains("Observed and simulated tracks");
  }
}
