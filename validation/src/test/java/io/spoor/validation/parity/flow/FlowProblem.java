package io.spoor.validation.parity.flow;

import io.spoor.kernels.Backend;
import io.spoor.kernels.flow.FlowKernel;
import io.spoor.kernels.flow.FlowLayout;
import java.util.Arrays;
import java.util.SplittableRandom;

/** A flow with random weights and a batch, and its definition in double precision. */
final class FlowProblem {
  final FlowLayout layout;
  final int rows;
  final float[] weights;
  final float[] points;
  final float[] inputs;

  FlowProblem(FlowLayout layout, int rows, long seed) {
    this.layout = layout;
    this.rows = rows;
    SplittableRandom random = new SplittableRandom(seed);
    weights = layout.initialWeights(seed);
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] == 0) {
        weights[i] = (float) (random.nextDouble(-1, 1) / Math.sqrt(layout.units() + 4));
      }
    }
    points = singles(random.doubles((long) rows * layout.dimension(), -2, 2).toArray());
    inputs = singles(random.doubles((long) rows * layout.inputs(), -2, 2).toArray());
  }

  FlowKernel bind(Backend backend) {
    FlowKernel kernel = backend.flow().bind(layout);
    kernel.write(FlowKernel.Part.WEIGHTS, weights);
    return kernel;
  }

  static float[] singles(double[] values) {
    float[] result = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      result[i] = (float) values[i];
    }
    return result;
  }

  static double[] doubles(float[] values) {
    double[] result = new double[values.length];
    Arrays.setAll(result, i -> values[i]);
    return result;
  }

  double[] point(int row) {
    int size = layout.dimension();
    return doubles(Arrays.copyOfRange(points, row * size, (row + 1) * size));
  }

  double loss(double[] w) {
    double sum = 0;
    for (int row = 0; row < rows; row++) {
      double[] z = point(row);
      sum -= forward(w, z, row);
      for (double value : z) {
        sum += (value * value + Math.log(2 * Math.PI)) / 2;
      }
    }
    return sum / rows;
  }

  /** Maps x in place, given a row of the inputs, and returns the log-determinant. */
  double forward(double[] w, double[] x, int row) {
    double[] conditions = conditions(w, row);
    int units = layout.units();
    int stride = 2 * units * layout.couplings();
    double logDeterminant = 0;
    for (int l = 0; l < layout.couplings(); l++) {
      int[] order = layout.order(l);
      int known = layout.known(l);
      int changed = layout.changed(l);
      double[] hidden = new double[2 * units];
      for (int h = 0; h < hidden.length; h++) {
        double sum = affine(w, layout.conditionOffset() + 2 * units * l + h, stride, conditions);
        for (int k = 0; k < known; k++) {
          sum += x[order[k]] * w[layout.couplingOffset(l) + k * 2 * units + h];
        }
        hidden[h] = Math.max(0, sum);
      }
      int out = layout.couplingOffset(l) + known * 2 * units;
      for (int j = 0; j < changed; j++) {
        double r = w[out + 2 * changed * units + j];
        double t = w[out + 2 * changed * units + changed + j];
        for (int h = 0; h < units; h++) {
          r += w[out + j * units + h] * hidden[h];
          t += w[out + (changed + j) * units + h] * hidden[units + h];
        }
        double s = r / Math.sqrt(1 + r * r / 4);
        x[order[known + j]] = x[order[known + j]] * Math.exp(s) + t;
        logDeterminant += s;
      }
    }
    return logDeterminant;
  }

  private double[] conditions(double[] w, int row) {
    int width = layout.inputs();
    double[] given = doubles(Arrays.copyOfRange(inputs, row * width, (row + 1) * width));
    int units = layout.summaryUnits();
    if (units == 0) {
      return given;
    }
    double[] summaries = new double[layout.conditions()];
    Arrays.setAll(summaries, j -> w[(width + 1 + summaries.length) * units + j]);
    for (int h = 0; h < units; h++) {
      double unit = Math.max(0, affine(w, h, units, given));
      for (int j = 0; j < summaries.length; j++) {
        summaries[j] += w[(width + 1 + j) * units + h] * unit;
      }
    }
    return summaries;
  }

  private static double affine(double[] w, int start, int stride, double[] values) {
    double sum = w[start + values.length * stride];
    for (int k = 0; k < values.length; k++) {
      sum += values[k] * w[start + k * stride];
    }
    return sum;
  }
}
