package io.spoor.io.internal.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.io.internal.parquet.Parquet.Chunk;
import io.spoor.io.internal.parquet.Parquet.Codec;
import io.spoor.io.internal.parquet.Parquet.Converted;
import io.spoor.io.internal.parquet.Parquet.Details;
import io.spoor.io.internal.parquet.Parquet.Element;
import io.spoor.io.internal.parquet.Parquet.Encoding;
import io.spoor.io.internal.parquet.Parquet.Footer;
import io.spoor.io.internal.parquet.Parquet.Group;
import io.spoor.io.internal.parquet.Parquet.Logical;
import io.spoor.io.internal.parquet.Parquet.Page;
import io.spoor.io.internal.parquet.Parquet.Physical;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/**
 * Writes a table as Parquet, holding one column of one group of rows at a time. Numbers become
 * doubles, whole numbers 64-bit integers, and times timestamps in UTC, rounded to the millisecond
 * as in CSV. A missing cell is null.
 */
public final class ParquetWriter {
  private static final int GROUP_ROWS = 1 << 16;

  /** The start of a page, whose compression shows whether the rest is worth the time. */
  private static final int TRIAL_BYTES = 4096;

  private final OutputStream out;
  private ByteBuffer values = littleEndian(1 << 12);
  private long position;
  private long groupBytes;

  private ParquetWriter(OutputStream out) {
    this.out = out;
  }

  /**
   * Writes the table and leaves the stream open. Readers refuse repeated names, so a second {@code
   * x} is called {@code x.1}, as pandas calls it on reading CSV.
   */
  public static void write(DataTable table, OutputStream out) throws IOException {
    new ParquetWriter(out).write(table);
  }

  private void write(DataTable table) throws IOException {
    List<Column> columns = table.columns();
    List<Struct> schema = new ArrayList<>();
    schema.add(new Struct().with(Element.NAME, "schema").with(Element.CHILDREN, columns.size()));
    Set<String> names = new HashSet<>();
    for (Column column : columns) {
      String name = column.name();
      for (int copy = 1; !names.add(name); copy++) {
        name = column.name() + "." + copy;
      }
      schema.add(describe(column.type()).with(Element.NAME, name));
    }
    put(Parquet.MAGIC.getBytes(UTF_8));
    List<Struct> groups = new ArrayList<>();
    for (int from = 0, to; from < table.rows(); from = to) {
      to = from + Math.min(GROUP_ROWS, table.rows() - from);
      groupBytes = 0;
      List<Struct> chunks = new ArrayList<>();
      for (int k = 0; k < columns.size(); k++) {
        chunks.add(writeChunk(columns.get(k), schema.get(k + 1), from, to));
      }
      groups.add(
          new Struct()
              .with(Group.CHUNKS, chunks)
              .with(Group.BYTES, groupBytes)
              .with(Group.ROWS, (long) to - from));
    }
    byte[] footer =
        new Struct()
            .with(Footer.VERSION, 1)
            .with(Footer.SCHEMA, schema)
            .with(Footer.ROWS, (long) table.rows())
            .with(Footer.GROUPS, groups)
            .with(Footer.CREATED_BY, "spoor")
            .toBytes();
    put(footer);
    put(littleEndian(4).putInt(footer.length).array());
    put(Parquet.MAGIC.getBytes(UTF_8));
  }

  private static Struct describe(Column.Type type) {
    Struct element = new Struct().with(Element.REPETITION, Element.OPTIONAL);
    return switch (type) {
      case NUMBER -> element.with(Element.PHYSICAL, Physical.DOUBLE);
      case INTEGER -> element.with(Element.PHYSICAL, Physical.INT64);
      case BOOLEAN -> element.with(Element.PHYSICAL, Physical.BOOLEAN);
      case TIME -> {
        Struct unit = new Struct().with(Logical.MILLIS, new Struct());
        Struct timestamp = new Struct().with(Logical.IS_UTC, true).with(Logical.UNIT, unit);
        yield element
            .with(Element.PHYSICAL, Physical.INT64)
            .with(Element.CONVERTED, Converted.TIMESTAMP_MILLIS)
            .with(Element.LOGICAL, new Struct().with(Logical.TIMESTAMP, timestamp));
      }
      case TEXT ->
          element
              .with(Element.PHYSICAL, Physical.BYTES)
              .with(Element.CONVERTED, Converted.UTF8)
              .with(Element.LOGICAL, new Struct().with(Logical.STRING, new Struct()));
    };
  }

