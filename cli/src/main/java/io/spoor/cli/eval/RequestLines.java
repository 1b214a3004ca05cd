package io.spoor.cli.eval;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.spoor.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * Splits UTF-8 or UTF-16 text into lines of bounded length. It never waits for input beyond a
 * line's end, so a caller may send one request and wait for its answer.
 */
final class RequestLines {
  private static final char BYTE_ORDER_MARK = 0xfeff;

  private final Reader reader;
  private final int maxLength;
  private final char[] buffer = new char[1 << 16];
  private int position;
  private int limit;

  RequestLines(InputStream in, int maxLength) throws IOException {
    byte[] start = in.readNBytes(2);
    InputStream stream = new SequenceInputStream(new ByteArrayInputStream(start), in);
    reader = new InputStreamReader(stream, charset(start));
    this.maxLength = maxLength;
  }

  /**
   * Returns the next line that is not blank, in UTF-8, or null at the end. A line that is too long
   * for the limit or for memory is passed over before the failure is thrown.
   */
  byte @Nullable [] next() throws IOException {
    while (fill()) {
      String line = readLine();
      if (!line.isBlank()) {
        return line.getBytes(UTF_8);
      }
    }
    return null;
  }

  private String readLine() throws IOException {
    StringBuilder line = new StringBuilder();
    // Files joined end to end have a mark at the start of each.
    position += buffer[position] == BYTE_ORDER_MARK ? 1 : 0;
    try {
      while (fill()) {
        int start = position;
        boolean ended = findLineEnd();
        if (position - start > maxLength - line.length()) {
          throw new InputException("the line is longer than " + maxLength + " characters");
        }
        line.append(buffer, start, position - start);
        if (ended) {
          position++;
          break;
        }
      }
    } catch (InputException | OutOfMemoryError e) {
      boolean ended = false;
      while (!ended && fill()) {
        ended = findLineEnd();
      }
      throw e;
    }
    return line.toString();
  }

  private boolean findLineEnd() {
    while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') {
      position++;
    }
    return position < limit;
  }

  private boolean fill() throws IOException {
    if (position == limit) {
      position = 0;
      limit = reader.read(buffer);
    }
    return position < limit;
  }

  /** JSON starts with an ASCII character, so a zero byte gives away UTF-16 without a mark. */
  private static Charset charset(byte[] start) {
    if (start.length < 2) {
      return UTF_8;
    }
    if (start[0] == (byte) 0xfe || start[0] == 0) {
      return UTF_16BE;
    }
    return start[0] == (byte) 0xff || start[1] == 0 ? UTF_16LE : UTF_8;
  }
}
