package io.spoor.cli.hmm;

import io.spoor.hmm.Decoding;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Normal QQ plots and autocorrelations of the pseudo-residuals. */
final class ResidualFigures {
  /** This many points are drawn in each tail, and about four times as many between. */
  private static final int TAIL_POINTS = 100;

  private ResidualFigures() {}

  static Section section(Decoding decoding) {
    List<Figure> figures = new ArrayList<>();
    double[] steps = decoding.stepResiduals();
    addQuantiles(figures, "Step residuals", steps);
    addQuantiles(figures, "Angle residuals", decoding.angleResiduals());
    figures.add(
        Figure.of("Autocorrelation of step residuals", "lag", "correlation")
            .horizontal(0, Style.GREY)
            .points(
                Autocorrelation.lags(), Autocorrelation.of(steps, decoding.tracks()), Style.INK));
    return Section.titled("Residuals")
        .text(
            "Each step and angle is compared with its forecast from the track so far. If the model"
                + " is right, these pseudo-residuals are standard normal and uncorrelated.")
        .figures(figures);
  }

  private static void addQuantiles(List<Figure> figures, String title, double[] residuals) {
    double[] sorted = Arrays.stream(residuals).filter(Double::isFinite).toArray();
    Arrays.sort(sorted);
    int count = sorted.length;
    int stride = 1 + count / (4 * TAIL_POINTS);
    int[] ranks =
        IntStream.range(0, count)
            .filter(i -> i < TAIL_POINTS || i >= count - TAIL_POINTS || i % stride == 0)
            .toArray();
    NormalDistribution normal = NormalDistribution.of(0, 1);
    double[] expected = new double[ranks.length];
    double[] observed = new double[ranks.length];
    for (int i = 0; i < ranks.length; i++) {
      expected[i] = normal.inverseCumulativeProbability((ranks[i] + 0.5) / count);
      observed[i] = sorted[ranks[i]];
    }
    if (count > 0) {
      figures.add(
          Figure.of(title, "normal quantile", "residual")
              .diagonal(Style.GREY)
              .points(expected, observed, Style.series(0)));
    }
  }
}
