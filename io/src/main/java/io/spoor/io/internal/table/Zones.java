package io.spoor.io.internal.table;

import io.spoor.io.table.TableFormat;
import io.spoor.tracks.internal.LineTally;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns the local times of one column into UTC. */
final class Zones {
  private final Table table;
  private final int column;
  private final @Nullable ZoneId given;

  /** The seconds by which the given zone is ahead of UTC, if that never changes. */
  private final @Nullable Integer fixedOffset;

  private final LineTally repeatedHour = new LineTally();
  private final Map<String, Double> lastInRepeatedHour = new HashMap<>();
  private String lastName = "";
  private ZoneId lastZone = ZoneOffset.UTC;
  private boolean anyWithout;
  private boolean anyWith;

  Zones(Table table, int column, TableFormat written) {
    this.table = table;
    this.column = column;
    given = written.timeZone().orElse(null);
    ZoneId zone = given == null ? ZoneOffset.UTC : given.normalized();
    fixedOffset = zone instanceof ZoneOffset offset ? offset.getTotalSeconds() : null;
  }

  /** Converts seconds on a clock at a stated offset. */
  long toUtc(long local, int offsetSeconds) {
    anyWith = true;
    return local - offsetSeconds;
  }

  /**
   * Converts seconds on the clock of the named zone; the empty name is the default zone.
   *
   * @param fraction the part of a second after {@code local}, which the result leaves out
   * @param series names the rows among which this one follows in time
   */
  long toUtc(long local, double fraction, String name, String series) {
    if (!name.isEmpty()) {
      anyWith = true;
      if (!name.equals(lastName)) {
        lastZone = named(name);
        lastName = name;
      }
      return toUtc(local, fraction, lastZone, series);
    }
    anyWithout = true;
    return fixedOffset != null
        ? local - fixedOffset
        : toUtc(local, fraction, Objects.requireNonNull(given), series);
  }

  private long toUtc(long local, double fraction, ZoneId zone, String series) {
    LocalDateTime time = LocalDateTime.ofEpochSecond(local, 0, ZoneOffset.UTC);
    ZoneOffsetTransition change = zone.getRules().getTransition(time);
    long utc = local - zone.getRules().getOffset(time).getTotalSeconds();
    if (change != null && change.isGap()) {
      throw table.badCell(
          column,
          "does not exist in " + zone + ", where the clocks went forward",
          "give --time-zone as a fixed offset such as +01:00");
    }
    if (change != null) {
      // The hour that comes twice: it is the second one once a series' times stop advancing.
      repeatedHour.add(table.line());
      long later = local - change.getOffsetAfter().getTotalSeconds();
      double previous = lastInRepeatedHour.getOrDefault(series, Double.NEGATIVE_INFINITY);
      utc = previous >= utc + fraction && previous <= later + fraction ? later : utc;
      lastInRepeatedHour.put(series, utc + fraction);
    }
    return utc;
  }

  private ZoneId named(String name) {
    String offset =
        switch (name.toUpperCase(Locale.ROOT)) {
          case "WET" -> "Z";
          case "CET", "MEZ", "WEST", "WAT" -> "+01";
          case "CEST", "MESZ", "EET", "SAST", "CAT" -> "+02";
          case "EEST", "EAT", "MSK" -> "+03";
          case "AWST" -> "+08";
          case "JST", "KST" -> "+09";
          case "AEST" -> "+10";
          case "AEDT" -> "+11";
          case "NZST" -> "+12";
          case "NZDT" -> "+13";
          case "EDT" -> "-04";
          case "EST", "CDT" -> "-05";
          case "MDT" -> "-06";
          case "MST", "PDT" -> "-07";
          case "PST", "AKDT" -> "-08";
          case "AKST" -> "-09";
          case "HST" -> "-10";
          default -> name;
        };
    try {
      return ZoneId.of(offset);
    } catch (DateTimeException unknown) {
      // CST, IST and BST each stand for several zones.
      if (given != null && name.length() <= 5 && name.chars().allMatch(Character::isUpperCase)) {
        return given;
      }
      throw table.badCell(
          column, "has an unknown or ambiguous time zone", "name the zone with --time-zone");
    }
  }

  void report(List<String> notes, List<String> warnings) {
    if (anyWithout && anyWith && given == null) {
      warnings.add("Only some times name a zone; the rest were taken as UTC (see --time-zone).");
    } else if (anyWithout) {
      notes.add("Times were taken as " + (given == null ? "UTC (see --time-zone)" : given) + ".");
    }
    if (repeatedHour.count() > 0) {
      warnings.add(
          "The clocks went back, so "
              + repeatedHour.describe("time")
              + " could be either of two; the order of the rows decided.");
    }
  }
}
