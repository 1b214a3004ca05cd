package io.spoor.io.tracks;

/** Whether a table of tracks must have positions. */
public enum Positions {
  /** A table without positions is refused. */
  REQUIRED,
  /** Positions are read if the table has columns for them. */
  OPTIONAL,
  /** Positions are not looked for, so that a column called x or y is like any other. */
  IGNORED
}
