package io.spoor.validation.dlm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.spoor.cli.Main;
import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.dlm.DlmFit;
import io.spoor.dlm.DlmSimulation;
import io.spoor.dlm.DynamicLinearModel;
import io.spoor.flow.DlmFlow;
import io.spoor.flow.FlowCalibration;
import io.spoor.flow.FlowTrainer;
import io.spoor.flow.TrainedDlmFlow;
import io.spoor.infer.Fit;
import io.spoor.io.dlm.DlmFile;
import io.spoor.io.results.ResultWriter;
import io.spoor.io.timesheet.GpsReader;
import io.spoor.io.timesheet.RawReader;
import io.spoor.io.timesheet.SheetFormat;
import io.spoor.io.timesheet.SheetReader;
import io.spoor.io.timesheet.SheetWriter;
import io.spoor.timesheet.CovariateImputer;
import io.spoor.timesheet.Fate;
import io.spoor.timesheet.Preprocessing;
import io.spoor.timesheet.Sheet;
import io.spoor.timesheet.Timesheet;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The results of sheets as tables: from the library, from the commands, and read back. */
class SheetResultsTest {
  private static final String TINY = " --batches=20 --pilot=500 --units=8 --couplings=2";
  private static final String SITES =
      "id,step,y,x,site\nb,2,,4,b2\na,1,1,0,a1\nb,1,0,1,b1\na,3,2,3,a3\n";

  @TempDir Path folder;

  /** Runs a line in which "@" is the folder, and returns all that it printed. */
  private String run(String line) {
    return run(0, line);
  }

  private String run(int status, String line) {
    String[] words =
        Arrays.stream(line.split(" ", -1))
            .map(word -> word.replace("@", folder + "/"))
            .toArray(String[]::new);
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    int actual = Main.run(words, InputStream.nullInputStream(), log, log);
    assertThat(actual).as(log.toString(UTF_8)).isEqualTo(status);
    return log.toString(UTF_8);
  }

  private List<String> lines(String file) throws IOException {
    return Files.readAllLines(folder.resolve(file));
  }

  /** Returns each row's id and step, and its last cell. */
  private List<String> keysAndLast(String file) throws IOException {
    return lines(file).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .map(cells -> cells[0] + cells[1] + "=" + cells[cells.length - 1])
        .toList();
  }

  /** Writes a result from Java, and compares the named files with those that the command wrote. */
  private void assertWritesTheSame(Fit fit, String command, String... files) throws IOException {
    run(command + " --tables=default,figures --out=@command");
    ResultWriter.csv().withTables("default", "figures").writeFolder(fit, folder.resolve("java"));
    assertSameFiles(files);
  }

  private void assertSameFiles(String... files) throws IOException {
    for (String name : files) {
      assertThat(lines("java/" + name + ".csv"))
          .as(name)
          .hasSizeGreaterThan(1)
          .isEqualTo(lines("command/" + name + ".csv"));
    }
    assertThat(sections("java")).isNotEmpty().isEqualTo(sections("command"));
  }

  private List<String> sections(String out) throws IOException {
    return lines(out + "/report.html").stream()
        .filter(line -> line.startsWith("<section id="))
        .toList();
  }

  @Test
  void javaWritesTheFoldersOfTheCommands() throws IOException {
    run("dlm simulate --steps=4 --trajectories=15 --covariate-count=1 --out=@s");
    DlmSimulation simulation =
        DynamicLinearModel.defaults()
            .simulate(DlmSimulation.template(15, 4, 1, 1), 1)
            .withGaps(0.17);
    ResultWriter.csv().writeTable(simulation.tables().get("sheet"), folder.resolve("sheet.csv"));
    assertThat(lines("sheet.csv")).isEqualTo(lines("s/sheet.csv"));

    Sheet sheet = SheetReader.read(folder.resolve("sheet.csv"));
    DlmFit fit = DynamicLinearModel.defaults().fit(sheet).withLevel(0.8);
    assertWritesTheSame(
        fit.withDraws(1, 10, 1),
        "dlm fit @sheet.csv --level=0.8 --draws=10",
        "summary",
        "coefficients",
        "fitted",
        "imputed",
        "coverage",
        "errors");
    DlmFile.write(fit.model(), folder.resolve("dlm.json"));
    assertWritesTheSame(
        fit.model().predict(sheet),
        "dlm predict @sheet.csv --model=@dlm.json",
        "predictions",
        "coefficients",
        "coverage");
    assertWritesTheSame(
        fit.withImputation(CovariateImputer.defaults().complete(sheet), 2, 1),
        "dlm impute @sheet.csv --level=0.8 --draws=2",
        "imputed",
        "completed");

    TrainedDlmFlow flow =
        DlmFlow.defaults()
            .blockLengths(2)
            .train(
                sheet,
                FlowTrainer.seed(1).withBatches(20).withPilot(500).withUnits(8).withCouplings(2));
    assertWritesTheSame(
        flow, "flow train @sheet.csv --blocks=2 --model=@flow.json" + TINY, "summary", "losses");
    assertWritesTheSame(
        FlowCalibration.of(flow, flow.check(20, 1)),
        "flow check --model=@flow.json --simulations=20",
        "summary",
        "calibration",
        "coverage");
    assertWritesTheSame(
        flow.sample(sheet, 50, 1).withPredictions(sheet),
        "flow sample @sheet.csv --model=@flow.json --draws=50 --predict=@sheet.csv",
        "summary",
        "imputed",
        "predictions",
        "blocks",
        "comparison");
  }

