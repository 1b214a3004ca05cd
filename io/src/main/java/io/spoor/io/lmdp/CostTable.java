package io.spoor.io.lmdp;

import java.util.Arrays;
import java.util.List;

/** The costs in a file: one or more named vectors, and the terminal states. Immutable. */
public final class CostTable {
  private final List<String> names;
  private final double[][] costs;
  private final int[] terminalStates;

  CostTable(List<String> names, double[][] costs, int[] terminalStates) {
    this.names = List.copyOf(names);
    this.costs = costs;
    this.terminalStates = terminalStates;
  }

  /** Returns the name of each vector's column. */
  public List<String> names() {
    return names;
  }

  /** Returns a copy of each vector, with a cost for each state. */
  public List<double[]> costs() {
    return Arrays.stream(costs).map(double[]::clone).toList();
  }

  /** Returns the states that are marked as terminal. */
  public int[] terminalStates() {
    return terminalStates.clone();
  }
}
