package io.spoor.lmdp;

import io.spoor.InputException;
import java.util.function.Supplier;

/** Checks that the family shares, and the kernels' refusals as errors of input. */
final class Refusals {
  private Refusals() {}

  static <T> T get(Supplier<T> call) {
    try {
      return call.get();
    } catch (IllegalArgumentException e) {
      throw new InputException("Cannot use this problem: " + e.getMessage() + ".", e);
    }
  }

  static void check(Runnable call) {
    get(
        () -> {
          call.run();
          return true;
        });
  }

  static double discount(double discount) {
    if (!(discount > 0 && discount <= 1)) {
      throw new InputException(
          "The discount must be above 0 and at most 1, but is " + discount + ".");
    }
    return discount;
  }

  static double positive(String what, double value) {
    if (!(value >= 1e-100 && value <= 1e100)) {
      throw new InputException(
          what + " must be positive, from 1e-100 to 1e100, but is " + value + ".");
    }
    return value;
  }

  static double notNegative(String what, double value) {
    if (!(value >= 0 && value <= 1e100)) {
      throw new InputException(what + " must be from 0 to 1e100, but is " + value + ".");
    }
    return value;
  }
}
