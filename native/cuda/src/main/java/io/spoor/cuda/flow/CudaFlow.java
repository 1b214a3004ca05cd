package io.spoor.cuda.flow;

import io.spoor.cuda.core.DeviceArray;
import io.spoor.cuda.core.DeviceEngine;
import io.spoor.cuda.core.Kernel;
import io.spoor.cuda.core.Product;
import io.spoor.cuda.core.Workspace;
import io.spoor.cuda.flow.Tile.Weights;
import io.spoor.kernels.flow.Adam;
import io.spoor.kernels.flow.FlowKernel.Part;
import io.spoor.kernels.flow.FlowLayout;
import io.spoor.kernels.internal.flow.AdamStep;
import io.spoor.kernels.internal.flow.FlowEngine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A flow whose weights and moments stay on the device. One product serves the conditions of all
 * couplings, and a training step brings back two numbers.
 */
public final class CudaFlow extends DeviceEngine implements FlowEngine {
  private static final long NORM_THREADS = 32L * Kernel.BLOCK;
  private static final double HALF_LOG_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  private final Kernel loss = gpu.kernel(Tile.SOURCE, "flow_loss");
  private final Kernel squares = gpu.kernel(Tile.SOURCE, "flow_squares");
  private final Kernel update = gpu.kernel(Tile.SOURCE, "flow_adam");
  private final DeviceArray partialSquares = gpu.doubles(NORM_THREADS);
  private final DeviceArray totals = gpu.doubles(2).clear(2);
  private final DeviceArray squaredNorm = totals.from(1);
  private final double[] lossAndNorm = new double[2];
  private final int dimension;
  private final long size;
  private final Tile tile;
  private final DeviceArray firstMoments;
  private final DeviceArray secondMoments;
  private final DeviceArray points;
  private final DeviceArray logs;
  private final DeviceArray losses;
  private final DeviceArray logDeterminants;
  private final DeviceArray rowOfOnes;
  private final Matrix inputs;
  private final Matrix conditions;
  private final Matrix units;
  private final Matrix offsets;
  private final Weights fromConditions;
  private final Weights unitBiases;
  private final @Nullable CudaSummary summary;
  private final CudaCoupling[] couplings;

  public CudaFlow(Workspace gpu, FlowLayout layout) {
    super(gpu);
    dimension = layout.dimension();
    size = layout.weights();
    tile = new Tile(gpu, layout);
    firstMoments = gpu.floats(size).clear(size);
    secondMoments = gpu.floats(size).clear(size);
    points = tile.matrix(dimension).values();
    logs = tile.matrix(dimension).values();
    losses = gpu.doubles(points.length());
    logDeterminants = gpu.floats(tile.capacity);
    float[] ones = new float[dimension];
    Arrays.fill(ones, 1);
    rowOfOnes = gpu.copyOf(ones);
    inputs = tile.matrix(layout.inputs());
    summary = layout.summaryUnits() == 0 ? null : new CudaSummary(tile, layout, inputs);
    conditions = summary == null ? inputs : summary.conditions;
    int width = 2 * layout.units() * layout.couplings();
    units = tile.matrix(width);
    offsets = tile.matrix(width);
    fromConditions = tile.weights(layout.conditionOffset(), width);
    unitBiases = tile.weights(layout.conditionOffset() + layout.conditions() * width, width);
    couplings = new CudaCoupling[layout.couplings()];
    for (int index = 0; index < couplings.length; index++) {
      couplings[index] = new CudaCoupling(tile, layout, index, units, offsets);
    }
  }

  @Override
  public void read(Part part, float[] values) {
    array(part).download(values);
  }

  @Override
  public void write(Part part, float[] values) {
    array(part).upload(values);
  }

  @Override
  public void transform(boolean inverse, float[] from, float[] given, float[] to, float[] logDets) {
    for (int first = 0, rows; first < logDets.length; first += rows) {
      rows = Math.min(tile.capacity, logDets.length - first);
      pass(inverse, from, given, first, rows);
      Product rowSums = Product.of(false, false, rows, 1, dimension);
      gpu.multiply(rowSums, 1, logs, rowOfOnes, 0, logDeterminants);
      points.download(to, first * dimension, rows * dimension);
      logDeterminants.download(logDets, first, rows);
    }
  }

  @Override
  public double gradient(float[] batch, float[] given, float[] gradient) {
    double mean = backpropagate(batch, given);
    tile.gradient.download(gradient);
    return mean;
  }

  @Override
  public double train(float[] batch, float[] given, Adam adam, int step) {
    double mean = backpropagate(batch, given);
    if (!AdamStep.isUsable(mean, lossAndNorm[1])) {
      return Double.NaN;
    }
    update.with(size).with(AdamStep.shrink(adam, lossAndNorm[1]));
    update.with(AdamStep.size(adam, step)).with(AdamStep.floor(step)).with(tile.gradient);
    update.with(firstMoments).with(secondMoments).with(tile.weights).launchThreads(size);
    return mean;
  }

  private DeviceArray array(Part part) {
    return switch (part) {
      case WEIGHTS -> tile.weights;
      case FIRST_MOMENTS -> firstMoments;
      case SECOND_MOMENTS -> secondMoments;
    };
  }

  private void pass(boolean inverse, float[] from, float[] given, int first, int rows) {
    int width = inputs.columns();
    boolean shared = given.length == width;
    int fresh = !shared ? rows : first == 0 ? 1 : 0;
    if (fresh > 0) {
      inputs.values().upload(given, first * width, fresh * width);
      if (summary != null) {
        summary.forward(fresh);
      }
      tile.times(fresh, tile.ones, unitBiases, 0, offsets);
      tile.times(fresh, conditions, fromConditions, 1, offsets);
    }
    points.upload(from, first * dimension, rows * dimension);
    logs.clear((long) rows * dimension);
    if (dimension == 1) {
      units.values().clear((long) rows * units.stride());
    }
    for (int i = 0; i < couplings.length; i++) {
      couplings[inverse ? couplings.length - 1 - i : i].transform(
          rows, inverse, shared, points, logs);
    }
  }

  /** Returns the loss, and leaves the gradient's squared norm beside its sum. */
  private double backpropagate(float[] batch, float[] given) {
    int count = batch.length / dimension;
    float weight = 1f / count;
    long cells = (long) Math.min(count, tile.capacity) * dimension;
    tile.gradient.clear(size);
    losses.clear(cells);
    for (int first = 0, rows; first < count; first += rows) {
      rows = Math.min(tile.capacity, count - first);
      pass(false, batch, given, first, rows);
      long used = (long) rows * dimension;
      loss.with(used).with(weight).with(logs).with(points).with(losses).launchThreads(used);
      backward(rows, weight);
    }
    gpu.sumRows(losses, 1, cells, totals);
    squares.with(size).with(NORM_THREADS).with(tile.gradient).with(partialSquares);
    squares.launchThreads(NORM_THREADS);
    gpu.sumRows(partialSquares, 1, NORM_THREADS, squaredNorm);
    totals.download(lossAndNorm);
    return lossAndNorm[0] / count + dimension * HALF_LOG_TWO_PI;
  }

  private void backward(int rows, float weight) {
    for (int i = couplings.length - 1; i >= 0; i--) {
      couplings[i].backward(rows, weight, points);
    }
    tile.accumulate(rows, conditions, offsets, fromConditions);
    tile.accumulate(rows, tile.ones, offsets, unitBiases);
    if (summary != null) {
      tile.timesTransposed(rows, offsets, fromConditions, 0, conditions);
      summary.backward(rows);
    }
  }
}
