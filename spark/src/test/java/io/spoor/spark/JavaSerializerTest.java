package io.spoor.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.cluster.BlockedGibbs;
import io.spoor.cluster.ClusterModel;
import io.spoor.cluster.ClusterSimulator;
import io.spoor.data.DataTable;
import io.spoor.dlm.DynamicLinearModel;
import io.spoor.flow.DlmFlow;
import io.spoor.flow.FlowTrainer;
import io.spoor.group.GroupMovement;
import io.spoor.group.GroupSimulator;
import io.spoor.hmm.MovementHmm;
import io.spoor.infer.Fit;
import io.spoor.kernels.lmdp.MoveCounts;
import io.spoor.kernels.lmdp.StateMatrix;
import io.spoor.lmdp.InverseLmdp;
import io.spoor.timesheet.Sheet;
import io.spoor.timesheet.SheetBuilder;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Every entry under Spark's default serializer. One JVM is quicker, and serializes the same. */
class JavaSerializerTest extends EveryEntry {
  private static final List<String> FAMILIES =
      List.of("hmm", "group", "dlm", "flow", "lmdp", "cluster");

  @BeforeAll
  static void start() {
    spark = LocalCluster.session("local[2]", JavaSerializer.class).getOrCreate();
  }

  @Test
  void everyFamilysFitGivesItsParametersAndTables() {
    Dataset<Row> input =
        spark
            .range(FAMILIES.size())
            .selectExpr("elt(int(id) + 1, '" + String.join("','", FAMILIES) + "') as id")
            .selectExpr("id", "id as family");
    SparkTables tables = SparkTables.of(input, "id").withPartitions(2);
    SparkTables.Fitter fitter = table -> fit(table.column("family").text(0));
    List<Row> parameters = tables.fitEach(fitter).withColumnRenamed("group", "id").collectAsList();
    try (SparkResults results = tables.resultsOfEach(fitter)) {
      List<String> names = results.names();
      for (String family : FAMILIES) {
        Fit expected = fit(family);
        assertThat(names).containsAll(expected.tables().names());
        DataTable table = expected.tables().get("parameters");
        double[] estimates = table.column(family.equals("group") ? "estimate" : "mean").numbers();
        assertThat(of(parameters, family).stream().map(row -> row.<Double>getAs("estimate")))
            .as("%s", of(parameters, family))
            .containsExactlyElementsOf(Arrays.stream(estimates).boxed().toList());
      }
      assertSame(results.table("leader").collectAsList(), fit("group").tables().get("leader"));
    }
  }

  private static Fit fit(String family) {
    double[] times = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9};
    SheetBuilder builder = Sheet.builder("y", List.of("a"));
    for (int row = 0; row < 10; row++) {
      builder.add("walk " + row, 1, Math.sin(row), row);
    }
    Sheet sheet = builder.build();
    FlowTrainer trainer = FlowTrainer.seed(1).withBatches(20).withPilot(200).withUnits(4);
    return switch (family) {
      case "hmm" -> MovementHmm.withStates(1).sample(Herd.tracks(Herd.animal(0, 20)), BRIEF);
      case "group" ->
          GroupMovement.unseenLeader()
              .maximize(
                  GroupSimulator.of(0.2, 0.1, 0.86, 0.2).simulate(3, times, 1).followers(),
                  ONE_START);
      case "dlm" -> DynamicLinearModel.defaults().fit(sheet);
      case "flow" -> DlmFlow.defaults().train(sheet, trainer).sample(sheet, 20, 1);
      case "lmdp" ->
          InverseLmdp.of(StateMatrix.uniform(2))
              .sample(MoveCounts.tally(new int[] {0, 0, 1}, new int[] {0, 1, 0}), BRIEF);
      case "cluster" ->
          ClusterModel.defaults()
              .sample(
                  ClusterSimulator.ofRandomRates(new double[] {1}, 3, 1, 1)
                      .simulate(10, 5, 1)
                      .visits(),
                  BlockedGibbs.seed(1).withChains(1).withWarmup(10).withDraws(10));
      default -> throw new IllegalArgumentException(family);
    };
  }
}
