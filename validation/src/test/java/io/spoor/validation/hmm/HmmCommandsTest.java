package io.spoor.validation.hmm;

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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HmmCommandsTest {
  static final String EXAMPLE = "../examples/tracks.csv";

  @TempDir Path folder;

  /** Checks a command's exit status, and returns all that it printed. */
  static String run(int status, Path out, String... words) {
    List<String> arguments = new ArrayList<>(List.of("hmm"));
    arguments.addAll(List.of(words));
    arguments.add("--out=" + out);
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    int actual =
        Main.run(arguments.toArray(String[]::new), InputStream.nullInputStream(), log, log);
    assertThat(actual).as(log.toString(UTF_8)).isEqualTo(status);
    return log.toString(UTF_8);
  }

  /** Twenty estimates, each within 4.5 standard errors: one false alarm in 7,000 seeds. */
  @ParameterizedTest
  @CsvSource({
    "gamma, vonmises",
    "weibull, wrappedcauchy",
    "lognormal, vonmises",
    "exponential, wrappedcauchy"
  })
  void recoversWhatItSimulates(String step, String angle) throws IOException {
    run(0, folder, "simulate", "--step", step, "--angle", angle, "--zero-mass=0.2,0.05");
    Path out = folder.resolve("fit");
    String tracks = folder.resolve("tracks.csv").toString();
    run(0, out, "fit", tracks, "--step", step, "--angle", angle, "--formula=temp", "--method=mle");
    JsonNode fit = new ObjectMapper().readTree(out.resolve("summary.json").toFile());
    Map.of(
            "stepMean[2]", 400.0,
            "zeroMass[1]", 0.2,
            "angleConcentration[1]", 0.5,
            "beta[1>2,temp]", -0.8,
            "beta[2>1,intercept]", -Math.log(9))
        .forEach(
            (name, truth) -> {
              JsonNode row = fit.get("parameters").get(name);
              assertThat(row.get("estimate").asDouble())
                  .isCloseTo(truth, within(4.5 * row.get("se").asDouble()));
            });
  }

  @Test
  void comparesStatesAndASavedFitDecodesAlike() {
    assertThat(run(0, folder, "fit", EXAMPLE, "--states=1,2,3", "--formula=temp", "--method=advi"))
        .contains("lowest with 2 states");
    String model = "--model=" + folder.resolve("model.json");
    run(0, folder.resolve("new"), "decode", EXAMPLE, model);
    assertThat(folder.resolve("new/states.csv"))
        .hasSameTextualContentAs(folder.resolve("states.csv"));
    assertThat(run(2, folder.resolve("sim"), "simulate", model)).contains("--like");
    assertThat(run(0, folder.resolve("sim"), "simulate", model, "--like", EXAMPLE))
        .contains("1200 rows");
  }

  @ParameterizedTest
  @CsvSource({
    "10, 1, 0, --states=5, 2, too few for 5 states",
    "60, 1, 0, --formula=c, 2, does not vary",
    "60, 0, 0, --states=2, 2, ever moves",
    "0, 1, 0, --states=2, 2, tracks.csv",
    "60, 1, 0, --prior=speed=flat, 2, no parameter 'speed'",
    "60, 1, 0, --states=1, 0, stepMean[1]",
    "60, 1, 1e6, --method=mle, 0, stepMean[2]",
    "60, 1, 1e6, --draws=200, 0, stepMean[2]"
  })
  void awkwardTracksGiveAResultOrAMessage(
      int rows, double spread, double jump, String flag, int status, String message)
      throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder(rows == 0 ? "" : "id,x,y,c\n");
    for (int row = 0; row < rows; row++) {
      double x = spread * random.nextGaussian() + (row > 40 ? jump : 0);
      String id = row < 20 ? "<script>" : "=1+1";
      text.append(id + "," + x + "," + spread * random.nextGaussian() + ",7\n");
    }
    Path tracks = Files.writeString(folder.resolve("tracks.csv"), text);
    Path out = folder.resolve("out");
    assertThat(run(status, out, "fit", tracks.toString(), flag))
        .contains(message)
        .doesNotContain("NaN");
    if (status == 0) {
      assertThat(Files.readString(out.resolve("report.html"))).doesNotContain("<script", "NaN");
      assertThat(Files.readString(out.resolve("states.csv"))).doesNotContain("\n=", "NaN", "inf");
    }
  }
}
