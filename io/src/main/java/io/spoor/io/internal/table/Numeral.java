package io.spoor.io.internal.table;

import java.text.Normalizer;
import org.jspecify.annotations.Nullable;

/**
 * A number as people write it, read both ways: with a decimal point and with a decimal comma. A
 * reading is NaN where the text makes no sense that way.
 */
record Numeral(double withPoint, double withComma) {
  private static final int LONGEST = 400;

  /** Returns null if the text is not a finite number in either reading. */
  static @Nullable Numeral of(String text) {
    if (text.isEmpty() || text.length() > LONGEST) {
      return null;
    }
    String plain = plain(text);
    double withPoint = read(plain, '.', ',');
    double withComma = read(plain, ',', '.');
    return Double.isNaN(withPoint) && Double.isNaN(withComma)
        ? null
        : new Numeral(withPoint, withComma);
  }

  /** The decimal mark that this text proves, or 0. */
  char provenMark() {
    return Double.isNaN(withComma) ? '.' : Double.isNaN(withPoint) ? ',' : 0;
  }

  /** Whether it has two different readings, as 1,234 has. */
  boolean isAmbiguous() {
    return provenMark() == 0 && withPoint != withComma;
  }

  /** Turns full-width digits, no-break spaces and typographic minus signs into ASCII. */
  private static String plain(String text) {
    StringBuilder plain = new StringBuilder(text);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\u2212' || c == '\u2013') {
        plain.setCharAt(i, '-');
      } else if (c == '\u2019' || c == '\'' || Character.isSpaceChar(c)) {
        plain.setCharAt(i, ' ');
      } else if (c > '\uff00' && c < '\uff5f') {
        plain.setCharAt(i, Normalizer.normalize(String.valueOf(c), Normalizer.Form.NFKC).charAt(0));
      }
    }
    return plain.toString();
  }

  private static double read(String text, char mark, char grouping) {
    int start = text.charAt(0) == '-' || text.charAt(0) == '+' ? 1 : 0;
    int end = digitsEnd(text, start);
    StringBuilder number = new StringBuilder().append(text, 0, end);
    if (end > start && end - start <= 3 && text.charAt(start) != '0') {
      while ((is(text, end, grouping) || is(text, end, ' '))
          && digitsEnd(text, end + 1) == end + 4) {
        number.append(text, end + 1, end + 4);
        end += 4;
      }
    }
    boolean anyDigit = end > start;
    if (is(text, end, mark)) {
      int fractionEnd = digitsEnd(text, end + 1);
      anyDigit |= fractionEnd > end + 1;
      number.append('.').append(text, end + 1, fractionEnd);
      end = fractionEnd;
    }
    if (is(text, end, 'e') || is(text, end, 'E')) {
      int digits = end + (is(text, end + 1, '-') || is(text, end + 1, '+') ? 2 : 1);
      int exponentEnd = digitsEnd(text, digits);
      if (exponentEnd > digits) {
        number.append(text, end, exponentEnd);
        end = exponentEnd;
      }
    }
    double value =
        anyDigit && end == text.length() ? Double.parseDouble(number.toString()) : Double.NaN;
    return Double.isFinite(value) ? value : Double.NaN;
  }

  private static boolean is(String text, int index, char c) {
    return index < text.length() && text.charAt(index) == c;
  }

  private static int digitsEnd(String text, int from) {
    int end = from;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end;
  }
}
