package io.spoor.internal;

import io.spoor.InputException;

/** Checks of options, with messages fit for users. Each returns the value it was given. */
public final class Checks {
  private static final int MAX_THREADS = 4096;

  private Checks() {}

  /** Checks a lower limit; {@code what} starts a sentence, as in "The number of chains". */
  public static int atLeast(String what, int value, int min) {
    if (value < min) {
      throw new InputException(what + " must be at least " + min + ", but is " + value + ".");
    }
    return value;
  }

  /** Checks both limits, which are inclusive. */
  public static int inRange(String what, int value, int min, int max) {
    if (value < min || value > max) {
      throw new InputException(
          what + " must be from " + min + " to " + max + ", but is " + value + ".");
    }
    return value;
  }

  /** Checks that a value lies strictly between 0 and 1. */
  public static double fraction(String what, double value) {
    if (!(value > 0 && value < 1)) {
      throw new InputException(what + " must be above 0 and below 1, but is " + value + ".");
    }
    return value;
  }

  /** Checks that a number is at most {@code largest} in size. */
  public static double finite(String what, double value, double largest) {
    return within(what, value, -largest, largest, "a number,");
  }

  /** Checks that a number is from 0 to {@code largest}. */
  public static double notNegative(String what, double value, double largest) {
    return within(what, value, 0, largest, "0 or more, and");
  }

  /**
   * Checks that a number is at most {@code largest}, and large enough for its square to be
   * positive.
   */
  public static double positive(String what, double value, double largest) {
    return within(what, value, 1e-100, largest, "positive, at least 1e-100 and");
  }

  private static double within(
      String what, double value, double least, double largest, String expected) {
    if (!(value >= least && value <= largest)) {
      String limit = Double.toString(largest).replace(".0E", "e");
      throw new InputException(
          "%s must be %s at most %s in size, but is %s.".formatted(what, expected, limit, value));
    }
    return value;
  }

  /** Checks a number of threads. */
  public static int threads(int threads) {
    return inRange("The number of threads", threads, 1, MAX_THREADS);
  }

  /** Refuses at once to keep more doubles than the heap could ever hold. */
  public static void fitsInMemory(String what, double doubles, String remedy) {
    long limit = Runtime.getRuntime().maxMemory() >> 20;
    long needed = (long) (doubles * Double.BYTES / (1 << 20));
    if (needed >= limit) {
      throw new InputException(
          what
              + " would need "
              + needed
              + " MB, but Java may use only "
              + limit
              + " MB. "
              + remedy
              + ", or raise Java's -Xmx.");
    }
  }
}
