package io.spoor.hmm.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** One column of a design matrix: a product of functions, each of one variable. */
public record DesignColumn(String name, List<Part> parts) {
  /** The column of ones. */
  public static final DesignColumn INTERCEPT = new DesignColumn("intercept", List.of());

  /** A function of the variable with the given index. */
  public record Part(int variable, DoubleUnaryOperator function) {}

  /** Returns the product of this column and another. */
  public DesignColumn times(DesignColumn other) {
    List<Part> all = new ArrayList<>(parts);
    all.addAll(other.parts);
    return new DesignColumn(parts.isEmpty() ? other.name : name + ":" + other.name, all);
  }

  /** Evaluates the column. Every function of a variable that is NaN counts as zero. */
  public double at(double[] variables) {
    double product = 1;
    for (int i = 0; i < parts.size(); i++) {
      double value = variables[parts.get(i).variable()];
      product *= Double.isNaN(value) ? 0 : parts.get(i).function().applyAsDouble(value);
    }
    return product;
  }
}
