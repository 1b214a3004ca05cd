package io.spoor.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spoor.cluster.BlockedGibbs;
import io.spoor.cluster.ClusterModel;
import io.spoor.cluster.ClusterSimulator;
import io.spoor.data.DataTable;
import io.spoor.dlm.DynamicLinearModel;
import io.spoor.flow.DlmFlow;
import io.spoor.flow.FlowTrainer;
import io.spoor.group.GroupMovement;
import io.spoor.group.GroupSimulator;
import io.spoor.hmm.Hmm;
import io.spoor.hmm.HmmDecoder;
import io.spoor.hmm.HmmFit;
import io.spoor.hmm.InitialDistribution;
import io.spoor.hmm.MovementHmm;
import io.spoor.infer.Fit;
import io.spoor.kernels.hmm.StreamFamily;
import io.spoor.kernels.lmdp.MoveCounts;
import io.spoor.kernels.lmdp.StateMatrix;
import io.spoor.lmdp.InverseLmdp;
import io.spoor.timesheet.Sheet;
import io.spoor.timesheet.SheetBuilder;
import io.spoor.tracks.Tracks;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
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

  @Test
  void streamsAndRandomEffectsArePooledAndDecodedWithoutPositions() {
    Random random = new Random(1);
    int[] dives = new int[4 * 60];
    Arrays.setAll(dives, i -> random.nextInt(3) + (i / 10 % 2) * (6 + 4 * (i / 60)));
    List<Row> rows =
        IntStream.range(0, dives.length)
            .mapToObj(i -> RowFactory.create("a" + i / 60, i % 60, dives[i]))
            .toList();
    Tracks local =
        Tracks.builder(dives.length)
            .ids(rows.stream().map(row -> row.getString(0)).toArray(String[]::new))
            .times(rows.stream().mapToDouble(row -> row.getInt(1)).toArray())
            .covariate("dives", Arrays.stream(dives).asDoubleStream().toArray())
            .streams(List.of("dives"))
            .build();
    Hmm model =
        Hmm.withStates(2).withoutSteps().stream("dives", StreamFamily.POISSON)
            .formula("divesMean[2] ~ (1|id)")
            .initial(InitialDistribution.UNIFORM);
    HmmFit expected = model.maximize(local, ONE_START);
    Dataset<Row> frame =
        spark.createDataFrame(rows, StructType.fromDDL("id STRING, t INT, dives INT"));
    SparkTracks tracks = SparkTracks.of(frame, "id", "t").withPartitions(2);
    try (TrackPool pool = tracks.withStreams("dives").pool()) {
      assertThat(pool.map(Tracks::rows)).hasSize(2);
      assertThat(model.maximize(pool, ONE_START).estimates().logLikelihood())
          .isCloseTo(expected.estimates().logLikelihood(), within(1e-4));
    }
    List<Row> states = tracks.decode(expected.model()).orderBy("id", "time").collectAsList();
    assertThat(states.stream().mapToInt(row -> row.<Integer>getAs("state") - 1).toArray())
        .isEqualTo(HmmDecoder.of(expected.model()).decode(local).viterbi());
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
