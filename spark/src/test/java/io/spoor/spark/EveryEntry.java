package io.spoor.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.InputException;
import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.flow.DlmFlow;
import io.spoor.flow.FlowTrainer;
import io.spoor.flow.TrainedDlmFlow;
import io.spoor.hmm.Decoding;
import io.spoor.hmm.FittedHmm;
import io.spoor.hmm.HmmDecoder;
import io.spoor.hmm.HmmFit;
import io.spoor.hmm.InitialDistribution;
import io.spoor.hmm.MovementHmm;
import io.spoor.infer.Estimate;
import io.spoor.infer.Estimates;
import io.spoor.infer.Fit;
import io.spoor.infer.LogDensity;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.infer.Nuts;
import io.spoor.infer.RunInfo;
import io.spoor.kernels.Backend;
import io.spoor.timesheet.Sheet;
import io.spoor.timesheet.SheetBuilder;
import io.spoor.tracks.Coordinates;
import io.spoor.tracks.Tracks;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Every way into Spark, against a fit in this JVM. Each subclass has its own serializer. */
@Timeout(600)
abstract class EveryEntry {
  static final int ANIMALS = 6;
  static final int HOURS = 200;
  static final MaximumLikelihood ONE_START = MaximumLikelihood.seed(1).withStarts(1);

  static final Nuts BRIEF = Nuts.seed(1).withChains(1).withWarmup(30).withDraws(20).withStarts(1);
  static final List<Row> ROWS =
      IntStream.range(0, ANIMALS).boxed().flatMap(i -> Herd.animal(i, HOURS).stream()).toList();

  static SparkSession spark;

  @AfterAll
  static void stop() {
    spark.stop();
  }

  static MovementHmm model() {
    return MovementHmm.withStates(2)
        .transitions("air.temp + cover")
        .initial(InitialDistribution.UNIFORM);
  }

  static HmmFit sample(Tracks tracks) {
    return model()
        .sample(tracks, Nuts.seed(1).withChains(2).withWarmup(100).withDraws(50).withStarts(2));
  }

  static Dataset<Row> shuffled(Row... more) {
    List<Row> all = new ArrayList<>(ROWS);
    all.addAll(List.of(more));
    Collections.shuffle(all, new Random(1));
    return spark.createDataFrame(all, Herd.SCHEMA);
  }

  static SparkTracks tracks(Dataset<Row> fixes) {
    return SparkTracks.of(fixes, "id", "time", "x", "y")
        .withCovariates("air.temp", "cover")
        .withPartitions(3);
  }

  static Row fix(String id, double x) {
    return RowFactory.create(id, ROWS.get(0).get(1), x, 0.0, 1.0, "open", 2);
  }

  static List<Row> of(List<Row> results, String id) {
    return results.stream().filter(row -> id.equals(row.getAs("id"))).toList();
  }

  @Test
  void aGroupIsFittedAsOne() {
    List<Row> results =
        tracks(shuffled())
            .withGroups("herd")
            .fitEach(herd -> model().maximize(herd, ONE_START))
            .where("group = '1' and parameter = 'stepMean[1]'")
            .collectAsList();
    Tracks herd = Herd.tracks(ROWS.stream().filter(row -> row.getInt(6) == 1).toList());
    assertThat(results).hasSize(1);
    assertThat(results.get(0).<Double>getAs("logLikelihood"))
        .isEqualTo(model().maximize(herd, ONE_START).estimates().logLikelihood());
  }

