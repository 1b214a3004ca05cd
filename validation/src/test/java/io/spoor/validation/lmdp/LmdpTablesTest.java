package io.spoor.validation.lmdp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.internal.Vectors;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.report.Curves;
import io.spoor.io.internal.results.lmdp.LmdpOutput;
import io.spoor.io.lmdp.LmdpFile;
import io.spoor.io.lmdp.LmdpReader;
import io.spoor.io.results.ResultWriter;
import io.spoor.io.table.TableFormat;
import io.spoor.kernels.lmdp.MoveCounts;
import io.spoor.kernels.lmdp.StateMatrix;
import io.spoor.lmdp.Choice;
import io.spoor.lmdp.FlockSimulator;
import io.spoor.lmdp.InverseLmdp;
import io.spoor.lmdp.Lmdp;
import io.spoor.lmdp.LmdpFit;
import io.spoor.lmdp.Misalignment;
import io.spoor.lmdp.ObservedStates;
import io.spoor.lmdp.PassiveDynamics;
import io.spoor.lmdp.SolvedLmdp;
import io.spoor.lmdp.StateGrid;
import io.spoor.lmdp.StateLayout;
import io.spoor.tracks.Tracks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tables against their definitions. */
class LmdpTablesTest {
  private static final StateGrid GRID = StateGrid.of(4, 3);
  private static final StateMatrix WALK = PassiveDynamics.walk(GRID, 90);
  private static final double[] COSTS = new SplittableRandom(1).doubles(12).toArray();

  @TempDir Path folder;

  @Test
  void aSolutionsTablesSatisfyBellmansEquation() throws IOException {
    SolvedLmdp solved =
        Lmdp.of(WALK)
            .discount(0.9)
            .solve(List.of("a", "b"), List.of(new double[12], COSTS))
            .withLayout(StateLayout.angles(GRID));
    DataTable solution = solved.tables().get("solution");
    DataTable policy = solved.tables().get("policy");
    assertThat(solution.names())
        .containsExactly(
            "state", "localDegrees", "targetDegrees", "cost1", "costToGo1", "cost2", "costToGo2");
    double[] costToGo = solution.column("costToGo2").numbers();
    assertThat(policy.rows()).isEqualTo(144);
    for (int row = 0; row < policy.rows(); row++) {
      int from = (int) policy.column("from").number(row);
      int to = (int) policy.column("to").number(row);
      assertThat(policy.column("probability2").number(row))
          .isCloseTo(
              WALK.get(from, to) * Math.exp(costToGo[from] - COSTS[from] - 0.9 * costToGo[to]),
              within(1e-8));
    }
    ResultWriter.csv().writeFolder(solved, folder);
    assertThat(
            LmdpReader.of(TableFormat.detect())
                .costs(folder.resolve("solution.csv"))
                .costs()
                .get(1))
        .isEqualTo(COSTS);
    assertThat(LmdpFile.read(folder.resolve("model.json")).rule()).isPresent();
    assertThatThrownBy(() -> solved.withLayout(StateLayout.numbered(5)))
        .hasMessageContaining("5 states");
  }

  @Test
  void aFitsCurvesFollowFromItsCosts() throws IOException {
    Misalignment rule = Misalignment.local().withTarget(0, 0).withBins(4, 3);
    Tracks tracks =
        FlockSimulator.of(rule)
            .size(2, 10, 30)
            .follow(Lmdp.of(WALK).solve(COSTS).policy(), Choice.STOCHASTIC, 1)
            .tracks();
    ObservedStates observed = rule.observe(tracks);
    LmdpFit fit =
        InverseLmdp.of(WALK)
            .maximize(observed.moves(), MaximumLikelihood.seed(1))
            .withTracks(observed);
    ResultTables tables = fit.tables();
    for (String axis : List.of("localDegrees", "targetDegrees")) {
      Curves marginal =
          Curves.of(tables.get("marginals")).where("quantity", "cost").where("axis", axis);
      double[] means =
          Arrays.stream(marginal.numbers("position"))
              .map(
                  at ->
                      Vectors.mean(Curves.of(tables.get("costs")).where(axis, at).numbers("cost")))
              .toArray();
      double least = Arrays.stream(means).min().orElseThrow();
      assertThat(marginal.numbers("mean"))
          .containsExactly(Arrays.stream(means).map(mean -> mean - least).toArray(), within(1e-12));
    }
    assertThat(Arrays.stream(tables.get("arrivals").column("expected").numbers()).sum())
        .isCloseTo(observed.moves().total(), within(1e-9));
    assertThat(Curves.of(tables.get("labels")).where("dimension", "state").size()).isEqualTo(24);
    Curves starts = Curves.of(tables.get("replay")).where("step", 0);
    assertThat(starts.where("kind", "simulated").numbers("x"))
        .hasSize(20)
        .isEqualTo(starts.where("kind", "observed").numbers("x"));
    ResultWriter.csv().writeFolder(fit, folder);
    assertThat(folder.resolve("report.html")).content(UTF_8).contains("2: least cost", "marginal");
    assertThat(LmdpReader.of(TableFormat.detect()).moves(folder.resolve("moves.csv")).arrivals(12))
        .isEqualTo(observed.moves().arrivals(12));
  }

  @Test
  void aStrayStateNumberIsNamedAsTheCauseOfLargeOutput() throws IOException {
    List<String> warnings = new ArrayList<>();
    MoveCounts moves = MoveCounts.tally(new int[] {0, 1}, new int[] {1, 2});
    try (OutputFolder out = OutputFolder.open(folder)) {
      LmdpOutput.warnOfSize(out, 36, moves, 4000, warnings::add);
      LmdpOutput.warnOfSize(out, 20_000, moves, 4000, warnings::add);
    }
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("GB", "enter only 2", "--skip-tables draws");
  }
}
