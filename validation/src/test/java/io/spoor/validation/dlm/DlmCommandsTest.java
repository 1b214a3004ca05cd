package io.spoor.validation.dlm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DlmCommandsTest {
  @TempDir Path folder;

  /** Runs a line in which "@" is the folder, checks its status, and returns all that it printed. */
  private String run(int status, String line) {
    String[] words =
        Arrays.stream(("dlm " + line).split(" ", -1))
            .map(word -> word.replace("@", folder + "/"))
            .toArray(String[]::new);
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    int actual = Main.run(words, InputStream.nullInputStream(), log, log);
    assertThat(actual).as(log.toString(UTF_8)).isEqualTo(status);
    return log.toString(UTF_8);
  }

  private JsonNode json(String file) throws IOException {
    return new ObjectMapper().readTree(folder.resolve(file).toFile());
  }

  private List<String> lines(String file) throws IOException {
    return Files.readAllLines(folder.resolve(file));
  }

  /** 81 parameters, each within 5 standard deviations: one false alarm in 20,000 seeds. */
  @Test
  void recoversWhatItSimulates() throws IOException {
    run(0, "simulate --steps 20 --covariate-count 3 --out @s");
    assertThat(run(0, "fit @s/sheet.csv --draws 20 --chains 2 --out @f")).doesNotContain("warning");
    JsonNode truth = json("s/truth.json");
    JsonNode parameters = json("f/summary.json").get("parameters");
    assertThat(parameters.size()).isEqualTo(81);
    assertNear(parameters.get("sigma2"), truth.get("sigma2"));
    for (int i = 0; i < 80; i++) {
      String name = "beta[" + (i / 4 + 1) + "," + truth.get("columns").get(i % 4).asText() + "]";
      assertNear(parameters.get(name), truth.get("beta").get(i / 4).get(i % 4));
    }
    assertThat(lines("f/draws-2.csv").stream().filter(line -> !line.startsWith("#"))).hasSize(21);
    assertThat(lines("f/coefficients.csv")).hasSize(81);
    assertThat(lines("f/fitted.csv").size() + lines("f/imputed.csv").size()).isEqualTo(2 + 92 * 20);

    run(0, "fit @s/sheet.csv --draws 20 --chains 2 --threads 1 --out @g");
    assertThat(lines("g/model.json")).isEqualTo(lines("f/model.json"));
    run(0, "impute @s/sheet.csv --model @f/model.json --out @i");
    assertThat(lines("i/imputed.csv")).isEqualTo(lines("f/imputed.csv"));
    run(0, "predict @s/full.csv --model @f/model.json --out @p");
    assertThat(lines("p/predictions.csv")).hasSize(1 + 92 * 20);
    assertThat(json("p/summary.json").at("/heldOut/outcomes").asInt()).isEqualTo(92 * 20);
  }

  private static void assertNear(JsonNode estimate, JsonNode truth) {
    assertThat(estimate.get("mean").asDouble())
        .isCloseTo(truth.asDouble(), within(5 * estimate.get("sd").asDouble()));
  }

  /** The posterior precision of the two levels is [2.5 -1; -1 2], and b is 1 + 9 / 2. */
  @Test
  void aLocalLevelHasTheAnswersOfAHandCalculation() throws IOException {
    Files.writeString(folder.resolve("a.csv"), "id,step,y\na,1,3\na,2,6\n");
    run(0, "fit @a.csv --out @f");
    JsonNode first = json("f/summary.json").get("parameters").get("beta[1,intercept]");
    assertThat(first.get("mean").asDouble()).isCloseTo(3, within(1e-12));
    assertThat(first.get("sd").asDouble()).isCloseTo(Math.sqrt(0.5 * 5.5 / 3), within(1e-12));

    Files.writeString(folder.resolve("b.csv"), "id,step,y\na,1,3\n");
    Files.writeString(folder.resolve("c.csv"), "id,step,y\na,2,6\n");
    run(0, "fit @b.csv --out @g");
    assertThat(run(0, "predict @c.csv --model @g/model.json --out @p")).contains("forecasts");
    assertThat(Double.parseDouble(lines("p/predictions.csv").get(1).split(",", -1)[2]))
        .isCloseTo(2, within(1e-12));
    run(0, "fit @c.csv --continue @g/model.json --out @h");
    assertThat(
            json("h/summary.json")
                .get("parameters")
                .get("beta[2,intercept]")
                .get("mean")
                .asDouble())
        .isCloseTo(4.5, within(1e-12));
  }

  /** The forecast scales are 2 + 2 and 4 + 2 + 2, and the errors 4 and 8. */
  @Test
  void evalTakesDiagonalNoiseAndMatricesByStep() throws IOException {
    Path requests = folder.resolve("requests.jsonl");
    Files.writeString(
        requests,
        """
        {"op": "dlm.smooth", "input": {"y": [[4, null], [12]], "X": [[[1], [1]], [[1]]], \
        "V": [[2, 9], [2]], "G": [[[1]], [[2]]], "W": [[[1]], [[2]]], "m0": [0], "M0": [[1]], \
        "a0": 3, "b0": 1}}
        """);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Main.run(new String[] {"eval", requests.toString()}, InputStream.nullInputStream(), out, out);
    JsonNode answer = new ObjectMapper().readTree(out.toByteArray());
    assertThat(answer.at("/mean/1/0").asDouble()).isCloseTo(10, within(1e-12));
    assertThat(answer.at("/b").asDouble()).isCloseTo(1 + (4 + 8) / 2.0, within(1e-12));
  }

  @Test
  void imputesAbsentRowsAndKeepsTextAsText() throws IOException {
    Files.writeString(
        folder.resolve("a.csv"),
        "id,step,y,<b>\n=a<script>,1,1,0\n=a<script>,4,2,3\nb,1,0,1\nb,2,,\nb,3,1,2\n");
    run(0, "impute @a.csv --draws 2 --out @i");
    assertThat(lines("i/imputed.csv"))
        .hasSize(4)
        .startsWith("id,step,mean,sd,lower,upper,covariates,draw1,draw2");
    assertThat(lines("i/imputed.csv").get(1)).contains("'=a<script>", "interpolated");
    assertThat(lines("i/completed.csv")).contains("b,2,,1.5");
    assertThat(String.join("", lines("i/report.html"))).doesNotContain("<script>", "<b>", "NaN");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fit @a.csv --prior-scale -1 | prior scale must be",
        "fit @a.csv --evolution-scale some | 'some' is not a number",
        "fit @a.csv --evolution-scale NaN | evolution scale must be",
        "fit @a.csv --variance-prior 3 | a shape and a rate",
        "fit @a.csv --level 95 | --level must be",
        "fit @a.csv --draws 1 | --draws must be",
        "fit @a.csv --covariates x --draws 2000000000 | would need",
        "fit @a.csv --outcome none | 'none'",
        "fit @a.csv --outcome empty --covariates x | No row has both",
        "fit @a.csv --covariates huge --standardize none | rescale the covariates",
        "fit @a.csv --continue @a.csv --prior-scale 2 | cannot be used with --continue",
        "predict @a.csv --model @a.csv | not a model",
        "impute @a.csv --model @a.csv --draws 3 | cannot be used with --model",
        "impute @a.csv --radius 0 | radius",
        "simulate --evolution-scale auto | must be a number here",
        "simulate --trajectories 2000000000 | would need",
        "simulate --gaps 1 | --gaps must be",
        "simulate --like @a.csv --steps 3 | cannot be used with --like"
      })
  void refusesBadInput(String line, String words) throws IOException {
    Files.writeString(
        folder.resolve("a.csv"), "id,step,y,x,huge,empty\na,1,3,1,1e30,\nb,1,6,2,3e30,\n");
    assertThat(run(2, line + " --out @out")).contains(words);
    assertThat(folder.resolve("out/summary.json")).doesNotExist();
  }
}
