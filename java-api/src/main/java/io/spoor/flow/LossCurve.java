package io.spoor.flow;

import io.spoor.flow.internal.ByteSink;
import io.spoor.flow.internal.ByteSource;
import java.util.Arrays;

/**
 * The losses measured during training, in nats: minus the flow's mean log density of the
 * unconstrained parameters. The lowest possible value is the posterior's mean entropy. Immutable.
 */
public final class LossCurve {
  /** The batch, the training loss and the validation loss at each measurement. */
  final double[][] rows;

  LossCurve(double[][] rows) {
    this.rows = rows;
  }

  /** Returns the number of batches done at each measurement. */
  public int[] batches() {
    return Arrays.stream(rows).mapToInt(row -> (int) row[0]).toArray();
  }

  /** Returns the mean loss of the batches since the measurement before. */
  public double[] training() {
    return Arrays.stream(rows).mapToDouble(row -> row[1]).toArray();
  }

  /** Returns the loss on simulations that training never saw. */
  public double[] validation() {
    return Arrays.stream(rows).mapToDouble(row -> row[2]).toArray();
  }

  void write(ByteSink out) {
    out.rows(rows);
  }

  static LossCurve read(ByteSource in) {
    double[][] rows = new double[in.count(Integer.BYTES)][];
    Arrays.setAll(rows, i -> in.vector());
    ByteSource.require(rows.length > 0 && Arrays.stream(rows).allMatch(row -> row.length == 3));
    return new LossCurve(rows);
  }
}
