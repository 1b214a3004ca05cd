package io.spoor.flow;

import io.spoor.InputException;
import io.spoor.tracks.internal.Wording;

/**
 * A parameter's name and open range. A flow works on the logarithm of the distance from a single
 * bound, or on the logit between two, so its draws never leave the range. Immutable.
 */
public final class FlowParameter {
  private final String name;
  private final double lower;
  private final double upper;

  private FlowParameter(String name, double lower, double upper) {
    this.name = name;
    this.lower = lower;
    this.upper = upper;
  }

  /** Returns a parameter without bounds. */
  public static FlowParameter real(String name) {
    return between(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Returns a parameter above zero. */
  public static FlowParameter positive(String name) {
    return between(name, 0, Double.POSITIVE_INFINITY);
  }

  /** Returns a parameter strictly between two bounds, either of which may be infinite. */
  public static FlowParameter between(String name, double lower, double upper) {
    if (name.isBlank()) {
      throw new InputException("A parameter needs a name.");
    }
    if (!(Math.nextUp(lower) < upper)) {
      throw new InputException(
          "The lower bound of %s must be below its upper bound, but they are %s and %s."
              .formatted(Wording.quote(name), lower, upper));
    }
    return new FlowParameter(name, lower, upper);
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /** Returns the lower bound, which may be infinite. */
  public double lower() {
    return lower;
  }

  /** Returns the upper bound, which may be infinite. */
  public double upper() {
    return upper;
  }

  /** Returns whether a value is strictly between the bounds. */
  public boolean allows(double value) {
    return value > lower && value < upper;
  }

  double unconstrain(double value) {
    return isBounded() ? logDistance(value - lower) - logDistance(upper - value) : value;
  }

  /** Returns log |d unconstrained / d value|. */
  double logSlope(double value) {
    return logDistance(upper - lower) - logDistance(value - lower) - logDistance(upper - value);
  }

  double constrain(double free) {
    if (!isBounded()) {
      return free;
    }
    double value;
    if (upper == Double.POSITIVE_INFINITY) {
      value = lower + Math.exp(free);
    } else if (lower == Double.NEGATIVE_INFINITY) {
      value = upper - Math.exp(-free);
    } else {
      value = lower / (1 + Math.exp(free)) + upper / (1 + Math.exp(-free));
    }
    return Math.min(Math.max(value, Math.nextUp(lower)), Math.nextDown(upper));
  }

  private boolean isBounded() {
    return Double.isFinite(lower) || Double.isFinite(upper);
  }

  /** An absent bound contributes nothing. */
  private static double logDistance(double distance) {
    return distance == Double.POSITIVE_INFINITY ? 0 : Math.log(distance);
  }

  @Override
  public String toString() {
    return name + " in (" + Wording.number(lower) + ", " + Wording.number(upper) + ")";
  }
}
