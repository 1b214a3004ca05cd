package io.spoor.tracks.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.List;

/** Numbers, times and users' text as they appear in notes and messages, in any locale. */
public final class Wording {
  private static final int LONGEST_QUOTE = 60;
  private static final int LONGEST_LIST = 40;

  private Wording() {}

  /** Returns a count with its noun: "1 row", "2 rows", "3 fixes". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : noun.endsWith("x") ? "es" : "s");
  }

  /** Quotes users' text, cut short and with control characters made harmless. */
  public static String quote(String text) {
    StringBuilder quoted = new StringBuilder("'");
    for (int i = 0; i < Math.min(text.length(), LONGEST_QUOTE); i++) {
      char c = text.charAt(i);
      quoted.append(Character.isISOControl(c) ? '?' : c);
    }
    return quoted.append(text.length() > LONGEST_QUOTE ? "...'" : "'").toString();
  }

  /** Quotes names and joins them with commas; a long list is cut short. */
  public static String list(List<String> names) {
    StringBuilder joined = new StringBuilder();
    for (int i = 0; i < Math.min(names.size(), LONGEST_LIST); i++) {
      joined.append(i == 0 ? "" : ", ").append(quote(names.get(i)));
    }
    if (names.size() > LONGEST_LIST) {
      joined.append(" and ").append(names.size() - LONGEST_LIST).append(" more");
    }
    return joined.toString();
  }

  /** Returns a number in full, without a fraction if it is whole. */
  public static String number(double value) {
    boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
    return whole ? Long.toString((long) value) : Double.toString(value);
  }

  /** Returns a number to six significant digits. */
  public static String rounded(double value) {
    return number(
        Double.isFinite(value)
            ? BigDecimal.valueOf(value).round(new MathContext(6)).doubleValue()
            : value);
  }

  /** Returns seconds since 1970 in ISO 8601, in UTC, to the millisecond. */
  public static String instant(double seconds) {
    return Instant.ofEpochMilli(Math.round(seconds * 1000)).toString();
  }
}
