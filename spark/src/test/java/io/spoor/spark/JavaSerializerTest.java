package io.spoor.spark;

import org.apache.spark.serializer.JavaSerializer;
import org.junit.jupiter.api.BeforeAll;

/** Every entry under Spark's default serializer. One JVM is quicker, and serializes the same. */
class JavaSerializerTest extends EveryEntry {
  @BeforeAll
  static void start() {
    spark = LocalCluster.session("local[2]", JavaSerializer.class).getOrCreate();
  }
}
