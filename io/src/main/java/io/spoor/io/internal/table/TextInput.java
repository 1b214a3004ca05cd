package io.spoor.io.internal.table;

import de.siegmar.fastcsv.reader.CloseableIterator;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import io.spoor.InputException;
import io.spoor.io.table.TableFormat;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Delimited text, whose head can be studied before the whole is read, even if it is a pipe. */
final class TextInput extends Input {
  /** In order of preference: commas and spaces also occur inside numbers and timestamps. */
  private static final String DELIMITERS = "\t;|, ";

  private static final int LONGEST_HEAD = 2 * Cells.MAX_LINE_LENGTH;

  private final Path path;
  private final TableFormat format;
  private final DecodingReader reader;
  private final StringBuilder consumed = new StringBuilder();
  private final String head;

  /** The characters in the first {@link Records#HEAD_LINES} lines. */
  private int headLength;

  /** Takes over an open file, of which the bytes in {@code start} have been read. */
  TextInput(String name, Path path, byte[] start, InputStream rest, TableFormat format)
      throws IOException {
    super(name);
    this.path = path;
    this.format = format;
    reader = decode(new SequenceInputStream(new ByteArrayInputStream(start), rest));
    head = readHead((long) format.headerLine().orElse(1) + Records.HEAD_LINES);
  }

  private DecodingReader decode(InputStream bytes) throws IOException {
    return DecodingReader.open(name, bytes, format.encoding().orElse(null));
  }

  private String readHead(long wantedLines) throws IOException {
    char[] buffer = new char[8192];
    int lines = 0;
    int lastLineEnd = 0;
    while (lines < wantedLines && consumed.length() < LONGEST_HEAD) {
      int count = reader.read(buffer);
      if (count < 0) {
        return consumed.toString();
      }
      for (int i = 0; i < count; i++) {
        if (buffer[i] == '\n' || buffer[i] == '\r') {
          lines += consumed.length() + i > lastLineEnd + 1 ? 1 : 0;
          lastLineEnd = consumed.length() + i;
          headLength = lines <= Records.HEAD_LINES ? lastLineEnd : headLength;
        }
      }
      consumed.append(buffer, 0, count);
    }
    return consumed.substring(0, lines == 0 ? consumed.length() : lastLineEnd);
  }

  boolean isXml() {
    String start = head.substring(0, Math.min(head.length(), 200)).stripLeading();
    return start.startsWith("<?xml") || start.startsWith("<gpx") || start.startsWith("<!");
  }

  @Override
  String delimiters() {
    StringBuilder present = new StringBuilder();
    DELIMITERS
        .chars()
        .filter(c -> c == ',' || head.indexOf(c) >= 0)
        .forEach(present::appendCodePoint);
    return format.delimiter().map(String::valueOf).orElse(present.toString());
  }

  @Override
  boolean isGrid() {
    return false;
  }

  @Override
  boolean startsWithNames() {
    return false;
  }

  @Override
  Records head(char delimiter) {
    return new Split(new StringReader(head), delimiter);
  }

  @Override
  Records all(char delimiter) {
    PushbackReader all = new PushbackReader(reader, consumed.length() + 1);
    try {
      all.unread(consumed.toString().toCharArray());
    } catch (IOException e) {
      throw unreadable(name, e);
    }
    return new Split(all, delimiter);
  }

  @Override
  Records again(char delimiter) {
    try {
      return Files.isRegularFile(path)
          ? new Split(decode(Files.newInputStream(path)), delimiter)
          : head(delimiter);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  @Override
  List<String> linesAbove(long line) {
    return head.lines().limit(line - 1).toList();
  }

  @Override
  long estimatedLines() {
    return path.toFile().length() * Records.HEAD_LINES / Math.max(1, headLength);
  }

  @Override
  void report(List<String> notes, List<String> warnings) {
    if (reader.guessedCodePage()) {
      warnings.add(
          "The file is not UTF-8, and was read as windows-1252 (Western European). If names look"
              + " wrong, give its encoding with --encoding.");
    }
  }

  @Override
  void release() throws IOException {
    reader.close();
  }

  /** The text, split into cells by the CSV parser. */
  private final class Split extends Records {
    private final CloseableIterator<Cells> iterator;

    Split(Reader text, char delimiter) {
      super(name, delimiter);
      // The parser that allows spaces around quotes is slower, so it is used only where needed.
      boolean padded = delimiter != ' ' && head.contains(delimiter + " \"");
      iterator =
          CsvReader.builder()
              .fieldSeparator(delimiter)
              .allowExtraFields(true)
              .allowMissingFields(true)
              .allowExtraCharsAfterClosingQuote(!padded)
              .trimWhitespacesAroundQuotes(padded)
              .maxBufferSize(Cells.MAX_LINE_LENGTH)
              .build(cells(), text)
              .iterator();
    }

    @Override
    boolean advance() {
      try {
        return iterator.hasNext() && iterator.next() != null;
      } catch (UncheckedIOException e) {
        throw unreadable(name, Objects.requireNonNull(e.getCause()));
      } catch (CsvParseException e) {
        if (e.getCause() instanceof InputException input) {
          throw input;
        }
        throw new InputException(
            "%s, line %s: the row has a misplaced quotation mark, or is %s. Check its quotation marks and line ends."
                .formatted(name, Math.max(1, cells().line()), Cells.BEYOND_LIMITS),
            e);
      }
    }

    @Override
    public void close() {
      try {
        iterator.close();
      } catch (IOException e) {
        throw unreadable(name, e);
      }
    }
  }
}
