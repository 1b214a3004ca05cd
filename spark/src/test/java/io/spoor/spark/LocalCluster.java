package io.spoor.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.apache.spark.serializer.Serializer;
import org.apache.spark.sql.SparkSession;

/** A master, and two executor JVMs of one core each, all on loopback. */
final class LocalCluster {
  private LocalCluster() {}

  /** Needs the environment that the module's pom gives its tests. */
  static SparkSession start(Class<? extends Serializer> serializer, String executorOptions)
      throws IOException, InterruptedException {
    Files.createDirectories(home().resolve("jars"));
    String cache = "-Dorg.bytedeco.javacpp.cachedir=" + home().resolve("javacpp");
    SparkSession spark =
        session("local-cluster[2,1,1536]", serializer)
            .config("spark.executor.memory", "1536m")
            .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
            .config("spark.executor.extraJavaOptions", "'" + cache + "' " + executorOptions)
            .getOrCreate();
    awaitExecutors(spark);
    return spark;
  }

  static SparkSession.Builder session(String master, Class<? extends Serializer> serializer) {
    if (!"127.0.0.1".equals(System.getenv("SPARK_LOCAL_IP"))) {
      throw new IllegalStateException("Set SPARK_LOCAL_IP=127.0.0.1, to listen on loopback only.");
    }
    return SparkSession.builder()
        .master(master)
        .config("spark.serializer", serializer.getName())
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.ui.enabled", false)
        .config("spark.master.rest.enabled", false)
        .config("spark.master.ui.port", 0)
        .config("spark.default.parallelism", 2)
        .config("spark.sql.shuffle.partitions", 2)
        .config("spark.locality.wait", "60s")
        .config("spark.sql.session.timeZone", "Europe/London")
        .config("spark.sql.warehouse.dir", home().resolve("warehouse").toString());
  }

  private static Path home() {
    return Path.of(Objects.requireNonNull(System.getenv("SPARK_HOME"), "SPARK_HOME"));
  }

  static void awaitExecutors(SparkSession spark) throws InterruptedException {
    // The driver counts as one.
    for (int tries = 0;
        spark.sparkContext().statusTracker().getExecutorInfos().length < 3;
        tries++) {
      if (tries == 3000) {
        throw new IllegalStateException("The executors did not start; see $SPARK_HOME/spark.log.");
      }
      Thread.sleep(100);
    }
  }
}
