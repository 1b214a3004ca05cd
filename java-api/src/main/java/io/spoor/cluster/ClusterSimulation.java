package io.spoor.cluster;

/** Simulated visits, and the truth behind them. Immutable. */
public final class ClusterSimulation {
  private final Visits visits;
  private final int[] groups;

  ClusterSimulation(Visits visits, int[] groups) {
    this.visits = visits;
    this.groups = groups;
  }

  /** Returns the visits. */
  public Visits visits() {
    return visits;
  }

  /** Returns an individual's true group, from 0. */
  public int group(int individual) {
    return groups[individual];
  }
}
