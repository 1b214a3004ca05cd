package io.spoor.io.internal.report.figure;

import io.spoor.io.internal.output.ShownText;

/** Keeps text from becoming markup, and from reordering the text round it. */
public final class Markup {
  private Markup() {}

  /** Returns text that is safe in an HTML or SVG element, or in a quoted attribute. */
  public static String escape(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '&' -> safe.append("&amp;");
        case '<' -> safe.append("&lt;");
        case '>' -> safe.append("&gt;");
        case '"' -> safe.append("&quot;");
        case '\'' -> safe.append("&#39;");
        default -> safe.append(Character.isISOControl(c) ? ' ' : c);
      }
    }
    return ShownText.isolated(ShownText.printable(safe.toString()));
  }

  /** Returns the text escaped, and cut with an ellipsis if it is longer than {@code limit}. */
  public static String escape(String text, int limit) {
    return escape(text.length() <= limit ? text : text.substring(0, limit - 1) + "…");
  }
}
