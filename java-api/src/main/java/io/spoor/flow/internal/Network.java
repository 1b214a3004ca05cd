package io.spoor.flow.internal;

import io.spoor.InputException;
import io.spoor.flow.internal.Conditioner.Batch;
import io.spoor.flow.internal.Examples.Example;
import io.spoor.internal.Parallel;
import io.spoor.internal.RandomStream;
import io.spoor.kernels.Backend;
import io.spoor.kernels.flow.FlowKernel;
import io.spoor.kernels.flow.FlowLayout;
import java.util.List;

/** A trained flow with its {@link Conditioner}: a density of points given summaries. Immutable. */
public final class Network {
  private static final int DRAWS_PER_CALL = 1024;
  private static final double HALF_LOG_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  private final Conditioner conditioner;
  private final FlowLayout layout;
  private final float[] weights;

  public Network(Conditioner conditioner, FlowLayout layout, float[] weights) {
    this.conditioner = conditioner;
    this.layout = layout;
    this.weights = weights;
  }

  /** Returns the layout for a conditioner; no summary units means no summary network. */
  public static FlowLayout layout(
      Conditioner conditioner, int couplings, int units, int summaryUnits, int summaryOutputs) {
    try {
      FlowLayout layout =
          FlowLayout.of(conditioner.dimension(), conditioner.width(), couplings, units);
      return summaryUnits == 0 ? layout : layout.withSummaryNetwork(summaryUnits, summaryOutputs);
    } catch (IllegalArgumentException e) {
      throw new InputException("The network cannot be built: " + e.getMessage() + ".", e);
    }
  }

  public static Network read(ByteSource in) {
    Conditioner conditioner = Conditioner.read(in);
    FlowLayout layout = layout(conditioner, in.integer(), in.integer(), in.integer(), in.integer());
    float[] weights = in.floats();
    ByteSource.require(weights.length == layout.weights());
    return new Network(conditioner, layout, weights);
  }

  public void write(ByteSink out) {
    conditioner.write(out);
    out.integer(layout.couplings()).integer(layout.units());
    out.integer(layout.summaryUnits()).integer(layout.conditions()).floats(weights);
  }

  public Conditioner conditioner() {
    return conditioner;
  }

  /** Returns a kernel with these weights, which the caller closes. */
  public FlowKernel bind(Backend backend) {
    FlowKernel kernel = backend.flow().bind(layout);
    kernel.write(FlowKernel.Part.WEIGHTS, weights);
    return kernel;
  }

  /** Draws points, one in each row. */
  public double[][] draw(FlowKernel kernel, double[] summary, int count, RandomStream random) {
    float[] inputs = new float[summary.length];
    double[] origin = conditioner.condition(summary, inputs, 0);
    double[][] draws = new double[count][];
    for (int first = 0, rows; first < count; first += rows) {
      Parallel.checkInterrupt();
      rows = Math.min(DRAWS_PER_CALL, count - first);
      float[] latent = new float[rows * origin.length];
      for (int i = 0; i < latent.length; i++) {
        latent[i] = (float) random.nextGaussian();
      }
      float[] points = new float[latent.length];
      kernel.inverse(latent, inputs, points, new float[rows]);
      for (int row = 0; row < rows; row++) {
        draws[first + row] = conditioner.decode(points, row, origin);
      }
    }
    return draws;
  }

  /** Returns the log density of each example's point, given its summary. */
  public double[] logDensities(FlowKernel kernel, List<Example> examples) {
    return logDensities(kernel, conditioner.batch(examples), conditioner);
  }

  /** A point so remote that the flow overflows has density zero. */
  static double[] logDensities(FlowKernel kernel, Batch batch, Conditioner conditioner) {
    int dimension = conditioner.dimension();
    float[] latent = new float[batch.points().length];
    float[] logs = new float[batch.rows()];
    kernel.forward(batch.points(), batch.inputs(), latent, logs);
    double[] densities = new double[batch.rows()];
    for (int row = 0; row < batch.rows(); row++) {
      double sum = logs[row] - conditioner.logDeterminant();
      for (int i = row * dimension; i < (row + 1) * dimension; i++) {
        sum -= 0.5 * latent[i] * latent[i] + HALF_LOG_TWO_PI;
      }
      densities[row] = Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
    }
    return densities;
  }
}
