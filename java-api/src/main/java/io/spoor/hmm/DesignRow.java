package io.spoor.hmm;

import java.util.stream.IntStream;

/** The entries of a design's row that are not zero, of which a thousand levels have one. */
final class DesignRow {
  private final int[] columns;
  private final double[] values;

  DesignRow(double[] dense) {
    columns = IntStream.range(0, dense.length).filter(column -> dense[column] != 0).toArray();
    values = IntStream.of(columns).mapToDouble(column -> dense[column]).toArray();
  }

  /** Returns a predictor's value here, on the scale of its link. */
  double of(LinearPredictor predictor, double[] parameters) {
    double sum = 0;
    for (int i = 0; i < columns.length; i++) {
      sum += values[i] * parameters[predictor.first() + columns[i]];
    }
    return sum;
  }

  /** Adds the gradient by a predictor's coefficients, given that by its value here. */
  void addGradient(LinearPredictor predictor, double byValue, double[] byParameter) {
    for (int i = 0; i < columns.length; i++) {
      byParameter[predictor.first() + columns[i]] += byValue * values[i];
    }
  }
}
