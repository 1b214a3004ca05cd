package io.spoor.tracks;

import io.spoor.InputException;
import org.jspecify.annotations.Nullable;

/**
 * How {@link Tracks#regularize(TimeGrid)} spaces its rows. Immutable.
 *
 * <p>A span of time is a number and a unit, such as {@code 30s}, {@code 2.5min}, {@code 1h} or
 * {@code 1d}, for clock times; for numeric times it is a plain number in their own unit.
 */
public final class TimeGrid {
  private final @Nullable Span interval;
  private final @Nullable Span maxGap;

  private TimeGrid(@Nullable Span interval, @Nullable Span maxGap) {
    this.interval = interval;
    this.maxGap = maxGap;
  }

  /** Returns the grid whose interval is the most common time between fixes. */
  public static TimeGrid usualSpacing() {
    return new TimeGrid(null, null);
  }

  /**
   * Returns the grid with this interval.
   *
   * @throws InputException if the text is not a positive span of time
   */
  public static TimeGrid every(String interval) {
    return new TimeGrid(Span.parse(interval, "--interval"), null);
  }

  /**
   * Sets the longest time between two fixes that is bridged with missing rows; a longer gap starts
   * a new segment. The default is ten intervals.
   *
   * @throws InputException if the text is not a positive span of time
   */
  public TimeGrid withMaxGap(String maxGap) {
    return new TimeGrid(interval, Span.parse(maxGap, "--max-gap"));
  }

  @Nullable Span interval() {
    return interval;
  }

  @Nullable Span maxGap() {
    return maxGap;
  }
}
