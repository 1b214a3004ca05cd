package io.spoor.io.internal.output;

import java.util.HexFormat;

/** Keeps users' text from driving a terminal, or from reordering the words and numbers round it. */
public final class ShownText {
  private static final char RIGHT_TO_LEFT_ISOLATE = 0x2067;
  private static final char END_OF_ISOLATE = 0x2069;
  private static final char LEFT_TO_RIGHT_MARK = 0x200e;

  private ShownText() {}

  /** Returns text with control characters, and those that reorder text, spelled out as escapes. */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n' || c == '\t') {
        safe.append(c == '\n' ? "\\n" : "\\t");
      } else if (Character.isISOControl(c) || reorders(c)) {
        safe.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        safe.append(c);
      }
    }
    return safe.toString();
  }

  /**
   * Wraps each run of right-to-left words in Unicode's isolates, which work in HTML, SVG and
   * attributes alike. Without them, the numbers that follow a Hebrew name would run backwards.
   */
  public static String isolated(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    int at = 0;
    while (at < text.length()) {
      if (!isRightToLeft(text.codePointAt(at))) {
        int next = text.offsetByCodePoints(at, 1);
        safe.append(text, at, next);
        at = next;
      } else {
        int end = endOfRun(text, at);
        safe.append(RIGHT_TO_LEFT_ISOLATE).append(text, at, end).append(END_OF_ISOLATE);
        at = end;
      }
    }
    return safe.toString();
  }

  /**
   * Returns what must follow a cell of a plain-text table, so that the next cells stay in their
   * order: an invisible mark after right-to-left text, and otherwise nothing.
   */
  public static String afterCell(String cell) {
    return cell.codePoints().anyMatch(ShownText::isRightToLeft)
        ? String.valueOf(LEFT_TO_RIGHT_MARK)
        : "";
  }

  /** A run takes in accents and digits, and a space or hyphen that leads to another such word. */
  private static int endOfRun(String text, int start) {
    int end = start;
    while (end < text.length()) {
      int c = text.codePointAt(end);
      int next = end + Character.charCount(c);
      boolean joins =
          (c == ' ' || c == '-' || c == '_' || Character.getType(c) == Character.FORMAT)
              && next < text.length()
              && isRightToLeft(text.codePointAt(next));
      if (!(joins
          || isRightToLeft(c)
          || Character.isDigit(c)
          || Character.getType(c) == Character.NON_SPACING_MARK)) {
        break;
      }
      end = next;
    }
    return end;
  }

  private static boolean isRightToLeft(int c) {
    byte direction = Character.getDirectionality(c);
    return direction == Character.DIRECTIONALITY_RIGHT_TO_LEFT
        || direction == Character.DIRECTIONALITY_RIGHT_TO_LEFT_ARABIC
        || direction == Character.DIRECTIONALITY_ARABIC_NUMBER;
  }

  /** Line separators, embeddings, overrides, isolates, and the right-to-left and Arabic marks. */
  private static boolean reorders(char c) {
    return (c >= 0x2028 && c <= 0x202e)
        || (c >= 0x2066 && c <= 0x2069)
        || c == 0x200f
        || c == 0x61c;
  }
}
