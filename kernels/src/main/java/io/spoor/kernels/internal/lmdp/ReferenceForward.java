package io.spoor.kernels.internal.lmdp;

import io.spoor.kernels.internal.support.Interrupts;
import io.spoor.kernels.lmdp.StateMatrix;
import java.util.Arrays;

/**
 * Z-iteration in plain Java. Undiscounted sweeps multiply the desirability z = exp(-v) directly. If
 * a sum comes near underflow, they are made again on logarithms.
 */
public final class ReferenceForward implements ForwardEngine {
  private static final double SAFE_DESIRABILITY = 1e50;

  private final Operator passive;
  private final double discount;
  private final int[] terminal;
  private final boolean isFirstExit;
  private final int states;
  private final long sweepWork;
  private final double[] gain;
  private final double[] desirability;
  private final double[] reach;

  public ReferenceForward(StateMatrix passive, double discount, int[] terminal) {
    this.passive = Operator.of(passive);
    this.discount = discount;
    this.terminal = terminal;
    isFirstExit = Arrays.stream(terminal).anyMatch(flag -> flag != 0);
    states = terminal.length;
    sweepWork = 256L * states;
    gain = new double[states];
    desirability = new double[states];
    reach = new double[states];
  }

  @Override
  public void iterate(int count, double[] costs, double[] costToGo, int sweeps, double[] result) {
    for (int at = 0; at < count * states; at += states) {
      Interrupts.countTurn(at / states, sweeps * sweepWork);
      System.arraycopy(costToGo, at, result, at, states);
      boolean isClearOfUnderflow = true;
      int perTry = discount == 1 ? sweeps : 1;
      for (int done = 0; done < sweeps; done += isClearOfUnderflow ? perTry : 1) {
        Interrupts.countTurn(done, sweepWork);
        isClearOfUnderflow = isClearOfUnderflow && sweepScaled(costs, result, at, perTry);
        if (!isClearOfUnderflow) {
          sweepLogs(costs, result, at);
        }
      }
    }
  }

  /** Holds z as exp(level - v). Returns false, with the values unchanged, if that is unsafe. */
  private boolean sweepScaled(double[] costs, double[] values, int at, int sweeps) {
    double level = discount * least(values, at);
    for (int i = 0; i < states; i++) {
      desirability[i] = Math.exp(level - discount * values[at + i]);
    }
    double leastCost = isFirstExit ? 0 : least(costs, at);
    for (int i = 0; i < states && sweeps > 1; i++) {
      gain[i] = Math.exp((terminal[i] != 0 ? level : leastCost) - costs[at + i]);
    }
    double scale = 1;
    for (int sweep = 1; sweep < sweeps; sweep++) {
      Interrupts.countTurn(sweep, sweepWork);
      passive.multiply(desirability, reach);
      double largest = 0;
      for (int i = 0; i < states; i++) {
        double next = terminal[i] != 0 ? gain[i] : gain[i] * (reach[i] * scale);
        if (!(next <= SAFE_DESIRABILITY) || isUnsafe(i)) {
          return false;
        }
        desirability[i] = next;
        largest = next > largest ? next : largest;
      }
      level += leastCost + Math.log(scale);
      scale = isFirstExit ? 1 : 1 / largest;
    }
    passive.multiply(desirability, reach);
    for (int i = 0; i < states; i++) {
      if (isUnsafe(i)) {
        return false;
      }
    }
    for (int i = 0; i < states; i++) {
      values[at + i] = costs[at + i] + (terminal[i] != 0 ? 0 : level - Math.log(reach[i]));
    }
    return true;
  }

  private boolean isUnsafe(int state) {
    return reach[state] < Operator.SAFE_SUM && terminal[state] == 0;
  }

  private void sweepLogs(double[] costs, double[] values, int at) {
    for (int i = 0; i < states; i++) {
      desirability[i] = -discount * values[at + i];
    }
    passive.logMultiply(desirability, reach);
    for (int i = 0; i < states; i++) {
      values[at + i] = costs[at + i] - (terminal[i] != 0 ? 0 : reach[i]);
    }
  }

  private double least(double[] values, int at) {
    double least = values[at];
    for (int i = at; i < at + states; i++) {
      least = Math.min(least, values[i]);
    }
    return least;
  }
}
