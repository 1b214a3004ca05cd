package io.spoor.cli.hmm;

import io.spoor.hmm.Decoding;
import io.spoor.hmm.HmmParameters;
import io.spoor.internal.Vectors;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import io.spoor.kernels.hmm.AngleDistribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Histograms of steps and angles, under each state's fitted density. */
final class DensityFigures {
  private static final int BINS = 36;
  private static final int POINTS = 240;

  private DensityFigures() {}

  static Section section(HmmParameters estimate, Decoding decoding) {
    double[] steps = Arrays.stream(decoding.steps().lengths()).filter(x -> x > 0).toArray();
    double[] angles = decoding.steps().turningAngles();
    double[] stepShares = new double[estimate.states()];
    double[] angleShares = new double[estimate.states()];
    for (int row = 0; row < angles.length; row++) {
      for (int k = 0; k < estimate.states(); k++) {
        stepShares[k] += decoding.steps().length(row) > 0 ? decoding.probability(row, k) : 0;
        angleShares[k] += Double.isNaN(angles[row]) ? 0 : decoding.probability(row, k);
      }
    }
    List<Figure> figures = new ArrayList<>();
    if (steps.length > 0) {
      Arrays.sort(steps);
      double longest = Band.quantile(steps, 0.995);
      Figure figure = Figure.of("Step lengths", "step length", "density").xRange(0, longest);
      // A density may be unbounded at zero, so its curve starts within the first bin.
      double[] grid = grid(longest / BINS / 4, longest, POINTS);
      figures.add(draw(figure, steps, grid, stepShares, k -> estimate.stepDensities(k, grid)));
    }
    if (estimate.layout().angles() != AngleDistribution.NONE && Vectors.mean(angleShares) > 0) {
      Figure figure = Figure.of("Turning angles", "radians", "density").xRange(-Math.PI, Math.PI);
      double[] grid = grid(-Math.PI, Math.PI, POINTS);
      figures.add(draw(figure, angles, grid, angleShares, k -> estimate.angleDensities(k, grid)));
    }
    return Section.titled("Steps and angles")
        .text(
            "Each state's density is weighted by its share of the data. Zero steps and the longest"
                + " 0.5% are not drawn.")
        .figures(figures);
  }

  /** Returns evenly spaced values, both ends included. */
  static double[] grid(double from, double to, int count) {
    double[] grid = new double[count];
    Arrays.setAll(grid, i -> from + (to - from) * i / (count - 1));
    return grid;
  }

  private static Figure draw(
      Figure figure, double[] data, double[] grid, double[] shares, IntFunction<double[]> density) {
    figure.histogram(data, BINS, Style.GREY);
    double[] total = new double[grid.length];
    for (int k = 0; k < shares.length; k++) {
      double[] curve = density.apply(k);
      Vectors.scale(curve, shares[k] / Arrays.stream(shares).sum());
      Vectors.addScaled(total, 1, curve);
      figure.line(grid, curve, Style.series(k).labelled(StateSummary.label(k)));
    }
    return figure.line(grid, total, Style.INK.dashed().labelled("Total"));
  }
}
