package io.spoor.io.table;

import io.spoor.InputException;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Settings for reading any table. Whatever is not set is detected. Immutable. */
public final class TableFormat {
  private @Nullable Character delimiter;
  private @Nullable Charset encoding;
  private @Nullable Character decimalMark;
  private @Nullable Integer headerLine;
  private List<String> missingValues = List.of();
  private @Nullable DateOrder dateOrder;
  private @Nullable String timeFormat;
  private @Nullable ZoneId timeZone;
  private @Nullable String worksheet;
  private boolean skipBadRows;

  private TableFormat() {}

  /** Returns the format that leaves everything to be detected. */
  public static TableFormat detect() {
    return new TableFormat();
  }

  /** Sets the character between columns. A space stands for any run of spaces. */
  public TableFormat withDelimiter(char delimiter) {
    if (delimiter == '"' || delimiter == '\n' || delimiter == '\r') {
      throw new InputException("--delimiter cannot be a quotation mark or a line end.");
    }
    TableFormat copy = copy();
    copy.delimiter = delimiter;
    return copy;
  }

  /** Sets the encoding of a file that has no byte-order mark. */
  public TableFormat withEncoding(Charset encoding) {
    TableFormat copy = copy();
    copy.encoding = encoding;
    return copy;
  }

  /** Sets the decimal mark: a point or a comma. The other one may group thousands. */
  public TableFormat withDecimalMark(char decimalMark) {
    if (decimalMark != '.' && decimalMark != ',') {
      throw new InputException("--decimal must be a point or a comma.");
    }
    TableFormat copy = copy();
    copy.decimalMark = decimalMark;
    return copy;
  }

  /** Sets the line, from 1, that holds the column names. */
  public TableFormat withHeaderLine(int headerLine) {
    if (headerLine < 1) {
      throw new InputException("--header-line must be 1 or more, not " + headerLine + ".");
    }
    TableFormat copy = copy();
    copy.headerLine = headerLine;
    return copy;
  }

  /** Sets spellings of a missing value, such as -9999, besides the usual ones. */
  public TableFormat withMissingValues(List<String> missingValues) {
    TableFormat copy = copy();
    copy.missingValues = List.copyOf(missingValues);
    return copy;
  }

  /** Sets the order of day, month and year in dates that do not show it. */
  public TableFormat withDateOrder(DateOrder dateOrder) {
    TableFormat copy = copy();
    copy.dateOrder = dateOrder;
    return copy;
  }

  /**
   * Sets how times are written: unix, unix-ms, excel, number, or a {@link
   * java.time.format.DateTimeFormatter} pattern.
   */
  public TableFormat withTimeFormat(String timeFormat) {
    TableFormat copy = copy();
    copy.timeFormat = timeFormat;
    return copy;
  }

  /** Sets the zone of times that name none; by default UTC. */
  public TableFormat withTimeZone(ZoneId timeZone) {
    TableFormat copy = copy();
    copy.timeZone = timeZone;
    return copy;
  }

  /** Names the worksheet of an .xlsx workbook; by default the first that has any cells. */
  public TableFormat withWorksheet(String worksheet) {
    TableFormat copy = copy();
    copy.worksheet = worksheet;
    return copy;
  }

  /** Sets whether unreadable rows are skipped and listed in the warnings, or refused. */
  public TableFormat withSkipBadRows(boolean skipBadRows) {
    TableFormat copy = copy();
    copy.skipBadRows = skipBadRows;
    return copy;
  }

  /** Returns what {@link #withDelimiter} set. */
  public Optional<Character> delimiter() {
    return Optional.ofNullable(delimiter);
  }

  /** Returns what {@link #withEncoding} set. */
  public Optional<Charset> encoding() {
    return Optional.ofNullable(encoding);
  }

  /** Returns what {@link #withDecimalMark} set. */
  public Optional<Character> decimalMark() {
    return Optional.ofNullable(decimalMark);
  }

  /** Returns what {@link #withHeaderLine} set. */
  public Optional<Integer> headerLine() {
    return Optional.ofNullable(headerLine);
  }

  /** Returns what {@link #withMissingValues} set. */
  public List<String> missingValues() {
    return missingValues;
  }

  /** Returns what {@link #withDateOrder} set. */
  public Optional<DateOrder> dateOrder() {
    return Optional.ofNullable(dateOrder);
  }

  /** Returns what {@link #withTimeFormat} set. */
  public Optional<String> timeFormat() {
    return Optional.ofNullable(timeFormat);
  }

  /** Returns what {@link #withTimeZone} set. */
  public Optional<ZoneId> timeZone() {
    return Optional.ofNullable(timeZone);
  }

  /** Returns what {@link #withWorksheet} set. */
  public Optional<String> worksheet() {
    return Optional.ofNullable(worksheet);
  }

  /** Returns what {@link #withSkipBadRows} set. */
  public boolean skipBadRows() {
    return skipBadRows;
  }

  private TableFormat copy() {
    TableFormat copy = new TableFormat();
    copy.delimiter = delimiter;
    copy.encoding = encoding;
    copy.decimalMark = decimalMark;
    copy.headerLine = headerLine;
    copy.missingValues = missingValues;
    copy.dateOrder = dateOrder;
    copy.timeFormat = timeFormat;
    copy.timeZone = timeZone;
    copy.worksheet = worksheet;
    copy.skipBadRows = skipBadRows;
    return copy;
  }
}
