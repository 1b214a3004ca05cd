package io.spoor.io.internal.report;

import io.spoor.infer.NutsChain;
import io.spoor.infer.Posterior;
import io.spoor.infer.Summary;
import io.spoor.internal.DensityCurves;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** The sections that any posterior gets, whatever its family. */
public final class PosteriorSections {
  private static final int MAX_PARAMETERS = DensityCurves.MAX_PARAMETERS;
  private static final int MAX_CHAINS = 8;

  private PosteriorSections() {}

  /** Returns the first parameters' densities, with their central 95% intervals shaded. */
  public static Section densities(Posterior posterior, Map<String, Double> truth) {
    List<Summary> all = posterior.summaries();
    List<Figure> figures = new ArrayList<>();
    Curves.of(posterior.tables().get(DensityCurves.TABLE))
        .by("parameter")
        .forEach(
            (name, curve) -> {
              Figure figure = density(posterior.get(name), curve);
              Double value = truth.get(name);
              figures.add(
                  value == null
                      ? figure
                      : figure.vertical(value, Style.INK.dashed().labelled("Truth")));
            });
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

  private static Figure density(Summary summary, Curves curve) {
    Figure figure = Figure.of(summary.name(), "", "Density");
    double[] x = curve.numbers("value");
    double[] density = curve.numbers("density");
    if (Double.isNaN(density[0])) {
      return figure.vertical(x[0], Style.series(0).labelled("Constant"));
    }
    double lower = summary.quantile(0.025);
    double upper = summary.quantile(0.975);
    double[] inside = new double[x.length];
    Arrays.setAll(inside, i -> x[i] >= lower && x[i] <= upper ? density[i] : Double.NaN);
    return figure
        .band(x, new double[x.length], inside, Style.series(0))
        .line(x, density, Style.series(0));
  }
}
