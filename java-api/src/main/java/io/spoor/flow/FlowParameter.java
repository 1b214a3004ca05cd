package io.spoor.flow;

import io.spoor.InputException;
import io.spoor.model.internal.Transform;
import io.spoor.tracks.internal.Wording;

/**
 * A parameter's name and open range. A flow works on the logarithm of the distance from a single
 * bound, or on the logit between two, so its draws never leave the range. Immutable.
 */
public final class FlowParameter {
  private final String name;
  private final double lower;
  private final double upper;

  // A value is origin + sign * transform.value(sign * coordinate), which mirrors a lone upper
  // bound.
  private final Transform transform;
  private final double origin;
  private final double sign;

  private FlowParameter(String name, double lower, double upper) {
    this.name = name;
    this.lower = lower;
    this.upper = upper;
    boolean hasLower = Double.isFinite(lower);
    if (hasLower == Double.isFinite(upper)) {
      transform = hasLower ? new Transform.Between(lower, upper) : Transform.identity();
      origin = 0;
      sign = 1;
    } else {
      transform = new Transform.Positive(1);
      origin = hasLower ? lower : upper;
      sign = hasLower ? 1 : -1;
    }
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
    return sign * transform.coordinate(sign * (value - origin));
  }

  /** Returns log |d unconstrained / d value|. */
  double logSlope(double value) {
    return -Math.log(transform.slope(sign * unconstrain(value)));
  }

  /** Keeps a value that rounds onto a bound inside the open range. */
  double constrain(double coordinate) {
    double value = origin + sign * transform.value(sign * coordinate);
    return Math.min(Math.max(value, Math.nextUp(lower)), Math.nextDown(upper));
  }

  @Override
  public String toString() {
    return name + " in (" + Wording.number(lower) + ", " + Wording.number(upper) + ")";
  }
}
