package io.spoor.spark;

import java.io.Serializable;
import java.nio.ByteBuffer;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.serializer.SerializerInstance;
import scala.reflect.ClassTag;

/**
 * Turns values into bytes, and back. Spark sends functions by Java's serialization, but results,
 * shuffles, broadcasts and spilled caches by the serializer that the job chose, and Kryo cannot
 * rebuild records or unmodifiable lists. Spoor's own types therefore take those ways only as bytes.
 */
final class Opaque {
  private static final JavaSerializer JAVA = new JavaSerializer(new SparkConf(false));

  private Opaque() {}

  static byte[] pack(Serializable value) {
    ByteBuffer buffer = JAVA.newInstance().serialize(value, ClassTag.AnyRef());
    byte[] bytes = new byte[buffer.remaining()];
    buffer.get(bytes);
    return bytes;
  }

  /** Finds classes by this thread's context loader, which on an executor has the job's jars. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // Callers know what they packed.
  static <T extends Serializable> T unpack(byte[] bytes) {
    SerializerInstance serializer = JAVA.newInstance();
    return (T) serializer.deserialize(ByteBuffer.wrap(bytes), ClassTag.AnyRef());
  }
}
