package io.spoor.cli.eval.lmdp;

import io.spoor.InputException;
import io.spoor.cli.eval.Operation;
import io.spoor.cli.eval.OperationFamily;
import io.spoor.cli.eval.Shapes;
import io.spoor.io.internal.json.JsonObject;
import io.spoor.kernels.Backend;
import io.spoor.kernels.lmdp.ForwardKernel;
import io.spoor.kernels.lmdp.ForwardSolution;
import io.spoor.kernels.lmdp.InverseKernel;
import io.spoor.kernels.lmdp.MoveCounts;
import io.spoor.kernels.lmdp.SolverOptions;
import io.spoor.kernels.lmdp.StateMatrix;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** The linearly solvable MDP operations. */
public final class LmdpOperations implements OperationFamily {
  @Override
  public Map<String, Operation> operations() {
    return Map.of(
        "lmdp.solve", LmdpOperations::solve, "lmdp.likelihood", LmdpOperations::likelihood);
  }

  private static Map<String, ?> solve(JsonObject input, Backend backend) {
    StateMatrix passive = passive(input);
    int states = passive.rows();
    double[] cost = Shapes.vector(input, "cost", states);
    int[] terminal = input.has("terminal") ? input.integers("terminal") : new int[0];
    ForwardSolution solution;
    try (ForwardKernel kernel = backend.lmdp().bindForward(passive, discount(input), terminal)) {
      solution = kernel.solve(cost, SolverOptions.defaults().withTolerance(1e-12)).get(0);
    }
    if (!solution.converged()) {
      throw new InputException(
          "Z-iteration did not converge: the residual is "
              + solution.residual()
              + " after "
              + solution.sweeps()
              + " sweeps. Check that every state can reach the others, or give a discount below 1.");
    }
    int[] all = IntStream.range(0, states).toArray();
    Map<String, Object> answer = new LinkedHashMap<>();
    answer.put("costToGo", solution.costToGo());
    solution.averageCost().ifPresent(average -> answer.put("averageCost", average));
    answer.put(
        "policy",
        Arrays.stream(all).mapToObj(from -> solution.policy().probabilities(from, all)).toList());
    answer.put("residual", solution.residual());
    if (terminal.length > 0) {
      answer.put("stranded", solution.strandedStates());
    }
    return answer;
  }

  private static Map<String, ?> likelihood(JsonObject input, Backend backend) {
    StateMatrix passive = passive(input);
    int states = passive.rows();
    double[] costToGo = Shapes.vector(input, "costToGo", states);
    MoveCounts moves = moves(input.matrix("transitions"), states);
    Map<String, Object> answer = new LinkedHashMap<>();
    try (InverseKernel kernel =
        backend.lmdp().bindInverse(passive, discount(input), moves, StateMatrix.identity(states))) {
      double[] gradient = new double[states];
      answer.put("logLikelihood", kernel.gradient(costToGo, gradient));
      answer.put("gradient", gradient);
    }
    return answer;
  }

  private static StateMatrix passive(JsonObject input) {
    double[][] rows = input.matrix("passive");
    int states = Shapes.columns("passive", rows);
    return StateMatrix.dense(states, states, Shapes.flatten("passive", rows, states, states));
  }

  private static double discount(JsonObject input) {
    return input.has("discount") ? input.number("discount") : 1;
  }

  private static MoveCounts moves(double[][] rows, int states) {
    int[][] ends = new int[2][rows.length];
    double[] counts = new double[rows.length];
    for (int row = 0; row < rows.length; row++) {
      if (rows[row].length != 3) {
        throw new InputException("Each row of transitions must hold from, to and count.");
      }
      for (int end = 0; end < 2; end++) {
        double state = rows[row][end];
        if (state != Math.rint(state) || state < 0 || state >= states) {
          throw new InputException(
              "transitions["
                  + row
                  + "]["
                  + end
                  + "] is "
                  + state
                  + ", but must be a state from 0 to "
                  + (states - 1)
                  + ".");
        }
        ends[end][row] = (int) state;
      }
      counts[row] = rows[row][2];
    }
    return MoveCounts.of(ends[0], ends[1], counts);
  }
}
