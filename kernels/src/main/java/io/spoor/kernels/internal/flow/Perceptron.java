package io.spoor.kernels.internal.flow;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One layer of rectified units between (known coordinates, conditions) and linear outputs. */
final class Perceptron {
  private final Weights fromKnown;
  private final Weights fromConditions;
  private final Weights toOutputs;
  private final Weights biases;
  private final float[] offsets;
  private final float[][] hidden;
  private final float[] byHidden;

  Perceptron(Weights fromKnown, Weights fromConditions, Weights toOutputs, Weights biases) {
    this.fromKnown = fromKnown;
    this.fromConditions = fromConditions;
    this.toOutputs = toOutputs;
    this.biases = biases;
    int units = toOutputs.values[0].length;
    offsets = new float[units];
    hidden = new float[ReferenceFlow.TILE][units];
    byHidden = new float[units];
  }

  List<Weights> weights() {
    return List.of(fromKnown, fromConditions, toOutputs, biases);
  }

  /** Does the work on conditions, which end with a 1, once for all rows that share them. */
  void condition(float[] conditions) {
    Arrays.fill(offsets, 0);
    fromConditions.addProduct(conditions, offsets);
  }

  void forward(int row, float[] known, float[] outputs) {
    float[] units = hidden[row];
    System.arraycopy(offsets, 0, units, 0, units.length);
    fromKnown.addProduct(known, units);
    for (int h = 0; h < units.length; h++) {
      units[h] = Math.max(units[h], 0);
    }
    System.arraycopy(biases.values[0], 0, outputs, 0, biases.values[0].length);
    toOutputs.addDots(units, outputs);
  }

  /** Adds a row's share to the gradients by the weights, the known and perhaps the conditions. */
  void backward(
      int row,
      float[] known,
      float[] conditions,
      float[] byOutputs,
      float[] byKnown,
      float @Nullable [] byConditions) {
    float[] units = hidden[row];
    Arrays.fill(byHidden, 0);
    toOutputs.addProduct(byOutputs, byHidden);
    for (int h = 0; h < units.length; h++) {
      // The sign of a rectified unit is 0 or 1, and unlike a branch it cannot be mispredicted.
      byHidden[h] *= Math.signum(units[h]);
    }
    toOutputs.addToGradient(byOutputs, units);
    for (int j = 0; j < biases.gradient[0].length; j++) {
      biases.gradient[0][j] += byOutputs[j];
    }
    fromKnown.addToGradient(known, byHidden);
    fromConditions.addToGradient(conditions, byHidden);
    fromKnown.addDots(byHidden, byKnown);
    if (byConditions != null) {
      fromConditions.addDots(byHidden, byConditions);
    }
  }
}
