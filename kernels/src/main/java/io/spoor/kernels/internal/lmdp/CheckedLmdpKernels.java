package io.spoor.kernels.internal.lmdp;

import io.spoor.kernels.internal.support.Checks;
import io.spoor.kernels.lmdp.ForwardKernel;
import io.spoor.kernels.lmdp.InverseKernel;
import io.spoor.kernels.lmdp.LmdpKernels;
import io.spoor.kernels.lmdp.MoveCounts;
import io.spoor.kernels.lmdp.StateMatrix;

/** Checks what is to be bound, for every back end. */
public record CheckedLmdpKernels(LmdpEngines engines) implements LmdpKernels {
  @Override
  public ForwardKernel bindForward(StateMatrix passive, double discount, int... terminalStates) {
    checkDynamics(passive, discount);
    ForwardProblem problem = new ForwardProblem(passive, discount, terminalStates);
    return new CheckedForwardKernel(engines, problem);
  }

  @Override
  public InverseKernel bindInverse(
      StateMatrix passive, double discount, MoveCounts moves, StateMatrix basis) {
    checkDynamics(passive, discount);
    int states = passive.rows();
    Checks.length("a column of the basis", basis.rows(), states);
    for (double value : basis.values()) {
      if (Math.abs(value) > 1e100) {
        throw new IllegalArgumentException("the basis has " + value + ", beyond 1e100 in size");
      }
    }
    double[] departures = moves.departures(states);
    double logPassive = 0;
    for (int move = 0; move < moves.size(); move++) {
      double probability = passive.get(moves.from(move), moves.to(move));
      if (probability == 0) {
        throw new IllegalArgumentException(
            "the passive dynamics forbid the observed move from state "
                + moves.from(move)
                + " to state "
                + moves.to(move)
                + "; give that move a positive probability, or leave it out");
      }
      logPassive += moves.count(move) * Math.log(probability);
    }
    InverseEngine engine =
        engines.bindInverse(passive, discount, departures, moves.arrivals(states), basis);
    return new CheckedInverseKernel(engine, basis.columns(), logPassive);
  }

  private static void checkDynamics(StateMatrix passive, double discount) {
    passive.requireStochastic();
    if (!(discount > 0 && discount <= 1)) {
      throw new IllegalArgumentException(
          "the discount is " + discount + ", but must be above 0 and at most 1");
    }
  }
}
