package io.spoor.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spoor.InputException;
import io.spoor.ProgressListener;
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
import io.spoor.infer.LogDensity;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.infer.Nuts;
import io.spoor.kernels.Backend;
import io.spoor.timesheet.Sheet;
import io.spoor.timesheet.SheetBuilder;
import io.spoor.tracks.Tracks;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Results from two executor JVMs against those of this one. */
@Timeout(600)
class ClusterTest {
  private static final int ANIMALS = 6;
  private static final int HOURS = 200;
  private static final MaximumLikelihood ONE_START = MaximumLikelihood.seed(1).withStarts(1);

  private static SparkSession spark;
  private static List<Row> rows;

  @BeforeAll
  static void start() throws Exception {
    spark = LocalCluster.start("-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    rows =
        IntStream.range(0, ANIMALS).boxed().flatMap(i -> Herd.animal(i, HOURS).stream()).toList();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private static MovementHmm model() {
    return MovementHmm.withStates(2)
        .transitions("air.temp + cover")
        .initial(InitialDistribution.UNIFORM);
  }

  private static HmmFit sample(Tracks tracks) {
    return model()
        .sample(tracks, Nuts.seed(1).withChains(2).withWarmup(100).withDraws(50).withStarts(2));
  }

  private static Dataset<Row> shuffled(Row... more) {
    List<Row> all = new ArrayList<>(rows);
    all.addAll(List.of(more));
    Collections.shuffle(all, new Random(1));
    return spark.createDataFrame(all, Herd.SCHEMA);
  }

  private static SparkTracks tracks(Dataset<Row> fixes) {
    return SparkTracks.of(fixes, "id", "time", "x", "y")
        .withCovariates("air.temp", "cover")
        .withPartitions(3);
  }

  private static Row fix(String id, double x) {
    return RowFactory.create(id, rows.get(0).get(1), x, 0.0, 1.0, "open", 2);
  }

  private static List<Row> of(List<Row> results, String id) {
    return results.stream().filter(row -> id.equals(row.getAs("id"))).toList();
  }

  /** Ends the executor that runs this, the first time only. */
  private static void dieOnce(File marker) {
    try {
      if (marker.createNewFile()) {
        Runtime.getRuntime().halt(137);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void eachAnimalGetsItsOwnFitOrAnErrorThoughAnExecutorDies(@TempDir Path folder) {
    File marker = folder.resolve("died").toFile();
    Dataset<Row> fixes = shuffled(fix("lone", 0), fix("far", 1e200), fix(null, 0));
    List<Row> results =
        tracks(fixes)
            .fitEach(
                animal -> {
                  HmmFit fit = sample(animal);
                  if (animal.id(0).equals("a3")) {
                    dieOnce(marker);
                  }
                  return fit;
                })
            .collectAsList();
    assertThat(marker).exists();
    for (int i = 0; i < ANIMALS; i++) {
      HmmFit expected = sample(Herd.tracks(Herd.animal(i, HOURS)));
      List<Row> actual = of(results, "a" + i);
      assertThat(actual).hasSameSizeAs(expected.posterior().names());
      for (Row row : actual) {
        assertThat(row.<Double>getAs("estimate"))
            .isEqualTo(expected.posterior().get(row.<String>getAs("parameter")).mean());
        assertThat(row.<String>getAs("backend")).isEqualTo(Backend.auto().name());
        assertThat(row.<String>getAs("error")).isNull();
      }
    }
    assertThat(results.stream().filter(row -> row.getAs("error") != null))
        .extracting(row -> row.getAs("id") + ": " + row.getAs("error"))
        .satisfiesExactlyInAnyOrder(
            text -> assertThat(text).startsWith("lone").contains("no steps"),
            text -> assertThat(text).startsWith("far").contains("x cannot be"),
            text -> assertThat(text).startsWith("null").contains("no id"));
  }

  @Test
  void aGroupIsFittedAsOne() {
    List<Row> results =
        tracks(shuffled())
            .withGroups("herd")
            .fitEach(herd -> model().maximize(herd, ONE_START))
            .where("group = '1' and parameter = 'stepMean[1]'")
            .collectAsList();
    Tracks herd = Herd.tracks(rows.stream().filter(row -> row.getInt(6) == 1).toList());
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
  void thePooledFitIsTheSingleMachinesThoughAnExecutorIsKilled() throws Exception {
    LocalCluster.awaitExecutors(spark);
    Estimates expected = model().maximize(Herd.tracks(rows), ONE_START).estimates();
    try (TrackPool pool = tracks(shuffled()).pool()) {
      List<Long> executors = pool.map(part -> ProcessHandle.current().pid());
      assertThat(executors.stream().distinct()).hasSize(2);
      HmmFit fit = model().maximize(pool, ONE_START);
      assertThat(fit.runInfo().backend()).isEqualTo(Backend.auto().name());
      assertThat(fit.estimates().logLikelihood()).isCloseTo(expected.logLikelihood(), within(1e-7));
      for (Estimate estimate : expected.all()) {
        Estimate pooled = fit.estimates().get(estimate.name());
        double error = estimate.standardError().orElseThrow();
        assertThat(pooled.estimate()).isCloseTo(estimate.estimate(), within(1e-4 * error));
        assertThat(pooled.standardError().orElseThrow()).isCloseTo(error, within(1e-4 * error));
      }

      ProcessHandle victim =
          ProcessHandle.current()
              .descendants()
              .filter(child -> child.pid() == executors.get(0))
              .findFirst()
              .orElseThrow();
      AtomicBoolean killed = new AtomicBoolean();
      ProgressListener killer =
          (stage, done, total) -> {
            if (done > 0 && !killed.get()) {
              killed.set(victim.destroyForcibly());
            }
          };
      HmmFit again = model().maximize(pool, ONE_START.withProgress(killer));
      assertThat(killed).isTrue();
      assertThat(again.estimates().unconstrained()).isEqualTo(fit.estimates().unconstrained());
    }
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
