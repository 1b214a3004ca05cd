package io.spoor.flow.internal;

import io.spoor.InputException;
import io.spoor.flow.internal.Examples.Example;
import io.spoor.internal.Vectors;
import io.spoor.tracks.internal.Wording;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fixed maps around a flow, learnt from pilot simulations: standardization and, optionally, the
 * {@link PilotRegression}. They work in double precision, so that the flow's floats need only
 * resolve the posterior and not the prior. Immutable.
 */
public final class Conditioner {
  /** Standardized summaries larger than this grow only logarithmically as the flow's inputs. */
  private static final double LINEAR_RANGE = 4;

  private static final double LARGEST = 1e15;

  private final PilotColumns points;
  private final PilotColumns summaries;
  private final @Nullable PilotRegression regression;
  private final double logDeterminant;

  private Conditioner(
      PilotColumns points, PilotColumns summaries, @Nullable PilotRegression regression) {
    this.points = points;
    this.summaries = summaries;
    this.regression = regression;
    logDeterminant =
        Arrays.stream(points.sds).map(Math::log).sum()
            + (regression == null ? 0 : regression.logDeterminant());
  }

  /** Learns the maps for parameters with these names. */
  public static Conditioner fit(List<Example> pilot, List<String> names, boolean regresses) {
    double[][] x = pilot.stream().map(Example::point).toArray(double[][]::new);
    double[][] s = pilot.stream().map(Example::summary).toArray(double[][]::new);
    PilotColumns points = PilotColumns.of(x);
    PilotColumns summaries = PilotColumns.of(s);
    for (int i = 0; i < names.size(); i++) {
      if (points.isConstant(i)) {
        throw new InputException(
            "The parameter "
                + Wording.quote(names.get(i))
                + " has the same value in every simulation. Give it a prior, or leave it out.");
      }
    }
    if (!regresses) {
      return new Conditioner(points, summaries, null);
    }
    Arrays.setAll(x, n -> points.standardize(x[n]));
    Arrays.setAll(s, n -> summaries.standardize(s[n]));
    return new Conditioner(points, summaries, PilotRegression.fit(x, s));
  }

  public static Conditioner read(ByteSource in) {
    int dimension = in.integer();
    int width = in.integer();
    return new Conditioner(
        PilotColumns.read(in, dimension),
        PilotColumns.read(in, width),
        in.flag() ? PilotRegression.read(in, dimension, width) : null);
  }

  public void write(ByteSink out) {
    points.write(out.integer(dimension()).integer(width()));
    summaries.write(out);
    out.flag(regression != null);
    if (regression != null) {
      regression.write(out);
    }
  }

  public int dimension() {
    return points.means.length;
  }

  /** Returns the length of a summary. */
  public int width() {
    return summaries.means.length;
  }

  /** Returns log |det d point / d flow's point|. */
  double logDeterminant() {
    return logDeterminant;
  }

  /** Writes the flow's inputs for a summary, and returns the origin of its points. */
  double[] condition(double[] summary, float[] inputs, int row) {
    double[] standard = summaries.standardize(summary);
    for (int j = 0; j < standard.length; j++) {
      standard[j] = clamp(standard[j]);
      double excess = Math.abs(standard[j]) - LINEAR_RANGE;
      double input =
          excess > 0 ? Math.copySign(LINEAR_RANGE + Math.log1p(excess), standard[j]) : standard[j];
      inputs[row * standard.length + j] = (float) input;
    }
    return regression == null ? new double[dimension()] : regression.predict(standard);
  }

  /** Writes a point as the flow sees it. */
  void encode(double[] point, double[] origin, float[] batch, int row) {
    double[] residual = points.standardize(point);
    for (int i = 0; i < residual.length; i++) {
      residual[i] = clamp(residual[i]) - origin[i];
    }
    if (regression != null) {
      regression.whiten(residual);
    }
    for (int i = 0; i < residual.length; i++) {
      batch[row * residual.length + i] = (float) clamp(residual[i]);
    }
  }

  /** Undoes {@link #encode}. */
  double[] decode(float[] batch, int row, double[] origin) {
    double[] point = new double[origin.length];
    for (int i = 0; i < point.length; i++) {
      point[i] = batch[row * point.length + i];
    }
    if (regression != null) {
      regression.colour(point);
    }
    Vectors.addScaled(point, 1, origin);
    for (int i = 0; i < point.length; i++) {
      point[i] = points.means[i] + points.sds[i] * point[i];
    }
    return point;
  }

  /** Returns the first summary that lies well outside the pilot's range, or -1. */
  public int firstOutlier(double[] summary) {
    for (int j = 0; j < summary.length; j++) {
      if (!summaries.isFamiliar(j, summary[j])) {
        return j;
      }
    }
    return -1;
  }

  /** Returns whether the summaries, taken together, are unlike any of the pilot's. */
  public boolean isStrange(double[] summary) {
    return regression != null && !regression.isFamiliar(summaries.standardize(summary));
  }

  private static double clamp(double value) {
    return value > LARGEST ? LARGEST : value < -LARGEST ? -LARGEST : value;
  }

  /** Examples as a kernel reads them: in single precision, row after row. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Batch(int rows, float[] points, float[] inputs) {}

  Batch batch(List<Example> examples) {
    int rows = examples.size();
    float[] batchPoints = new float[Math.multiplyExact(rows, dimension())];
    float[] inputs = new float[Math.multiplyExact(rows, width())];
    for (int row = 0; row < rows; row++) {
      Example example = examples.get(row);
      encode(example.point(), condition(example.summary(), inputs, row), batchPoints, row);
    }
    return new Batch(rows, batchPoints, inputs);
  }
}
