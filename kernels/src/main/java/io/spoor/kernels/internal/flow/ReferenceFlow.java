package io.spoor.kernels.internal.flow;

import io.spoor.kernels.flow.Adam;
import io.spoor.kernels.flow.FlowKernel.Part;
import io.spoor.kernels.flow.FlowLayout;
import io.spoor.kernels.internal.support.Interrupts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A flow in plain Java. A tile of rows passes each coupling while its weights are in cache. */
public final class ReferenceFlow implements FlowEngine {
  static final int TILE = 32;
  private static final float[] NONE = {};
  private static final double HALF_LOG_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  /** Weights, gradient and two moments, in single precision. */
  private static final long BYTES_PER_WEIGHT = 16;

  private final int dimension;
  private final int width;
  private final long rowWork;
  private final @Nullable Perceptron summary;
  private final Coupling[] couplings;
  private final Weights[] weights;
  private final float[][] points;
  private final float[][] inputs;
  private final float[][] conditions;
  private final float[][] byConditions;
  private final float[] logDeterminants = new float[TILE];

  public ReferenceFlow(FlowLayout layout) {
    if (layout.weights() * BYTES_PER_WEIGHT > Runtime.getRuntime().maxMemory()) {
      throw new IllegalArgumentException(
          "a flow of " + layout.weights() + " weights does not fit in Java's memory");
    }
    dimension = layout.dimension();
    width = layout.inputs();
    rowWork = layout.weights() / layout.couplings() + 64L;
    couplings = new Coupling[layout.couplings()];
    List<Weights> all = new ArrayList<>();
    for (int index = 0; index < couplings.length; index++) {
      couplings[index] = new Coupling(layout, index);
      all.addAll(couplings[index].scale.weights());
      all.addAll(couplings[index].shift.weights());
    }
    points = new float[TILE][dimension];
    inputs = endingInOne(width);
    if (layout.summaryUnits() == 0) {
      summary = null;
      conditions = inputs;
    } else {
      summary = summaryNetwork(width, layout.summaryUnits(), layout.conditions());
      conditions = endingInOne(layout.conditions());
      all.addAll(summary.weights());
    }
    byConditions = new float[TILE][layout.conditions() + 1];
    weights = all.toArray(Weights[]::new);
  }

  private static Perceptron summaryNetwork(int width, int units, int outputs) {
    return new Perceptron(
        new Weights(0, units, 0, units),
        new Weights(width + 1, units, 0, units),
        new Weights(outputs, units, (width + 1) * units, units),
        new Weights(1, outputs, (width + 1 + outputs) * units, outputs));
  }

  private static float[][] endingInOne(int length) {
    float[][] rows = new float[TILE][length + 1];
    for (float[] row : rows) {
      row[length] = 1;
    }
    return rows;
  }

  @Override
  public void read(Part part, float[] values) {
    for (Weights matrix : weights) {
      matrix.copyOut(matrix.part(part), values);
    }
  }

  @Override
  public void write(Part part, float[] values) {
    for (Weights matrix : weights) {
      matrix.copyIn(values, matrix.part(part));
    }
  }

  @Override
  public void transform(boolean inverse, float[] from, float[] given, float[] to, float[] logDets) {
    for (int first = 0; first < logDets.length; first += TILE) {
      int rows = Math.min(TILE, logDets.length - first);
      pass(inverse, from, given, first, rows);
      for (int row = 0; row < rows; row++) {
        System.arraycopy(points[row], 0, to, (first + row) * dimension, dimension);
      }
      System.arraycopy(logDeterminants, 0, logDets, first, rows);
    }
  }

  @Override
  public double gradient(float[] batch, float[] given, float[] gradient) {
    double loss = backpropagate(batch, given);
    for (Weights matrix : weights) {
      matrix.copyOut(matrix.gradient, gradient);
    }
    return loss;
  }

  @Override
  public double train(float[] batch, float[] given, Adam adam, int step) {
    double loss = backpropagate(batch, given);
    double squaredNorm = 0;
    for (Weights matrix : weights) {
      squaredNorm += matrix.squaredGradient();
    }
    if (!AdamStep.isUsable(loss, squaredNorm)) {
      return Double.NaN;
    }
    float shrink = AdamStep.shrink(adam, squaredNorm);
    float size = AdamStep.size(adam, step);
    float floor = AdamStep.floor(step);
    for (Weights matrix : weights) {
      matrix.update(shrink, size, floor);
    }
    return loss;
  }

  private void pass(boolean inverse, float[] from, float[] given, int first, int rows) {
    // Inputs that all rows share are worked on in the first row alone.
    int fresh = given.length > width ? rows : first == 0 ? 1 : 0;
    for (int row = 0; row < fresh; row++) {
      Interrupts.countTurn(first + row, rowWork);
      System.arraycopy(given, (first + row) * width, inputs[row], 0, width);
      if (summary != null) {
        summary.condition(inputs[row]);
        summary.forward(row, NONE, conditions[row]);
      }
    }
    for (int row = 0; row < rows; row++) {
      System.arraycopy(from, (first + row) * dimension, points[row], 0, dimension);
    }
    Arrays.fill(logDeterminants, 0);
    for (int index = 0; index < couplings.length; index++) {
      Coupling coupling = couplings[inverse ? couplings.length - 1 - index : index];
      for (int row = 0; row < rows; row++) {
        Interrupts.countTurn(first + row, rowWork);
        if (row < fresh) {
          coupling.condition(conditions[row]);
        }
        logDeterminants[row] += coupling.transform(inverse, row, points[row]);
      }
    }
  }

  private double backpropagate(float[] batch, float[] given) {
    for (Weights matrix : weights) {
      matrix.clearGradient();
    }
    int count = batch.length / dimension;
    float weight = 1f / count;
    double loss = 0;
    for (int first = 0; first < count; first += TILE) {
      int rows = Math.min(TILE, count - first);
      pass(false, batch, given, first, rows);
      for (int row = 0; row < rows; row++) {
        loss -= logDeterminants[row];
        for (int i = 0; i < dimension; i++) {
          loss += 0.5f * points[row][i] * points[row][i];
          points[row][i] *= weight;
        }
        Arrays.fill(byConditions[row], 0);
      }
      backward(rows, weight);
    }
    return loss / count + dimension * HALF_LOG_TWO_PI;
  }

  /** Starts with the gradient by the latent points in their place. */
  private void backward(int rows, float weight) {
    for (int index = couplings.length - 1; index >= 0; index--) {
      for (int row = 0; row < rows; row++) {
        Interrupts.countTurn(row, 2 * rowWork);
        float[] wanted = summary == null ? null : byConditions[row];
        couplings[index].backward(row, weight, conditions[row], points[row], wanted);
      }
    }
    for (int row = 0; summary != null && row < rows; row++) {
      Interrupts.countTurn(row, 2 * rowWork);
      summary.backward(row, NONE, inputs[row], byConditions[row], NONE, null);
    }
  }
}
