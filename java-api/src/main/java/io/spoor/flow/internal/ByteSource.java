package io.spoor.flow.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spoor.InputException;
import io.spoor.internal.Vectors;
import io.spoor.tracks.internal.Wording;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.zip.CRC32C;

/** Reads what a {@link ByteSink} wrote. No length is believed unless its bytes are there. */
public final class ByteSource {
  private final ByteBuffer buffer;

  private ByteSource(ByteBuffer buffer) {
    this.buffer = buffer;
  }

  /** Decodes a whole record, or throws {@link InputException}. */
  public static <T> T read(byte[] bytes, String kind, Function<ByteSource, T> decoder) {
    int end = bytes.length - Integer.BYTES;
    CRC32C checksum = new CRC32C();
    checksum.update(bytes, 0, Math.max(0, end));
    if (end <= 0 || ByteBuffer.wrap(bytes).getInt(end) != (int) checksum.getValue()) {
      throw new InputException(
          "The saved " + kind + " was cut short or changed: its checksum does not match.");
    }
    ByteSource source = new ByteSource(ByteBuffer.wrap(bytes, 0, end));
    String stored = source.text();
    if (!stored.equals(kind)) {
      throw new InputException(
          "A saved " + kind + " is needed, but this is a " + Wording.quote(stored) + ".");
    }
    int version = source.integer();
    if (version != ByteSink.VERSION) {
      throw new InputException(
          "The saved " + kind + " has format version " + version + ". Upgrade Spoor.");
    }
    try {
      T value = decoder.apply(source);
      require(!source.buffer.hasRemaining());
      return value;
    } catch (IllegalArgumentException e) {
      throw new InputException("The saved " + kind + " cannot be used. " + e.getMessage(), e);
    }
  }

  /** Refuses fields that do not fit together. */
  public static void require(boolean consistent) {
    if (!consistent) {
      throw new InputException("Its fields do not fit together.");
    }
  }

  public boolean flag() {
    return integer() != 0;
  }

  public int integer() {
    require(buffer.remaining() >= Integer.BYTES);
    return buffer.getInt();
  }

  public long wholeNumber() {
    require(buffer.remaining() >= Long.BYTES);
    return buffer.getLong();
  }

  public double number() {
    return Double.longBitsToDouble(wholeNumber());
  }

  public String text() {
    byte[] bytes = new byte[count(1)];
    buffer.get(bytes);
    return new String(bytes, UTF_8);
  }

  public List<String> texts() {
    List<String> values = new ArrayList<>();
    for (int left = count(Integer.BYTES); left > 0; left--) {
      values.add(text());
    }
    return List.copyOf(values);
  }

  /** Reads finite values. */
  public float[] floats() {
    float[] values = new float[count(Float.BYTES)];
    for (int i = 0; i < values.length; i++) {
      values[i] = buffer.getFloat();
      require(Float.isFinite(values[i]));
    }
    return values;
  }

  /** Reads any values. */
  public double[] vector() {
    double[] values = new double[count(Double.BYTES)];
    for (int i = 0; i < values.length; i++) {
      values[i] = buffer.getDouble();
    }
    return values;
  }

  /** Reads this many finite values. */
  public double[] vector(int length) {
    double[] values = vector();
    require(values.length == length && Vectors.isFinite(values));
    return values;
  }

  /** Reads finite rows, given the length of each by its index. */
  public double[][] rows(IntUnaryOperator length) {
    double[][] rows = new double[count(Integer.BYTES)][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = vector(length.applyAsInt(i));
    }
    return rows;
  }

  /** Reads the number of items that follow, each of at least this many bytes. */
  public int count(int bytesEach) {
    int count = integer();
    require(count >= 0 && count <= buffer.remaining() / bytesEach);
    return count;
  }
}
