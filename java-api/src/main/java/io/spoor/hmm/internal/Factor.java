package io.spoor.hmm.internal;

/**
 * One part of a product in a formula: a power of a variable, or a cycle in it.
 *
 * @param order the power, or the cycle's number of harmonics
 * @param period the length of the cycle in the variable's own units; 0 for a power
 */
public record Factor(String variable, int order, double period) {
  /** The variable of {@code daily()}, which comes from the times and not from a column. */
  public static final String HOUR = "hour of day (UTC)";

  /** Returns whether this is a cycle. */
  public boolean isCycle() {
    return period > 0;
  }
}
