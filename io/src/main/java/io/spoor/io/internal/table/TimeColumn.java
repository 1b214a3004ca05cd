package io.spoor.io.internal.table;

import io.spoor.io.table.TableFormat;
import io.spoor.tracks.TimeKind;
import io.spoor.tracks.internal.Wording;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Reads times: timestamps, dates with or without a column for the time of day, times of day alone,
 * or plain numbers. The first rows decide which, and all the others must agree.
 */
public final class TimeColumn {
  private enum Form {
    NUMBER,
    TIME_OF_DAY,
    TIMESTAMP,
    UNIX,
    UNIX_MS,
    EXCEL
  }

  private static final int DAY = 86_400;

  /** The spreadsheet serial number of 1970-01-01. */
  private static final int EXCEL_EPOCH = 25_569;

  private final Table table;
  private final Cells cells;
  private final int column;
  private final int dateColumn;
  private final Stamp stamp = new Stamp();
  private final @Nullable TimePattern pattern;
  private final Form form;
  private final Dates dates;
  private final Zones zones;
  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;

  TimeColumn(Table table, Cells cells, int column, int dateColumn, TableFormat written) {
    this.table = table;
    this.cells = cells;
    this.column = column;
    this.dateColumn = dateColumn;
    String format = written.timeFormat().orElse("");
    Form counted =
        switch (format.toLowerCase(Locale.ROOT)) {
          case "unix" -> Form.UNIX;
          case "unix-ms" -> Form.UNIX_MS;
          case "excel" -> Form.EXCEL;
          case "number" -> Form.NUMBER;
          default -> null;
        };
    pattern = counted != null || format.isEmpty() ? null : new TimePattern(format);
    form = counted != null ? counted : dateColumn >= 0 ? Form.TIMESTAMP : usualForm();
    dates = new Dates(table, dateColumn >= 0 ? dateColumn : column, written);
    zones = new Zones(table, column, written);
  }

  /** Returns whether a text is a date, with or without a time of day. */
  public static boolean isDate(String text) {
    Stamp stamp = new Stamp();
    if (!stamp.parse(text.toCharArray(), 0, text.length()) || stamp.order == Stamp.Order.NO_DATE) {
      return false;
    }
    // Digits alone are a date only if they make a recent one, as 20240131 does.
    boolean recent = stamp.a >= 1950 && stamp.a <= 2100;
    boolean real = stamp.b >= 1 && stamp.b <= 12 && stamp.c >= 1 && stamp.c <= 31;
    return Numeral.of(text) == null || (recent && real);
  }

  /** Returns whether a text is a time of day with no date. */
  public static boolean isTimeOfDay(String text) {
    Stamp stamp = new Stamp();
    return stamp.parse(text.toCharArray(), 0, text.length())
        && stamp.hasTime
        && stamp.order == Stamp.Order.NO_DATE;
  }

  private Form usualForm() {
    int[] votes = new int[3];
    table.lookAhead(
        row -> {
          String text = row.text(column);
          if (pattern != null) {
            if (pattern.parse(text, stamp)) {
              votes[stamp.order == Stamp.Order.NO_DATE ? 1 : 2]++;
            }
          } else if (isDate(text)) {
            votes[2]++;
          } else if (Numeral.of(text) != null) {
            votes[0]++;
          } else if (stamp.parse(row.chars(), row.start(column), row.end(column))) {
            votes[1]++;
          }
          return votes[0] + votes[1] + votes[2] < 50;
        });
    if (votes[2] >= Math.max(votes[0], votes[1])) {
      return Form.TIMESTAMP;
    }
    return votes[1] > votes[0] ? Form.TIME_OF_DAY : Form.NUMBER;
  }

  /** Returns what {@link #read} gives: seconds since 1970 in UTC, or plain numbers. */
  public TimeKind kind() {
    return form == Form.NUMBER || form == Form.TIME_OF_DAY ? TimeKind.NUMERIC : TimeKind.CLOCK;
  }

  /** Returns the current row's time, or NaN if it is missing. */
  public double read() {
    return read("");
  }

  /**
   * Returns the current row's time, or NaN if it is missing.
   *
   * @param series the row's animal or subject, whose earlier rows settle the hour that comes twice
   *     when the clocks go back
   */
  public double read(String series) {
    double time =
        switch (form) {
          case NUMBER, UNIX -> table.number(column);
          case UNIX_MS -> table.number(column) / 1000;
          case EXCEL -> serial(series);
          case TIME_OF_DAY, TIMESTAMP -> written(series);
        };
    if (Math.abs(time) > (kind() == TimeKind.CLOCK ? 2.5e11 : 1e100)) {
      throw table.badCell(column, "is too large to be a time", "check --time-format");
    }
    least = time < least ? time : least;
    most = time > most ? time : most;
    return time;
  }

