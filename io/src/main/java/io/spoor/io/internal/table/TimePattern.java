package io.spoor.io.internal.table;

import io.spoor.InputException;
import io.spoor.tracks.internal.Wording;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;

/** Reads times by a pattern that the user gave. */
final class TimePattern {
  private final DateTimeFormatter formatter;

  TimePattern(String pattern) {
    try {
      formatter =
          new DateTimeFormatterBuilder()
              .parseCaseInsensitive()
              .appendPattern(pattern)
              // Strict resolving refuses 30 February, but wants an era for the usual "yyyy".
              .parseDefaulting(ChronoField.ERA, 1)
              .toFormatter(Locale.ENGLISH)
              .withResolverStyle(ResolverStyle.STRICT);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "--time-format "
              + Wording.quote(pattern)
              + " is not unix, unix-ms, excel or a pattern such as 'yyyy-MM-dd HH:mm:ss'.",
          e);
    }
  }

  /** Fills the stamp from the text, and returns whether the text fits the pattern. */
  boolean parse(String text, Stamp stamp) {
    TemporalAccessor parsed;
    try {
      parsed = formatter.parse(text);
    } catch (DateTimeException mismatch) {
      return false;
    }
    LocalDate date = parsed.query(TemporalQueries.localDate());
    LocalTime time = parsed.query(TemporalQueries.localTime());
    // Neither half may be lost: "hh" without AM or PM resolves to no time, "YYYY" to no date.
    if (time == null && (date == null || parsed.isSupported(ChronoField.HOUR_OF_AMPM))) {
      return false;
    }
    if (date == null
        ? parsed.isSupported(ChronoField.DAY_OF_MONTH)
            || parsed.isSupported(ChronoField.DAY_OF_YEAR)
        : Math.abs(date.getYear()) > 9999) {
      return false;
    }
    stamp.order = date == null ? Stamp.Order.NO_DATE : Stamp.Order.YEAR_FIRST;
    stamp.shortYear = false;
    if (date != null) {
      stamp.a = date.getYear();
      stamp.b = date.getMonthValue();
      stamp.c = date.getDayOfMonth();
    }
    LocalTime clock = time == null ? LocalTime.MIDNIGHT : time;
    stamp.hasTime = time != null;
    stamp.hour = clock.getHour();
    stamp.minute = clock.getMinute();
    stamp.second = clock.getSecond();
    stamp.fraction = clock.get(ChronoField.NANO_OF_SECOND) / 1e9;
    ZoneOffset offset = parsed.query(TemporalQueries.offset());
    ZoneId zone = parsed.query(TemporalQueries.zoneId());
    stamp.hasOffset = offset != null;
    stamp.offsetSeconds = offset == null ? 0 : offset.getTotalSeconds();
    stamp.zone = zone == null ? "" : zone.getId();
    return true;
  }
}
