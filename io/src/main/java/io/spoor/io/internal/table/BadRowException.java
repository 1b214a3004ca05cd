package io.spoor.io.internal.table;

/**
 * Thrown by a row handler for a row that it cannot use. {@link Table#read} either skips and lists
 * the row, or stops with an input error.
 */
public final class BadRowException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String remedy;

  BadRowException(String problem, String remedy) {
    super(problem, null, false, false);
    this.remedy = remedy;
  }

  /** A clause such as "give --decimal comma", or the empty string. */
  String remedy() {
    return remedy;
  }
}
