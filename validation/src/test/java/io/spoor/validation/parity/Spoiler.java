package io.spoor.validation.parity;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Passes on a script's arguments, spoils one of them, and collects the script's answers. */
final class Spoiler {
  private static final double[] REALS = {
    Double.NaN,
    1 / 0.0,
    -1 / 0.0,
    Double.MAX_VALUE,
    -Double.MAX_VALUE,
    1e99,
    -1e99,
    1e-99,
    Double.MIN_VALUE,
    0,
    -0.0,
    -1
  };
  private static final int[] INTEGERS = {Integer.MIN_VALUE, -1, 0, 1, 1 << 16, Integer.MAX_VALUE};
  private static final long[] LONGS = {Long.MIN_VALUE, -1, 0, 1L << 32, Long.MAX_VALUE};

  /** The most ways in which one argument can be spoilt. */
  static final int WAYS = REALS.length + 4;

  final List<double[]> answers = new ArrayList<>();
  int arguments;
  String damage = "";

  private final int target;
  private final int way;
  private final SplittableRandom random;
  private final List<Object> arrays = new ArrayList<>();
  private final List<Object> outputs = new ArrayList<>();

  /** Spoils the argument with this position in the script, in this way; none if it is negative. */
  Spoiler(int target, int way) {
    this.target = target;
    this.way = way;
    random = new SplittableRandom((long) target * WAYS + way);
  }

  int of(int value) {
    if (!isTarget(INTEGERS.length + 2)) {
      return value;
    }
    return noted(way < INTEGERS.length ? INTEGERS[way] : value + 2 * (way - INTEGERS.length) - 1);
  }

  long of(long value) {
    return isTarget(LONGS.length) ? noted(LONGS[way]) : value;
  }

  double of(double value) {
    return isTarget(REALS.length) ? noted(REALS[way]) : value;
  }

  /** Returns a copy of an input, with a wrong length or one extreme element if it is spoilt. */
  <A> A in(A array) {
    int length = Array.getLength(array);
    int extremes = array instanceof int[] ? INTEGERS.length : REALS.length;
    A copy = resized(array, length);
    if (isTarget(4 + extremes)) {
      if (way < 4) {
        return misshapen(array);
      }
      int index = random.nextInt(length);
      if (copy instanceof int[] integers) {
        integers[index] = noted(INTEGERS[way - 4]);
      } else if (copy instanceof float[] singles) {
        double real = REALS[way - 4];
        singles[index] = noted((float) (Math.abs(real) == 1e99 ? real / 1e61 : real));
      } else {
        Array.setDouble(copy, index, noted(REALS[way - 4]));
      }
      damage += " at " + index;
    }
    arrays.add(copy);
    return copy;
  }

  /** Returns an output; if spoilt, one of a wrong length, or an array that is already in use. */
  <A> A out(A array) {
    A given = array;
    if (isTarget(5)) {
      given = way < 4 ? misshapen(array) : earlier(array);
    }
    arrays.add(given);
    outputs.add(given);
    return given;
  }

  /** Records what a call returned, and the outputs that it was given. */
  void got(Object... results) {
    outputs.addAll(List.of(results));
    outputs.forEach(output -> answers.add(numbers(output)));
    outputs.clear();
    arrays.clear();
  }

  private static double[] numbers(Object value) {
    if (value instanceof Number number) {
      return new double[] {number.doubleValue()};
    }
    return IntStream.range(0, Array.getLength(value))
        .mapToDouble(i -> Array.getDouble(value, i))
        .toArray();
  }

  private boolean isTarget(int ways) {
    return arguments++ == target && way < ways;
  }

  private <T> T noted(T value) {
    StackWalker.StackFrame caller =
        StackWalker.getInstance()
            .walk(all -> all.filter(f -> !f.getClassName().endsWith("Spoiler")).findFirst())
            .orElseThrow();
    damage = "%s, argument %s: %s".formatted(caller, target, value);
    return value;
  }

  private <A> A misshapen(A array) {
    int length = Array.getLength(array);
    int wrong = noted(new int[] {0, length - 1, length + 1, 2 * length}[way]);
    damage += " values";
    return resized(array, wrong);
  }

  @SuppressWarnings("unchecked") // The classes are equal.
  private <A> A earlier(A array) {
    for (Object other : arrays) {
      if (other.getClass() == array.getClass()
          && Array.getLength(other) == Array.getLength(array)) {
        noted("shared");
        return (A) other;
      }
    }
    return array;
  }

  @SuppressWarnings("unchecked") // The classes are equal.
  private static <A> A resized(A array, int length) {
    Object copy = Array.newInstance(array.getClass().getComponentType(), length);
    System.arraycopy(array, 0, copy, 0, Math.min(length, Array.getLength(array)));
    return (A) copy;
  }
}
