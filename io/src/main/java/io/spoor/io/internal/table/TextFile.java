package io.spoor.io.internal.table;

import io.spoor.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** An open text file whose head can be studied before the whole is read, even if it is a pipe. */
final class TextFile implements AutoCloseable {
  private static final int HEAD_LINES = 300;
  private static final int LONGEST_HEAD = 2 * Cells.MAX_LINE_LENGTH;

  private final Path path;
  private final @Nullable Charset encoding;
  private final DecodingReader reader;
  private final StringBuilder consumed = new StringBuilder();
  private final String head;

  /** Opens the file; its head reaches well past the given line. */
  TextFile(Path path, @Nullable Charset encoding, int firstLine) {
    this.path = path;
    this.encoding = encoding;
    if (Files.isDirectory(path)) {
      throw new InputException(path + " is a folder. Name a file in it.");
    }
    reader = open();
    try {
      head = readHead((long) firstLine + HEAD_LINES);
    } catch (IOException e) {
      close();
      throw unreadable(e);
    } catch (InputException e) {
      close();
      throw e;
    }
  }

  private DecodingReader open() {
    try {
      return DecodingReader.open(path, encoding);
    } catch (IOException e) {
      throw unreadable(e);
    }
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
        }
      }
      consumed.append(buffer, 0, count);
    }
    return consumed.substring(0, lines == 0 ? consumed.length() : lastLineEnd);
  }

  Path path() {
    return path;
  }

  /** The first few hundred whole lines. */
  String head() {
    return head;
  }

  /** The whole text; this may be called once. */
  Reader all() {
    PushbackReader all = new PushbackReader(reader, consumed.length() + 1);
    try {
      all.unread(consumed.toString().toCharArray());
    } catch (IOException e) {
      throw unreadable(e);
    }
    return all;
  }

  /** Whether {@link #again} gives the whole text. */
  boolean isRepeatable() {
    return Files.isRegularFile(path);
  }

  /** The text once more, independently of {@link #all}; of a pipe, only the head. */
  Reader again() {
    return isRepeatable() ? open() : new StringReader(head);
  }

  boolean guessedCodePage() {
    return reader.guessedCodePage();
  }

  InputException unreadable(IOException cause) {
    String problem = " cannot be read: " + cause.getMessage() + ".";
    if (cause instanceof NoSuchFileException) {
      problem = " does not exist. Check the name and the folder.";
    } else if (cause instanceof AccessDeniedException) {
      problem = " cannot be read: permission is denied.";
    } else if (cause instanceof ZipException || cause instanceof EOFException) {
      problem = " is a damaged or incomplete gzip file. Download or compress it again.";
    }
    return new InputException(path + problem, cause);
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw unreadable(e);
    }
  }
}
