package io.spoor.io.results;

import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.infer.Posterior;
import io.spoor.infer.RunInfo;
import io.spoor.io.internal.json.Json;
import io.spoor.io.internal.json.JsonObject;
import io.spoor.io.internal.output.OutputChoices;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.output.OutputSize;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.results.FitOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResultWriterTest {
  private static final Posterior POSTERIOR =
      Posterior.builder(RunInfo.of("gibbs", "java", 1))
          .add("a", new double[][] {{1, 2, 4, 3}, {2, 1, 5, 3}})
          .build();
  private static final DataTable FIXES =
      DataTable.builder(2)
          .texts("id", new String[] {"=a", null})
          .numeric("time", Column.Type.TIME, row -> 0.5 * row)
          .numbers("x", new double[] {0.1, Double.NaN})
          .integers("y", row -> 9e15 * row)
          .numeric("seen", Column.Type.BOOLEAN, row -> row)
          .sourceLines(row -> 3 - 3 * row)
          .positions("x", "y", false, "id")
          .build();

  @TempDir Path path;

  private final List<String> computed = new ArrayList<>();

  private Supplier<DataTable> table(String name) {
    return () -> {
      computed.add(name);
      return FIXES;
    };
  }

  private JsonObject publish(OutputChoices choices) throws IOException {
    try (OutputFolder folder = OutputFolder.open(path)) {
      folder.use(choices);
      FitOutput.of("Toy", POSTERIOR)
          .tables(
              ResultTables.none()
                  .with("main", table("main"))
                  .withFigure("curve", table("curve"))
                  .withOptional("large", table("large")))
          .section(
              () -> {
                computed.add("section");
                return Section.titled("Toy");
              })
          .publish(folder);
    }
    byte[] text = Files.readAllBytes(path.resolve("summary.json"));
    return Json.parse(text, text.length);
  }

  private List<String> files() throws IOException {
    try (Stream<Path> files = Files.list(path)) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }

  @Test
  void everyTypeOfCellIsWritten() throws IOException {
    ResultWriter.csv().writeTable(FIXES, path.resolve("a.csv"));
    assertThat(path.resolve("a.csv"))
        .hasContent(
            """
            id,time,x,y,seen
            '=a,1970-01-01T00:00:00Z,0.1,0,false
            ,1970-01-01T00:00:00.500Z,,9000000000000000,true
            """);
  }

  @ParameterizedTest
  @CsvSource({
    "default, '', main",
    "none, '', ''",
    "figures, '', curve",
    "default large.csv, '', main large",
    "all, main, curve large"
  })
  void onlyChosenTablesAreComputed(String tables, String skipped, String expected)
      throws IOException {
    JsonObject summary =
        publish(
            OutputChoices.DEFAULT
                .withReport(false)
                .withTables(List.of(tables.split(" ", -1)))
                .withSkipped(skipped.isEmpty() ? List.of() : List.of(skipped)));
    assertThat(String.join(" ", computed)).isEqualTo(expected);
    assertThat(files()).doesNotContain("report.html").contains("summary.csv");
    for (String name : List.of("main", "curve", "large")) {
      assertThat(files().contains(name + ".csv")).isEqualTo(expected.contains(name));
      assertThat(summary.object("tables").object(name).texts("files"))
          .hasSize(expected.contains(name) ? 1 : 0);
    }
    assertThat(summary.texts("warnings")).noneMatch(warning -> warning.contains("no table"));
  }

  @Test
  void aMisspeltTableCostsNoResult() throws IOException {
    JsonObject summary = publish(OutputChoices.DEFAULT.withTables(List.of("mian")));
    assertThat(summary.texts("warnings")).anyMatch(text -> text.contains("no table 'mian'"));
    assertThat(files()).contains("main.csv", "draws-2.csv");
    assertThat(computed).containsExactly("main", "section");
  }

  @Test
  void skippedParametersLeaveTheSummaryToo() throws IOException {
    JsonObject summary = publish(OutputChoices.DEFAULT.withSkipped(List.of("summary", "draws")));
    assertThat(summary.object("parameters").has("a")).isFalse();
    assertThat(summary.object("drawsColumns").has("a")).isFalse();
    assertThat(files()).doesNotContain("summary.csv", "draws-1.csv").contains("main.csv");
  }

  @Test
  void keptColumnsAndMapsReachTheFolder() throws IOException {
    DataTable input = DataTable.builder(2).texts("id", new String[] {"one", "two"}).build();
    JsonObject summary = publish(OutputChoices.DEFAULT.withKept(input).withGeoJson(true));
    assertThat(path.resolve("main.csv")).content().contains(",input_id\n", ",two\n", "true,\n");
    assertThat(path.resolve("main.geojson")).content().contains("\"input_id\":\"two\"");
    assertThat(files()).contains("main-lines.geojson");
    assertThat(summary.texts("warnings")).anyMatch(text -> text.contains("planar"));
    assertThat(summary.object("tables").object("main").object("types").text("time"))
        .isEqualTo("time");
  }

  @Test
  void keptColumnsBringOutATableThatCanTakeThem() throws IOException {
    DataTable input = DataTable.builder(2).numbers("temp", row -> 7).build();
    publish(OutputChoices.DEFAULT.withKept(input).withSkipped(List.of("main", "large")));
    assertThat(path.resolve("curve.csv")).content().contains(",temp\n", ",7\n");
    assertThat(files()).doesNotContain("main.csv", "large.csv", "labels.csv");
  }

  @Test
  void parquetReplacesEveryCsvFile() throws IOException {
    ResultWriter.csv().writeFolder(POSTERIOR, path);
    assertThat(files()).contains("summary.csv", "draws-2.csv", "report.html");
    ResultWriter.parquet().writeFolder(POSTERIOR, path);
    assertThat(files())
        .contains("summary.parquet", "draws.parquet")
        .noneMatch(name -> name.endsWith(".csv"));
  }

  @Test
  void drawsAndReportCanBeWrittenAlone() throws IOException {
    ResultWriter.csv().writeDraws(POSTERIOR, path);
    ResultWriter.csv().writeReport(POSTERIOR, path.resolve("a.html"));
    assertThat(files()).containsExactlyInAnyOrder("draws-1.csv", "draws-2.csv", "a.html");
    assertThat(path.resolve("draws-2.csv")).content().contains("num_warmup = 1\n", "\n0,0,5\n");
    assertThat(path.resolve("a.html")).content().contains("Posterior densities");
  }

  @Test
  void aLargeOutputIsForetoldUnlessItIsCut() throws IOException {
    List<String> shown = new ArrayList<>();
    try (OutputFolder folder = OutputFolder.open(path)) {
      OutputSize.in(folder)
          .table("small", 1e5, 9)
          .optionalTable("off", 1e9, 9)
          .warn("", shown::add);
      assertThat(shown).isEmpty();
      OutputSize.in(folder).table("small", 9, 9).parameters(2e4, 4e3).warn("Why.", shown::add);
      assertThat(shown)
          .containsExactly(
              "The output will take about 1.4 GB. Why. To leave out the largest tables, use"
                  + " --skip-tables draws.");
      folder.use(OutputChoices.DEFAULT.withSkipped(List.of("draws")));
      OutputSize.in(folder).parameters(2e4, 4e3).warn("Why.", shown::add);
      assertThat(folder.warnings()).hasSize(1).isEqualTo(shown);
    }
  }
}
