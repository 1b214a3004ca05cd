package io.spoor.hmm;

import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.kernels.hmm.DataStream;
import io.spoor.kernels.internal.distribution.Law;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Tables that set each stream's values and residuals against what the model expects. */
final class StreamCurves {
  private static final int POINTS = 240;

  /** The rows over which a state's density is averaged, if covariates change it. */
  private static final int MIXED_ROWS = 300;

  /** This many residuals are kept in each tail, and about four times as many between. */
  private static final int TAIL_POINTS = 100;

  private final List<String> streams = new ArrayList<>();
  private final List<double[]> rows = new ArrayList<>();
  private final HmmStructure structure;

  /** Starts a table whose first column is {@code stream}, and whose others hold numbers. */
  StreamCurves(Decoding decoding) {
    structure = decoding.model().structure;
  }

  void add(int stream, double... cells) {
    streams.add(structure.streams.get(stream).name());
    rows.add(cells);
  }

  DataTable table(String... columns) {
    DataTable.Builder table = DataTable.builder(rows.size()).texts("stream", streams::get);
    for (int i = 0; i < columns.length; i++) {
      int column = i;
      if (columns[i].matches("state|lag")) {
        table.integers(columns[i], row -> rows.get(row)[column]);
      } else if (columns[i].equals("logarithmic")) {
        table.numeric(columns[i], Column.Type.BOOLEAN, row -> rows.get(row)[column]);
      } else {
        table.numbers(columns[i], row -> rows.get(row)[column]);
      }
    }
    return table.build();
  }

  static double[] values(DataStream stream) {
    return IntStream.range(0, stream.rows()).mapToDouble(stream::value).toArray();
  }

  static DataTable histograms(Decoding decoding) {
    StreamCurves curves = new StreamCurves(decoding);
    for (int stream = 0; stream < decoding.data.streams().size(); stream++) {
      DataStream data = decoding.data.streams().get(stream);
      Bins bins = Bins.of(data);
      double[] heights = bins.densities(values(data));
      for (int bin = 0; bin < heights.length; bin++) {
        curves.add(
            stream, bins.edge(bin), bins.edge(bin + 1), heights[bin], bins.isLogarithmic() ? 1 : 0);
      }
    }
    return curves.table("from", "to", "density", "logarithmic");
  }

  /** Each state's density is weighted by its share of the data. The total has no state. */
  static DataTable densities(Decoding decoding) {
    StreamCurves curves = new StreamCurves(decoding);
    for (int stream = 0; stream < decoding.data.streams().size(); stream++) {
      DataStream data = decoding.data.streams().get(stream);
      int[] observed =
          IntStream.range(0, data.rows()).filter(row -> !Double.isNaN(data.value(row))).toArray();
      Bins bins = Bins.of(data);
      double[] grid = grid(bins);
      double[] total = new double[grid.length];
      for (int state = 0; state < decoding.states() && observed.length > 0; state++) {
        double[] density = density(decoding, stream, state, observed, grid);
        for (int i = 0; i < grid.length; i++) {
          density[i] *= bins.isLogarithmic() ? grid[i] * Math.log(10) : 1;
          total[i] += density[i];
          curves.add(stream, state + 1, grid[i], density[i]);
        }
      }
      for (int i = 0; i < grid.length; i++) {
        curves.add(stream, Double.NaN, grid[i], total[i]);
      }
    }
    return curves.table("state", "value", "density");
  }

  static DataTable residualQuantiles(Decoding decoding) {
    StreamCurves curves = new StreamCurves(decoding);
    NormalDistribution normal = NormalDistribution.of(0, 1);
    for (int stream = 0; stream < decoding.data.streams().size(); stream++) {
      double[] sorted =
          Arrays.stream(decoding.rows.residuals()[stream]).filter(Double::isFinite).toArray();
      Arrays.sort(sorted);
      int stride = 1 + sorted.length / (4 * TAIL_POINTS);
      for (int i = 0; i < sorted.length; i++) {
        if (i < TAIL_POINTS || i >= sorted.length - TAIL_POINTS || i % stride == 0) {
          curves.add(
              stream, normal.inverseCumulativeProbability((i + 0.5) / sorted.length), sorted[i]);
        }
      }
    }
    return curves.table("expected", "residual");
  }

  static DataTable residualCorrelations(Decoding decoding) {
    StreamCurves curves = new StreamCurves(decoding);
    for (int stream = 0; stream < decoding.data.streams().size(); stream++) {
      double[] correlations =
          Autocorrelation.of(decoding.rows.residuals()[stream], decoding.tracks());
      for (int lag = 1; lag <= correlations.length; lag++) {
        curves.add(stream, lag, correlations[lag - 1]);
      }
    }
    return curves.table("lag", "correlation");
  }

  /** A density may be unbounded at an end of its range, so the grid lies within the bins. */
  private static double[] grid(Bins bins) {
    boolean isDiscrete = bins.distribution().isDiscrete();
    return IntStream.range(0, POINTS)
        .mapToDouble(i -> bins.edge(0.25 + (bins.count() - 0.5) * i / (POINTS - 1)))
        .map(y -> isDiscrete ? Math.abs(Math.rint(y)) : y)
        .filter(y -> bins.distribution().supports(y) && Bins.isBinned(bins.distribution(), y))
        .distinct()
        .toArray();
  }

  /** Each run of rows lends its weight in the state to the law at the row where it is likeliest. */
  private static double[] density(
      Decoding decoding, int stream, int state, int[] observed, double[] grid) {
    FittedHmm model = decoding.model();
    DataStream data = decoding.data.streams().get(stream);
    int runs = model.structure.varies(stream) ? Math.min(MIXED_ROWS, observed.length) : 1;
    double[] density = new double[grid.length];
    for (long run = 0; run < runs; run++) {
      int from = (int) (run * observed.length / runs);
      int to = (int) ((run + 1) * observed.length / runs);
      double weight = 0;
      int likeliest = observed[from];
      for (int i = from; i < to; i++) {
        double probability = decoding.probability(observed[i], state);
        weight += probability / observed.length;
        likeliest =
            probability > decoding.probability(likeliest, state) + 0.1 ? observed[i] : likeliest;
      }
      int row = likeliest;
      Law law =
          model.structure.law(
              stream,
              state,
              each -> data.design(each.index()).predictor(row, model.centre, each.first()));
      for (int i = 0; law != null && i < grid.length; i++) {
        density[i] += weight * Math.exp(law.logDensity(grid[i]));
      }
    }
    return density;
  }
}
