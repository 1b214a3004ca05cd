package io.spoor.io.timesheet;

import io.spoor.InputException;
import io.spoor.io.internal.dialect.Dialect;
import io.spoor.io.internal.dialect.Dialect.Rule;
import io.spoor.io.internal.table.Table;
import io.spoor.io.internal.table.TimeColumn;
import io.spoor.io.table.DateOrder;
import io.spoor.io.table.TableFormat;
import io.spoor.timesheet.EpochBuilder;
import io.spoor.tracks.TimeKind;
import io.spoor.tracks.internal.Wording;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gives each row of a recording its time: from a column, or by counting from a start at a rate. */
final class SampleClock {
  /** Plain numbers from here on are taken for seconds since 1970. */
  private static final double UNIX_TIMES = 5e8;

  private static final Pattern ZONE =
      Pattern.compile("(?i)Time Zone\\W{1,4}(?:GMT|UTC) ?([+-]) ?(\\d\\d?)(?::?([0-5]\\d))?");

  final ZoneId zone;
  private final Table table;
  private final int column;
  private final @Nullable TimeColumn times;
  private final boolean rateIgnored;
  private final boolean axesGuessed;
  private double rate = Double.NaN;

  /** The time that the first row is given, or NaN to leave times as they are written. */
  private double start = Double.NaN;

  private double firstWritten = Double.NaN;
  private long rows;
  private boolean emptyRowsWithin;

  SampleClock(Table table, RawFormat format, @Nullable ActiLifeHeader header, Dialect dialect) {
    this.table = table;
    TableFormat written = format.table;
    if (written.timeZone().isEmpty() && dialect.has(Rule.ZONE_ABOVE)) {
      written = withZoneAbove(written);
    }
    zone = written.timeZone().orElse(ZoneOffset.UTC);
    axesGuessed =
        WearableColumns.startsWithTime(table) && dialect.name().isEmpty() && format.axes == null;
    if (format.timeColumn == null) {
      column = WearableColumns.startsWithTime(table) ? 0 : WearableColumns.time(table);
    } else {
      column =
          format.timeColumn.equals("none")
              ? -1
              : table.columns().require(format.timeColumn, "--time-column");
    }
    DateOrder order = header == null ? null : header.dateOrder();
    order = order == null ? format.table.dateOrder().orElse(null) : order;
    LocalDateTime local = format.start;
    if (local == null && header != null && (column < 0 || !zone.getRules().isFixedOffset())) {
      local = header.start(order);
    }
    if (local != null && (column < 0 || format.start != null)) {
      start =
          (double) local.atZone(zone).toEpochSecond()
              + local.get(ChronoField.MICRO_OF_SECOND) / 1e6;
    }
    rateIgnored = column >= 0 && format.rate != null;
    if (column < 0) {
      times = null;
      rate = format.rate != null ? format.rate : header != null ? header.rate() : Double.NaN;
      if (Double.isNaN(rate) || Double.isNaN(start)) {
        throw new InputException(
            table.file()
                + " has no column of times, nor an ActiLife header with a start and a rate. Give"
                + " --time-column, or else --start and --rate. "
                + table.columns().listing());
      }
    } else {
      written = order == null ? written : written.withDateOrder(order);
      if (header != null && local != null) {
        // An ActiGraph's clock is set once, and does not follow summer time.
        written = written.withTimeZone(ZoneId.ofOffset("UTC", zone.getRules().getOffset(local)));
      }
      times = table.times(column, WearableColumns.date(table, column), written);
    }
  }

  /** Takes the zone from a line such as "Time Zone,GMT +02" or "Time Zone,GMT -03:30". */
  private TableFormat withZoneAbove(TableFormat written) {
    Matcher line = ZONE.matcher(String.join("\n", table.preamble()));
    if (!line.find()) {
      return written;
    }
    int hours = Integer.parseInt(line.group(2));
    int minutes = line.group(3) == null ? 0 : Integer.parseInt(line.group(3));
    if (hours > 14) {
      throw new InputException(
          table.file()
              + ": "
              + Wording.quote(line.group())
              + " is no time zone. Give --time-zone.");
    }
    int sign = line.group(1).equals("-") ? -1 : 1;
    return written.withTimeZone(ZoneOffset.ofHoursMinutes(sign * hours, sign * minutes));
  }

  /** Returns the current row's time in seconds since 1970. */
  double read() {
    double time;
    if (times == null) {
      emptyRowsWithin = table.hasEmptyRows();
      time = start + rows / rate;
    } else {
      time = times.read();
      if (Double.isNaN(time)) {
        throw table.badCell(column, "is not a time", "");
      }
      firstWritten = Double.isNaN(firstWritten) ? time : firstWritten;
      time = Double.isNaN(start) ? time : start + (time - firstWritten);
    }
    if (Math.abs(time) > EpochBuilder.MAX_TIME) {
      throw table.badRow(
          "its time is too large to be seconds since 1970",
          "give --time-format unix-ms if it is milliseconds");
    }
    return time;
  }

  /** Counts a row, whether or not it was readable: it took its time all the same. */
  void tick() {
    rows++;
  }

  boolean isCounted() {
    return times == null;
  }

  long rows() {
    return rows;
  }

  void report(List<String> notes, List<String> warnings) {
    if (times == null) {
      notes.add(
          "Times were counted from the start at "
              + Wording.number(rate)
              + " Hz, and taken as "
              + (zone.equals(ZoneOffset.UTC) ? "UTC (see --time-zone)" : zone)
              + ".");
    } else if (times.kind() != TimeKind.CLOCK && Double.isNaN(start) && firstWritten < UNIX_TIMES) {
      warnings.add(
          "Times have no date, and were taken as seconds from 1970-01-01 00:00 UTC. Give --start.");
    }
    if (axesGuessed) {
      warnings.add(
          "The columns have no names. The first sample starts with a time, so the next three columns were taken as the axes (see --axes).");
    }
    if (rateIgnored) {
      warnings.add(
          "--rate was not used, since the rows have times. To use it, give --time-column none.");
    }
    if (emptyRowsWithin) {
      warnings.add("Empty rows took no time. If they stand for lost samples, fill them with NA.");
    }
  }
}
