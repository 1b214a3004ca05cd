package io.spoor.flow.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spoor.InputException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * Writes a record of big-endian values: its kind, the format's version, its fields and a CRC-32C of
 * all those. An array follows its length. {@link ByteSource} reads it back.
 */
public final class ByteSink {
  static final int VERSION = 1;

  private ByteBuffer buffer = ByteBuffer.allocate(256);

  public ByteSink(String kind) {
    text(kind).integer(VERSION);
  }

  public ByteSink flag(boolean value) {
    return integer(value ? 1 : 0);
  }

  public ByteSink integer(int value) {
    room(Integer.BYTES).putInt(value);
    return this;
  }

  public ByteSink wholeNumber(long value) {
    room(Long.BYTES).putLong(value);
    return this;
  }

  public ByteSink number(double value) {
    return wholeNumber(Double.doubleToLongBits(value));
  }

  public ByteSink text(String value) {
    byte[] bytes = value.getBytes(UTF_8);
    integer(bytes.length).room(bytes.length).put(bytes);
    return this;
  }

  public ByteSink texts(List<String> values) {
    integer(values.size());
    values.forEach(this::text);
    return this;
  }

  public ByteSink floats(float[] values) {
    integer(values.length).room(Float.BYTES * (long) values.length).asFloatBuffer().put(values);
    buffer.position(buffer.position() + Float.BYTES * values.length);
    return this;
  }

  public ByteSink vector(double[] values) {
    integer(values.length);
    for (double value : values) {
      number(value);
    }
    return this;
  }

  public ByteSink rows(double[][] rows) {
    integer(rows.length);
    for (double[] row : rows) {
      vector(row);
    }
    return this;
  }

  /** Ends the record. */
  public byte[] toBytes() {
    CRC32C checksum = new CRC32C();
    checksum.update(buffer.array(), 0, buffer.position());
    integer((int) checksum.getValue());
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  private ByteBuffer room(long bytes) {
    if (bytes > buffer.remaining()) {
      long needed = buffer.position() + bytes;
      int most = Integer.MAX_VALUE - 8;
      if (needed > most) {
        throw new InputException("The flow is too large to save: it would take over 2 GB.");
      }
      buffer = ByteBuffer.allocate((int) Math.min(most, needed + needed / 2)).put(buffer.flip());
    }
    return buffer;
  }
}
