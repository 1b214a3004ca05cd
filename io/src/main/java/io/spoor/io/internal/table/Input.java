package io.spoor.io.internal.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.spoor.InputException;
import io.spoor.io.internal.grid.Grid;
import io.spoor.io.internal.parquet.ParquetGrid;
import io.spoor.io.table.TableFormat;
import io.spoor.io.table.TableSource;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** An open source, in any format, as records of cells that can be gone through several times. */
abstract class Input implements AutoCloseable {
  private static final String PARQUET = "PAR1";
  private static final String ZIP = "PK\3\4";

  /** What messages call it. */
  final String name;

  /** The copy of a stream, which goes when this is closed. */
  private @Nullable Path copy;

  Input(String name) {
    this.name = name;
  }

  /** Opens the source in the format that its first bytes show. */
  static Input open(TableSource source, TableFormat format) {
    String name = source.toString();
    if (source.columns().isPresent()) {
      return new GridInput(name, format, Integer.MAX_VALUE, () -> Grid.of(source.columns().get()));
    }
    try {
      if (source.stream().isPresent()) {
        return openCopy(name, new byte[0], source.stream().get(), format);
      }
      return openFile(name, source.file().orElseThrow(), format);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  private static Input openFile(String name, Path file, TableFormat format) throws IOException {
    if (Files.isDirectory(file)) {
      throw new InputException(name + " is a folder. Name a file in it.");
    }
    InputStream in = Files.newInputStream(file);
    try {
      byte[] start = in.readNBytes(4);
      String magic = new String(start, ISO_8859_1);
      boolean binary = magic.equals(PARQUET) || magic.equals(ZIP);
      if (!Files.isRegularFile(file) && (binary || magic.contains("<"))) {
        // Text can be read straight from a pipe, but these formats cannot.
        try (in) {
          return openCopy(name, start, in, format);
        }
      }
      if (binary) {
        in.close();
        // Each format's classes and libraries are loaded only here.
        return new GridInput(
            name,
            format,
            Files.size(file),
            () ->
                magic.equals(PARQUET)
                    ? ParquetGrid.open(name, file)
                    : WorkbookGrid.open(name, file, format.worksheet().orElse(null)));
      }
      TextInput text = new TextInput(name, file, start, in, format);
      if (!text.isXml()) {
        return text;
      }
      text.close();
      return new GridInput(name, format, Files.size(file), () -> new GpxGrid(name, file));
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  private static Input openCopy(String name, byte[] start, InputStream rest, TableFormat format)
      throws IOException {
    Path copy = Files.createTempFile("spoor-input-", "");
    try {
      try (OutputStream out = Files.newOutputStream(copy)) {
        out.write(start);
        byte[] buffer = new byte[1 << 16];
        for (int count = rest.read(buffer); count >= 0; count = rest.read(buffer)) {
          Records.stopIfInterrupted(name);
          out.write(buffer, 0, count);
        }
      }
      Input input = openFile(name, copy, format);
      input.copy = copy;
      return input;
    } catch (IOException | RuntimeException e) {
      Files.deleteIfExists(copy);
      throw e;
    }
  }

  /** The delimiters worth trying, the likeliest first. Formats that have none give a comma. */
  abstract String delimiters();

  /** Whether the cells were split and the numbers written by this program, not by the file. */
  abstract boolean isGrid();

  /** Whether the first record is known to hold the column names. */
  abstract boolean startsWithNames();

  /** The first few hundred records. */
  abstract Records head(char delimiter);

  /** All records; this may be called once. */
  abstract Records all(char delimiter);

  /** The records once more, independently of {@link #all}; of a pipe, only the head. */
  abstract Records again(char delimiter);

  /** The lines before this one, as written. */
  abstract List<String> linesAbove(long line);

  /** About how many lines there are, or 0 if that cannot be told. */
  long estimatedLines() {
    return 0;
  }

  /** Adds sentences on how the format was read. */
  abstract void report(List<String> notes, List<String> warnings);

  abstract void release() throws IOException;

  static InputException unreadable(String name, IOException cause) {
    String problem = " cannot be read: " + cause.getMessage() + ".";
    if (cause instanceof NoSuchFileException) {
      problem = " does not exist. Check the name and the folder.";
    } else if (cause instanceof AccessDeniedException) {
      problem = " cannot be read: permission is denied.";
    } else if (cause instanceof ZipException || cause instanceof EOFException) {
      problem = " is a damaged or incomplete gzip file. Download or compress it again.";
    }
    return new InputException(name + problem, cause);
  }

  @Override
  public final void close() {
    try {
      try {
        release();
      } finally {
        if (copy != null) {
          Files.deleteIfExists(copy);
        }
      }
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }
}