  @Test
  void aBroadcastFitDecodesAndScores() {
    FittedHmm model = sample(Herd.tracks(Herd.animal(0, HOURS))).model();
    SparkTracks tracks = tracks(shuffled(fix("lone", 0)));
    List<Row> states = tracks.decode(model).collectAsList();
    List<Row> scores = tracks.score(model).collectAsList();
    for (int i = 0; i < ANIMALS; i++) {
      Decoding expected = HmmDecoder.of(model).decode(Herd.tracks(Herd.animal(i, HOURS)));
      List<Row> actual = of(states, "a" + i);
      assertThat(actual.stream().mapToInt(row -> row.<Integer>getAs("state") - 1).toArray())
          .isEqualTo(expected.viterbi());
      Row inserted = actual.get(25);
      assertThat(inserted.getTimestamp(2).toInstant()).isEqualTo(Herd.START.plusSeconds(90_000));
      assertThat(inserted.<Double>getAs("x")).isNull();
      assertThat(inserted.<Double>getList(inserted.fieldIndex("probabilities")))
          .containsExactly(expected.probability(25, 0), expected.probability(25, 1));
      assertThat(of(scores, "a" + i).get(0).<Double>getAs("logLikelihood"))
          .isEqualTo(expected.logLikelihood());
    }
    assertThat(of(states, "lone").get(0).<String>getAs("error")).contains("no steps");

    // Without a zone, the hour that London's clocks repeat must not open a gap.
    Dataset<Row> local =
        shuffled().withColumn("time", expr("convert_timezone(current_timezone(), 'UTC', time)"));
    Dataset<Row> decoded = tracks(local).decode(model);
    assertThat(decoded.count()).isEqualTo(ANIMALS * HOURS);
    assertThat(decoded.select("time").collectAsList())
        .containsAll(local.select("time").limit(50).collectAsList());
  }

  @Test
  void thePooledFitIsTheSingleMachines() {
    Estimates expected = model().maximize(Herd.tracks(ROWS), ONE_START).estimates();
    try (TrackPool pool = tracks(shuffled()).pool()) {
      HmmFit fit = model().maximize(pool, ONE_START);
      assertThat(fit.runInfo().backend()).isEqualTo(Backend.auto().name());
      assertThat(fit.estimates().logLikelihood()).isCloseTo(expected.logLikelihood(), within(1e-7));
      for (Estimate estimate : expected.all()) {
        Estimate pooled = fit.estimates().get(estimate.name());
        double error = estimate.standardError().orElseThrow();
        assertThat(pooled.estimate()).isCloseTo(estimate.estimate(), within(1e-4 * error));
        assertThat(pooled.standardError().orElseThrow()).isCloseTo(error, within(1e-4 * error));
      }
    }
  }

  /** Kryo cannot rebuild a record that holds an unmodifiable list. */
  private record Awkward(List<String> ids) implements Serializable {}

  @Test
  void anySerializableResultComesBackFromAPool() {
    try (TrackPool pool = tracks(shuffled()).withPartitions(1).pool()) {
      assertThat(pool.map(part -> new Awkward(List.of(part.id(0)))))
          .containsExactly(new Awkward(List.of("a0")));
    }
  }

  @Test
  void aPartSurvivesBeingWrittenToDisk() {
    FixReader.Settings settings = new FixReader.Settings(Coordinates.PLANAR, "1h", null);
    List<String> columns = List.of("id", "time", "x", "y");
    JavaRDD<Part> parts =
        new FixTable(shuffled(), null, columns, List.of("cover"), List.of(), settings, 1)
            .parts()
            .persist(StorageLevel.DISK_ONLY());
    assertThat(parts.map(part -> part.tracks().rows()).collect()).containsExactly(ANIMALS * HOURS);
    parts.unpersist(true);
  }

  @Test
  void everyTableOfEveryFitCanBeRead() {
    // The animals differ in their number of states, and so in the columns of their draws.
    SparkTracks.Fitter fitter =
        animal -> MovementHmm.withStates(animal.id(0).equals("a1") ? 2 : 1).sample(animal, BRIEF);
    Dataset<Row> fixes = shuffled(fix("lone", 0)).where("id in ('a0', 'a1', 'lone')");
    try (SparkResults results =
        tracks(fixes).resultsOfEach(animal -> ((HmmFit) fitter.fit(animal)).posterior())) {
      assertThat(results.names()).contains("parameters", "draws");
      List<Row> draws = results.table("draws").collectAsList();
      for (int i = 0; i < 2; i++) {
        HmmFit expected = (HmmFit) fitter.fit(Herd.tracks(Herd.animal(i, HOURS)));
        assertSame(of(draws, "a" + i), expected.posterior().tables().get("draws"));
      }
      assertThat(of(draws, "a0").get(0).<Double>getAs("stepMean[2]")).isNull();
      assertThat(of(draws, "lone")).singleElement().asString().contains("no steps");
      assertThatThrownBy(() -> results.table("paths"))
          .hasMessageContainingAll("no table 'paths'", "draws");
    }
    assertThat(spark.sparkContext().getPersistentRDDs().size()).isZero();
  }

