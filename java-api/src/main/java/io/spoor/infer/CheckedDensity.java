package io.spoor.infer;

import io.spoor.InputException;
import io.spoor.internal.Differentiable;
import java.util.Arrays;

/**
 * A caller's density, with its evaluations counted. Until one gives a finite value, each is checked
 * against the contract of {@link LogDensity}, since a breach would silently spoil every result.
 */
final class CheckedDensity implements Differentiable {
  /** A finite value that no arithmetic will produce by chance. */
  private static final double UNWRITTEN = 0x1.5a5a5a5a5a5a5p1000;

  private final LogDensity density;
  private long evaluations;
  private boolean trusted;

  CheckedDensity(LogDensity density) {
    this.density = density;
  }

  @Override
  public double evaluate(double[] point, double[] gradient) {
    evaluations++;
    return trusted ? density.evaluate(point, gradient) : evaluateOnTrial(point, gradient);
  }

  long evaluations() {
    return evaluations;
  }

  void close() {
    density.close();
  }

  private double evaluateOnTrial(double[] point, double[] gradient) {
    double[] before = point.clone();
    Arrays.fill(gradient, UNWRITTEN);
    double value;
    try {
      value = density.evaluate(point, gradient);
    } catch (ArrayIndexOutOfBoundsException e) {
      throw new InputException(
          "The log density went outside an array ("
              + e.getMessage()
              + "). Its point and gradient have "
              + point.length
              + " elements: check the dimension.",
          e);
    }
    if (!Arrays.equals(before, point)) {
      throw new InputException("The log density changed its point. It must only read it.");
    }
    trusted = Double.isFinite(value);
    for (int i = 0; trusted && i < gradient.length; i++) {
      if (gradient[i] == UNWRITTEN) {
        throw new InputException(
            "The log density did not set element "
                + (i + 1)
                + " of its gradient. It must overwrite all "
                + gradient.length
                + " elements, not add to them.");
      }
    }
    return value;
  }
}
