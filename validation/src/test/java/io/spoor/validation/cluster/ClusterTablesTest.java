package io.spoor.validation.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.cluster.BlockedGibbs;
import io.spoor.cluster.ClusterFit;
import io.spoor.cluster.ClusterModel;
import io.spoor.cluster.ClusterSimulation;
import io.spoor.cluster.ClusterSimulator;
import io.spoor.cluster.DetectionLog;
import io.spoor.cluster.PingMerging;
import io.spoor.cluster.Visits;
import io.spoor.data.ResultTables;
import io.spoor.io.cluster.VisitReader;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.report.Curves;
import io.spoor.io.internal.results.cluster.ClusterOutput;
import io.spoor.io.results.ResultWriter;
import io.spoor.tracks.TimeKind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tables against the fit's own methods. */
class ClusterTablesTest {
  private static final BlockedGibbs SHORT =
      BlockedGibbs.seed(1).withChains(2).withWarmup(10).withDraws(20);

  @TempDir Path folder;

  @Test
  void tablesHoldWhatTheFitsMethodsGive() throws IOException {
    ClusterSimulation sample =
        ClusterSimulator.ofRandomRates(new double[] {0.6, 0.4}, 40, 0.5, 1).simulate(60, 30, 1);
    Visits visits = sample.visits();
    ClusterFit fit = ClusterModel.defaults().sample(visits, SHORT);
    ResultTables tables = fit.tables();
    assertThat(tables.get("membership").column("group").integers())
        .isEqualTo(Arrays.stream(fit.membership().partition()).map(k -> k + 1).toArray());
    assertThat(tables.get("visitation").column("mean").number(42))
        .isEqualTo(fit.visitation(1, "L3").mean());
    assertThat(Curves.of(tables.get("log-likelihood")).where("chain", 2).numbers("logLikelihood"))
        .isEqualTo(fit.logLikelihoodTrace(1));
    assertThat(
            Curves.of(tables.get("labels"))
                .where("dimension", "location")
                .where("label", "L3")
                .size())
        .isEqualTo(fit.groups());
    for (int from = 0; from < 40; from++) {
      double[] moves = visits.movements().from(from);
      for (int to = 0; to < 40; to++) {
        assertThat(tables.get("movements").column("L" + (to + 1)).number(from))
            .isEqualTo(moves[to]);
      }
    }
    ResultWriter.csv().writeFolder(fit.model().classify(visits), folder);
    assertThat(folder.resolve("report.html")).content(UTF_8).contains("Membership");
    for (String layout : List.of("counts", "detections")) {
      Path file = folder.resolve(layout + ".csv");
      ResultWriter.csv().writeTable(sample.tables().get(layout), file);
      Visits again = VisitReader.read(file);
      assertThat(again.individuals()).isEqualTo(visits.individuals());
      assertThat(IntStream.range(0, 60).mapToLong(again.counts()::total).toArray())
          .isEqualTo(IntStream.range(0, 60).mapToLong(visits.counts()::total).toArray());
    }
  }

  @Test
  void aLocationForEveryFewDetectionsIsNamedAsTheCauseOfLargeOutput() throws IOException {
    for (int locations : new int[] {50, 20_000}) {
      DetectionLog log = DetectionLog.of(TimeKind.NONE);
      IntStream.range(0, 100_000).forEach(i -> log.add("fish" + i / 50, "L" + i % locations));
      List<String> warnings = new ArrayList<>();
      try (OutputFolder out = OutputFolder.open(folder)) {
        ClusterOutput.warnOfSize(
            out,
            log.toVisits(PingMerging.none()),
            ClusterModel.defaults(),
            BlockedGibbs.seed(1),
            warnings::add);
      }
      assertThat(warnings)
          .hasSize(locations > 50 ? 1 : 0)
          .allMatch(
              text ->
                  text.contains("--location-column")
                      && text.contains("--skip-tables draws,parameters"));
    }
  }
}
