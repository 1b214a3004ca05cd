package io.spoor.io.internal.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A record of numbered fields in Thrift's compact protocol, in which Parquet keeps its footer and
 * page headers. A field is a Boolean, Integer, Long, String, Struct or List. Reading damaged bytes
 * throws an unchecked exception.
 */
final class Struct {
  // The protocol's codes for types.
  private static final int TRUE = 1;
  private static final int FALSE = 2;
  private static final int BYTE = 3;
  private static final int SHORT = 4;
  private static final int INT = 5;
  private static final int LONG = 6;
  private static final int DOUBLE = 7;
  private static final int BINARY = 8;
  private static final int LIST = 9;
  private static final int SET = 10;
  private static final int STRUCT = 12;

  private static final int DEEPEST = 16;
  private static final int LONG_LIST = 15;

  private final Map<Integer, Object> fields = new TreeMap<>();

  Struct with(int field, Object value) {
    fields.put(field, value);
    return this;
  }

  boolean has(int field) {
    return fields.containsKey(field);
  }

  /** Returns a whole number, or -1 if the field is absent. */
  long number(int field) {
    return ((Number) fields.getOrDefault(field, -1)).longValue();
  }

  int integer(int field) {
    return Math.toIntExact(number(field));
  }

  boolean flag(int field, boolean otherwise) {
    return (Boolean) fields.getOrDefault(field, otherwise);
  }

  String text(int field) {
    return (String) fields.getOrDefault(field, "");
  }

  /** Returns a nested record, which is empty if the field is absent. */
  Struct struct(int field) {
    return (Struct) fields.getOrDefault(field, new Struct());
  }

  List<Struct> structs(int field) {
    List<?> items = (List<?>) fields.getOrDefault(field, List.of());
    return items.stream().map(Struct.class::cast).toList();
  }

  static Struct read(ByteBuffer in) {
    return (Struct) read(in, STRUCT, 0);
  }

  private static Object read(ByteBuffer in, int type, int depth) {
    if (depth > DEEPEST) {
      throw new IllegalArgumentException("Records are nested too deeply");
    }
    return switch (type) {
      case TRUE, FALSE, BYTE -> (int) in.get();
      case SHORT, INT, LONG -> readSigned(in);
      case DOUBLE -> in.getLong();
      case BINARY -> new String(readBytes(in, readUnsigned(in)), UTF_8);
      case LIST, SET -> {
        int header = in.get() & 0xff;
        long size = header >> 4 == LONG_LIST ? readUnsigned(in) : header >> 4;
        List<Object> items = new ArrayList<>();
        while (items.size() < size) {
          items.add(read(in, header & 15, depth + 1));
        }
        yield items;
      }
      case STRUCT -> {
        Struct struct = new Struct();
        int field = 0;
        for (int header = in.get() & 0xff; header != 0; header = in.get() & 0xff) {
          field = header >> 4 == 0 ? (int) readSigned(in) : field + (header >> 4);
          int kind = header & 15;
          struct.with(
              field, kind == TRUE || kind == FALSE ? kind == TRUE : read(in, kind, depth + 1));
        }
        yield struct;
      }
      default -> throw new IllegalArgumentException("Unknown type " + type);
    };
  }

  /** Checks the length before it allocates. */
  static byte[] readBytes(ByteBuffer in, long length) {
    if (length < 0 || length > in.remaining()) {
      throw new BufferUnderflowException();
    }
    byte[] bytes = new byte[(int) length];
    in.get(bytes);
    return bytes;
  }

  /** Reads seven bits from each byte, the lowest first, while the byte's top bit is set. */
  static long readUnsigned(ByteBuffer in) {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte part = in.get();
      value |= (long) (part & 0x7f) << shift;
      if (part >= 0) {
        return value;
      }
    }
  }

  /** Reads a number whose lowest bit is its sign. */
  static long readSigned(ByteBuffer in) {
    long folded = readUnsigned(in);
    return (folded >>> 1) ^ -(folded & 1);
  }

  byte[] toBytes() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    write(out, this);
    return out.toByteArray();
  }

  /** Fields must be numbered at most 15 apart, and a list's items be of one type. */
  private static void write(ByteArrayOutputStream out, Object value) {
    if (value instanceof Number number) {
      writeUnsigned(out, (number.longValue() << 1) ^ (number.longValue() >> 63));
    } else if (value instanceof String text) {
      byte[] bytes = text.getBytes(UTF_8);
      writeUnsigned(out, bytes.length);
      out.writeBytes(bytes);
    } else if (value instanceof List<?> items) {
      int type = items.isEmpty() ? STRUCT : typeOf(items.get(0));
      out.write(Math.min(items.size(), LONG_LIST) << 4 | type);
      if (items.size() >= LONG_LIST) {
        writeUnsigned(out, items.size());
      }
      items.forEach(item -> write(out, item));
    } else if (value instanceof Struct struct) {
      int previous = 0;
      for (Map.Entry<Integer, Object> field : struct.fields.entrySet()) {
        out.write((field.getKey() - previous) << 4 | typeOf(field.getValue()));
        write(out, field.getValue());
        previous = field.getKey();
      }
      out.write(0);
    }
  }

  private static int typeOf(Object value) {
    if (value instanceof Boolean flag) {
      return flag ? TRUE : FALSE;
    } else if (value instanceof Number) {
      return value instanceof Long ? LONG : INT;
    }
    return value instanceof String ? BINARY : value instanceof List ? LIST : STRUCT;
  }

  static void writeUnsigned(ByteArrayOutputStream out, long value) {
    long rest = value;
    for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
      out.write((int) (rest & 0x7f) | 0x80);
    }
    out.write((int) rest);
  }
}
