package io.spoor.tracks;

/** What the times of a set of tracks mean. */
public enum TimeKind {
  /** There are no times: rows are taken as evenly spaced, and numbered from 1 in each track. */
  NONE,
  /** Plain numbers in any one unit, such as frames or seconds. */
  NUMERIC,
  /** Seconds since 1970-01-01T00:00:00Z. */
  CLOCK
}
