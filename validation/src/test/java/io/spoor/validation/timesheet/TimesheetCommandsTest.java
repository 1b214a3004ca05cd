package io.spoor.validation.timesheet;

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
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimesheetCommandsTest {
  private static final int SUBJECTS = 9;
  private static final Map<String, Double> TRUTH = new HashMap<>();

  @TempDir static Path study;
  @TempDir Path out;

  /** Checks a command's exit status, and returns all that it printed. Lists are spread out. */
  private static String spoor(int status, String command, Object... words) {
    List<String> line = new ArrayList<>(List.of(command.split(" ")));
    for (Object word : words) {
      (word instanceof List<?> list ? list : List.of(word))
          .forEach(each -> line.add(each.toString()));
    }
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    int exit =
        Main.run(line.toArray(String[]::new), InputStream.nullInputStream(), printed, printed);
    assertThat(exit).as(printed.toString(UTF_8)).isEqualTo(status);
    return printed.toString(UTF_8);
  }

  /** A row of a table that has no quoted cells. */
  private record Row(List<String> names, List<String> cells) {
    String text(String name) {
      return cells.get(names.indexOf(name));
    }

    double number(String name) {
      return Double.parseDouble(text(name));
    }

    double truth() {
      String[] id = text("id").split("/", 2);
      Instant time = Instant.parse(id[1]).plusSeconds(20 * (Long.parseLong(text("step")) - 1));
      return Objects.requireNonNull(TRUTH.get(id[0] + time));
    }
  }

  private static List<Row> rows(Path file) throws IOException {
    List<List<String>> lines =
        Files.readAllLines(file).stream().map(line -> Arrays.asList(line.split(",", -1))).toList();
    return lines.stream().skip(1).map(cells -> new Row(lines.get(0), cells)).toList();
  }

  @BeforeAll
  static void simulate() throws IOException {
    spoor(0, "timesheet simulate --duration=4h --rate=10", "--subjects", SUBJECTS, "--out", study);
    rows(study.resolve("truth.csv"))
        .forEach(row -> TRUTH.put(row.text("subject") + row.text("time"), row.number("log_mag")));
    build(study.resolve("built"), 2);
  }

  private static void build(Path folder, int threads) {
    List<Path> files =
        IntStream.rangeClosed(1, SUBJECTS).mapToObj(i -> study.resolve("P0" + i + ".csv")).toList();
    spoor(
        0,
        "timesheet build",
        files,
        "--gps",
        study.resolve("gps.csv"),
        "--subjects",
        study.resolve("subjects.csv"),
        "--threads",
        threads,
        "--out",
        folder);
  }

  @Test
  void theSheetHoldsTheTruthAndEveryEpochIsAccountedFor() throws IOException {
    List<Row> observed =
        rows(study.resolve("built/sheet.csv")).stream()
            .filter(row -> !row.text("log_mag").isEmpty())
            .toList();
    assertThat(observed)
        .hasSizeGreaterThan(1000)
        .allSatisfy(row -> assertThat(row.number("log_mag")).isCloseTo(row.truth(), within(0.02)));
    JsonNode fates =
        new ObjectMapper().readTree(study.resolve("built/summary.json").toFile()).get("fates");
    assertThat(fates.at("/kept/epochs").asInt()).isEqualTo(observed.size());
    assertThat(fates.findValues("epochs").stream().mapToInt(JsonNode::asInt).sum())
        .isEqualTo(SUBJECTS * 720);
    assertThat(rows(study.resolve("built/epochs.csv"))).hasSize(SUBJECTS * 720);
    assertThat(rows(study.resolve("built/trajectories.csv")))
        .hasSize(fates.at("/kept/trajectories").asInt());
  }

  /**
   * Pauses hide about 200 known outcomes. If their intervals covered 95% independently, the share
   * would leave 90 to 99% for about one seed in 400. The truth's own noise is 0.2.
   */
  @Test
  void buildFitAndImputeRecoverWhatPausesHide() throws IOException {
    Path sheet = study.resolve("built/sheet.csv");
    spoor(
        0, "dlm fit --prior-scale=100 --evolution-scale=auto", sheet, "--out", out.resolve("fit"));
    spoor(0, "dlm impute", sheet, "--model", out.resolve("fit/model.json"), "--out", out);
    List<Row> imputed = rows(out.resolve("imputed.csv"));
    long gaps = rows(sheet).stream().filter(row -> row.text("log_mag").isEmpty()).count();
    assertThat(imputed).hasSize((int) gaps).hasSizeGreaterThan(200);
    assertThat(imputed).anyMatch(row -> row.text("covariates").equals("averaged"));
    double covered = 0;
    double squares = 0;
    for (Row row : imputed) {
      covered += row.number("lower") <= row.truth() && row.truth() <= row.number("upper") ? 1 : 0;
      squares += Math.pow(row.number("mean") - row.truth(), 2);
    }
    assertThat(covered / imputed.size()).isBetween(0.90, 0.99);
    assertThat(Math.sqrt(squares / imputed.size())).isLessThan(0.24);
  }

  @Test
  void threadsChangeNothing() {
    build(out, 1);
    assertThat(out.resolve("sheet.csv")).hasSameBinaryContentAs(study.resolve("built/sheet.csv"));
  }

  @Test
  void timestampsChangeNothing() {
    for (String form : List.of("true", "false")) {
      Path folder = out.resolve(form);
      spoor(
          0,
          "timesheet simulate --subjects=1 --duration=10min --timestamps=" + form,
          "--out",
          folder);
      spoor(0, "timesheet build --min-length=0", folder.resolve("P01.csv"), "--out", folder);
    }
    assertThat(out.resolve("true/sheet.csv"))
        .hasSameBinaryContentAs(out.resolve("false/sheet.csv"));
  }

  @Test
  void withNothingLeftOnlyTheEpochsCanBeWritten() throws IOException {
    String command = "timesheet build --min-mag=5 --subject=<b>";
    assertThat(spoor(2, command, study.resolve("P01.csv"), "--out", out))
        .contains("720 for MAG below 5 g", "--epochs-only");
    assertThat(out.resolve("epochs.csv")).doesNotExist();
    spoor(0, command + " --epochs-only", study.resolve("P01.csv"), "--out", out);
    assertThat(rows(out.resolve("epochs.csv"))).hasSize(720);
    assertThat(out.resolve("report.html"))
        .content(UTF_8)
        .contains("&lt;b&gt;")
        .doesNotContain("<b>");
  }

  @ParameterizedTest
  @CsvSource({
    "--max-gap=3, such as 20s",
    "--max-gap=5s, shorter than an epoch",
    "--epoch=2.5s, whole number",
    "--min-length=30min, to 22 min",
    "--min-mag=0, above 0",
    "--unit=mg, --unit",
    "--axes=x, three names",
    "--start=noon, local time",
    "--gps-time-zone=Mars, not a zone",
    "--time-zone=+12:00, No GPS fix falls",
    "--subject=Q, lacks 'Q'"
  })
  void namesABadFlag(String flag, String message) {
    assertThat(
            spoor(
                2,
                "timesheet build",
                study.resolve("P01.csv"),
                "--gps",
                study.resolve("gps.csv"),
                flag,
                "--out",
                out))
        .contains(message);
  }
}
