package io.spoor.io.internal.parquet;

import io.airlift.compress.zstd.ZstdDecompressor;
import io.spoor.io.internal.grid.Grid;
import io.spoor.io.internal.parquet.Parquet.Chunk;
import io.spoor.io.internal.parquet.Parquet.Codec;
import io.spoor.io.internal.parquet.Parquet.Details;
import io.spoor.io.internal.parquet.Parquet.Encoding;
import io.spoor.io.internal.parquet.Parquet.Page;
import io.spoor.io.internal.parquet.Parquet.Physical;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.snappy.SnappyCompressorInputStream;
import org.jspecify.annotations.Nullable;

/** The values of one column in one group of rows, unpacked a page at a time. */
final class Pages {
  /** The bytes that one pass through a file may still unpack. */
  static final class Allowance {
    private final ParquetGrid file;
    private long bytes;

    Allowance(ParquetGrid file) {
      this.file = file;
      bytes = Grid.mostCharacters(file.size());
    }

    void spend(long amount) {
      bytes -= Math.max(0, amount);
      if (bytes < 0 || amount > LARGEST_PAGE) {
        throw Grid.expandsTooFar(file.name);
      }
    }
  }

  private static final int LARGEST_PAGE = 1 << 28;
  private static final int SNAPPY_WINDOW = 1 << 16;

  /** About what a value in a dictionary takes in memory, besides its own bytes. */
  private static final int ENTRY_BYTES = 24;

  private final ParquetGrid file;
  private final Field field;
  private final int codec;
  private final Allowance allowance;
  private final List<Object> dictionary = new ArrayList<>();
  private long offset;
  private long remaining;
  private LongSupplier isPresent = () -> 1;
  private Supplier<Object> values = () -> "";

  Pages(ParquetGrid file, Field field, Struct chunk, Allowance allowance) {
    this.file = file;
    this.field = field;
    this.allowance = allowance;
    codec = chunk.integer(Chunk.CODEC);
    long first = chunk.number(Chunk.DICTIONARY_OFFSET);
    offset = first > 0 ? first : chunk.number(Chunk.DATA_OFFSET);
  }

  /** Returns the next value as {@link Encodings} gives it, or null if it is missing. */
  @Nullable Object next() throws IOException {
    while (remaining <= 0) {
      readPage();
    }
    remaining--;
    return isPresent.getAsLong() == 0 ? null : values.get();
  }

  private void readPage() throws IOException {
    Struct header = readHeader();
    ByteBuffer stored = file.read(offset, header.number(Page.PACKED_BYTES));
    offset += stored.remaining();
    int size = header.integer(Page.BYTES);
    if (header.has(Page.DICTIONARY)) {
      long count = header.struct(Page.DICTIONARY).number(Details.VALUES);
      allowance.spend(Math.multiplyExact(ENTRY_BYTES, count));
      Supplier<Object> entries = Encodings.plain(field, unpack(stored, size));
      while (dictionary.size() < count) {
        dictionary.add(entries.get());
      }
    } else if (header.has(Page.DATA)) {
      Struct details = header.struct(Page.DATA);
      ByteBuffer page = unpack(stored, size);
      if (field.isOptional) {
        if (details.number(Details.DEFINITION_ENCODING) != Encoding.RUNS) {
          throw file.unsupported("an obsolete encoding of missing values");
        }
        isPresent = Encodings.runs(Encodings.take(page, page.getInt()), 1);
      }
      start(details.number(Details.VALUES), details.integer(Details.ENCODING), page);
    } else if (header.has(Page.DATA_V2)) {
      // Here the list of which cells are present is outside the compressed part.
      Struct details = header.struct(Page.DATA_V2);
      int listBytes = details.integer(Details.V2_DEFINITION_BYTES);
      ByteBuffer list = Encodings.take(stored, listBytes);
      isPresent = field.isOptional ? Encodings.runs(list, 1) : isPresent;
      boolean packed = details.flag(Details.V2_IS_PACKED, true) && stored.hasRemaining();
      start(
          details.number(Details.VALUES),
          details.integer(Details.V2_ENCODING),
          packed ? unpack(stored, size - listBytes) : stored);
    }
  }

  /** A header does not state its length, so more is read until it fits. */
  private Struct readHeader() throws IOException {
    for (long length = 256; ; length *= 16) {
      ByteBuffer bytes = file.read(offset, Math.min(length, file.size() - offset));
      allowance.spend(bytes.remaining());
      try {
        Struct header = Struct.read(bytes);
        offset += bytes.position();
        return header;
      } catch (BufferUnderflowException e) {
        if (bytes.limit() < length) {
          throw e;
        }
      }
    }
  }

  private void start(long count, int encoding, ByteBuffer page) {
    remaining = count;
    if (!page.hasRemaining()) {
      // Every cell of the page is missing.
      values = page::get;
      return;
    }
    values =
        switch (encoding) {
          case Encoding.PLAIN -> Encodings.plain(field, page);
          case Encoding.PLAIN_DICTIONARY, Encoding.RUNS_DICTIONARY -> {
            LongSupplier entries = Encodings.runs(page, page.get());
            yield () -> dictionary.get(Math.toIntExact(entries.getAsLong()));
          }
          case Encoding.RUNS -> {
            LongSupplier bits = Encodings.runs(Encodings.take(page, page.getInt()), 1);
            yield () -> bits.getAsLong() != 0;
          }
          case Encoding.DELTA -> {
            LongSupplier sums = Encodings.deltas(page);
            yield field.physical == Physical.INT32
                ? () -> (long) (int) sums.getAsLong()
                : sums::getAsLong;
          }
          case Encoding.DELTA_LENGTHS -> Encodings.lengthsThenBytes(page)::get;
          case Encoding.DELTA_BYTES -> Encodings.sharedStarts(page)::get;
          case Encoding.SPLIT_BYTES -> Encodings.plain(field, Encodings.joinBytes(field, page));
          default -> throw file.unsupported("the Parquet encoding numbered " + encoding);
        };
  }

  private ByteBuffer unpack(ByteBuffer stored, int size) throws IOException {
    if (codec == Codec.NONE) {
      return stored;
    }
    allowance.spend(size);
    byte[] packed = Struct.readBytes(stored, stored.remaining());
    byte[] page = new byte[size];
    int count;
    if (codec == Codec.ZSTD) {
      count = new ZstdDecompressor().decompress(packed, 0, packed.length, page, 0, size);
    } else {
      try (InputStream in = decompress(new ByteArrayInputStream(packed))) {
        count = in.readNBytes(page, 0, size);
      }
    }
    if (count != size) {
      throw new EOFException("A page is shorter than its header says");
    }
    return ByteBuffer.wrap(page).order(ByteOrder.LITTLE_ENDIAN);
  }

  private InputStream decompress(InputStream packed) throws IOException {
    return switch (codec) {
      case Codec.SNAPPY -> new SnappyCompressorInputStream(packed, SNAPPY_WINDOW);
      case Codec.GZIP -> new GZIPInputStream(packed);
      case Codec.LZ4_RAW -> new BlockLZ4CompressorInputStream(packed);
      default -> throw file.unsupported("a compression other than Snappy, Zstandard, gzip or LZ4");
    };
  }
}
