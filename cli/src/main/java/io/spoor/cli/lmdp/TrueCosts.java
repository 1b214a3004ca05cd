package io.spoor.cli.lmdp;

import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.kernels.lmdp.Policy;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A simulation's truth for {@code --truth}, named as a fit reports it and with a least of 0. */
final class TrueCosts {
  private TrueCosts() {}

  /**
   * Returns {@code truth} and {@code trueParameters}. The first keeps the solution's row for each
   * state, so that {@code solve} can read it, and so names only the costs-to-go.
   */
  static ResultTables of(DataTable solution) {
    int states = solution.rows();
    double[] costToGo = fromLeast(solution.column("costToGo").numbers());
    double[] costs = fromLeast(solution.column("cost").numbers());
    DataTable.Builder byState = DataTable.builder(states);
    solution.columns().forEach(byState::add);
    byState.texts("parameter", state -> name("costToGo", state)).numbers("value", costToGo);
    DataTable.Builder both =
        DataTable.builder(2 * states)
            .texts("parameter", row -> name(row < states ? "costToGo" : "cost", row % states))
            .numbers("value", row -> (row < states ? costToGo : costs)[row % states]);
    return ResultTables.none().with("truth", byState::build).with("trueParameters", both::build);
  }

  /** Returns {@code truth} with the finite costs-to-go of a saved model, which keeps no costs. */
  static ResultTables of(Policy policy) {
    double[] costToGo = fromLeast(policy.costToGo());
    int[] finite =
        IntStream.range(0, costToGo.length)
            .filter(state -> Double.isFinite(costToGo[state]))
            .toArray();
    DataTable.Builder table =
        DataTable.builder(finite.length)
            .texts("parameter", row -> name("costToGo", finite[row]))
            .numbers("value", row -> costToGo[finite[row]]);
    return ResultTables.none().with("truth", table::build);
  }

  private static String name(String quantity, int state) {
    return quantity + "[" + (state + 1) + "]";
  }

  private static double[] fromLeast(double[] values) {
    double least = Arrays.stream(values).min().orElseThrow();
    return Arrays.stream(values).map(value -> value - least).toArray();
  }
}
