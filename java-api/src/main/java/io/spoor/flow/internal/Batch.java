package io.spoor.flow.internal;

import java.util.List;

/** Simulations as a kernel reads them. */
public final class Batch {
  final int rows;
  final float[] points;
  final float[] inputs;

  public Batch(List<Example> examples, Conditioner conditioner) {
    rows = examples.size();
    points = new float[Math.multiplyExact(rows, conditioner.dimension())];
    inputs = new float[Math.multiplyExact(rows, conditioner.width())];
    for (int row = 0; row < rows; row++) {
      Example example = examples.get(row);
      double[] origin = conditioner.condition(example.summary(), inputs, row);
      conditioner.encode(example.point(), origin, points, row);
    }
  }
}
