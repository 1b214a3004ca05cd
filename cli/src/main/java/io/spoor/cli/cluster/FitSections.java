package io.spoor.cli.cluster;

import io.spoor.cluster.ClusterFit;
import io.spoor.infer.Summary;
import io.spoor.io.internal.output.Numbers;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.Table;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The report's sections on a fit's groups, rates and chains. */
final class FitSections {
  private static final int MAX_CHAINS = 8;
  private static final int LOCATIONS_NAMED = 3;

  private FitSections() {}

  static Section groups(ClusterFit fit) {
    List<Summary> weights = IntStream.range(0, fit.groups()).mapToObj(fit::weight).toList();
    return Section.titled("Groups")
        .text(
            "Each group's share of the individuals with its 95% interval, and the posterior of the"
                + " number of groups. The prior always allows a few tiny groups, so the count of"
                + " those above 1% is the steadier.")
        .figures(
            intervals(Figure.of("Weights", "Group", "Weight"), weights, 0),
            distribution("Groups above 1%", fit.majorGroupProbabilities()),
            distribution("Groups with any member", fit.occupiedGroupProbabilities()));
  }

  static Section visitation(ClusterFit fit) {
    Table table = Table.of("group", "weight", "most visited");
    List<Figure> figures = new ArrayList<>();
    for (int k = 0; k < fit.groups(); k++) {
      int group = k;
      List<String> names = fit.model().locations();
      List<Summary> rates = names.stream().map(name -> fit.visitation(group, name)).toList();
      String favourites =
          IntStream.range(0, names.size())
              .boxed()
              .sorted(Comparator.comparingDouble(at -> -rates.get(at).mean()))
              .limit(LOCATIONS_NAMED)
              .map(
                  at ->
                      names.get(at) + " (" + Numbers.rounded(100 * rates.get(at).mean(), 2) + "%)")
              .collect(Collectors.joining(", "));
      table.row(group + 1, fit.weight(group).mean(), favourites);
      figures.add(intervals(Figure.of("Group " + (group + 1), "Location", "Rate"), rates, group));
    }
    return Section.titled("Visitation profiles")
        .text(
            "The share of each group's detections at each location, with 95% intervals. Locations"
                + " are numbered in the order of visitation.csv.")
        .table(table)
        .figures(figures);
  }

  static Section logLikelihood(ClusterFit fit) {
    Figure whole = Figure.of("From the start", "Sweep", "Log-likelihood").logX();
    Figure after = Figure.of("After warm-up", "Sweep", "Log-likelihood");
    int end = fit.logLikelihoodTrace(0).length;
    double[] sweeps = centres(end);
    for (int chain = 0; chain < Math.min(MAX_CHAINS, fit.posterior().chains()); chain++) {
      double[] trace = fit.logLikelihoodTrace(chain);
      whole.line(sweeps, trace, Style.series(chain).faint());
      after.line(
          Arrays.copyOfRange(sweeps, fit.warmup(), end),
          Arrays.copyOfRange(trace, fit.warmup(), end),
          Style.series(chain).faint());
    }
    whole.vertical(fit.warmup(), Style.GREY.dashed().labelled("End of warm-up"));
    return Section.titled("Log-likelihood")
        .text(
            "A colour for each chain, up to eight. It does not depend on how groups are numbered,"
                + " so chains that have converged overlap.")
        .figures(whole, after);
  }

  /** Returns the edges of cells centred on 1 to {@code count}. */
  static double[] edges(int count) {
    return IntStream.rangeClosed(0, count).mapToDouble(i -> i + 0.5).toArray();
  }

  private static double[] centres(int count) {
    return IntStream.rangeClosed(1, count).asDoubleStream().toArray();
  }

  private static Figure intervals(Figure figure, List<Summary> summaries, int colour) {
    return figure
        .bars(
            edges(summaries.size()),
            summaries.stream().mapToDouble(Summary::mean).toArray(),
            Style.series(colour))
        .errorBars(
            centres(summaries.size()),
            summaries.stream().mapToDouble(summary -> summary.quantile(0.025)).toArray(),
            summaries.stream().mapToDouble(summary -> summary.quantile(0.975)).toArray(),
            Style.INK.faint());
  }

  private static Figure distribution(String title, double[] probabilities) {
    int last = probabilities.length - 1;
    while (last > 1 && probabilities[last - 1] == 0 && probabilities[last] == 0) {
      last--;
    }
    double[] edges = Arrays.stream(edges(last + 1)).map(edge -> edge - 1).toArray();
    return Figure.of(title, "Groups", "Probability")
        .bars(edges, Arrays.copyOf(probabilities, last + 1), Style.series(0));
  }
}
