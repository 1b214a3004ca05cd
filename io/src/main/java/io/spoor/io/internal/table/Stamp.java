package io.spoor.io.internal.table;

import java.time.Month;
import java.util.Locale;

/**
 * The parts of a written date, time of day, or both. It checks the form, not the calendar. One
 * object is reused for a column, and numeric forms allocate nothing.
 */
final class Stamp {
  /** Which of {@link #a}, {@link #b} and {@link #c} is which, as far as the text shows. */
  enum Order {
    NO_DATE,
    YEAR_FIRST,
    DAY_FIRST,
    MONTH_FIRST,
    UNKNOWN
  }

  private static final String[] WEEKDAYS = {
    "MONDAY", "TUESDAY", "WEDNESDAY", "THURSDAY", "FRIDAY", "SATURDAY", "SUNDAY"
  };

  Order order = Order.NO_DATE;
  int a;
  int b;
  int c;
  boolean shortYear;
  boolean dotted;
  boolean hasTime;
  int hour;
  int minute;
  int second;
  double fraction;
  boolean hasOffset;
  int offsetSeconds;

  /** A zone given by name, such as CET or Europe/Oslo, or the empty string. */
  String zone = "";

  private char[] chars = new char[0];
  private int at;
  private int end;

  /** The length of the last run of digits read; 0 after a month's name. */
  private int width;

  /** Reads the text, and returns whether it has one of the known forms. */
  boolean parse(char[] text, int from, int to) {
    chars = text;
    at = from;
    end = to;
    order = Order.NO_DATE;
    hasTime = hasOffset = shortYear = dotted = false;
    hour = minute = second = offsetSeconds = 0;
    fraction = 0;
    zone = "";
    digits();
    int leading = width;
    boolean timeOnly = leading > 0 && peek() == ':';
    at = from;
    if (leading == 8 || leading == 12 || leading == 14) {
      return compact() && suffix();
    }
    if (timeOnly && timeThenDate()) {
      return true;
    }
    if (!timeOnly) {
      if (!date()) {
        return false;
      }
      while (peek() == ' ' || peek() == 'T' || peek() == 't' || peek() == ',' || peek() == '_') {
        at++;
      }
    }
    return at == end || (time() && suffix());
  }

  /** 04:00:00.5 17-May-2022. If it is not that, the text can be read again. */
  private boolean timeThenDate() {
    int start = at;
    if (time() && peek() == ' ') {
      skipSpaces();
      if (date() && (at == end || suffix())) {
        return true;
      }
    }
    order = Order.NO_DATE;
    at = start;
    return false;
  }

  /** 20240131, 202401311015, 20240131T101500 and the like. */
  private boolean compact() {
    order = Order.YEAR_FIRST;
    a = digits(4);
    b = digits(2);
    c = digits(2);
    if (at < end) {
      at += peek() == 'T' || peek() == ' ' || peek() == '_' ? 1 : 0;
      int start = at;
      digits();
      boolean colons = peek() == ':';
      int count = width;
      at = start;
      if (colons || (count != 4 && count != 6)) {
        return time();
      }
      hasTime = true;
      hour = digits(2);
      minute = digits(2);
      second = count == 6 ? digits(2) : 0;
      fraction();
    }
    return true;
  }

  private boolean date() {
    skipWeekday();
    a = datePart();
    int widthA = width;
    dotted = peek() == '.';
    b = separator() ? datePart() : -1;
    int widthB = width;
    c = separator() ? digits() : -1;
    if (a < 0 || b < 0 || c < 0 || widthB > 2 || (widthA == 0 && widthB == 0)) {
      return false;
    }
    if (widthA == 4) {
      order = Order.YEAR_FIRST;
      return width <= 2;
    }
    order = widthA == 0 ? Order.MONTH_FIRST : widthB == 0 ? Order.DAY_FIRST : Order.UNKNOWN;
    shortYear = width == 2;
    return widthA <= 2 && (width == 2 || width == 4);
  }

  private void skipWeekday() {
    if (Character.isLetter(peek())) {
      int start = at;
      String word = word();
      for (String weekday : WEEKDAYS) {
        if (word.length() >= 3 && weekday.startsWith(word) && separator()) {
          return;
        }
      }
      at = start;
    }
  }

  private int datePart() {
    if (!Character.isLetter(peek())) {
      return digits();
    }
    String word = word();
    width = 0;
    for (Month month : Month.values()) {
      if (word.length() >= 3 && month.name().startsWith(word)) {
        return month.getValue();
      }
    }
    return -1;
  }

  private boolean separator() {
    int start = at;
    while (peek() == '-' || peek() == '/' || peek() == '.' || peek() == ' ' || peek() == ',') {
      at++;
    }
    return at > start;
  }

  private boolean time() {
    hasTime = true;
    hour = digits();
    if (hour < 0 || width > 3 || !skip(':')) {
      return false;
    }
    minute = digits();
    if (width != 2) {
      return false;
    }
    if (skip(':')) {
      second = digits();
      if (width != 2) {
        return false;
      }
      fraction();
    }
    return true;
  }

  /** Some loggers put a third colon before three digits of milliseconds. */
  private void fraction() {
    if (skip('.') || skip(',') || (at + 4 == end && skip(':'))) {
      int numerator = digits(9);
      fraction = width == 0 ? 0 : numerator / Math.pow(10, width);
      digits();
    }
  }

  /** AM or PM, then a zone's name or an offset. */
  private boolean suffix() {
    skipSpaces();
    if (at + 1 == end && peek() == 'Z') {
      hasOffset = true;
      return true;
    }
    int start = at;
    String word = word();
    if (word.equals("AM") || word.equals("PM")) {
      if (hour > 12) {
        return false;
      }
      hour = hour % 12 + (word.equals("PM") ? 12 : 0);
      skipSpaces();
      start = at;
      word = word();
    }
    hasOffset = word.equals("Z") || word.equals("UTC") || word.equals("GMT");
    if (!hasOffset && !word.isEmpty()) {
      zone = new String(chars, start, end - start);
      return true;
    }
    skipSpaces();
    return at == end || offset();
  }

  private boolean offset() {
    int sign = skip('-') ? -1 : skip('+') ? 1 : 0;
    int hours = digits(2);
    skip(':');
    int minutes = Math.max(0, digits(2));
    hasOffset = true;
    offsetSeconds = sign * (3600 * hours + 60 * minutes);
    skipSpaces();
    // A name may follow in brackets, but the offset has settled the matter.
    boolean ended = at == end || peek() == '[' || peek() == '(';
    return sign != 0 && hours >= 0 && hours <= 18 && minutes < 60 && width != 1 && ended;
  }

  private String word() {
    int start = at;
    while (Character.isLetter(peek())) {
      at++;
    }
    return at == start ? "" : new String(chars, start, at - start).toUpperCase(Locale.ROOT);
  }

  /** Reads a run of digits: -1 if there is none, and meaningless beyond nine. */
  private int digits() {
    return digits(Integer.MAX_VALUE);
  }

  private int digits(int most) {
    int value = 0;
    int start = at;
    while (at < end && at - start < most && chars[at] >= '0' && chars[at] <= '9') {
      value = 10 * value + (chars[at++] - '0');
    }
    width = at - start;
    return width == 0 ? -1 : value;
  }

  private void skipSpaces() {
    while (at < end && Character.isSpaceChar(chars[at])) {
      at++;
    }
  }

  private boolean skip(char expected) {
    boolean found = peek() == expected;
    at += found ? 1 : 0;
    return found;
  }

  private char peek() {
    return at < end ? chars[at] : 0;
  }
}
