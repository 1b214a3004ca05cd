package io.spoor.kernels.lmdp;

import java.util.OptionalDouble;

/** What Z-iteration found for one vector of costs. Immutable. */
public interface ForwardSolution {
  /**
   * Returns a copy of the costs-to-go. In an average-cost problem the least is 0. In an
   * undiscounted first-exit problem, a state that cannot reach a terminal one has infinity.
   */
  double[] costToGo();

  /** Returns the optimal cost of a step in the long run; empty if discounted or first-exit. */
  OptionalDouble averageCost();

  /** Returns the optimal policy. */
  Policy policy();

  /** Returns the largest difference, at any state, between the two sides of the equation. */
  double residual();

  /** Returns the number of sweeps made. */
  int sweeps();

  /** Returns whether every state reached the tolerance. */
  boolean converged();

  /** Returns the states, in order, from which no terminal state can be reached, if there is one. */
  int[] strandedStates();
}
