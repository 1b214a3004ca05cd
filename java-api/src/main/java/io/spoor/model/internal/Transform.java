package io.spoor.model.internal;

/**
 * An increasing map from an unconstrained coordinate onto a parameter's range. A coordinate of 0
 * should give a typical value, so that samplers and optimisers never meet the data's units.
 */
public interface Transform {
  /** Returns the map under which the parameter is the coordinate. */
  static Transform identity() {
    return new Linear(0, 1);
  }

  /** Returns the map from log odds to a probability. */
  static Transform logit() {
    return new Between(0, 1);
  }

  /** Returns the parameter at a coordinate. */
  double value(double coordinate);

  /** Returns the coordinate of a parameter within the range. */
  double coordinate(double value);

  /** Returns the derivative of {@link #value}. */
  double slope(double coordinate);

  /** Returns the derivative of the logarithm of {@link #slope}. */
  double logSlopeDerivative(double coordinate);

  /** Returns the lower end of the range. */
  default double lower() {
    return value(Double.NEGATIVE_INFINITY);
  }

  /** Returns the upper end of the range. */
  default double upper() {
    return value(Double.POSITIVE_INFINITY);
  }

  /** Any number, as {@code centre + scale * coordinate}. */
  record Linear(double centre, double scale) implements Transform {
    @Override
    public double value(double coordinate) {
      return centre + scale * coordinate;
    }

    @Override
    public double coordinate(double value) {
      return (value - centre) / scale;
    }

    @Override
    public double slope(double coordinate) {
      return scale;
    }

    @Override
    public double logSlopeDerivative(double coordinate) {
      return 0;
    }
  }

  /** A positive number, as {@code typical * exp(coordinate)}. */
  record Positive(double typical) implements Transform {
    @Override
    public double value(double coordinate) {
      return typical * Math.exp(coordinate);
    }

    @Override
    public double coordinate(double value) {
      return Math.log(value / typical);
    }

    @Override
    public double slope(double coordinate) {
      return value(coordinate);
    }

    @Override
    public double logSlopeDerivative(double coordinate) {
      return 1;
    }
  }

  /** A number between two limits, by the logistic function. */
  record Between(double lower, double upper) implements Transform {
    @Override
    public double value(double coordinate) {
      return lower / (1 + Math.exp(coordinate)) + upper / (1 + Math.exp(-coordinate));
    }

    @Override
    public double coordinate(double value) {
      return Math.log(value - lower) - Math.log(upper - value);
    }

    @Override
    public double slope(double coordinate) {
      double odds = Math.exp(-Math.abs(coordinate));
      return (upper - lower) * odds / ((1 + odds) * (1 + odds));
    }

    @Override
    public double logSlopeDerivative(double coordinate) {
      return 2 / (1 + Math.exp(coordinate)) - 1;
    }
  }
}
