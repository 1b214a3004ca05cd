package io.spoor.kernels.internal.flow;

import io.spoor.kernels.flow.FlowLayout;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One affine coupling, which remembers each row of a tile for the backward pass. */
final class Coupling {
  final Perceptron scale;
  final Perceptron shift;
  private final int[] order;
  private final int known;
  private final int changed;

  /** Each row as it arrived, known coordinates first. */
  private final float[][] arrived;

  /** Each row's log scales before they are bounded. */
  private final float[][] raw;

  private final float[] shifts;
  private final float[] byRaw;
  private final float[] byKnown;

  Coupling(FlowLayout layout, int index) {
    order = layout.order(index);
    known = layout.known(index);
    changed = layout.changed(index);
    scale = network(layout, index, 0);
    shift = network(layout, index, 1);
    arrived = new float[ReferenceFlow.TILE][order.length];
    raw = new float[ReferenceFlow.TILE][changed];
    shifts = new float[changed];
    byRaw = new float[changed];
    byKnown = new float[known];
  }

  private static Perceptron network(FlowLayout layout, int index, int half) {
    int units = layout.units();
    int known = layout.known(index);
    int changed = layout.changed(index);
    int start = layout.couplingOffset(index);
    int out = start + known * 2 * units;
    return new Perceptron(
        new Weights(known, units, start + half * units, 2 * units),
        new Weights(
            layout.conditions() + 1,
            units,
            layout.conditionOffset() + (2 * index + half) * units,
            2 * units * layout.couplings()),
        new Weights(changed, units, out + half * changed * units, units),
        new Weights(1, changed, out + 2 * changed * units + half * changed, changed));
  }

  void condition(float[] conditions) {
    scale.condition(conditions);
    shift.condition(conditions);
  }

  /** Maps a point in place, and returns the forward map's log-determinant. */
  float transform(boolean inverse, int row, float[] point) {
    float[] x = arrived[row];
    for (int i = 0; i < x.length; i++) {
      x[i] = point[order[i]];
    }
    scale.forward(row, x, raw[row]);
    shift.forward(row, x, shifts);
    float logDeterminant = 0;
    for (int j = 0; j < changed; j++) {
      float s = raw[row][j] * damping(raw[row][j]);
      float factor = (float) Math.exp(s);
      float value = x[known + j];
      point[order[known + j]] = inverse ? (value - shifts[j]) / factor : value * factor + shifts[j];
      logDeterminant += s;
    }
    return logDeterminant;
  }

  /**
   * Turns the loss's gradient by a row's output into that by its input, in place. The loss includes
   * minus {@code weight} times the log-determinant.
   */
  void backward(
      int row, float weight, float[] conditions, float[] byPoint, float @Nullable [] byConditions) {
    float[] x = arrived[row];
    for (int j = 0; j < changed; j++) {
      float damping = damping(raw[row][j]);
      float factor = (float) Math.exp(raw[row][j] * damping);
      float byOutput = byPoint[order[known + j]];
      shifts[j] = byOutput;
      byRaw[j] = (byOutput * factor * x[known + j] - weight) * damping * damping * damping;
      byPoint[order[known + j]] = byOutput * factor;
    }
    Arrays.fill(byKnown, 0);
    scale.backward(row, x, conditions, byRaw, byKnown, byConditions);
    shift.backward(row, x, conditions, shifts, byKnown, byConditions);
    for (int i = 0; i < known; i++) {
      byPoint[order[i]] += byKnown[i];
    }
  }

  /** The bounded log scale is raw x damping, and its derivative is the damping cubed. */
  private static float damping(float raw) {
    return 1 / (float) Math.sqrt(1 + 0.25f * raw * raw);
  }
}
