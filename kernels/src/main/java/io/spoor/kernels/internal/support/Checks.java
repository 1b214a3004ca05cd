package io.spoor.kernels.internal.support;

/** Argument checks. They allocate nothing unless they fail, with IllegalArgumentException. */
public final class Checks {
  /** The longest array that every JVM allows. */
  private static final int MAX_ARRAY_LENGTH = Integer.MAX_VALUE - 8;

  private Checks() {}

  public static void length(String name, int actual, long expected) {
    if (actual != expected) {
      throw new IllegalArgumentException(name + " has " + actual + " values, not " + expected);
    }
  }

  public static int range(String name, int value, int least, int most) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          name + " is " + value + ", but must be from " + least + " to " + most);
    }
    return value;
  }

  /** Returns how many whole items of {@code each} values an array holds; at least one. */
  public static int multiple(String name, int actual, int each) {
    if (actual == 0 || actual % each != 0) {
      throw new IllegalArgumentException(
          name + " has " + actual + " values, not a positive multiple of " + each);
    }
    return actual / each;
  }

  /** Returns {@code a * b} if an array can be that long. */
  public static int size(String name, long a, long b) {
    if (b != 0 && a > MAX_ARRAY_LENGTH / b) {
      throw new IllegalArgumentException(
          name + " would hold " + a + " x " + b + " values, more than an array can");
    }
    return (int) (a * b);
  }

  /** Returns the sum of one or more positive lengths, if an array can be that long. */
  public static int total(String name, int[] lengths) {
    if (lengths.length == 0) {
      throw new IllegalArgumentException(name + " is empty");
    }
    long total = 0;
    for (int i = 0; i < lengths.length; i++) {
      if (lengths[i] < 1) {
        throw element(name, i, lengths[i], "at least 1");
      }
      total += lengths[i];
    }
    return size(name, total, 1);
  }

  public static void finite(String name, double[] values) {
    int bad = firstBeyond(values, Double.MAX_VALUE);
    if (bad >= 0) {
      throw element(name, bad, values[bad], "finite");
    }
  }

  /** Returns the index of the first value that is NaN or larger in size than this, or -1. */
  public static int firstBeyond(double[] values, double largest) {
    for (int from = 0, to; from < values.length; from = to) {
      to = Interrupts.endOfPiece(from, values.length);
      for (int i = from; i < to; i++) {
        if (!(Math.abs(values[i]) <= largest)) {
          return i;
        }
      }
    }
    return -1;
  }

  /** Requires logarithms small enough that a sum of any number of them stays finite. */
  public static void logs(String name, double[] values) {
    for (int from = 0, to; from < values.length; from = to) {
      to = Interrupts.endOfPiece(from, values.length);
      for (int i = from; i < to; i++) {
        if (!(Math.abs(values[i]) <= 1e250) && values[i] != Double.NEGATIVE_INFINITY) {
          throw element(name, i, values[i], "-Infinity or at most 1e250 in size");
        }
      }
    }
  }

  public static void noNaN(String name, double[] values) {
    for (int from = 0, to; from < values.length; from = to) {
      to = Interrupts.endOfPiece(from, values.length);
      for (int i = from; i < to; i++) {
        if (Double.isNaN(values[i])) {
          throw element(name, i, values[i], "a number");
        }
      }
    }
  }

  /** Refuses an output that is also an input or another output. */
  public static void distinct(String name, Object output, Object other) {
    if (output == other) {
      throw new IllegalArgumentException(name + " must be an array of its own");
    }
  }

  /** Returns the error for one bad element of an array. */
  public static IllegalArgumentException element(
      String name, int index, Object value, String expected) {
    return new IllegalArgumentException(
        name + "[" + index + "] is " + value + ", but must be " + expected);
  }
}
