package io.spoor.io.internal.parquet;

import io.spoor.io.internal.parquet.Parquet.Physical;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * The ways in which a page lays out its values. Each is decoded one value at a time, so a count
 * that a file claims never sizes an array. Reading past the end throws an unchecked exception.
 */
final class Encodings {
  private Encodings() {}

  /** Values one after another, as Boolean, Long, Float, Double or byte[]. */
  static Supplier<Object> plain(Field field, ByteBuffer in) {
    return switch (field.physical) {
      case Physical.BOOLEAN -> {
        Bits bits = new Bits(in);
        yield () -> bits.next(1) != 0;
      }
      case Physical.INT32 -> () -> (long) in.getInt();
      case Physical.INT64 -> in::getLong;
      case Physical.FLOAT -> in::getFloat;
      case Physical.DOUBLE -> in::getDouble;
      case Physical.BYTES -> () -> Struct.readBytes(in, in.getInt());
      default -> () -> Struct.readBytes(in, width(field));
    };
  }

  private static int width(Field field) {
    return switch (field.physical) {
      case Physical.INT32, Physical.FLOAT -> 4;
      case Physical.INT64, Physical.DOUBLE -> 8;
      case Physical.INT96 -> 12;
      case Physical.FIXED_BYTES -> field.length;
      default -> throw new IllegalArgumentException("The type has no fixed width");
    };
  }

  /** Small numbers, in runs of one value and in groups of eight packed values. */
  static LongSupplier runs(ByteBuffer in, int width) {
    return new LongSupplier() {
      private final Bits bits = new Bits(in);
      private long remaining;
      private boolean packed;
      private long repeated;

      @Override
      public long getAsLong() {
        while (remaining <= 0) {
          long header = Struct.readUnsigned(in);
          packed = (header & 1) == 1;
          remaining = (header >>> 1) * (packed ? 8 : 1);
          repeated = packed ? 0 : bits.next((width + 7) / 8 * 8);
        }
        remaining--;
        return packed ? bits.next(width) : repeated;
      }
    };
  }

  /**
   * Whole numbers as their differences. A block gives its least difference and the width in bits of
   * each of its parts, which hold what the differences exceed it by. This moves past them all.
   */
  static LongSupplier deltas(ByteBuffer page) {
    long blockSize = Struct.readUnsigned(page);
    int parts = Math.toIntExact(Struct.readUnsigned(page));
    long count = Struct.readUnsigned(page);
    long first = Struct.readSigned(page);
    long partSize = blockSize / parts;
    if (parts < 0 || partSize <= 0 || partSize % 8 != 0 || partSize > Integer.MAX_VALUE) {
      throw new IllegalArgumentException("Blocks of differences have no such size");
    }
    ByteBuffer in = page.slice();
    for (long left = count - 1; left > 0; ) {
      Struct.readSigned(page);
      for (byte width : Struct.readBytes(page, parts)) {
        take(page, left > 0 ? Math.toIntExact(partSize / 8 * width) : 0);
        left -= partSize;
      }
    }
    return new LongSupplier() {
      private final Bits bits = new Bits(in);
      private byte[] widths = new byte[0];
      private long least;
      private long index = -1;
      private long value = first;

      @Override
      public long getAsLong() {
        if (index >= 0) {
          if (index % blockSize == 0) {
            least = Struct.readSigned(in);
            widths = Struct.readBytes(in, parts);
          }
          value += least + bits.next(widths[(int) (index % blockSize / partSize)]);
        }
        index++;
        return value;
      }
    };
  }

  /** All the lengths, then all the bytes. */
  static Supplier<byte[]> lengthsThenBytes(ByteBuffer in) {
    LongSupplier lengths = deltas(in);
    return () -> Struct.readBytes(in, lengths.getAsLong());
  }

  /** How much each value shares with the start of the one before, then the rest of each. */
  static Supplier<byte[]> sharedStarts(ByteBuffer in) {
    LongSupplier shared = deltas(in);
    Supplier<byte[]> endings = lengthsThenBytes(in);
    byte[][] previous = {new byte[0]};
    return () -> {
      int kept = Math.min((int) shared.getAsLong(), previous[0].length);
      byte[] ending = endings.get();
      previous[0] = Arrays.copyOf(previous[0], kept + ending.length);
      System.arraycopy(ending, 0, previous[0], kept, ending.length);
      return previous[0];
    };
  }

  /** Turns every value's first byte, then every second byte and so on, into plain values. */
  static ByteBuffer joinBytes(Field field, ByteBuffer in) {
    int width = width(field);
    int count = in.remaining() / width;
    ByteBuffer joined = ByteBuffer.allocate(count * width).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < joined.capacity(); i++) {
      joined.put(i % count * width + i / count, in.get());
    }
    return joined;
  }

  /** Returns the next bytes as a buffer of their own, and moves past them. */
  static ByteBuffer take(ByteBuffer in, int length) {
    ByteBuffer taken = in.slice(in.position(), length);
    in.position(in.position() + length);
    return taken;
  }

  /** Reads numbers of any width from the lowest bit of each byte up. */
  private static final class Bits {
    private final ByteBuffer in;
    private int current;
    private int unread;

    Bits(ByteBuffer in) {
      this.in = in;
    }

    long next(int width) {
      long value = 0;
      for (int filled = 0; filled < width; ) {
        if (unread == 0) {
          current = in.get() & 0xff;
          unread = 8;
        }
        int count = Math.min(unread, width - filled);
        value |= (long) (current & ((1 << count) - 1)) << filled;
        current >>= count;
        unread -= count;
        filled += count;
      }
      return value;
    }
  }
}
