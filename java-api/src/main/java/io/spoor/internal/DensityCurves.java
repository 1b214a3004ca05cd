package io.spoor.internal;

import io.spoor.data.DataTable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Kernel density estimates of the first parameters of a posterior: the curves of its report. */
public final class DensityCurves {
  /** The name of the table. */
  public static final String TABLE = "posterior-densities";

  /** The most parameters that get a curve. */
  public static final int MAX_PARAMETERS = 24;

  private static final int GRID_POINTS = 120;

  private DensityCurves() {}

  /**
   * Returns the columns {@code parameter}, {@code value} and {@code density}, on a grid between
   * each parameter's quantiles of 0.1% and 99.9%. A constant has no density.
   *
   * @param draws gives a parameter's draws by chain
   */
  public static DataTable table(List<String> names, Function<String, double[][]> draws) {
    int count = Math.min(MAX_PARAMETERS, names.size());
    double[] values = new double[count * GRID_POINTS];
    double[] densities = new double[values.length];
    for (int p = 0; p < count; p++) {
      double[] sorted =
          Arrays.stream(draws.apply(names.get(p))).flatMapToDouble(Arrays::stream).toArray();
      Arrays.sort(sorted);
      double from = Vectors.quantile(sorted, 0.001);
      double step = (Vectors.quantile(sorted, 0.999) - from) / (GRID_POINTS - 1);
      double[] density = smooth(binned(sorted, from, step), Math.max(1, bandwidth(sorted) / step));
      for (int i = 0; i < GRID_POINTS; i++) {
        values[p * GRID_POINTS + i] = from + i * step;
        densities[p * GRID_POINTS + i] = step > 0 ? density[i] : Double.NaN;
      }
    }
    return DataTable.builder(values.length)
        .texts("parameter", row -> names.get(row / GRID_POINTS))
        .numbers("value", values)
        .numbers("density", densities)
        .build();
  }

  /** Silverman's rule of thumb. */
  private static double bandwidth(double[] sorted) {
    double mean = Arrays.stream(sorted).average().orElse(0);
    double squares = Arrays.stream(sorted).map(draw -> (draw - mean) * (draw - mean)).sum();
    double sd = Math.sqrt(squares / Math.max(1, sorted.length - 1));
    double quartiles = Vectors.quantile(sorted, 0.75) - Vectors.quantile(sorted, 0.25);
    return 0.9 * Math.min(sd, quartiles / 1.34) * Math.pow(sorted.length, -0.2);
  }

  /** Returns the density in the cell round each grid point; the end cells are half as wide. */
  private static double[] binned(double[] draws, double from, double step) {
    double weight = 1 / (step * draws.length);
    double[] cells = new double[GRID_POINTS];
    for (double draw : draws) {
      double position = (draw - from) / step;
      if (position >= 0 && position <= GRID_POINTS - 1) {
        int cell = (int) Math.round(position);
        cells[cell] += cell == 0 || cell == GRID_POINTS - 1 ? 2 * weight : weight;
      }
    }
    return cells;
  }

  /** A normal kernel, renormalised at the ends so that mass at a bound such as zero stays there. */
  private static double[] smooth(double[] cells, double bandwidth) {
    double[] kernel = new double[cells.length];
    Arrays.setAll(kernel, d -> Math.exp(-0.5 * d * d / (bandwidth * bandwidth)));
    double[] smooth = new double[cells.length];
    for (int i = 0; i < cells.length; i++) {
      double total = 0;
      for (int j = 0; j < cells.length; j++) {
        smooth[i] += kernel[Math.abs(i - j)] * cells[j];
        total += kernel[Math.abs(i - j)];
      }
      smooth[i] /= total;
    }
    return smooth;
  }
}
