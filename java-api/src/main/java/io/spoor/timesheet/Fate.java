package io.spoor.timesheet;

/** What {@link Preprocessing} did with an epoch. The rules are in the order they are applied. */
public enum Fate {
  /** Too little of it was recorded. */
  INCOMPLETE,
  /** Its MAG is below the threshold. */
  QUIET,
  /** Its trajectory is too short. */
  TOO_SHORT,
  /** Its trajectory is too long. */
  TOO_LONG,
  /** It comes after the cut. */
  CUT,
  /** It is an outcome in the sheet. */
  KEPT
}