  private double serial(String series) {
    double days = dateColumn < 0 ? table.number(column) : table.number(dateColumn) + partOfDay();
    double seconds = Math.rint((days - EXCEL_EPOCH) * DAY * 1000) / 1000;
    if (!(Math.abs(seconds) < 1e12)) {
      return seconds;
    }
    double whole = Math.floor(seconds);
    return zones.toUtc((long) whole, seconds - whole, "", series) + (seconds - whole);
  }

  /** Beside a serial date, the time of day is a fraction or is written with colons. */
  private double partOfDay() {
    if (parse(column) && stamp.order == Stamp.Order.NO_DATE) {
      return (secondOfDay() + stamp.fraction) / DAY;
    }
    return table.number(column);
  }

  /** Times without dates may run past 24 hours, as a stopwatch does. */
  private int secondOfDay() {
    int seconds = 3600 * stamp.hour + 60 * stamp.minute + stamp.second;
    if (stamp.minute > 59 || stamp.second > 60 || (form != Form.TIME_OF_DAY && seconds > DAY)) {
      throw table.badCell(column, "is not a time of day that exists", "");
    }
    return seconds;
  }

  private double written(String series) {
    long day = 0;
    if (dateColumn >= 0 && pattern == null) {
      if (table.isMissing(dateColumn) || table.isMissing(column)) {
        return Double.NaN;
      }
      if (!parse(dateColumn) || stamp.order == Stamp.Order.NO_DATE) {
        boolean serial = Numeral.of(cells.text(dateColumn)) != null;
        throw table.badCell(
            dateColumn,
            "is not a date",
            serial
                ? "give --time-format excel if it is a spreadsheet's"
                : "describe it with --time-format");
      }
      day = dates.epochDay(stamp);
    }
    boolean wantsDate = form == Form.TIMESTAMP && (dateColumn < 0 || pattern != null);
    if (!parse(column) || wantsDate == (stamp.order == Stamp.Order.NO_DATE)) {
      if (table.isMissing(column) || (dateColumn >= 0 && table.isMissing(dateColumn))) {
        return Double.NaN;
      }
      throw unreadable(wantsDate);
    }
    day = wantsDate ? dates.epochDay(stamp) : day;
    int seconds = secondOfDay();
    if (form == Form.TIME_OF_DAY) {
      return seconds - stamp.offsetSeconds + stamp.fraction;
    }
    long local = day * DAY + seconds;
    long utc =
        stamp.hasOffset
            ? zones.toUtc(local, stamp.offsetSeconds)
            : zones.toUtc(local, stamp.fraction, stamp.zone, series);
    return utc + stamp.fraction;
  }

  private boolean parse(int cell) {
    if (pattern == null) {
      return stamp.parse(cells.chars(), cells.start(cell), cells.end(cell))
          && (stamp.hasTime || stamp.order != Stamp.Order.NO_DATE);
    }
    String date = dateColumn < 0 ? "" : cells.text(dateColumn) + " ";
    return pattern.parse(date + cells.text(cell), stamp);
  }

  private BadRowException unreadable(boolean wantsDate) {
    if (pattern != null) {
      return table.badCell(
          column,
          dateColumn < 0
              ? "does not fit --time-format"
              : "does not fit --time-format, after its date and a space",
          "");
    }
    return table.badCell(
        column,
        wantsDate ? "is not a date and time" : "is not a time of day",
        "describe it with --time-format" + (dateColumn < 0 ? "" : ", give --date-column none"));
  }

  void report(List<String> notes, List<String> warnings) {
    String name = Wording.quote(table.columns().get(column));
    dates.report(notes, warnings);
    zones.report(notes, warnings);
    if (form == Form.TIME_OF_DAY) {
      notes.add("Column " + name + " has no dates, so times are plain numbers of seconds.");
      if (most - least > DAY / 2.0 && most < DAY) {
        warnings.add(
            "Times of day without dates are sorted as if on one day. If a track passes midnight,"
                + " add its dates and name them with --date-column.");
      }
    } else if (form == Form.NUMBER && table.format().timeFormat().isEmpty()) {
      boolean serial = least > 30_000 && most < 60_000;
      boolean unix = least > 5e8 && most < 4e9;
      String key = ColumnNames.key(name);
      if ((key.contains("date") || key.contains("stamp")) && serial) {
        warnings.add(plainNumbers(name, "spreadsheet dates", "excel"));
      } else if (unix || (least > 5e11 && most < 4e12)) {
        notes.add(plainNumbers(name, "Unix times", unix ? "unix" : "unix-ms"));
      }
    }
  }

  private static String plainNumbers(String name, String what, String format) {
    return "Column "
        + name
        + " was read as plain numbers. If they are "
        + what
        + ", give --time-format "
        + format
        + ".";
  }
}
