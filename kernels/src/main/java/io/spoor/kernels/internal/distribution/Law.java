package io.spoor.kernels.internal.distribution;

import java.util.random.RandomGenerator;

/**
 * A distribution at given parameters. Its methods take only values that it supports.
 *
 * <p>A likelihood meets the same values again and again, so the density and the score also take a
 * value as its two statistics, {@link Distribution#first} and {@link Distribution#second}.
 */
public abstract class Law {
  private final Distribution distribution;

  Law(Distribution distribution) {
    this.distribution = distribution;
  }

  /** Returns the log density; for a discrete value or a point mass, the log probability. */
  public final double logDensity(double y) {
    return logDensity(distribution.first(y), distribution.second(y));
  }

  public abstract double logDensity(double first, double second);

  /** Writes the derivatives of the log density by the link values. */
  public final void score(double y, double[] score) {
    score(distribution.first(y), distribution.second(y), score);
  }

  public abstract void score(double first, double second, double[] score);

  /** Returns log P(Y &lt;= y), which stays finite far into the tail. */
  public abstract double logLowerTail(double y);

  /** Returns log P(Y &gt; y), which stays finite far into the tail. */
  public abstract double logUpperTail(double y);

  /** Returns P(Y &lt;= y). */
  public double lowerTail(double y) {
    return Math.exp(logLowerTail(y));
  }

  /** Returns a value that the distribution supports. */
  public abstract double draw(RandomGenerator random);

  /** Returns the mean: for angles, the mean direction, and for Student's t, the centre. */
  public abstract double mean();
}
