package io.spoor.infer;

import java.util.OptionalDouble;

/** One parameter's value at a maximum, with its standard error. Immutable. */
public final class Estimate {
  private final String name;
  private final double estimate;
  private final double standardError;

  Estimate(String name, double estimate, double standardError) {
    this.name = name;
    this.estimate = estimate;
    this.standardError = standardError;
  }

  /** Returns the parameter's name. */
  public String name() {
    return name;
  }

  /** Returns the value at the maximum. */
  public double estimate() {
    return estimate;
  }

  /**
   * Returns the standard error, from the observed information by the delta method. Empty if the
   * parameter lies on a boundary or the data do not determine it.
   */
  public OptionalDouble standardError() {
    return Summary.ifFinite(standardError);
  }

  @Override
  public String toString() {
    return name
        + ": "
        + estimate
        + ", se "
        + (Double.isFinite(standardError) ? standardError : "not available");
  }
}