  /** Writes some rows of a column as one page, and returns what the footer says of it. */
  private Struct writeChunk(Column column, Struct element, int from, int to) throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("Interrupted while writing a table");
    }
    byte[] page = encode(column, from, to);
    int trial = Math.min(page.length, TRIAL_BYTES);
    boolean packs = gzip(page, (page.length - trial) / 2, trial).length < 0.75 * trial;
    byte[] stored = packs ? gzip(page, 0, page.length) : page;
    Struct details =
        new Struct()
            .with(Details.VALUES, to - from)
            .with(Details.ENCODING, Encoding.PLAIN)
            .with(Details.DEFINITION_ENCODING, Encoding.RUNS)
            .with(Details.REPETITION_ENCODING, Encoding.RUNS);
    byte[] header =
        new Struct()
            .with(Page.KIND, 0)
            .with(Page.BYTES, page.length)
            .with(Page.PACKED_BYTES, stored.length)
            .with(Page.DATA, details)
            .toBytes();
    long start = position;
    put(header);
    put(stored);
    groupBytes += (long) header.length + page.length;
    Struct chunk =
        new Struct()
            .with(Chunk.PHYSICAL, element.integer(Element.PHYSICAL))
            .with(Chunk.ENCODINGS, List.of(Encoding.PLAIN, Encoding.RUNS))
            .with(Chunk.PATH, List.of(element.text(Element.NAME)))
            .with(Chunk.CODEC, packs ? Codec.GZIP : Codec.NONE)
            .with(Chunk.VALUES, (long) to - from)
            .with(Chunk.BYTES, (long) header.length + page.length)
            .with(Chunk.PACKED_BYTES, position - start)
            .with(Chunk.DATA_OFFSET, start);
    return new Struct().with(Chunk.OFFSET, start).with(Chunk.DETAILS, chunk);
  }

  /** A page is the length of its list of which cells are present, that list, and their values. */
  private byte[] encode(Column column, int from, int to) {
    byte[] present = new byte[(to - from + 7) / 8];
    int count = 0;
    values.clear();
    for (int row = from; row < to; row++) {
      if (add(column, row, count)) {
        present[(row - from) / 8] |= (byte) (1 << ((row - from) % 8));
        count++;
      }
    }
    // The list is either one run of ones, or a bit for each cell.
    ByteArrayOutputStream list = new ByteArrayOutputStream();
    boolean complete = count == to - from;
    Struct.writeUnsigned(list, complete ? 2L * count : 2L * present.length + 1);
    list.writeBytes(complete ? new byte[] {1} : present);
    return littleEndian(4 + list.size() + values.position())
        .putInt(list.size())
        .put(list.toByteArray())
        .put(values.flip())
        .array();
  }

  /** Adds a cell after {@code count} others, unless it is missing. */
  private boolean add(Column column, int row, int count) {
    if (column.type() == Column.Type.TEXT) {
      String text = column.text(row);
      if (text != null) {
        byte[] bytes = text.getBytes(UTF_8);
        room(4 + bytes.length).putInt(bytes.length).put(bytes);
      }
      return text != null;
    }
    double value = column.number(row);
    if (Double.isNaN(value)) {
      return false;
    }
    switch (column.type()) {
      case INTEGER -> room(8).putLong((long) value);
      case TIME -> room(8).putLong(Math.round(value * 1000));
      case BOOLEAN -> {
        if (count % 8 == 0) {
          room(1).put((byte) 0);
        }
        values.put(count / 8, (byte) (values.get(count / 8) | (value != 0 ? 1 << (count % 8) : 0)));
      }
      default -> room(8).putDouble(value);
    }
    return true;
  }

  private ByteBuffer room(int bytes) {
    if (values.remaining() < bytes) {
      values =
          littleEndian(Math.addExact(values.capacity(), values.capacity() + bytes))
              .put(values.flip());
    }
    return values;
  }

  private static byte[] gzip(byte[] bytes, int from, int length) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream gzip =
        new GZIPOutputStream(packed, TRIAL_BYTES) {
          {
            def.setLevel(Deflater.BEST_SPEED);
          }
        }) {
      gzip.write(bytes, from, length);
    }
    return packed.toByteArray();
  }

  private static ByteBuffer littleEndian(int capacity) {
    return ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN);
  }

  private void put(byte[] bytes) throws IOException {
    out.write(bytes);
    position += bytes.length;
  }
}
