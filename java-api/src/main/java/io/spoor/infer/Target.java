package io.spoor.infer;

import io.spoor.internal.Checks;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.random.RandomGenerator;

/**
 * A whole model, as inference sees it: a log density on unconstrained space, the parameters to
 * report, and where to start. Every method may be called from several threads at once.
 *
 * <p>For sampling, the density is the log posterior with the log Jacobian of any transform. For
 * {@link MaximumLikelihood} it is the function to maximise, usually with neither prior nor
 * Jacobian.
 */
public interface Target {
  /** Returns a target for a thread-safe density, whose coordinates are named x[1], x[2] and on. */
  static Target of(int dimension, LogDensity density) {
    return of(numbered(Checks.atLeast("The dimension", dimension, 1)), density);
  }

  /** Returns a target for a thread-safe density with named coordinates. It is never closed. */
  static Target of(List<String> names, LogDensity density) {
    List<String> copy = List.copyOf(names);
    return new Target() {
      @Override
      public int dimension() {
        return copy.size();
      }

      @Override
      public LogDensity open() {
        // A new object, so that closing it leaves the caller's density open.
        return (point, gradient) -> density.evaluate(point, gradient);
      }

      @Override
      public List<String> names() {
        return copy;
      }
    };
  }

  /** Returns the number of unconstrained coordinates. */
  int dimension();

  /** Opens a density that one thread at a time will use, and then close. */
  LogDensity open();

  /**
   * Opens a density that may itself use this many threads in each evaluation, because chains or
   * starts leave them idle; by default {@link #open()}. For a seed to fix the result, the value and
   * gradient must not depend on the number, even in their rounding.
   */
  default LogDensity open(int threads) {
    return open();
  }

  /** Returns the distinct names of the reported parameters; by default x[1], x[2] and on. */
  default List<String> names() {
    return numbered(dimension());
  }

  /** Writes the reported parameters at a point, in the order of names; by default, the point. */
  default void report(double[] point, double[] values) {
    System.arraycopy(point, 0, values, 0, point.length);
  }

  /**
   * Returns what to subtract from every draw of each reported parameter, given their means; by
   * default zeros. It lets a parameter that is known only up to a constant choose its origin.
   */
  default double[] origins(double[] means) {
    return new double[means.length];
  }

  /** Returns whether the reported parameter with this index is an angle in radians. */
  default boolean isCircular(int parameter) {
    return false;
  }

  /**
   * Writes a starting point; by default uniform on (-2, 2). Start 0 may be a fixed best guess;
   * later ones should be spread out with {@code random}. A bad point is replaced by asking again
   * with a higher index.
   */
  default void start(int index, RandomGenerator random, double[] point) {
    for (int i = 0; i < point.length; i++) {
      point[i] = 4 * random.nextDouble() - 2;
    }
  }

  /**
   * Returns how many starts a search for the highest mode should try, unless the options say
   * otherwise. With the default, 1, {@link Nuts} makes no search.
   */
  default int suggestedStarts() {
    return 1;
  }

  /** Returns the mean acceptance for {@link Nuts}, unless its options set one; by default 0.8. */
  default double suggestedAcceptance() {
    return Nuts.DEFAULT_ACCEPTANCE;
  }

  /** Returns the number of observations, which BIC needs; by default it is unknown. */
  default OptionalLong observations() {
    return OptionalLong.empty();
  }

  /** Returns the name of the back end that evaluates the density, for the record. */
  default String backend() {
    return "java";
  }

  private static List<String> numbered(int count) {
    List<String> names = new ArrayList<>(count);
    for (int i = 1; i <= count; i++) {
      names.add("x[" + i + "]");
    }
    return List.copyOf(names);
  }
}
