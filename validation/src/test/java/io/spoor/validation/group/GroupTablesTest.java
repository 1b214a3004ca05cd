package io.spoor.validation.group;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.group.EstimatedPath;
import io.spoor.group.GroupFit;
import io.spoor.group.GroupMovement;
import io.spoor.group.GroupSimulator;
import io.spoor.group.PathEstimator;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.results.group.GroupOutput;
import io.spoor.io.results.ResultWriter;
import io.spoor.io.tracks.TrackReader;
import io.spoor.tracks.Tracks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tables hold what the fit's own methods give, and Java writes what the command does. */
class GroupTablesTest {
  private static final double[] TIMES = IntStream.range(0, 30).asDoubleStream().toArray();
  private static final Tracks TRACKS =
      GroupSimulator.of(0.2, 0.1, 0.86, 0.2).missing(0.3).simulate(4, TIMES, 1).followers();
  private static final MaximumLikelihood SEARCH = MaximumLikelihood.seed(1);

  @TempDir Path folder;

  @Test
  void pathsAreThoseOfTheEstimator() {
    GroupFit plain = GroupMovement.unseenLeader().maximize(TRACKS, SEARCH);
    PathEstimator fine = plain.paths().withTimesBetween(2);
    ResultTables tables = plain.withPaths(fine, 3).tables();
    EstimatedPath leader = fine.leaders().get(0);
    DataTable plane = tables.get("leader-plane");
    assertThat(plane.rows()).isEqualTo(88);
    for (int i = 0; i < plane.rows(); i++) {
      assertThat(tables.get("leader").column("y").number(i)).isEqualTo(leader.position(i)[1]);
      assertThat(plane.column("q97.5.x").number(i))
          .isCloseTo(
              leader.mean(i)[0] + 1.959964 * Math.sqrt(leader.covariance(i)[0][0]), within(1e-6));
    }
    assertThat(plane.column("aheadX").number(0))
        .isCloseTo(
            leader.groupFixes(3).stream().mapToDouble(fix -> fix[0]).average().orElseThrow(),
            within(1e-12));
    assertThat(tables.get("leader-paths").rows()).isEqualTo(3 * 88);
    assertThat(tables.get("imputed").rows())
        .isEqualTo(Arrays.stream(TRACKS.xs()).filter(Double::isNaN).count());
    assertThat(Arrays.equals(tables.get("fixes").column("planeX").numbers(), TRACKS.xs())).isTrue();
    assertThat(plain.tables().get("leader").rows()).isEqualTo(30);
    assertThatThrownBy(
            () -> GroupMovement.unseenLeader().maximize(TRACKS, SEARCH).withPaths(fine, 0))
        .hasMessageContaining("another fit");
  }

  @Test
  void withLocationErrorTheFixesAreAlsoSmoothed() {
    GroupFit fit = GroupMovement.unseenLeader().locationError(0.1).maximize(TRACKS, SEARCH);
    assertThat(fit.tables().get("fixes").column("smoothedY").numbers())
        .isEqualTo(fit.tables().get("imputed").column("y").numbers());
  }

  @Test
  void javaWritesTheCommandsFolder() throws IOException {
    GroupCommandsTest.run(0, folder, "simulate", "--gaps=0.2", "--length=20");
    Path file = folder.resolve("tracks.csv");
    GroupCommandsTest.run(
        0,
        folder.resolve("command"),
        "fit",
        file.toString(),
        "--method=mle",
        "--rank-leaders",
        "--keep=id",
        "--geojson");
    Tracks tracks = TrackReader.read(file);
    GroupMovement model = GroupMovement.unseenLeader();
    GroupFit fit = model.maximize(tracks, SEARCH);
    ResultWriter.csv()
        .writeFolder(
            fit.withComparison(fit.compare(SEARCH))
                .withCandidates(model.rankLeaders(tracks, SEARCH)),
            folder.resolve("java"));
    for (String name : List.of("summary", "leader", "imputed", "comparison", "candidates")) {
      assertThat(folder.resolve("java/" + name + ".csv"))
          .hasSameTextualContentAs(folder.resolve("command/" + name + ".csv"));
    }
    assertThat(folder.resolve("java/report.html"))
        .content(UTF_8)
        .contains("Snapshots", "Candidate leaders");
    assertThat(Files.readAllLines(folder.resolve("command/fixes.csv")).subList(1, 121))
        .allMatch(row -> row.endsWith("," + row.substring(0, row.indexOf(','))));
    assertThat(folder.resolve("command/leader-lines.geojson"))
        .content(UTF_8)
        .contains("LineString");
  }

  @Test
  void clocksThatNeverAgreeAreNamedAsTheCauseOfLargeOutput() throws IOException {
    int rows = 30_000;
    double[] places = new SplittableRandom(1).doubles(rows).toArray();
    String[] ids = IntStream.range(0, rows).mapToObj(row -> "a" + row / 500).toArray(String[]::new);
    for (double drift : new double[] {0, 1e-6}) {
      double[] times =
          IntStream.range(0, rows).mapToDouble(row -> row % 500 + drift * row).toArray();
      List<String> warnings = new ArrayList<>();
      try (OutputFolder out = OutputFolder.open(folder)) {
        GroupOutput.warnOfSize(
            out,
            Tracks.builder(places, places).ids(ids).times(times).build(),
            0,
            0,
            false,
            warnings::add);
      }
      assertThat(warnings)
          .hasSize(drift > 0 ? 1 : 0)
          .allMatch(
              text -> text.contains("round the times") && text.contains("--skip-tables imputed"));
    }
  }
}
