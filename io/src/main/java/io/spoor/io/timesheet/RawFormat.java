package io.spoor.io.timesheet;

import io.spoor.InputException;
import io.spoor.io.table.TableFormat;
import io.spoor.timesheet.Averaging;
import java.time.LocalDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says how to read files of raw accelerations. What is not set is detected. Immutable. */
public final class RawFormat {
  TableFormat table = TableFormat.detect();
  Averaging averaging = Averaging.defaults();
  AccelerationUnit unit = AccelerationUnit.G;
  @Nullable String subject;
  @Nullable String timeColumn;
  @Nullable List<String> axes;
  @Nullable Double rate;
  @Nullable LocalDateTime start;

  private RawFormat() {}

  /** Returns the format that detects everything, and averages as the paper does. */
  public static RawFormat detect() {
    return new RawFormat();
  }

  /** Sets how the text is written. Its time zone is also that of the times of day. */
  public RawFormat withTable(TableFormat table) {
    RawFormat copy = copy();
    copy.table = table;
    return copy;
  }

  /** Sets how samples become epochs. */
  public RawFormat withAveraging(Averaging averaging) {
    RawFormat copy = copy();
    copy.averaging = averaging;
    return copy;
  }

  /** Sets the unit of the accelerations; by default g. */
  public RawFormat withUnit(AccelerationUnit unit) {
    RawFormat copy = copy();
    copy.unit = unit;
    return copy;
  }

  /** Names the subject of every row, in place of a file's subject column or its name. */
  public RawFormat withSubject(String subject) {
    if (subject.isBlank()) {
      throw new InputException("--subject is empty.");
    }
    RawFormat copy = copy();
    copy.subject = subject.strip();
    return copy;
  }

  /** Names the column of times, or "none" to count them from the start and the rate. */
  public RawFormat withTimeColumn(String name) {
    RawFormat copy = copy();
    copy.timeColumn = name;
    return copy;
  }

  /** Names the columns of the three axes. */
  public RawFormat withAxes(String x, String y, String z) {
    RawFormat copy = copy();
    copy.axes = List.of(x, y, z);
    return copy;
  }

  /** Sets the samples a second, from 4 to 10,000, of files without a column of times. */
  public RawFormat withRate(double hertz) {
    if (!(hertz >= 4 && hertz <= 10_000)) {
      throw new InputException("The rate must be from 4 to 10000 Hz, but is " + hertz + ".");
    }
    RawFormat copy = copy();
    copy.rate = hertz;
    return copy;
  }

  /** Sets the local time of a file's first row. Any times in the file move with it. */
  public RawFormat withStart(LocalDateTime start) {
    RawFormat copy = copy();
    copy.start = start;
    return copy;
  }

  private RawFormat copy() {
    RawFormat copy = new RawFormat();
    copy.table = table;
    copy.averaging = averaging;
    copy.unit = unit;
    copy.subject = subject;
    copy.timeColumn = timeColumn;
    copy.axes = axes;
    copy.rate = rate;
    copy.start = start;
    return copy;
  }
}