  @Test
  void javaWritesTheFolderOfATimesheet() throws IOException {
    run("timesheet simulate --subjects=1 --duration=1h --rate=10 --out=@s");
    run("timesheet build @s/P01.csv --gps=@s/gps.csv --tables=all --out=@command");
    Timesheet timesheet =
        Preprocessing.defaults()
            .withFixes(GpsReader.read(folder.resolve("s/gps.csv")))
            .apply(RawReader.read(folder.resolve("s/P01.csv")));
    ResultWriter.csv().withTables("all").writeFolder(timesheet, folder.resolve("java"));
    assertSameFiles("sheet", "epochs", "trajectories", "rules", "recordings", "steps");
    ResultTables tables = timesheet.tables();
    assertThat(Arrays.stream(tables.get("rules").column("epochs").numbers()).sum()).isEqualTo(180);
    assertThat(Arrays.stream(tables.get("steps").column("outcomes").numbers()).sum())
        .isEqualTo((double) timesheet.epochCount(Fate.KEPT));
  }

  @Test
  void tablesHoldWhatTheMethodsReturn() {
    Random random = new Random(1);
    for (int repeat = 0; repeat < 5; repeat++) {
      int steps = 2 + random.nextInt(5);
      int p = 1 + random.nextInt(3);
      double level = random.nextDouble(0.5, 0.99);
      DynamicLinearModel model = DynamicLinearModel.defaults();
      DlmFit fit =
          model
              .fit(model.simulate(Sheets.template(random, 4, 1, steps, p - 1), repeat).sheet())
              .withLevel(level)
              .withDraws(2, 3, 1);
      DataTable coefficients = fit.tables().get("coefficients");
      DataTable parameters = fit.tables().get("parameters");
      assertThat(coefficients.rows()).isEqualTo(steps * p);
      for (int row = 0; row < coefficients.rows(); row++) {
        int step = row / p + 1;
        assertThat(coefficients.column("lower").number(row))
            .isEqualTo(fit.smoothed(step).lower(row % p, level));
        assertThat(coefficients.column("filteredUpper").number(row))
            .isEqualTo(fit.filtered(step).upper(row % p, level));
        assertThat(parameters.column("q97.5").number(row + 1))
            .isEqualTo(fit.smoothed(step).upper(row % p, 0.95));
      }
      assertThat(fit.tables().get("draws").names())
          .endsWith(parameters.column("parameter").texts());
      assertThat(fit.tables().get("labels").column("dimension").texts())
          .startsWith(null, "step", "column");
      DataTable bins = fit.tables().get("coverage");
      double covered =
          IntStream.range(0, bins.rows())
              .mapToDouble(
                  bin -> bins.column("coverage").number(bin) * bins.column("outcomes").number(bin))
              .sum();
      assertThat(covered / fit.sheet().rows())
          .isCloseTo(fit.leaveOneOut().coverage(level).orElseThrow(), within(1e-12));
    }
  }