  @Test
  void eachKindOfColumnGoesInAndComesOut() {
    // Enough rows for more than one block.
    int count = 53_000;
    Dataset<Row> input =
        spark
            .range(count + 1)
            .selectExpr(
                "if(id = " + count + ", null, 7) as site",
                "id as `group`",
                "timestamp_micros(id * 1500000) as time",
                "id % 2 = 0 as even",
                "nullif(id / 4, 1) as `a.b`",
                "id + 9007199254740992 as tag");
    try (SparkResults results =
        SparkTables.of(input, "site").withPartitions(2).resultsOfEach(Echo::new, "input")) {
      Dataset<Row> output = results.table("input");
      assertThat(output.columns())
          .containsExactly("group", "group_", "time", "even", "a.b", "tag", "error");
      assertThat(output.where("group is null").collectAsList())
          .singleElement()
          .asString()
          .contains("no 'site'");
      // A tag too long for a double is kept as text.
      Dataset<Row> expected =
          input.where("site = 7").drop("site").withColumn("tag", col("tag").cast("string"));
      assertThat(output.where("group = '7'").drop("group", "error").collectAsList())
          .isEqualTo(expected.collectAsList());
    }
  }

  /** A fit whose one result is its input. */
  private record Echo(DataTable input) implements Fit {
    @Override
    public RunInfo runInfo() {
      return RunInfo.of("echo", "java", 0);
    }

    @Override
    public ResultTables tables() {
      return ResultTables.none().with("input", () -> input);
    }
  }

  /** Compares the columns of real numbers, in which a missing value is null for Spark. */
  static void assertSame(List<Row> actual, DataTable expected) {
    assertThat(actual).hasSize(expected.rows());
    for (Column column : expected.columns()) {
      if (column.type() == Column.Type.NUMBER) {
        assertThat(actual.stream().mapToDouble(row -> number(row, column.name())).toArray())
            .isEqualTo(column.numbers());
      }
    }
  }

  private static double number(Row row, String column) {
    return row.getAs(column) instanceof Double value ? value : Double.NaN;
  }

  @Test
  void aPartStaysBoundBetweenEvaluations() {
    TrackPool pool = tracks(shuffled()).withPartitions(1).pool();
    try (pool;
        LogDensity calls =
            pool.sum(
                part -> {
                  int[] count = {0};
                  return (point, gradient) -> ++count[0];
                })) {
      for (int call = 1; call <= 3; call++) {
        assertThat(calls.evaluate(new double[1], new double[1])).isEqualTo(call);
      }
      Thread.currentThread().interrupt();
      assertThatThrownBy(() -> model().maximize(pool, ONE_START))
          .isInstanceOf(CancellationException.class);
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(spark.sparkContext().getPersistentRDDs().size()).isZero();
    assertThatThrownBy(() -> pool.map(Tracks::rows)).hasMessageContaining("closed");
  }

  @Test
  void flowBlocksTrainedAsTasksMakeTheSameModel() {
    Random random = new Random(1);
    SheetBuilder builder = Sheet.builder("y", List.of("a"));
    for (int row = 0; row < 30; row++) {
      builder.add("walk " + row / 3, 1 + row % 3, random.nextGaussian(), random.nextGaussian());
    }
    Sheet sheet = builder.build();
    DlmFlow scheme = DlmFlow.defaults().blockLengths(1);
    FlowTrainer trainer = FlowTrainer.seed(1).withBatches(50).withPilot(500).withUnits(16);
    TrainedDlmFlow model = SparkFlows.train(spark, scheme, sheet, trainer);
    assertThat(model.blocks()).hasSize(3);
    assertThat(model.toBytes()).isEqualTo(scheme.train(sheet, trainer).toBytes());
  }

  @Test
  void badInputIsNamed() {
    assertThatThrownBy(() -> tracks(shuffled().drop("x")).pool())
        .hasMessageContaining("no column 'x'");
    assertThatThrownBy(() -> tracks(shuffled().withColumn("time", col("id"))).pool())
        .hasMessageContaining("timestamps or numbers");
    assertThatThrownBy(() -> tracks(shuffled()).withInterval("soon").pool())
        .isInstanceOf(InputException.class);
    try (TrackPool pool = tracks(shuffled(fix("a2", 1e200))).pool()) {
      assertThatThrownBy(() -> model().maximize(pool, ONE_START))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("Animal 'a2'", "x cannot be");
    }
  }
}
