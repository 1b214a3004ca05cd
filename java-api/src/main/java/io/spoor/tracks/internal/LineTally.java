package io.spoor.tracks.internal;

/** Counts the rows that something happened to, and remembers where the first few came from. */
public final class LineTally {
  private final long[] first = new long[5];
  private long count;

  /** Creates an empty tally. */
  public LineTally() {}

  /** Counts the row from this line. */
  public void add(long line) {
    if (count < first.length) {
      first[(int) count] = line;
    }
    count++;
  }

  /** Returns the number of rows counted. */
  public long count() {
    return count;
  }

  /** Returns, for the noun "row", a phrase like "7 rows (lines 2, 3, 5, 8, 9, ...)". */
  public String describe(String noun) {
    StringBuilder text = new StringBuilder(Wording.count(count, noun));
    text.append(count == 1 ? " (line " : " (lines ");
    for (int i = 0; i < Math.min(count, first.length); i++) {
      text.append(i == 0 ? "" : ", ").append(first[i]);
    }
    return text.append(count > first.length ? ", ...)" : ")").toString();
  }
}
