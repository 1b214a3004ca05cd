package io.spoor.infer;

/**
 * A log density on unconstrained space, known up to a constant, with its gradient.
 *
 * <p>A value or gradient that is infinite or NaN marks a bad point, from which samplers and
 * optimisers back away. An exception is fatal: it ends the run and reaches the caller unchanged. A
 * gradient of the wrong length is reported as an {@link io.spoor.InputException}.
 */
@FunctionalInterface
public interface LogDensity extends AutoCloseable {
  /**
   * Returns the log density at {@code point}, and overwrites every element of {@code gradient}. The
   * method must not change {@code point}, nor keep either array.
   */
  double evaluate(double[] point, double[] gradient);

  /** Frees whatever the density holds; by default, nothing. */
  @Override
  default void close() {}
}
