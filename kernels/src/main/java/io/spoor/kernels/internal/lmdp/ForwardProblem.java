package io.spoor.kernels.internal.lmdp;

import io.spoor.kernels.internal.support.Checks;
import io.spoor.kernels.internal.support.Interrupts;
import io.spoor.kernels.lmdp.StateMatrix;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** All of a forward problem but its costs. */
public final class ForwardProblem {
  final StateMatrix passive;
  final int states;
  final double discount;
  final int[] terminalStates;

  /** 1 for each terminal state. */
  final int[] terminal;

  private int @Nullable [] stranded;

  public ForwardProblem(StateMatrix passive, double discount, int[] terminalStates) {
    this.passive = passive;
    this.discount = discount;
    this.terminalStates = terminalStates.clone();
    states = passive.rows();
    terminal = new int[states];
    for (int state : this.terminalStates) {
      terminal[Checks.range("a terminal state", state, 0, states - 1)] = 1;
    }
  }

  boolean isFirstExit() {
    return terminalStates.length > 0;
  }

  /** Marks the states whose values are known: terminal ones, and those that cost infinity. */
  int[] heldStates() {
    int[] held = terminal.clone();
    if (discount == 1) {
      for (int state : stranded()) {
        held[state] = 1;
      }
    }
    return held;
  }

  /** Returns the states that cannot reach a terminal one. */
  int[] stranded() {
    if (stranded == null) {
      boolean allReach = !isFirstExit() || passive.structure() == StateMatrix.Structure.UNIFORM;
      stranded = allReach ? new int[0] : searchBackwards();
    }
    return stranded;
  }

  private int[] searchBackwards() {
    StateMatrix backwards = Transposes.of(passive);
    int[] queue = new int[states];
    boolean[] found = new boolean[states];
    int size = 0;
    for (int state = 0; state < states; state++) {
      if (terminal[state] == 1) {
        found[state] = true;
        queue[size++] = state;
      }
    }
    IntFunction<int[]> predecessors =
        backwards.structure() == StateMatrix.Structure.KRONECKER
            ? pairs(backwards)
            : backwards::support;
    for (int head = 0; head < size && size < states; head++) {
      Interrupts.countTurn(head, 1024);
      for (int state : predecessors.apply(queue[head])) {
        if (!found[state]) {
          found[state] = true;
          queue[size++] = state;
        }
      }
    }
    return IntStream.range(0, states).filter(state -> !found[state]).toArray();
  }

  /** The support of a Kronecker product's row, from its factors' rows and not from every column. */
  private static IntFunction<int[]> pairs(StateMatrix product) {
    int size = product.innerSize();
    StateMatrix outer = Transposes.factor(product, true);
    StateMatrix inner = Transposes.factor(product, false);
    return state -> {
      int[] within = inner.support(state % size);
      return Arrays.stream(outer.support(state / size))
          .flatMap(i -> Arrays.stream(within).map(j -> i * size + j))
          .toArray();
    };
  }
}
