package io.spoor.kernels.dlm;

import io.spoor.kernels.internal.dlm.matrix.Roots;
import io.spoor.kernels.internal.support.Checks;

/**
 * The prior and the evolution of a {@link DlmKernel}'s coefficients. Matrices are row-major. G and
 * W are each one matrix, or one for the move into each step. Immutable: arrays are copied in and
 * out.
 */
public final class DlmSystem {
  private static final int MAX_COEFFICIENTS = 4096;

  private final int coefficients;
  private double shape = 3;
  private double rate = 1;
  private double[] priorMean;
  private double[] priorRoot;
  private double[] transitions;
  private double[] evolutionRoots;

  private DlmSystem(int coefficients, double[] priorMean, double[] identity) {
    this.coefficients = coefficients;
    this.priorMean = priorMean;
    priorRoot = identity;
    transitions = identity;
    evolutionRoots = identity;
  }

  /** Returns the system with a0 = 3, b0 = 1, m0 = 0 and M0 = G = W = I. */
  public static DlmSystem of(int coefficients) {
    Checks.range("the number of coefficients", coefficients, 1, MAX_COEFFICIENTS);
    return new DlmSystem(coefficients, new double[coefficients], Roots.identity(coefficients));
  }

  /** Sets a0 and b0, the shape and rate of the gamma prior on one over the variance. */
  public DlmSystem withVariancePrior(double shape, double rate) {
    if (!(shape > 0 && rate > 0 && Double.isFinite(shape + rate))) {
      throw new IllegalArgumentException(
          "a0 and b0 are " + shape + " and " + rate + ", but must be positive and finite");
    }
    DlmSystem copy = copy();
    copy.shape = shape;
    copy.rate = rate;
    return copy;
  }

  /** Sets m0, the mean before the first step. */
  public DlmSystem withPriorMean(double[] mean) {
    DlmSystem copy = copy();
    copy.priorMean = finite("m0", mean, coefficients);
    return copy;
  }

  /** Sets M0, which must be symmetric and positive semi-definite. */
  public DlmSystem withPriorScale(double[] scale) {
    return withPriorRoot(Roots.upper("M0", finite("M0", scale, square()), coefficients));
  }

  /** Sets M0 to U'U, for any square matrix U. */
  public DlmSystem withPriorRoot(double[] root) {
    DlmSystem copy = copy();
    copy.priorRoot = finite("the root of M0", root, square());
    return copy;
  }

  /** Sets G. */
  public DlmSystem withTransitions(double[] matrices) {
    DlmSystem copy = copy();
    copy.transitions = matrices("G", matrices);
    return copy;
  }

  /** Sets W, which must be symmetric and positive semi-definite. */
  public DlmSystem withEvolutions(double[] matrices) {
    DlmSystem copy = copy();
    copy.evolutionRoots = Roots.upper("W", matrices("W", matrices), coefficients);
    return copy;
  }

  /** Returns p. */
  public int coefficients() {
    return coefficients;
  }

  /** Returns a0. */
  public double shape() {
    return shape;
  }

  /** Returns b0. */
  public double rate() {
    return rate;
  }

  /** Returns m0. */
  public double[] priorMean() {
    return priorMean.clone();
  }

  /** Returns a matrix U with U'U = M0. */
  public double[] priorRoot() {
    return priorRoot.clone();
  }

  /** Returns the matrices G. */
  public double[] transitions() {
    return transitions.clone();
  }

  /** Returns for each W the upper triangle U, with no negative diagonal, for which U'U = W. */
  public double[] evolutionRoots() {
    return evolutionRoots.clone();
  }

  private int square() {
    return coefficients * coefficients;
  }

  private double[] matrices(String name, double[] values) {
    Checks.multiple(name, values.length, square());
    return finite(name, values, values.length);
  }

  private static double[] finite(String name, double[] values, int length) {
    Checks.length(name, values.length, length);
    double[] copy = values.clone();
    Checks.finite(name, copy);
    return copy;
  }

  private DlmSystem copy() {
    DlmSystem copy = new DlmSystem(coefficients, priorMean, priorRoot);
    copy.shape = shape;
    copy.rate = rate;
    copy.transitions = transitions;
    copy.evolutionRoots = evolutionRoots;
    return copy;
  }
}
