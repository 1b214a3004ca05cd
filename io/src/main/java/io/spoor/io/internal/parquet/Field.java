package io.spoor.io.internal.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spoor.io.internal.grid.Grid;
import io.spoor.io.internal.parquet.Parquet.Converted;
import io.spoor.io.internal.parquet.Parquet.Element;
import io.spoor.io.internal.parquet.Parquet.Logical;
import io.spoor.io.internal.parquet.Parquet.Physical;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A column of a Parquet file: how its values are stored, and what they mean. */
final class Field {
  private static final long NANOS = 1_000_000_000;

  /** The Julian day of 1970-01-01, by which Spark's older timestamps count. */
  private static final int JULIAN_EPOCH = 2_440_588;

  /** The size of a point in well-known binary: byte order, type, x and y. */
  private static final int POINT_BYTES = 21;

  /** The place of its chunk in each group of rows. */
  final int leaf;

  final int physical;
  final int length;
  final boolean isOptional;
  private final String name;
  private final int converted;
  private final int scale;
  private final Struct logical;

  /** For a time or timestamp its units in a second, and otherwise 0. */
  private final long perSecond;

  private final boolean isTimeOfDay;
  private final boolean isUtc;

  Field(Struct element, int leaf) {
    this.leaf = leaf;
    name = element.text(Element.NAME);
    physical = element.integer(Element.PHYSICAL);
    length = element.integer(Element.LENGTH);
    isOptional = element.number(Element.REPETITION) == Element.OPTIONAL;
    converted = element.integer(Element.CONVERTED);
    scale = Math.max(0, element.integer(Element.SCALE));
    logical = element.struct(Element.LOGICAL);
    isTimeOfDay =
        logical.has(Logical.TIME)
            || converted == Converted.TIME_MILLIS
            || converted == Converted.TIME_MICROS;
    Struct time = logical.struct(isTimeOfDay ? Logical.TIME : Logical.TIMESTAMP);
    Struct unit = time.struct(Logical.UNIT);
    isUtc = time.flag(Logical.IS_UTC, true);
    if (time.has(Logical.UNIT)) {
      perSecond = unit.has(Logical.MILLIS) ? 1000 : unit.has(Logical.MICROS) ? 1_000_000 : NANOS;
    } else {
      perSecond =
          switch (converted) {
            case Converted.TIME_MILLIS, Converted.TIMESTAMP_MILLIS -> 1000;
            case Converted.TIME_MICROS, Converted.TIMESTAMP_MICROS -> 1_000_000;
            default -> 0;
          };
    }
  }

  /** The column's name; pandas' unnamed index has none in CSV either. */
  String name() {
    return name.equals("__index_level_0__") ? "" : name;
  }

  /** Adds a stored value to a row, as it would be written in a CSV file. */
  void add(@Nullable Object value, Grid.Row row) {
    if (value instanceof Double number) {
      row.number(number);
    } else if (value instanceof Float number) {
      // By way of its shortest digits, so that 0.1 does not become 0.10000000149.
      row.number(Double.parseDouble(number.toString()));
    } else if (value != null && converted == Converted.DECIMAL) {
      BigInteger digits =
          value instanceof Long whole ? BigInteger.valueOf(whole) : new BigInteger((byte[]) value);
      if (scale > 400 || digits.bitLength() > 1000) {
        throw new IllegalArgumentException("A decimal has too many digits");
      } else if (scale == 0) {
        row.text(digits.toString());
      } else {
        row.number(new BigDecimal(digits, scale).doubleValue());
      }
    } else if (value instanceof Long whole) {
      row.text(whole(whole));
    } else if (value instanceof byte[] bytes) {
      row.text(bytes(bytes));
    } else {
      row.text(value == null ? null : (Boolean) value ? "1" : "0");
    }
  }

  private String whole(long value) {
    if (perSecond > 0) {
      long nanos = Math.floorMod(value, perSecond) * (NANOS / perSecond);
      Instant instant = Instant.ofEpochSecond(Math.floorDiv(value, perSecond), nanos);
      if (isTimeOfDay) {
        return LocalTime.ofInstant(instant, ZoneOffset.UTC).format(DateTimeFormatter.ISO_TIME);
      }
      return isUtc
          ? instant.toString()
          : LocalDateTime.ofInstant(instant, ZoneOffset.UTC).toString();
    }
    return switch (converted) {
      case Converted.DATE -> LocalDate.ofEpochDay(value).toString();
      case Converted.UINT_32 -> Integer.toUnsignedString((int) value);
      case Converted.UINT_64 -> Long.toUnsignedString(value);
      default -> Long.toString(value);
    };
  }

  private String bytes(byte[] value) {
    ByteBuffer in = ByteBuffer.wrap(value).order(ByteOrder.LITTLE_ENDIAN);
    if (physical == Physical.INT96) {
      long seconds = 86_400L * ((long) in.getInt(8) - JULIAN_EPOCH);
      return Instant.ofEpochSecond(seconds, in.getLong(0)).toString();
    } else if (logical.has(Logical.UUID) || logical.has(Logical.FLOAT16)) {
      return "0x" + HexFormat.of().formatHex(value);
    } else if (converted != Converted.UTF8
        && value.length == POINT_BYTES
        && value[0] == 1
        && in.getInt(1) == 1) {
      return "POINT (" + in.getDouble(5) + " " + in.getDouble(13) + ")";
    }
    return new String(value, UTF_8);
  }
}
