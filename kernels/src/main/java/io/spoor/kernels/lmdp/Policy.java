package io.spoor.kernels.lmdp;

import io.spoor.kernels.internal.support.Checks;
import java.util.BitSet;

/**
 * The optimal moves under given costs-to-go v: from i to j with probability proportional to
 * passive[i, j] exp(-discount v[j]). Immutable. Rows are computed when asked for.
 */
public final class Policy {
  private final StateMatrix passive;
  private final double discount;
  private final double[] costToGo;
  private final BitSet terminal;

  private Policy(StateMatrix passive, double discount, double[] costToGo, BitSet terminal) {
    this.passive = passive;
    this.discount = discount;
    this.costToGo = costToGo;
    this.terminal = terminal;
  }

  /**
   * Returns the policy of these costs-to-go, which may be positive infinity. An agent stays in a
   * terminal state, and follows the passive dynamics where every next state has infinity.
   */
  public static Policy of(
      StateMatrix passive, double discount, double[] costToGo, int... terminalStates) {
    passive.requireStochastic();
    Checks.length("costToGo", costToGo.length, passive.rows());
    if (!(discount > 0 && discount <= 1)) {
      throw new IllegalArgumentException(
          "the discount is " + discount + ", but must be above 0 and at most 1");
    }
    for (int state = 0; state < costToGo.length; state++) {
      if (!(costToGo[state] > Double.NEGATIVE_INFINITY)) {
        throw Checks.element("costToGo", state, costToGo[state], "finite or positive infinity");
      }
    }
    BitSet terminal = new BitSet();
    for (int state : terminalStates) {
      terminal.set(Checks.range("a terminal state", state, 0, costToGo.length - 1));
    }
    return new Policy(passive, discount, costToGo.clone(), terminal);
  }

  /** Returns the passive dynamics. */
  public StateMatrix passive() {
    return passive;
  }

  /** Returns the discount. */
  public double discount() {
    return discount;
  }

  /** Returns a copy of the costs-to-go. */
  public double[] costToGo() {
    return costToGo.clone();
  }

  /** Returns the terminal states, in order. */
  public int[] terminalStates() {
    return terminal.stream().toArray();
  }

  /** Returns the states, in order, that can follow a state. */
  public int[] successors(int from) {
    return from >= 0 && terminal.get(from) ? new int[] {from} : passive.support(from);
  }

  /** Returns the probability of each of a state's {@link #successors}. */
  public double[] probabilities(int from) {
    return probabilities(from, successors(from));
  }

  /**
   * Returns the probability of each choice, for an agent that can move to these states alone. They
   * are all zero if none is a successor.
   */
  public double[] probabilities(int from, int[] choices) {
    double[] weights = new double[choices.length];
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < choices.length; k++) {
      weights[k] = passive.get(from, choices[k]);
      if (terminal.get(from)) {
        weights[k] = choices[k] == from ? 1 : 0;
      }
      least = weights[k] > 0 ? Math.min(least, costToGo[choices[k]]) : least;
    }
    double total = 0;
    for (int k = 0; k < choices.length; k++) {
      if (weights[k] > 0 && costToGo[choices[k]] > least) {
        weights[k] *= Math.exp(discount * (least - costToGo[choices[k]]));
      }
      total += weights[k];
    }
    for (int k = 0; k < choices.length && total > 0; k++) {
      weights[k] /= total;
    }
    return weights;
  }
}
