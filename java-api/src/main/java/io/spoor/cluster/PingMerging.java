package io.spoor.cluster;

import io.spoor.InputException;
import io.spoor.tracks.TimeKind;
import io.spoor.tracks.internal.Wording;
import io.spoor.tracks.internal.WrittenSpan;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** When an individual's successive detections at one location count as one visit. Immutable. */
public final class PingMerging {
  private static final String FLAG = "--merge-pings";
  private static final PingMerging NONE =
      new PingMerging("none", new WrittenSpan(Double.NEGATIVE_INFINITY, false));
  private static final PingMerging ALL =
      new PingMerging("all", new WrittenSpan(Double.POSITIVE_INFINITY, false));

  private final String text;
  private final WrittenSpan gap;

  private PingMerging(String text, WrittenSpan gap) {
    this.text = text;
    this.gap = gap;
  }

  /** Returns the rule that counts every detection. */
  public static PingMerging none() {
    return NONE;
  }

  /**
   * Reads a rule: {@code none}; {@code all}, where a visit lasts until the individual is seen
   * elsewhere; or the longest silence within a visit, such as {@code 30min}, or a plain number if
   * the times are plain numbers.
   */
  public static PingMerging of(String rule) {
    return switch (rule.strip().toLowerCase(Locale.ROOT)) {
      case "none" -> NONE;
      case "all" -> ALL;
      default -> new PingMerging(rule.strip(), WrittenSpan.parse(rule, FLAG));
    };
  }

  /** Returns the longest gap within a visit in the times' unit; -Infinity if none are merged. */
  double longestGap(TimeKind kind) {
    if (!equals(NONE) && !equals(ALL)) {
      String given = FLAG + " " + Wording.quote(text);
      if (kind == TimeKind.NONE) {
        throw new InputException(
            given + " needs times. Give --time-column, or merge by the rows' order with 'all'.");
      }
      gap.checkUnit(given, kind == TimeKind.CLOCK);
    }
    return gap.amount();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PingMerging merging && gap.equals(merging.gap);
  }

  @Override
  public int hashCode() {
    return gap.hashCode();
  }

  /** Returns the rule as {@link #of} reads it. */
  @Override
  public String toString() {
    return text;
  }
}
