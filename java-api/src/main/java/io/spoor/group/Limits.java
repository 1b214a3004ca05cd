package io.spoor.group;

import io.spoor.InputException;

/** Checks of the numbers that set a model, which keep its variances far from overflow. */
final class Limits {
  static final double LARGEST = 1e40;

  private Limits() {}

  static double finite(String what, double value) {
    return check(what, value, true, "a number");
  }

  static double notNegative(String what, double value) {
    return check(what, value, value >= 0, "0 or more, and");
  }

  static double positive(String what, double value) {
    return check(what, value, value > 0, "positive, and");
  }

  private static double check(String what, double value, boolean holds, String expected) {
    if (!holds || !(Math.abs(value) <= LARGEST)) {
      throw new InputException(
          "%s must be %s at most 1e40 in size, not %s.".formatted(what, expected, value));
    }
    return value;
  }
}
