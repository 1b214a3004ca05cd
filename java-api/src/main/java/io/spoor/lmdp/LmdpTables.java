package io.spoor.lmdp;

import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.infer.Posterior;
import io.spoor.infer.Summary;
import io.spoor.internal.Parallel;
import io.spoor.internal.RowRuns;
import io.spoor.internal.Vectors;
import io.spoor.kernels.lmdp.MoveCounts;
import io.spoor.model.internal.BlockLabels;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** The tables of moves, and those of a fit's costs. */
final class LmdpTables {
  private static final List<String> QUANTITIES = List.of("costToGo", "cost");

  private final Posterior posterior;
  private final LmdpFit fit;
  private final StateLayout layout;
  private final int states;

  private LmdpTables(LmdpFit fit, StateLayout layout) {
    this.fit = fit;
    this.layout = layout;
    posterior = fit.posterior();
    states = layout.states();
  }

  static ResultTables of(LmdpFit fit, StateLayout layout) {
    LmdpTables source = new LmdpTables(fit, layout);
    return BlockLabels.of(LmdpTarget.reported(layout.states()))
        .with("costs", source::costs)
        .withFigure("marginals", source::marginals)
        .withFigure("arrivals", source::arrivals);
  }

  static DataTable moves(MoveCounts moves) {
    return DataTable.builder(moves.size())
        .integers("from", moves::from)
        .integers("to", moves::to)
        .numbers("count", moves::count)
        .build();
  }

  private DataTable costs() {
    DataTable.Builder table =
        layout
            .table()
            .numbers("departures", fit.moves().departures(states))
            .numbers("arrivals", fit.moves().arrivals(states));
    for (String name : QUANTITIES) {
      IntFunction<Summary> summary = name.equals("cost") ? fit::cost : fit::costToGo;
      table
          .numbers(name, state -> summary.apply(state).mean())
          .numbers("sd." + name, state -> summary.apply(state).sd())
          .numbers("q2.5." + name, state -> summary.apply(state).quantile(0.025))
          .numbers("q97.5." + name, state -> summary.apply(state).quantile(0.975));
    }
    return table.build();
  }

  /** Has a run of rows for each quantity and axis. */
  private DataTable marginals() {
    int axes = layout.axes().size();
    RowRuns runs = new RowRuns(QUANTITIES.size() * axes, run -> layout.size(run % axes));
    List<IntToDoubleFunction> columns =
        runs.columns(3, run -> marginal(1 + run / axes * states, run % axes));
    return DataTable.builder(runs.rows())
        .texts("quantity", row -> QUANTITIES.get(runs.run(row) / axes))
        .texts("axis", row -> layout.axes().get(runs.run(row) % axes))
        .numbers("position", row -> layout.position(runs.run(row) % axes, runs.offset(row)))
        .numbers("mean", columns.get(0))
        .numbers("q2.5", columns.get(1))
        .numbers("q97.5", columns.get(2))
        .build();
  }

  /**
   * Averages each draw of the parameters from {@code first} on over the other axis, and returns the
   * means and their 95% intervals, shifted to a least mean of 0.
   */
  private double[][] marginal(int first, int axis) {
    int size = layout.size(axis);
    int others = states / size;
    int perChain = posterior.drawsPerChain();
    double[][] columns = new double[3][size];
    for (int index = 0; index < size; index++) {
      Parallel.checkInterrupt();
      double[] draws = new double[posterior.chains() * perChain];
      for (int other = 0; other < others; other++) {
        int state = axis == 0 ? index * others + other : other * size + index;
        for (int draw = 0; draw < draws.length; draw++) {
          draws[draw] += posterior.value(first + state, draw / perChain, draw % perChain) / others;
        }
      }
      columns[0][index] = Vectors.mean(draws);
      Arrays.sort(draws);
      columns[1][index] = Vectors.quantile(draws, 0.025);
      columns[2][index] = Vectors.quantile(draws, 0.975);
    }
    double least = Arrays.stream(columns[0]).min().orElseThrow();
    Arrays.stream(columns).forEach(column -> Arrays.setAll(column, i -> column[i] - least));
    return columns;
  }

  /** Sets the arrivals at each state beside those that the policy expects of the departures. */
  private DataTable arrivals() {
    double[] departures = fit.moves().departures(states);
    double[] expected = new double[states];
    for (int from = 0; from < states; from++) {
      int[] successors = departures[from] > 0 ? fit.policy().successors(from) : new int[0];
      double[] probabilities = fit.policy().probabilities(from, successors);
      for (int k = 0; k < successors.length; k++) {
        expected[successors[k]] += departures[from] * probabilities[k];
      }
    }
    return layout
        .table()
        .numbers("observed", fit.moves().arrivals(states))
        .numbers("expected", expected)
        .build();
  }
}