  @Test
  void keptColumnsFollowTheirOwnRows() throws IOException {
    Files.writeString(folder.resolve("a.csv"), SITES);
    run("dlm impute @a.csv --keep=site --no-report --out=@i");
    assertThat(keysAndLast("i/fitted.csv")).containsExactly("b1=b1", "a1=a1", "a3=a3");
    assertThat(keysAndLast("i/imputed.csv")).containsExactly("b2=b2", "a2=");
    assertThat(keysAndLast("i/completed.csv"))
        .containsExactly("b1=b1", "b2=b2", "a1=a1", "a2=", "a3=a3");
    assertThat(folder.resolve("i/report.html")).doesNotExist();

    Files.writeString(folder.resolve("b.csv"), "id,step,x,site\nc,2,1,c2\nc,1,1,c1\n");
    run("flow train @a.csv --no-report --out=@f" + TINY);
    run("flow sample @a.csv --predict=@b.csv --keep=site --draws=10 --no-report --out=@f");
    assertThat(keysAndLast("f/imputed.csv")).containsExactly("b2=b2");
    assertThat(keysAndLast("f/predictions.csv")).containsExactly("c1=c1", "c2=c2");
    assertThat(run(2, "timesheet build @a.csv --keep=site --out=@t")).contains("--keep cannot");
  }

  @Test
  void aStepThatIsADateIsWarnedOfBeforeTheFit() throws IOException {
    // Without outcomes the fit is refused, so the warning can only have come before it.
    Files.writeString(folder.resolve("a.csv"), "id,step,y,x\na,1,,2\na,240602,,3\n");
    assertThat(run(2, "dlm fit @a.csv --out=@f"))
        .contains(
            "MB",
            "rows at only 2 steps",
            "--step-column",
            "--skip-tables parameters,coefficients",
            "No row has both");
    assertThat(run(2, "flow train @a.csv --out=@f")).contains("the model large", "--step-column");

    Files.writeString(folder.resolve("a.csv"), "id,step,y\na,1,1\na,300,2\n");
    assertThat(
            run(
                "dlm fit @a.csv --draws=0 --skip-tables=parameters,coefficients --no-report --out=@f"))
        .doesNotContain("will take");
    JsonNode summary = new ObjectMapper().readTree(folder.resolve("f/summary.json").toFile());
    assertThat(summary.get("parameters").size()).isZero();
    assertThat(folder.resolve("f/coefficients.csv")).doesNotExist();
  }

  @Test
  void columnsNamedLikeTheKeysReadBack() throws IOException {
    Path file = folder.resolve("sheet.csv");
    SheetWriter.write(
        Sheet.builder("y", List.of("step", "id", "latitude"))
            .add("a", 2, 1, 7, 8, 50)
            .at(4, 50)
            .build(),
        file);
    assertThat(lines("sheet.csv").get(0))
        .isEqualTo("id,step,y,step_value,id_value,latitude,longitude");
    Sheet back = SheetReader.read(file);
    assertThat(back.step(0)).isEqualTo(2);
    assertThat(back.covariate(0, back.covariateIndex("step_value"))).isEqualTo(7);
    assertThat(back.longitude(0)).isEqualTo(4);

    SheetWriter.write(Sheet.builder("y", List.of("step")).add("a", 2, 1, 2).build(), file);
    assertThat(
            SheetReader.read(file, SheetFormat.detect().withCovariates(List.of("step")))
                .covariate(0, 0))
        .isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "parquet"})
  void sheetsReadBackAsTheyWereMeant(String format) throws IOException {
    Files.writeString(
        folder.resolve("a.csv"),
        "id,step,y,=x,-z\n=a,1,1,2,1\n-b,1,2,3,5\n007,1,3,1,2\n=a,3,1,2,4\n@c,2,,1,1\n'q,2,1,1,1\n");
    run("dlm impute @a.csv --no-report --out=@i --format=" + format);
    Sheet back = SheetReader.read(folder.resolve("i/completed." + format));
    assertThat(back.ids()).containsExactly("=a", "-b", "007", "@c", "'q");
    assertThat(back.covariateNames()).containsExactly("=x", "-z");
    assertThat(back.rows()).isEqualTo(7);
    run("dlm predict @i/completed." + format + " --model=@i/model.json --no-report --out=@p");

    run("timesheet simulate --subjects=1 --duration=1h --rate=10 --out=@s --format=" + format);
    run(
        "timesheet build @s/P01.csv --gps=@s/gps.# --subjects=@s/subjects.# --format=# --no-report --out=@t"
            .replace("#", format));
    Sheet built = SheetReader.read(folder.resolve("t/sheet." + format));
    assertThat(built.covariateNames())
        .containsExactly("start_hour", "age", "bmi", "male", "altitude", "ndvi");
    assertThat(built.longitude(0)).isCloseTo(-118.445, within(0.01));
  }
}
