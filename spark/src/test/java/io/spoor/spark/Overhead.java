package io.spoor.spark;

import io.spoor.hmm.MovementHmm;
import io.spoor.hmm.TrackParts;
import io.spoor.infer.LogDensity;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.infer.Nuts;
import io.spoor.infer.RunInfo;
import io.spoor.internal.Parallel;
import io.spoor.tracks.Tracks;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Measures what Spark adds to a pooled gradient and to a fit for each animal. */
public final class Overhead {
  private static final int HOURS = 1000;
  private static final int CORES = 2;
  private static final int JOBS = 300;

  private Overhead() {}

  /** Takes the numbers of animals, each of about 1,000 fixes, for the pooled fits. */
  public static void main(String[] args) throws Exception {
    long start = System.nanoTime();
    SparkSession spark = LocalCluster.start(JavaSerializer.class, "");
    try {
      System.out.printf("Starting two executors: %.1f s%n", since(start));
      double job = emptyJob(spark);
      System.out.printf("A gradient's job with no work in it: %.1f ms%n%n", 1e3 * job);
      System.out.println(
          "| Fixes | Caching, s | Gradients | One core, ms each | Spark, ms each |\n"
              + "|--:|--:|--:|--:|--:|");
      double perFix = 0;
      for (String animals : args) {
        perFix = pooled(spark, Integer.parseInt(animals));
      }
      System.out.printf("%nOne core takes %.1f ns for each fix.%n", 1e9 * perFix);
      for (int cores : new int[] {CORES, 16, 500}) {
        System.out.printf(
            "On %d cores, at that cost for each job: Spark pays beyond %.1f million fixes, and a"
                + " billion take %.2f s for each gradient.%n",
            cores, job / perFix / (1 - 1.0 / cores) / 1e6, job + 1e9 * perFix / cores);
      }
      eachAnimal(spark, 40);
    } finally {
      spark.stop();
    }
  }

  private static double emptyJob(SparkSession spark) {
    TrackParts.Task<LogDensity> nothing = part -> (point, gradient) -> 0;
    try (TrackPool pool = tracks(spark, 20).pool();
        LogDensity sum = pool.sum(nothing)) {
      long start = 0;
      for (int i = -2 * JOBS; i < JOBS; i++) {
        start = i == 0 ? System.nanoTime() : start;
        sum.evaluate(new double[16], new double[16]);
      }
      return since(start) / JOBS;
    }
  }

  /** Prints a row of the table, and returns one core's seconds for each fix. */
  private static double pooled(SparkSession spark, int animals) {
    MaximumLikelihood options = MaximumLikelihood.seed(1).withStarts(1).withThreads(1);
    Tracks whole = Herd.tracks(rows(0, animals));
    RunInfo local = model().maximize(whole, options).runInfo();
    double each = local.seconds() / local.gradients();
    long start = System.nanoTime();
    try (TrackPool pool = tracks(spark, animals).pool()) {
      pool.map(Tracks::rows);
      double caching = since(start);
      RunInfo run = model().maximize(pool, options).runInfo();
      System.out.printf(
          "| %,d | %.1f | %d | %.2f | %.1f |%n",
          whole.rows(),
          caching,
          run.gradients(),
          1e3 * each,
          1e3 * run.seconds() / run.gradients());
    }
    return each / whole.rows();
  }

  private static void eachAnimal(SparkSession spark, int animals) {
    SparkTracks.Fitter fitter = animal -> model().sample(animal, Nuts.seed(1).withThreads(1));
    for (String round : List.of("cold", "warm")) {
      long start = System.nanoTime();
      Parallel.run(CORES, animals, i -> fitter.fit(Herd.tracks(rows(i, i + 1))));
      double local = since(start);
      start = System.nanoTime();
      tracks(spark, animals).fitEach(fitter).collectAsList();
      System.out.printf(
          "NUTS for each of %d animals, %s: %.1f s on two threads, %.1f s on Spark%n",
          animals, round, local, since(start));
    }
  }

  private static MovementHmm model() {
    return MovementHmm.withStates(2).transitions("air.temp");
  }

  private static List<Row> rows(int from, int to) {
    return IntStream.range(from, to).boxed().flatMap(i -> Herd.animal(i, HOURS).stream()).toList();
  }

  private static SparkTracks tracks(SparkSession spark, int animals) {
    FlatMapFunction<Long, Row> simulate = i -> Herd.animal(i.intValue(), HOURS).iterator();
    Dataset<Row> fixes = spark.range(animals).flatMap(simulate, Encoders.row(Herd.SCHEMA));
    return SparkTracks.of(fixes, "id", "time", "x", "y").withCovariates("air.temp");
  }

  private static double since(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }
}
