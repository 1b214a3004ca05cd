package io.spoor.tracks.internal;

import io.spoor.InputException;
import java.math.BigDecimal;
import java.util.Locale;

/** A length of time as the user wrote it: seconds if it had a unit, otherwise a plain number. */
public record WrittenSpan(double amount, boolean hasUnit) {
  /** Reads the value of a flag, such as 30s or 2.5. */
  public static WrittenSpan parse(String text, String flag) {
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
    return new WrittenSpan(amount, !unit.isEmpty());
  }

  /** Returns the length of a unit, or NaN if it is unknown. */
  public static double seconds(String unit) {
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

  /** Requires a unit for clock times only; {@code given} is the flag with its value. */
  public void checkUnit(String given, boolean clock) {
    if (clock && !hasUnit) {
      throw new InputException(given + " needs a unit for clock times: s, min, h or d.");
    }
    if (!clock && hasUnit) {
      throw new InputException(
          given
              + " has a unit, but the times are plain numbers. Give a plain number in their unit.");
    }
  }
}
