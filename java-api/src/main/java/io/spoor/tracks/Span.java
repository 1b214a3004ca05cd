package io.spoor.tracks;

import io.spoor.InputException;
import io.spoor.tracks.internal.Wording;
import java.math.BigDecimal;
import java.util.Locale;

/** A length of time as the user wrote it: seconds if it had a unit, otherwise a plain number. */
record Span(double amount, boolean hasUnit, String text, String flag) {

  static Span parse(String text, String flag) {
    String plain = text.strip().toLowerCase(Locale.ROOT);
    int split = plain.length();
    while (split > 0 && Character.isLetter(plain.charAt(split - 1))) {
      split--;
    }
    String unit = plain.substring(split);
    double amount;
    try {
      amount = new BigDecimal(plain.substring(0, split).strip()).doubleValue() * seconds(unit);
    } catch (NumberFormatException notANumber) {
      amount = Double.NaN;
    }
    if (!(amount > 0 && Double.isFinite(amount))) {
      throw new InputException(
          flag
              + " "
              + Wording.quote(text)
              + " is not a positive length of time. Write it like 30s, 2.5min, 1h or 1d, or as a"
              + " plain number if the times are plain numbers.");
    }
    return new Span(amount, !unit.isEmpty(), text, flag);
  }

  private static double seconds(String unit) {
    return switch (unit) {
      case "ms" -> 0.001;
      case "", "s", "sec", "secs", "second", "seconds" -> 1;
      case "m", "min", "mins", "minute", "minutes" -> 60;
      case "h", "hr", "hrs", "hour", "hours" -> 3600;
      case "d", "day", "days" -> 86_400;
      case "w", "week", "weeks" -> 604_800;
      default -> Double.NaN;
    };
  }

  /** The span in the unit of times of this kind. */
  double in(TimeKind kind) {
    String given = flag + " " + Wording.quote(text);
    if (kind == TimeKind.NONE) {
      throw new InputException(
          given + " needs times, and the tracks have none. Leave it out, or give --time-column.");
    }
    if (kind == TimeKind.CLOCK && !hasUnit) {
      throw new InputException(given + " needs a unit for clock times: s, min, h or d.");
    }
    if (kind == TimeKind.NUMERIC && hasUnit) {
      throw new InputException(
          given
              + " has a unit, but the times are plain numbers. Give a plain number in their unit.");
    }
    return amount;
  }

  /** Words a length of time in the form that {@link #parse} reads. */
  static String format(double amount, TimeKind kind) {
    if (kind != TimeKind.CLOCK) {
      return Wording.rounded(amount);
    }
    for (String unit : new String[] {"d", "h", "min"}) {
      if (amount % seconds(unit) == 0) {
        return Wording.rounded(amount / seconds(unit)) + unit;
      }
    }
    return Wording.rounded(amount) + "s";
  }
}
