package io.spoor.group;

import io.spoor.kernels.group.GroupData;
import io.spoor.kernels.internal.group.Plan;

/**
 * Roughly what smoothing one herd costs, so that large ones are averaged over fewer draws.
 *
 * @param filter the arithmetic of one pass of the filter
 * @param animals that of smoothing every animal
 * @param memory the doubles that this keeps
 */
record Workload(double filter, double animals, double memory) {
  private static final double BUDGET = 3e8;
  private static final int FEWEST_DRAWS = 20;
  private static final int OVERHEAD = 30;

  static Workload of(GroupData data) {
    Plan plan = new Plan(data, true);
    double square = (double) plan.slots * plan.slots;
    double cells = (double) data.rows() * data.animals();
    double filter = plan.means.length / 2.0 * (square + OVERHEAD);
    return new Workload(
        filter,
        filter + data.rows() * square * plan.slots + OVERHEAD * cells,
        data.rows() * square + 8 * cells);
  }

  /** Returns how many draws of this cost to use. It depends on the data alone. */
  static int draws(double cost, int most) {
    return (int) Math.max(FEWEST_DRAWS, Math.min(most, BUDGET / cost));
  }
}
