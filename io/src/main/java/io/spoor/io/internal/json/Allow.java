package io.spoor.io.internal.json;

/** What an array may hold besides finite numbers. */
public enum Allow {
  /** {@code null}, read as NaN. */
  MISSING,
  /** The string {@code "-Infinity"}. */
  NEGATIVE_INFINITY,
  /** The string {@code "Infinity"}. */
  POSITIVE_INFINITY
}
