package io.spoor.lmdp;

import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.infer.Fit;
import io.spoor.infer.RunInfo;
import io.spoor.internal.RowRuns;
import io.spoor.kernels.lmdp.ForwardSolution;
import io.spoor.kernels.lmdp.Policy;
import io.spoor.kernels.lmdp.StateMatrix;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The solutions of an {@link Lmdp} for named vectors of costs. Immutable. */
public final class SolvedLmdp implements Fit {
  private static final long MAX_POLICY_CELLS = 5_000_000;
  private static final int STATES_NAMED = 10;

  private final List<String> names;
  private final List<double[]> costs;
  private final List<ForwardSolution> solutions;
  private final StateLayout layout;
  private final RunInfo runInfo;
  private final Policy policy;

  SolvedLmdp(
      List<String> names,
      List<double[]> costs,
      List<ForwardSolution> solutions,
      StateLayout layout,
      RunInfo runInfo) {
    this.names = names;
    this.costs = costs;
    this.solutions = solutions;
    this.runInfo = runInfo;
    policy = solutions.get(0).policy();
    this.layout = layout.checkedFor(policy);
  }

  /** Returns a copy whose tables and model say what the states stand for. */
  public SolvedLmdp withLayout(StateLayout layout) {
    return new SolvedLmdp(names, costs, solutions, layout, runInfo);
  }

  /** Returns the solution for each vector of costs. */
  public List<ForwardSolution> solutions() {
    return solutions;
  }

  /** Returns the first solution's policy: what is saved, and simulated from. */
  public FittedLmdp model() {
    return layout.model(policy);
  }

  /** Returns the back end and the time taken, and warns of stranded states and non-convergence. */
  @Override
  public RunInfo runInfo() {
    List<String> warnings = new ArrayList<>();
    int[] stranded = solutions.get(0).strandedStates();
    if (stranded.length > 0) {
      warnings.add(
          "%s cannot reach a terminal one: %s%s%s Check the passive dynamics and the terminal states."
              .formatted(
                  Wording.count(stranded.length, "state"),
                  Arrays.stream(stranded)
                      .limit(STATES_NAMED)
                      .mapToObj(Integer::toString)
                      .collect(Collectors.joining(", ")),
                  stranded.length > STATES_NAMED ? " and more." : ".",
                  policy.discount() == 1 ? " Their cost-to-go is infinite." : ""));
    }
    for (int k = 0; k < solutions.size(); k++) {
      ForwardSolution solution = solutions.get(k);
      if (!solution.converged()) {
        warnings.add(
            "Z-iteration did not converge for %s: the residual is %s after %s sweeps. Raise --max-sweeps. There may also be no solution: an average cost needs states that can all reach each other, and a first-exit problem no loop of negative cost. A --discount below 1 always has one."
                .formatted(
                    Wording.quote(names.get(k)),
                    Wording.rounded(solution.residual()),
                    solution.sweeps()));
      }
    }
    return runInfo.withWarnings(warnings);
  }

  /**
   * Returns the tables {@code solution}; {@code policy}, unless it would have over five million
   * probabilities; and {@code convergence}. With several vectors of costs, their columns are
   * numbered from 1.
   */
  @Override
  public ResultTables tables() {
    ResultTables tables = ResultTables.none().with("solution", this::solutionTable);
    return (isPolicySmall() ? tables.with("policy", this::policyTable) : tables)
        .withFigure("convergence", this::convergenceTable);
  }

  private DataTable solutionTable() {
    DataTable.Builder table = layout.table();
    for (int k = 0; k < solutions.size(); k++) {
      double[] given = costs.get(k);
      table
          .numbers("cost" + suffix(k), state -> given[state])
          .numbers("costToGo" + suffix(k), solutions.get(k).costToGo());
    }
    return table.build();
  }

  private DataTable convergenceTable() {
    return DataTable.builder(solutions.size())
        .texts("name", names::get)
        .numbers("averageCost", k -> solutions.get(k).averageCost().orElse(Double.NaN))
        .numbers("residual", k -> solutions.get(k).residual())
        .integers("sweeps", k -> solutions.get(k).sweeps())
        .numeric("converged", Column.Type.BOOLEAN, k -> solutions.get(k).converged() ? 1 : 0)
        .build();
  }

  private boolean isPolicySmall() {
    boolean isSparse = policy.passive().structure() == StateMatrix.Structure.SPARSE;
    long cells = 0;
    for (int from = 0; from < layout.states() && cells <= MAX_POLICY_CELLS; from++) {
      cells +=
          (long) solutions.size() * (isSparse ? policy.successors(from).length : layout.states());
    }
    return cells <= MAX_POLICY_CELLS;
  }

  private DataTable policyTable() {
    RowRuns origins = new RowRuns(layout.states(), from -> policy.successors(from).length);
    List<Policy> policies = solutions.stream().map(ForwardSolution::policy).toList();
    List<IntToDoubleFunction> columns =
        origins.columns(
            1 + policies.size(),
            from -> {
              int[] successors = policy.successors(from);
              return Stream.concat(
                      Stream.of(Arrays.stream(successors).asDoubleStream().toArray()),
                      policies.stream().map(each -> each.probabilities(from, successors)))
                  .toArray(double[][]::new);
            });
    DataTable.Builder table =
        DataTable.builder(origins.rows())
            .integers("from", origins::run)
            .integers("to", columns.get(0));
    for (int k = 0; k < policies.size(); k++) {
      table.numbers("probability" + suffix(k), columns.get(1 + k));
    }
    return table.build();
  }

  private String suffix(int k) {
    return solutions.size() == 1 ? "" : Integer.toString(k + 1);
  }
}
