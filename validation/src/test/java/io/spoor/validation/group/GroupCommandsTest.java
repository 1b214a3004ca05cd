package io.spoor.validation.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.spoor.cli.Main;
import io.spoor.io.tracks.TrackReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GroupCommandsTest {
  @TempDir Path folder;

  /** Checks a command's exit status, and returns all that it printed. */
  static String run(int status, Path out, String... words) {
    String[] arguments =
        Stream.of(Stream.of("group"), Stream.of(words), Stream.of("--out=" + out))
            .flatMap(each -> each)
            .toArray(String[]::new);
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    int actual = Main.run(arguments, InputStream.nullInputStream(), log, log);
    String text = log.toString(StandardCharsets.UTF_8);
    assertThat(actual).as(text).isEqualTo(status);
    return text;
  }

  private static JsonNode summary(Path out) throws IOException {
    return new ObjectMapper().readTree(out.resolve("summary.json").toFile());
  }

  static double estimate(Path out, String name) throws IOException {
    return summary(out).get("parameters").get(name).get("estimate").asDouble();
  }

  private String simulate(String... flags) {
    run(0, folder, Stream.concat(Stream.of("simulate"), Stream.of(flags)).toArray(String[]::new));
    return folder.resolve("tracks.csv").toString();
  }

  private static List<String> rows(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    return lines.subList(1, lines.size());
  }

  /** Writes the simulated fixes again, changing each row's id, time, x and y. */
  private String rewrite(String header, Function<String[], String> change) throws IOException {
    Stream<String> changed =
        rows(folder.resolve("tracks.csv")).stream().map(row -> change.apply(row.split(",", -1)));
    return Files.write(
            folder.resolve("changed.csv"), Stream.concat(Stream.of(header), changed).toList())
        .toString();
  }

  /** Seven estimates, each within 4.5 standard errors: one false alarm in 20,000 seeds. */
  @Test
  void recoversWhatItSimulates() throws IOException {
    String tracks = simulate("--length=600", "--irregular", "--gaps=0.3", "--error-sd=0.15");
    Path out = folder.resolve("fit");
    run(0, out, "fit", tracks, "--method=mle", "--error-sd=estimate", "--between=2", "--paths=3");
    JsonNode truth = new ObjectMapper().readTree(folder.resolve("truth.json").toFile());
    JsonNode fit = summary(out);
    assertThat(fit.get("parameters")).hasSize(7);
    fit.get("parameters")
        .properties()
        .forEach(
            row ->
                assertThat(row.getValue().get("estimate").asDouble())
                    .as(row.getKey())
                    .isCloseTo(
                        truth.get(row.getKey()).asDouble(),
                        within(4.5 * row.getValue().get("se").asDouble())));
    assertThat(rows(out.resolve("leader.csv"))).hasSize(3 * 599 + 1);
    assertThat(rows(out.resolve("leader-paths.csv"))).hasSize(3 * (3 * 599 + 1));
    assertThat(rows(out.resolve("imputed.csv"))).hasSize(6 * 600);
    List<Double> aics =
        fit.get("comparison").findValues("aic").stream().map(JsonNode::asDouble).toList();
    assertThat(aics).hasSize(4);
    assertThat(aics.subList(0, 3)).isSorted();
    assertThat(aics.get(3)).as("independent home ranges").isGreaterThan(aics.get(1));
    assertThat(fit.at("/checks/interaction/passed").asBoolean()).isTrue();
  }

  @Test
  void findsATrackedLeaderAndKeepsItsNameAsText() throws IOException {
    Path tracks = Path.of(simulate("--length=80"));
    String name = "=<b>";
    Files.write(
        tracks,
        rows(folder.resolve("true-leader.csv")).stream()
            .map(row -> row.replace("leader", name))
            .toList(),
        StandardOpenOption.APPEND);
    Path out = folder.resolve("fit");
    run(0, out, "fit", tracks.toString(), "--method=mle", "--rank-leaders", "--leader", name);
    JsonNode best = summary(out).get("candidates").get(0);
    assertThat(best.get("id").asText()).isEqualTo(name);
    assertThat(best.get("weight").asDouble()).isGreaterThan(0.999);
    assertThat(best.get("logLikelihood").asDouble())
        .isCloseTo(summary(out).get("logLikelihood").asDouble(), within(1e-6));
    assertThat(rows(out.resolve("candidates.csv")).get(0)).contains("'" + name);
    assertThat(Files.readString(out.resolve("report.html"))).doesNotContain(name);
    assertThat(rows(out.resolve("leader.csv"))).allMatch(row -> row.endsWith(",0,0,0,1"));
  }

  @Test
  void writesTheTruthUnderTheNamesThatAFitReports() throws IOException {
    String tracks = simulate();
    Path truth = folder.resolve("truth.csv");
    assertThat(rows(truth))
        .containsExactly("alpha,0.2", "beta,0.1", "rho,0.86", "sigma,0.2", "thetaX,4", "thetaY,4");
    Path out = folder.resolve("fit");
    assertThat(run(0, out, "fit", tracks, "--method=mle", "--no-compare", "--truth=" + truth))
        .doesNotContain("warning");
    assertThat(summary(out).has("truth")).isTrue();
    simulate("--beta=0", "--error-sd=0.5");
    assertThat(rows(truth)).containsExactly("alpha,0.2", "rho,0.86", "sigma,0.2", "errorSd,0.5");
  }

  /** The fit is interrupted as soon as it has spoken, so nothing here depends on its speed. */
  @Test
  void saysFirstThatAFitWillTakeMinutes() throws IOException {
    simulate("--followers=60");
    String apart =
        rewrite(
            "id,time,x,y",
            row -> {
              double time =
                  Double.parseDouble(row[1]) + Integer.parseInt(row[0].substring(7)) / 100.0;
              return String.join(",", row[0], Double.toString(time), row[2], row[3]);
            });
    Thread fitting = Thread.currentThread();
    ByteArrayOutputStream log =
        new ByteArrayOutputStream() {
          private boolean hasSpoken;

          @Override
          public synchronized void write(byte[] bytes, int from, int length) {
            super.write(bytes, from, length);
            if (!hasSpoken && toString(StandardCharsets.UTF_8).contains("shorter period")) {
              hasSpoken = true;
              fitting.interrupt();
            }
          }
        };
    String[] words = {"group", "fit", apart, "--out=" + folder.resolve("fit")};
    try {
      assertThat(Main.run(words, InputStream.nullInputStream(), log, log)).isNotZero();
    } finally {
      Thread.interrupted();
    }
    assertThat(log.toString(StandardCharsets.UTF_8))
        .contains("may take minutes", "round the times", "--method mle");
  }

  @Test
  void degreesAcrossTheAntimeridianAndClockTimesGiveTheSameFit() throws IOException {
    Path plain = folder.resolve("plain");
    run(0, plain, "fit", simulate("--theta=0,0"), "--method=mle", "--no-compare");
    String degrees =
        rewrite(
            "id,timestamp,lon,lat",
            row -> {
              double x = 100 * Double.parseDouble(row[2]);
              double y = 100 * Double.parseDouble(row[3]);
              GeodesicData fix =
                  Geodesic.WGS84.Direct(
                      65, 180, Math.toDegrees(Math.atan2(x, y)), Math.hypot(x, y));
              Instant time = Instant.ofEpochSecond(1_700_000_000L + 240 * Long.parseLong(row[1]));
              return row[0] + "," + time + "," + fix.lon2 + "," + fix.lat2;
            });
    Path out = folder.resolve("fit");
    run(0, out, "fit", degrees, "--method=mle", "--time-unit=min", "--no-compare");
    assertThat(summary(out).get("timeUnit").asText()).isEqualTo("minute");
    assertThat(4 * estimate(out, "alpha")).isCloseTo(estimate(plain, "alpha"), within(1e-5));
    assertThat(estimate(out, "rho") / 50).isCloseTo(estimate(plain, "rho"), within(1e-4));
    String[] expected = rows(plain.resolve("leader.csv")).get(20).split(",", -1);
    String[] found = rows(out.resolve("leader.csv")).get(20).split(",", -1);
    double distance =
        Geodesic.WGS84.Inverse(65, 180, Double.parseDouble(found[2]), Double.parseDouble(found[1]))
            .s12;
    assertThat(distance)
        .isCloseTo(
            100 * Math.hypot(Double.parseDouble(expected[1]), Double.parseDouble(expected[2])),
            within(0.05));
  }

  @Test
  void twoCopiesOfAGroupDoubleTheLogLikelihood() throws IOException {
    Path one = folder.resolve("one");
    run(0, one, "fit", simulate(), "--method=mle", "--brownian-leader");
    String twice =
        rewrite(
            "trial,id,time,x,y",
            row -> "A," + String.join(",", row) + "\nB," + String.join(",", row));
    Path two = folder.resolve("two");
    run(
        0,
        two,
        "fit",
        twice,
        "--method=mle",
        "--brownian-leader",
        "--group-column=trial",
        "--paths=1");
    assertThat(summary(two).get("parameters")).hasSize(3);
    assertThat(summary(two).get("logLikelihood").asDouble())
        .isCloseTo(2 * summary(one).get("logLikelihood").asDouble(), within(1e-6));
    assertThat(rows(two.resolve("leader.csv"))).hasSize(100).last().asString().startsWith("B,49,");
  }

  @Test
  void groupsFarApartFitAsWellAsGroupsNearby() throws IOException {
    simulate();
    for (String distance : List.of("1e4", "1e9")) {
      String both =
          rewrite(
              "trial,id,time,x,y",
              row -> {
                double x = Double.parseDouble(row[2]) + Double.parseDouble(distance);
                return "A,%s\nB,%s,%s,%s,%s"
                    .formatted(String.join(",", row), row[0], row[1], x, row[3]);
              });
      run(
          0,
          folder.resolve(distance),
          "fit",
          both,
          "--method=mle",
          "--brownian-leader",
          "--group-column=trial",
          "--no-compare");
    }
    for (String name : List.of("alpha", "rho", "sigma")) {
      assertThat(estimate(folder.resolve("1e9"), name))
          .isCloseTo(estimate(folder.resolve("1e4"), name), within(1e-3));
    }
  }

  @ParameterizedTest
  @CsvSource({"1e5, logLikelihood", "1e10, rounding would spoil"})
  void evalRefusesAStartTooWideToComputeWith(String sd, String expected) {
    String request =
        """
        {"op": "group.likelihood", "input": {"times": [0, 1, 2], "positions": [[0], [1], [0.5]], \
        "alpha": 0.3, "beta": 0.1, "rho": 1, "sigma": 0.5, "theta": 0, "initialMean": 0, "initialSd": %s}}
        """
            .formatted(sd);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    InputStream in = new ByteArrayInputStream(request.getBytes(StandardCharsets.UTF_8));
    Main.run(new String[] {"eval"}, in, out, out);
    assertThat(out.toString(StandardCharsets.UTF_8)).contains(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"nuts", "advi"})
  void aSeedFixesEveryTableAtAnyThreadCount(String method) {
    String tracks = simulate("--gaps=0.2", "--length=25");
    for (String threads : List.of("1", "3")) {
      run(
          0,
          folder.resolve(threads),
          "fit",
          tracks,
          "--method",
          method,
          "--draws=100",
          "--paths=2",
          "--threads",
          threads);
    }
    for (String file :
        List.of("summary.csv", "leader.csv", "imputed.csv", "leader-paths.csv", "comparison.csv")) {
      assertThat(folder.resolve("1").resolve(file))
          .hasSameTextualContentAs(folder.resolve("3").resolve(file));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--leader=nobody | No animal has the leader's id 'nobody'",
        "--time-unit=h | needs dates",
        "--time-unit=week | s, min, h or d",
        "--error-sd=-1 | 0 or more",
        "--error-sd=NaN | a number or 'estimate'",
        "--prior=gamma=flat | no parameter 'gamma'",
        "--prior=errorSd=flat | does not estimate",
        "--prior=thetaX=gamma(1,1) | does not cover",
        "--between=-1 | --between"
      })
  void refusesBadFlags(String flag, String message) {
    assertThat(run(2, folder.resolve("fit"), "fit", simulate(), flag)).contains(message);
    assertThat(folder.resolve("fit/summary.json")).doesNotExist();
  }

  @Test
  void aSmallRangeFarFromTheOriginReadsBackAsPlanar() throws IOException {
    String tracks = simulate("--theta=20,60", "--rho=0.05", "--sigma=0.01");
    assertThat(run(0, folder.resolve("fit"), "fit", tracks, "--method=mle", "--no-compare"))
        .contains("Positions are planar")
        .doesNotContain("degrees of longitude");
    assertThat(TrackReader.read(folder.resolve("true-leader.csv")).warnings()).isEmpty();
  }

  @Test
  void warnsWhenAnimalsMoveApart() throws IOException {
    simulate();
    String spreading =
        rewrite(
            "id,time,x,y",
            row -> {
              double x =
                  Double.parseDouble(row[2])
                      + (row[0].hashCode() % 6) * Math.pow(Double.parseDouble(row[1]), 2) / 100;
              return row[0] + "," + row[1] + "," + x + "," + row[3];
            });
    assertThat(run(0, folder.resolve("fit"), "fit", spreading, "--method=mle", "--no-compare"))
        .contains("alpha is all but zero")
        .doesNotContain("does not match");
  }

  @Test
  void refusesTracksThatSayNothing() throws IOException {
    simulate();
    Map<String, Function<String[], String>> faults =
        Map.of(
            "ever moves", row -> row[0] + "," + row[1] + ",1,2",
            "same place", row -> row[0] + "," + row[1] + "," + row[1] + ",2",
            "0 steps", row -> row[0] + row[1] + "," + String.join(",", row[1], row[2], row[3]));
    for (Map.Entry<String, Function<String[], String>> fault : faults.entrySet()) {
      assertThat(run(2, folder.resolve("fit"), "fit", rewrite("id,time,x,y", fault.getValue())))
          .contains(fault.getKey());
    }
    for (String flag :
        List.of("--alpha=-1", "--interval=0", "--gaps=1", "--theta=1", "--followers=2000000000")) {
      assertThat(run(2, folder.resolve("bad"), "simulate", flag)).doesNotContain("Exception");
    }
  }
}
