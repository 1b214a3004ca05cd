package io.spoor.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.spoor.ProgressListener;
import io.spoor.hmm.HmmFit;
import io.spoor.kernels.Backend;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every entry under Kryo on two executor JVMs, and what happens when one of them is lost. */
class ClusterTest extends EveryEntry {
  @BeforeAll
  static void start() throws Exception {
    spark = LocalCluster.start(KryoSerializer.class, "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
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

  private static List<Long> executors(TrackPool pool) {
    return pool.map(part -> ProcessHandle.current().pid());
  }

  /** Spark may give every part to one executor, most of all while the other is still starting. */
  private TrackPool spreadPool() throws InterruptedException {
    for (int tries = 1; ; tries++) {
      LocalCluster.awaitExecutors(spark);
      TrackPool pool = tracks(shuffled()).pool();
      if (tries == 20 || executors(pool).stream().distinct().count() > 1) {
        return pool;
      }
      pool.close();
    }
  }

  @Test
  void aKilledExecutorDoesNotChangeAPooledFit() throws Exception {
    try (TrackPool pool = spreadPool()) {
      List<Long> executors = executors(pool);

      assertThat(executors.stream().distinct()).hasSize(2);
      HmmFit fit = model().maximize(pool, ONE_START);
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
}
