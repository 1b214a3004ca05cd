package io.spoor.hmm;

import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.kernels.hmm.DataStream;
import io.spoor.tracks.Tracks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Each stream's density and autocorrelation, against those of replicates from the model. */
final class PredictiveChecks {
  /** The data lie outside the range of 19 replicates, at any one point, one time in ten. */
  static final int REPLICATES = 19;

  static final int ENOUGH_ROWS = 50_000;

  private PredictiveChecks() {}

  static DataTable table(Decoding decoding, int replicates, int enoughRows) {
    HmmStructure structure = decoding.model().structure;
    Tracks all = decoding.tracks();
    int[] kept = keptTracks(all, enoughRows);
    Tracks tracks = kept.length == all.trackCount() ? all : all.select(kept);
    int[] rows =
        Arrays.stream(kept)
            .flatMap(track -> IntStream.range(all.start(track), all.end(track)))
            .toArray();
    List<Envelope> checks = new ArrayList<>();
    for (int index = 0; index < structure.streams.size(); index++) {
      DataStream stream = decoding.data.streams().get(index);
      String name = structure.streams.get(index).name();
      double[] values = Arrays.stream(rows).mapToDouble(stream::value).toArray();
      Bins bins = Bins.of(stream);
      double[] centres =
          IntStream.range(0, bins.count()).mapToDouble(bin -> bins.edge(bin + 0.5)).toArray();
      checks.add(new Envelope(name, "density", values, centres, bins::densities));
      checks.get(checks.size() - 1).isLogarithmic = bins.isLogarithmic();
      if (!bins.distribution().isCircular() && stream.categories() == 0) {
        checks.add(
            new Envelope(
                name,
                "autocorrelation",
                values,
                Autocorrelation.lags(),
                y -> Autocorrelation.of(y, tracks)));
      }
    }
    HmmSimulator simulator = HmmSimulator.of(decoding.model(), tracks);
    for (int replicate = 0; replicate < replicates; replicate++) {
      HmmSimulation simulation = simulator.simulate(replicate, decoding.decoder.seed);
      checks.forEach(check -> check.add(simulation.values(check.stream)));
    }
    record Point(Envelope check, int at) {}
    List<Point> points =
        checks.stream()
            .flatMap(
                check -> IntStream.range(0, check.x.length).mapToObj(at -> new Point(check, at)))
            .toList();
    return DataTable.builder(points.size())
        .texts("stream", i -> points.get(i).check.stream)
        .texts("statistic", i -> points.get(i).check.statistic)
        .numbers("at", i -> points.get(i).check.x[points.get(i).at])
        .numeric("logarithmic", Column.Type.BOOLEAN, i -> points.get(i).check.isLogarithmic ? 1 : 0)
        .numbers("observed", i -> points.get(i).check.observed[points.get(i).at])
        .numbers("lower", i -> points.get(i).check.lower[points.get(i).at])
        .numbers("upper", i -> points.get(i).check.upper[points.get(i).at])
        .integers("replicates", i -> replicates)
        .integers("rows", i -> rows.length)
        .build();
  }

  /** Keeps every so many tracks of large data, whose replicates would take longer than the fit. */
  static int[] keptTracks(Tracks all, int enoughRows) {
    int every = Math.max(1, all.rows() / enoughRows);
    return IntStream.range(0, all.trackCount()).filter(track -> track % every == 0).toArray();
  }

  /** A curve that summarises a series, and its range over the replicates so far. */
  private static final class Envelope {
    final String stream;
    final String statistic;
    final double[] x;
    final double[] observed;
    final double[] lower;
    final double[] upper;
    boolean isLogarithmic;
    private final double[] data;
    private final UnaryOperator<double[]> summary;

    Envelope(
        String stream,
        String statistic,
        double[] data,
        double[] x,
        UnaryOperator<double[]> summary) {
      this.stream = stream;
      this.statistic = statistic;
      this.data = data;
      this.x = x;
      this.summary = summary;
      observed = summary.apply(data);
      lower = new double[x.length];
      upper = new double[x.length];
      Arrays.fill(lower, Double.POSITIVE_INFINITY);
      Arrays.fill(upper, Double.NEGATIVE_INFINITY);
    }

    /** The replicate gets the data's gaps. */
    void add(double[] replicate) {
      for (int row = 0; row < data.length; row++) {
        replicate[row] = Double.isNaN(data[row]) ? Double.NaN : replicate[row];
      }
      double[] curve = summary.apply(replicate);
      for (int i = 0; i < curve.length; i++) {
        lower[i] = Math.min(lower[i], curve[i]);
        upper[i] = Math.max(upper[i], curve[i]);
      }
    }
  }
}
