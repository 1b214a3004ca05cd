package io.spoor.io.internal.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.spoor.InputException;
import io.spoor.io.internal.grid.Grid;
import io.spoor.io.internal.parquet.Parquet.Chunk;
import io.spoor.io.internal.parquet.Parquet.Element;
import io.spoor.io.internal.parquet.Parquet.Footer;
import io.spoor.io.internal.parquet.Parquet.Group;
import io.spoor.tracks.internal.Wording;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The flat columns of a Parquet file. It holds one page of each column at a time. */
public final class ParquetGrid implements Grid {
  /** The footer's length, then the format's four letters. */
  private static final int TAIL = 8;

  final String name;
  private final FileChannel channel;
  private final long size;
  private final List<Struct> groups;
  private final List<Field> fields = new ArrayList<>();
  private final List<String> nested = new ArrayList<>();

  private ParquetGrid(String name, FileChannel channel) throws IOException {
    this.name = name;
    this.channel = channel;
    size = channel.size();
    ByteBuffer tail = read(size - TAIL, TAIL);
    int length = tail.getInt();
    if (!ISO_8859_1.decode(tail).toString().equals(Parquet.MAGIC)) {
      throw new EOFException("The footer is missing");
    }
    Struct footer = Struct.read(read(size - TAIL - length, length));
    groups = footer.structs(Footer.GROUPS);
    findFields(footer.structs(Footer.SCHEMA));
    double rows = groups.stream().mapToDouble(group -> Math.abs(group.number(Group.ROWS))).sum();
    if (rows * Math.max(1, fields.size()) > Grid.mostCharacters(size)) {
      throw Grid.expandsTooFar(name);
    }
  }

  /** Opens a file, which messages will call by the name. */
  public static Grid open(String name, Path file) throws IOException {
    FileChannel channel = FileChannel.open(file);
    try {
      return new ParquetGrid(name, channel);
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  /** The schema is a tree, listed parents first, and each of its leaves has a chunk in a group. */
  private void findFields(List<Struct> schema) {
    int leaf = 0;
    long descendants = 0;
    for (Struct element : schema.subList(1, schema.size())) {
      long children = Math.max(0, element.number(Element.CHILDREN));
      if (descendants > 0) {
        descendants--;
      } else if (children > 0 || element.number(Element.REPETITION) == Element.REPEATED) {
        nested.add(element.text(Element.NAME));
      } else {
        fields.add(new Field(element, leaf));
      }
      descendants += children;
      leaf += children == 0 ? 1 : 0;
    }
  }

  /** Reads some of the file, having checked that it is there. */
  ByteBuffer read(long offset, long length) throws IOException {
    if (offset < 0 || length < 0 || length > size - offset) {
      throw new EOFException("A part lies outside the file");
    }
    ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(length));
    while (bytes.hasRemaining()) {
      if (channel.read(bytes, offset + bytes.position()) < 0) {
        throw new EOFException("The file has shrunk");
      }
    }
    return bytes.flip().order(ByteOrder.LITTLE_ENDIAN);
  }

  long size() {
    return size;
  }

  InputException unsupported(String what) {
    return new InputException(
        name + " uses " + what + ", which is not read. Write it with the defaults, or as CSV.");
  }

  @Override
  public Pass pass() {
    return new Pass() {
      private final List<Pages> columns = new ArrayList<>();
      private final Pages.Allowance allowance = new Pages.Allowance(ParquetGrid.this);
      private int group;
      private long remaining;
      private long line;

      @Override
      public boolean next(Row row) throws IOException {
        while (line > 0 && remaining <= 0) {
          if (group == groups.size()) {
            return false;
          }
          startGroup(groups.get(group++));
        }
        row.start(++line);
        for (int k = 0; k < fields.size(); k++) {
          if (line == 1) {
            row.text(fields.get(k).name());
          } else {
            fields.get(k).add(columns.get(k).next(), row);
          }
        }
        remaining--;
        return true;
      }

      private void startGroup(Struct next) {
        remaining = next.number(Group.ROWS);
        List<Struct> chunks = next.structs(Group.CHUNKS);
        columns.clear();
        for (Field field : fields) {
          Struct chunk = chunks.get(field.leaf).struct(Chunk.DETAILS);
          columns.add(new Pages(ParquetGrid.this, field, chunk, allowance));
        }
      }
    };
  }

  @Override
  public void report(List<String> notes, List<String> warnings) {
    if (!nested.isEmpty()) {
      notes.add("Left out the columns of lists or records: " + Wording.list(nested) + ".");
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
