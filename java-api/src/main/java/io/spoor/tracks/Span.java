package io.spoor.tracks;

import io.spoor.InputException;
import io.spoor.tracks.internal.Wording;
import io.spoor.tracks.internal.WrittenSpan;

/** A length of time that a flag gave for tracks. */
record Span(WrittenSpan written, String text, String flag) {

  static Span parse(String text, String flag) {
    return new Span(WrittenSpan.parse(text, flag), text, flag);
  }

  /** The span in the unit of times of this kind. */
  double in(TimeKind kind) {
    String given = flag + " " + Wording.quote(text);
    if (kind == TimeKind.NONE) {
      throw new InputException(
          given + " needs times, and the tracks have none. Leave it out, or give --time-column.");
    }
    written.checkUnit(given, kind == TimeKind.CLOCK);
    return written.amount();
  }

  /** Words a length of time in the form that {@link #parse} reads. */
  static String format(double amount, TimeKind kind) {
    if (kind != TimeKind.CLOCK) {
      return Wording.rounded(amount);
    }
    for (String unit : new String[] {"d", "h", "min"}) {
      if (amount % WrittenSpan.seconds(unit) == 0) {
        return Wording.rounded(amount / WrittenSpan.seconds(unit)) + unit;
      }
    }
    return Wording.rounded(amount) + "s";
  }
}
