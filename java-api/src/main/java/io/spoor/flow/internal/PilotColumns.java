package io.spoor.flow.internal;

import io.spoor.InputException;
import java.util.Arrays;

/** The centre, spread and range of each column of the pilot simulations. */
final class PilotColumns {
  /** How far past the range, as a share of it, a value is still taken to be familiar. */
  private static final double MARGIN = 0.1;

  final double[] means;
  final double[] sds;
  private final double[] lowest;
  private final double[] highest;

  private PilotColumns(double[] means, double[] sds, double[] lowest, double[] highest) {
    this.means = means;
    this.sds = sds;
    this.lowest = lowest;
    this.highest = highest;
  }

  /** A column that never varies gets the spread 1. */
  static PilotColumns of(double[][] rows) {
    double[] means = rows[0].clone();
    double[] sds = new double[means.length];
    PilotColumns columns = new PilotColumns(means, sds, means.clone(), means.clone());
    for (int n = 0; n < rows.length; n++) {
      double share = 1.0 / (n + 1);
      for (int j = 0; j < means.length; j++) {
        double value = rows[n][j];
        double change = value - means[j];
        means[j] += change * share;
        sds[j] += change * (value - means[j]);
        columns.lowest[j] = Math.min(columns.lowest[j], value);
        columns.highest[j] = Math.max(columns.highest[j], value);
      }
    }
    for (int j = 0; j < means.length; j++) {
      if (!Double.isFinite(sds[j])) {
        throw new InputException(
            "The simulations reach "
                + Math.max(-columns.lowest[j], columns.highest[j])
                + " in size, which is too large to standardize. Take logarithms.");
      }
      sds[j] = sds[j] > Double.MIN_NORMAL ? Math.sqrt(sds[j] / rows.length) : 1;
    }
    return columns;
  }

  static PilotColumns read(ByteSource in, int width) {
    PilotColumns columns =
        new PilotColumns(in.vector(width), in.vector(width), in.vector(width), in.vector(width));
    ByteSource.require(Arrays.stream(columns.sds).allMatch(sd -> sd > 0));
    return columns;
  }

  void write(ByteSink out) {
    out.vector(means).vector(sds).vector(lowest).vector(highest);
  }

  double[] standardize(double[] values) {
    double[] result = new double[means.length];
    for (int j = 0; j < result.length; j++) {
      result[j] = (values[j] - means[j]) / sds[j];
    }
    return result;
  }

  boolean isConstant(int column) {
    return lowest[column] == highest[column];
  }

  boolean isFamiliar(int column, double value) {
    double margin = MARGIN * (highest[column] - lowest[column]) + 1e-9 * Math.abs(means[column]);
    return value >= lowest[column] - margin && value <= highest[column] + margin;
  }
}
