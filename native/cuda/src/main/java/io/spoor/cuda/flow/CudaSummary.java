package io.spoor.cuda.flow;

import io.spoor.cuda.flow.Tile.Weights;
import io.spoor.kernels.flow.FlowLayout;

/** The summary network, from inputs to conditions. */
final class CudaSummary {
  final Matrix conditions;
  private final Tile tile;
  private final Matrix inputs;
  private final Matrix units;
  private final Matrix byUnits;
  private final Weights fromInputs;
  private final Weights unitBiases;
  private final Weights toConditions;
  private final Weights conditionBiases;

  CudaSummary(Tile tile, FlowLayout layout, Matrix inputs) {
    this.tile = tile;
    this.inputs = inputs;
    int hidden = layout.summaryUnits();
    int width = layout.inputs();
    conditions = tile.matrix(layout.conditions());
    units = tile.matrix(hidden);
    byUnits = tile.matrix(hidden);
    fromInputs = tile.weights(0, hidden);
    unitBiases = tile.weights(width * hidden, hidden);
    toConditions = tile.weights((width + 1) * hidden, hidden);
    conditionBiases = tile.weights((width + 1 + layout.conditions()) * hidden, layout.conditions());
  }

  void forward(int rows) {
    tile.times(rows, inputs, fromInputs, 0, units);
    tile.rectify(rows, units, unitBiases.values().values(), 0);
    tile.times(rows, tile.ones, conditionBiases, 0, conditions);
    tile.timesTransposed(rows, units, toConditions, 1, conditions);
  }

  /** Starts with the gradient by the conditions in their place. */
  void backward(int rows) {
    tile.accumulate(rows, tile.ones, conditions, conditionBiases);
    tile.accumulate(rows, conditions, units, toConditions);
    tile.times(rows, conditions, toConditions, 0, byUnits);
    tile.mask(rows, units, byUnits);
    tile.accumulate(rows, inputs, byUnits, fromInputs);
    tile.accumulate(rows, tile.ones, byUnits, unitBiases);
  }
}
