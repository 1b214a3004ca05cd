package io.spoor.cuda.flow;

import io.spoor.cuda.core.DeviceArray;
import io.spoor.cuda.core.Kernel;
import io.spoor.cuda.flow.Tile.Weights;
import io.spoor.kernels.flow.FlowLayout;

/** One affine coupling, which remembers a tile's rows for the backward pass. */
final class CudaCoupling {
  /** The network for r, or for t. */
  private record Half(Matrix units, Matrix byUnits, Weights weights, Matrix outputs) {}

  private final Tile tile;
  private final int dimension;
  private final int known;
  private final int changed;
  private final DeviceArray order;
  private final DeviceArray moved;
  private final Matrix arrived;
  private final Matrix units;

  /** What the conditions add to the units, and later the gradient by the units. */
  private final Matrix offsets;

  private final Matrix outputs;
  private final Matrix byKnown;
  private final Weights fromKnown;
  private final Weights biases;
  private final Half[] halves = new Half[2];
  private final Kernel gather;
  private final Kernel couple;
  private final Kernel coupleBack;
  private final Kernel scatter;

  /** Takes its columns of the matrices that span all couplings. */
  CudaCoupling(Tile tile, FlowLayout layout, int index, Matrix allUnits, Matrix allOffsets) {
    this.tile = tile;
    dimension = layout.dimension();
    known = layout.known(index);
    changed = layout.changed(index);
    int hidden = layout.units();
    order = tile.gpu.copyOf(layout.order(index));
    moved = order.from(known);
    arrived = tile.matrix(dimension).columns(0, known);
    units = allUnits.columns(2 * hidden * index, 2 * hidden);
    offsets = allOffsets.columns(2 * hidden * index, 2 * hidden);
    outputs = tile.matrix(2 * changed);
    // Once the backward pass has used the arrived points, their room takes this.
    byKnown = Matrix.dense(arrived.values(), known);
    int start = layout.couplingOffset(index);
    fromKnown = tile.weights(start, 2 * hidden);
    biases = tile.weights(start + 2 * hidden * dimension, 2 * changed);
    for (int h = 0; h < halves.length; h++) {
      halves[h] =
          new Half(
              units.columns(h * hidden, hidden),
              offsets.columns(h * hidden, hidden),
              tile.weights(start + (2 * known + h * changed) * hidden, hidden),
              outputs.columns(h * changed, changed));
    }
    gather = tile.gpu.kernel(Tile.SOURCE, "flow_gather");
    couple = tile.gpu.kernel(Tile.SOURCE, "flow_couple");
    coupleBack = tile.gpu.kernel(Tile.SOURCE, "flow_couple_back");
    scatter = tile.gpu.kernel(Tile.SOURCE, "flow_scatter");
  }

  /** Maps points in place. With no known coordinates, the units must have been cleared. */
  void transform(int rows, boolean inverse, boolean shared, DeviceArray points, DeviceArray logs) {
    gather.with(rows).with(dimension).with(order).with(points).with(arrived.values());
    gather.launchThreads((long) rows * dimension);
    if (known > 0) {
      tile.times(rows, arrived, fromKnown, 0, units);
    }
    tile.rectify(rows, units, offsets.values(), shared ? 0 : offsets.stride());
    for (Half half : halves) {
      tile.timesTransposed(rows, half.units, half.weights, 0, half.outputs);
    }
    couple.with(rows).with(dimension).with(changed).with(moved).with(inverse);
    couple.with(biases.values().values()).with(outputs.values()).with(points).with(logs);
    couple.launchThreads((long) rows * changed);
  }

  /** Turns the gradient by the outputs into that by the inputs, and adds to that by the weights. */
  void backward(int rows, float weight, DeviceArray byPoints) {
    coupleBack.with(rows).with(dimension).with(changed).with(moved).with(weight);
    coupleBack.with(arrived.values()).with(outputs.values()).with(byPoints);
    coupleBack.launchThreads((long) rows * changed);
    tile.accumulate(rows, tile.ones, outputs, biases);
    for (Half half : halves) {
      tile.accumulate(rows, half.outputs, half.units, half.weights);
      tile.times(rows, half.outputs, half.weights, 0, half.byUnits);
    }
    tile.mask(rows, units, offsets);
    if (known > 0) {
      tile.accumulate(rows, arrived, offsets, fromKnown);
      tile.timesTransposed(rows, offsets, fromKnown, 0, byKnown);
      scatter.with(rows).with(dimension).with(known).with(order).with(byKnown.values());
      scatter.with(byPoints).launchThreads((long) rows * known);
    }
  }
}
