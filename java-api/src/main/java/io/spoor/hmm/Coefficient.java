package io.spoor.hmm;

import io.spoor.kernels.hmm.MovementLayout;
import java.util.ArrayList;
import java.util.List;

/** The effect of a design column on one move, and its index among a kernel's parameters. */
record Coefficient(int from, int to, int column, int index) {
  /** Returns a model's coefficients, move by move. */
  static List<Coefficient> all(MovementLayout layout) {
    List<Coefficient> all = new ArrayList<>();
    for (int from = 0; from < layout.states(); from++) {
      for (int to = 0; to < layout.states(); to++) {
        for (int column = 0; to != from && column < layout.columns(); column++) {
          all.add(new Coefficient(from, to, column, layout.beta(column, from, to)));
        }
      }
    }
    return all;
  }

  String name(List<String> columns) {
    return "beta[" + (from + 1) + ">" + (to + 1) + "," + columns.get(column) + "]";
  }
}
