package io.spoor.io.internal.table;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.RecordType;
import io.spoor.io.internal.output.CsvTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The trimmed cells of the current record, in one reused buffer: no string is made unasked. */
final class Cells extends CsvCallbackHandler<Cells> {
  static final int MAX_LINE_LENGTH = 4_000_000;
  static final int MAX_COLUMNS = 100_000;

  static final String BEYOND_LIMITS =
      "beyond the limits of " + MAX_LINE_LENGTH + " characters and " + MAX_COLUMNS + " columns";

  private final char delimiter;
  private char[] chars = new char[1024];

  /** Cell i is chars[bounds[i]] up to chars[bounds[i + 1]]. */
  private int[] bounds = new int[64];

  private int size;
  private long line;
  private boolean firstIsQuoted;
  private int swallowedDelimiters;

  Cells(char delimiter) {
    this.delimiter = delimiter;
  }

  @Override
  protected void beginRecord(long startingLine) {
    line = startingLine;
    size = 0;
    swallowedDelimiters = 0;
  }

  @Override
  protected void addField(char[] buffer, int offset, int length, boolean quoted) {
    int from = offset;
    int to = offset + length;
    while (from < to && isPadding(buffer[from])) {
      from++;
    }
    while (from < to && isPadding(buffer[to - 1])) {
      to--;
    }
    if (quoted) {
      countSwallowedDelimiters(buffer, offset, offset + length);
    } else if (from == to && delimiter == ' ') {
      return;
    }
    int end = bounds[size] + to - from;
    if (end > chars.length || size + 1 == bounds.length) {
      grow(end);
    }
    System.arraycopy(buffer, from, chars, bounds[size], to - from);
    firstIsQuoted = size == 0 ? quoted : firstIsQuoted;
    bounds[++size] = end;
  }

  private void grow(int end) {
    if (end > MAX_LINE_LENGTH || size >= MAX_COLUMNS) {
      throw new IllegalStateException("The record is beyond the limits");
    }
    if (end > chars.length) {
      chars = Arrays.copyOf(chars, Math.min(2 * end, MAX_LINE_LENGTH));
    }
    if (size + 1 == bounds.length) {
      bounds = Arrays.copyOf(bounds, Math.min(2 * bounds.length, MAX_COLUMNS + 1));
    }
  }

  private void countSwallowedDelimiters(char[] buffer, int from, int to) {
    int i = from;
    while (i < to && (buffer[i] > '\r' || (buffer[i] != '\n' && buffer[i] != '\r'))) {
      i++;
    }
    if (i < to) {
      for (i = from; i < to; i++) {
        swallowedDelimiters += buffer[i] == delimiter ? 1 : 0;
      }
    }
  }

  /**
   * Takes off the apostrophe that keeps a spreadsheet from running text such as -5m as a formula.
   * Spoor's own tables have it.
   */
  static String unguarded(String text) {
    return text.startsWith("'") && CsvTable.needsGuard(text) ? text.substring(1).strip() : text;
  }

  /** Spaces of any width, NULs, a DOS end-of-file mark and stray byte-order marks. */
  private static boolean isPadding(char c) {
    return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == 0xfeff || c == 0x200b));
  }

  @Override
  protected RecordType getRecordType() {
    return RecordType.DATA;
  }

  @Override
  protected int getFieldCount() {
    return size;
  }

  @Override
  protected void setComment(char[] buffer, int offset, int length) {
    size = 0;
  }

  @Override
  protected void setEmpty() {
    size = 0;
  }

  @Override
  protected Cells buildRecord() {
    return this;
  }

  long line() {
    return line;
  }

  int size() {
    return size;
  }

  /** The number of cells up to the last that is not empty. */
  int extent() {
    int extent = size;
    while (extent > 0 && bounds[extent] == bounds[extent - 1]) {
      extent--;
    }
    return extent;
  }

  boolean firstIsQuoted() {
    return firstIsQuoted;
  }

  /** The delimiters inside quoted cells that span lines: many mean a quote was left open. */
  int swallowedDelimiters() {
    return swallowedDelimiters;
  }

  char[] chars() {
    return chars;
  }

  /** Where a cell starts; cells beyond the record's end are empty. */
  int start(int cell) {
    return bounds[Math.min(cell, size)];
  }

  int end(int cell) {
    return start(cell + 1);
  }

  String text(int cell) {
    return new String(chars, start(cell), end(cell) - start(cell));
  }

  List<String> texts() {
    List<String> texts = new ArrayList<>(size);
    for (int cell = 0; cell < size; cell++) {
      texts.add(text(cell));
    }
    return texts;
  }

  boolean is(int cell, String text, boolean ignoreCase) {
    int start = start(cell);
    if (end(cell) - start != text.length()) {
      return false;
    }
    for (int i = 0; i < text.length(); i++) {
      char a = chars[start + i];
      char b = text.charAt(i);
      if (a != b && !(ignoreCase && Character.toLowerCase(a) == Character.toLowerCase(b))) {
        return false;
      }
    }
    return true;
  }
}
