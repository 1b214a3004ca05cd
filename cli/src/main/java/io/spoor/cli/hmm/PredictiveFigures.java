package io.spoor.cli.hmm;

import io.spoor.hmm.Decoding;
import io.spoor.hmm.FittedHmm;
import io.spoor.hmm.HmmSimulation;
import io.spoor.hmm.HmmSimulator;
import io.spoor.internal.Vectors;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import io.spoor.kernels.hmm.AngleDistribution;
import io.spoor.tracks.Steps;
import io.spoor.tracks.Tracks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The data's densities and autocorrelation, against those of replicates from the model. */
final class PredictiveFigures {
  /** The data lie outside the range of 19 replicates, at any one point, one time in ten. */
  private static final int REPLICATES = 19;

  private static final int BINS = 30;
  private static final int ENOUGH_ROWS = 50_000;

  private PredictiveFigures() {}

  static Section section(FittedHmm model, Decoding decoding, long seed) {
    Tracks tracks = thinned(decoding.tracks());
    boolean isWhole = tracks.trackCount() == decoding.tracks().trackCount();
    Steps observed = isWhole ? decoding.steps() : tracks.steps();
    double[] steps = observed.lengths();
    double[] angles = observed.turningAngles();
    double[] sorted = Arrays.stream(steps).filter(step -> step > 0).toArray();
    Arrays.sort(sorted);
    double longest = sorted.length == 0 ? 1 : Band.quantile(sorted, 0.99);
    Check stepDensity =
        new Check(steps, centres(0, longest), values -> density(values, 0, longest));
    Check angleDensity =
        new Check(angles, centres(-Math.PI, Math.PI), values -> density(values, -Math.PI, Math.PI));
    Check correlation =
        new Check(steps, Autocorrelation.lags(), values -> Autocorrelation.of(values, tracks));

    HmmSimulator simulator = HmmSimulator.of(model, tracks);
    for (int replicate = 0; replicate < REPLICATES; replicate++) {
      HmmSimulation simulation = simulator.simulate(replicate, seed);
      stepDensity.add(simulation.steps());
      angleDensity.add(simulation.angles());
      correlation.add(simulation.steps());
    }
    List<Figure> figures = new ArrayList<>();
    figures.add(stepDensity.draw(Figure.of("Step lengths", "step length", "density")));
    if (model.estimate().layout().angles() != AngleDistribution.NONE) {
      figures.add(angleDensity.draw(Figure.of("Turning angles", "radians", "density")));
    }
    figures.add(correlation.draw(Figure.of("Autocorrelation of steps", "lag", "correlation")));
    return Section.titled("Predictive checks")
        .text(
            "Bands span "
                + REPLICATES
                + " data sets simulated from the fit, with the same covariates and gaps. If the"
                + " model is right, the data stay inside at about nine points in ten."
                + (isWhole ? "" : " The checks use " + tracks + ", evenly spread over the data."))
        .figures(figures);
  }

  /** Keeps every so many tracks of large data, whose replicates would take longer than the fit. */
  static Tracks thinned(Tracks all) {
    int every = all.rows() / ENOUGH_ROWS;
    return every < 2
        ? all
        : all.select(IntStream.range(0, all.trackCount()).filter(i -> i % every == 0).toArray());
  }

  private static double[] centres(double from, double to) {
    double half = (to - from) / BINS / 2;
    return DensityFigures.grid(from + half, to - half, BINS);
  }

  private static double[] density(double[] values, double from, double to) {
    double[] heights = new double[BINS];
    double width = (to - from) / BINS;
    int count = 0;
    for (double value : values) {
      count += Double.isNaN(value) ? 0 : 1;
      if (value >= from && value <= to) {
        heights[Math.min(BINS - 1, (int) ((value - from) / width))]++;
      }
    }
    Vectors.scale(heights, 1 / (count * width));
    return heights;
  }

  /** A curve that summarises a series, and its range over the replicates so far. */
  private static final class Check {
    private final double[] data;
    private final double[] x;
    private final UnaryOperator<double[]> summary;
    private final double[] lower;
    private final double[] upper;

    Check(double[] data, double[] x, UnaryOperator<double[]> summary) {
      this.data = data;
      this.x = x;
      this.summary = summary;
      lower = new double[x.length];
      upper = new double[x.length];
      Arrays.fill(lower, Double.POSITIVE_INFINITY);
      Arrays.fill(upper, Double.NEGATIVE_INFINITY);
    }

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

    Figure draw(Figure figure) {
      return figure
          .band(x, lower, upper, Style.series(0).labelled("Simulated"))
          .line(x, summary.apply(data), Style.INK.labelled("Data"));
    }
  }
}
