package io.spoor.io.internal.report;

import io.spoor.infer.NutsChain;
import io.spoor.infer.Posterior;
import io.spoor.infer.Summary;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The sections that any posterior gets, whatever its family. */
public final class PosteriorSections {
  private static final int MAX_PARAMETERS = 24;
  private static final int MAX_CHAINS = 8;
  private static final int GRID_POINTS = 120;

  private PosteriorSections() {}

  /** Returns the first parameters' densities, with their central 95% intervals shaded. */
  public static Section densities(Posterior posterior) {
    List<Summary> all = posterior.summaries();
    List<Figure> figures = new ArrayList<>();
    for (Summary summary : all.subList(0, Math.min(MAX_PARAMETERS, all.size()))) {
      figures.add(density(summary, posterior.draws(summary.name())));
    }
    return Section.titled("Posterior densities")
        .text("Smoothed draws, with the central 95% interval shaded." + choice(all, "first"))
        .figures(figures);
  }

  /** Returns each chain's draws in order; of many parameters, those with the highest R-hat. */
  public static Section traces(Posterior posterior) {
    List<Summary> shown = new ArrayList<>(posterior.summaries());
    if (shown.size() > MAX_PARAMETERS) {
      shown.sort(Comparator.comparingDouble(summary -> -summary.rhat().orElse(0)));
      shown = shown.subList(0, MAX_PARAMETERS);
    }
    double[] index = new double[posterior.drawsPerChain()];
    Arrays.setAll(index, i -> i + 1);
    List<Figure> figures = new ArrayList<>();
    for (Summary summary : shown) {
      figures.add(trace(posterior, summary.name(), index));
    }
    return Section.titled("Traces")
        .text(
            "Draws after warm-up, in a colour for each chain. Chains that have converged overlap"
                + " and show no trend."
                + choice(posterior.summaries(), "worst-mixing")
                + (posterior.chains() > MAX_CHAINS ? " Only eight chains are drawn." : ""))
        .figures(figures);
  }

  private static String choice(List<Summary> all, String which) {
    return all.size() <= MAX_PARAMETERS
        ? ""
        : " These are the " + MAX_PARAMETERS + " " + which + " of " + all.size() + " parameters.";
  }

  private static Figure trace(Posterior posterior, String name, double[] index) {
    Figure figure = Figure.of(name, "Draw", "");
    double[][] draws = posterior.draws(name);
    int chains = Math.min(MAX_CHAINS, draws.length);
    for (int chain = 0; chain < chains; chain++) {
      figure.line(index, draws[chain], Style.series(chain).faint());
    }
    for (int chain = 0; chain < chains && posterior.divergences() > 0; chain++) {
      NutsChain sampler = posterior.nutsChains().get(chain);
      double[] divergent = draws[chain].clone();
      Arrays.setAll(divergent, i -> sampler.isDivergent(i) ? divergent[i] : Double.NaN);
      figure.points(index, divergent, Style.INK.labelled("Divergent"));
    }
    return figure;
  }

  private static Figure density(Summary summary, double[][] draws) {
    Figure figure = Figure.of(summary.name(), "", "Density");
    double from = summary.quantile(0.001);
    double step = (summary.quantile(0.999) - from) / (GRID_POINTS - 1);
    if (!(step > 0)) {
      return figure.vertical(from, Style.series(0).labelled("Constant"));
    }
    double[] x = IntStream.range(0, GRID_POINTS).mapToDouble(i -> from + i * step).toArray();
    // Silverman's rule of thumb.
    double spread =
        Math.min(summary.sd(), (summary.quantile(0.75) - summary.quantile(0.25)) / 1.34);
    double bandwidth = 0.9 * spread * Math.pow((double) draws.length * draws[0].length, -0.2);
    double[] density = smooth(binned(draws, from, step), Math.max(1, bandwidth / step));
    double lower = summary.quantile(0.025);
    double upper = summary.quantile(0.975);
    double[] inside = new double[GRID_POINTS];
    Arrays.setAll(inside, i -> x[i] >= lower && x[i] <= upper ? density[i] : Double.NaN);
    return figure
        .band(x, new double[GRID_POINTS], inside, Style.series(0))
        .line(x, density, Style.series(0));
  }

  /** Returns the density in the cell round each grid point; the end cells are half as wide. */
  private static double[] binned(double[][] draws, double from, double step) {
    double weight = 1 / (step * draws.length * draws[0].length);
    double[] cells = new double[GRID_POINTS];
    for (double[] chain : draws) {
      for (double draw : chain) {
        double position = (draw - from) / step;
        if (position >= 0 && position <= GRID_POINTS - 1) {
          int cell = (int) Math.round(position);
          cells[cell] += cell == 0 || cell == GRID_POINTS - 1 ? 2 * weight : weight;
        }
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
