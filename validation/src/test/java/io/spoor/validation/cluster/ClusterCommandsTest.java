package io.spoor.validation.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.spoor.cli.Main;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClusterCommandsTest {
  @TempDir Path folder;

  /** Runs a command whose paths are relative to the folder, and returns all that it printed. */
  private String run(int status, String line) {
    String[] words = ("cluster " + line).split(" ", -1);
    Arrays.setAll(words, i -> words[i].replace("./", folder + "/"));
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    int actual = Main.run(words, InputStream.nullInputStream(), log, log);
    assertThat(actual).as("%s", log).isEqualTo(status);
    return log.toString(UTF_8);
  }

  private List<String> lines(String file) throws IOException {
    return Files.readAllLines(folder.resolve(file));
  }

  private List<String> column(String file, int column) throws IOException {
    return lines(file).stream().map(line -> line.split(",", -1)[column]).toList();
  }

  @Test
  void fitsClassifiesAndSimulatesInBothLayouts() throws IOException {
    String simulate = "simulate --individuals=300 --detections=40 --weights=0.7,0.3 ";
    run(0, simulate + "--out=./matrix");
    run(0, simulate + "--out=./log --layout=log");
    run(0, "fit ./matrix/counts.csv --warmup=50 --draws=100 --out=./fit");
    run(0, "classify ./log/detections.csv --model=./fit/model.json --out=./new");
    List<String> truth = column("matrix/groups.csv", 1);
    assertThat(column("fit/membership.csv", 2)).isEqualTo(truth);
    assertThat(column("new/membership.csv", 2)).isEqualTo(truth);

    JsonNode summary = new ObjectMapper().readTree(folder.resolve("fit/summary.json").toFile());
    assertThat(summary.at("/parameters/visitation[2,L20]").has("q97.5")).isTrue();
    assertThat(summary.at("/majorGroupProbabilities/2").asDouble()).isGreaterThan(0.9);
    assertThat(lines("fit/movements.csv")).hasSize(21);
    assertThat(lines("fit/visitation.csv")).hasSize(41);
    assertThat(folder.resolve("fit/report.html"))
        .content(UTF_8)
        .contains("Log-likelihood", "Weights", "Visitation profiles", "Membership");

    run(0, "simulate --model=./fit/model.json --individuals=7 --out=./again");
    assertThat(lines("again/counts.csv")).hasSize(8).startsWith(lines("matrix/counts.csv").get(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "id,location,sex;b,A,m;a,B,f;b,B,m | --layout=log",
        "id,A,B,sex;a,0,1,f;b,1,1,m | --ignore-columns=sex"
      })
  void membershipKeepsEachIndividualsOwnColumns(String text, String flag) throws IOException {
    Files.writeString(folder.resolve("in.csv"), text.replace(';', '\n'));
    run(0, "fit ./in.csv --warmup=10 --draws=10 --keep=sex --no-report --out=./fit " + flag);
    assertThat(lines("fit/membership.csv").stream().map(row -> row.replaceAll(",.*,", " ")))
        .containsExactly("id sex", "a f", "b m");
  }

  @Test
  void theRemedyFitsSavesClassifiesAndRecoversTheTruth() throws IOException {
    run(
        0,
        "simulate --individuals=120 --detections=60 --weights=0.3,0.7 --overdispersion=0.05 --out=./s");
    String fit = "fit ./s/counts.csv --chains=2 --warmup=100 --draws=100 ";
    assertThat(run(0, fit + "--out=./plain")).contains("dispersion failed", "--overdispersed");
    assertThat(lines("plain/model.json").get(0)).contains("\"formatVersion\":1");
    assertThat(run(0, fit + "--overdispersed --out=./fit")).contains("dispersion passed");
    assertThat(lines("fit/model.json").get(0)).contains("\"formatVersion\":2");

    // Five standard deviations, or 0.01 for a tiny rate: under one false alarm in 1,000 seeds.
    JsonNode summary = new ObjectMapper().readTree(folder.resolve("fit/summary.json").toFile());
    assertThat(lines("s/truth.csv")).hasSize(44).contains("weight[1],0.7", "overdispersion,0.05");
    for (String row : lines("s/truth.csv").subList(1, 44)) {
      int comma = row.lastIndexOf(',');
      JsonNode estimate = summary.get("parameters").get(row.substring(0, comma).replace("\"", ""));
      double error = estimate.get("mean").asDouble() - Double.parseDouble(row.substring(comma + 1));
      assertThat(Math.abs(error))
          .as(row)
          .isLessThan(Math.max(0.01, 5 * estimate.get("sd").asDouble()));
    }

    run(0, "classify ./s/counts.csv --model=./fit/model.json --out=./new");
    List<String> groups = column("fit/membership.csv", 2);
    assertThat(column("new/membership.csv", 2)).isEqualTo(groups);
    assertThat(lines("fit/co-clustering.csv")).hasSize(1 + 120 * 119 / 2);
    for (String row : lines("fit/co-clustering.csv").subList(1, 1 + 120 * 119 / 2)) {
      String[] cells = row.split(",", -1);
      assertThat(Double.parseDouble(cells[2]) > 0.5)
          .isEqualTo(
              groups
                  .get(Integer.parseInt(cells[0]))
                  .equals(groups.get(Integer.parseInt(cells[1]))));
    }
    run(0, "simulate --model=./fit/model.json --individuals=5 --out=./again");
    assertThat(column("again/truth.csv", 0)).contains("overdispersion");
  }

  @ParameterizedTest
  @CsvSource({
    "'0,0;0,0'",
    "'1,0;0,1'",
    "'9,0;7,0'",
    "'2000000000,5;7,2000000000;900000000,1000000000'"
  })
  void extremeCountsGiveFiniteResultsInBothModels(String rows) throws IOException {
    Files.writeString(folder.resolve("in.csv"), "A,B\n" + rows.replace(';', '\n'));
    String fit = "fit ./in.csv --chains=1 --warmup=10 --draws=10 ";
    run(0, fit + "--out=./plain");
    run(0, fit + "--overdispersed --out=./fit");
    run(0, "classify ./in.csv --model=./fit/model.json --out=./new");
    assertThat(column("new/membership.csv", 3).stream().skip(1).map(Double::valueOf))
        .allMatch(p -> p >= 0 && p <= 1);
  }

  @Test
  void usersTextStaysText() throws IOException {
    Files.writeString(folder.resolve("odd.csv"), "id,<b>A,\"B, [2]\"\n=1+1,3,1\n");
    run(0, "fit ./odd.csv --warmup=10 --draws=10 --out=./fit");
    assertThat(lines("fit/membership.csv").get(1)).isEqualTo("'=1+1,4,1,1,0");
    assertThat(lines("fit/movements.csv").get(0)).isEqualTo("from,<b>A,\"B, [2]\"");
    assertThat(folder.resolve("fit/report.html")).content(UTF_8).doesNotContain("<b>A");
  }

  @Test
  void veryManyLocationsGiveAListOfMoves() throws IOException {
    String rows =
        IntStream.rangeClosed(1, 5001).mapToObj(i -> "x," + i + "\n").collect(Collectors.joining());
    Files.writeString(folder.resolve("wide.csv"), "id,location\n" + rows);
    run(0, "fit ./wide.csv --max-groups=1 --chains=1 --warmup=1 --draws=2 --out=./fit");
    assertThat(lines("fit/movement-list.csv")).hasSize(5001).endsWith("5000,5001,1");
  }

  @ParameterizedTest
  @CsvSource({
    "fit ./bad.csv, 'line 3, column ''B'''",
    "fit ./good.csv --alpha=0, --alpha",
    "fit ./good.csv --epsilon=NaN, --epsilon",
    "fit ./good.csv --max-groups=0, --max-groups",
    "fit ./good.csv --thin=900, Thinning",
    "fit ./good.csv --merge-pings=soon, --merge-pings",
    "classify ./good.csv --model=./good.csv, not a model",
    "simulate --weights=-1, weights",
    "simulate --overdispersion=1, --overdispersion",
    "simulate --individuals=2000000000, billion"
  })
  void badInputIsRefusedAndWritesNothing(String line, String message) throws IOException {
    Files.writeString(folder.resolve("bad.csv"), "A,B\n1,2\n0,0.5\n");
    Files.writeString(folder.resolve("good.csv"), "A,B\n1,2\n0,5\n");
    assertThat(run(2, line + " --out=./out")).contains(message);
    assertThat(folder.resolve("out")).doesNotExist();
  }
}
