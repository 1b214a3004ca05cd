package io.spoor.io.internal.results.cluster;

import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.io.internal.output.Numbers;
import io.spoor.io.internal.report.Curves;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.Table;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The report's sections on groups, rates, membership and chains. */
final class ClusterSections {
  private static final int MAX_CHAINS = 8;
  private static final int LOCATIONS_NAMED = 3;
  private static final int INDIVIDUALS_SHOWN = 200;
  private static final int MOST_NAMES = 60;
  private static final int BINS = 20;

  private ClusterSections() {}

  static Section groups(ResultTables tables) {
    Curves counts = Curves.of(tables.get("group-counts"));
    return Section.titled("Groups")
        .text(
            "Each group's share of the individuals with its 95% interval, and the posterior of the number of groups. The prior always allows a few tiny groups, so the count of those above 1% is the steadier.")
        .figures(
            intervals(
                Figure.of("Weights", "Group", "Weight"), Curves.of(tables.get("weights")), 1, 0),
            distribution("Groups above 1%", counts.numbers("major")),
            distribution("Groups with any member", counts.numbers("occupied")));
  }

  static Section dispersion(ResultTables tables) {
    Section section = Section.titled("Dispersion");
    Curves individuals = Curves.of(tables.get("dispersion"));
    if (individuals.size() == 0) {
      return section.text("Too few individuals or locations were seen to judge it.");
    }
    double[] counts = individuals.numbers("count");
    double[] expected = individuals.numbers("expected");
    // The expected ratio rises with the count, so sorting each keeps them paired.
    Arrays.sort(counts);
    Arrays.sort(expected);
    Figure figure = Figure.of("Variation about the group's rates", "Detections", "Variance ratio");
    individuals.points(figure, "count", "varianceRatio", Style.series(0));
    figure
        .horizontal(1, Style.INK.dashed().labelled("Multinomial"))
        .line(counts, expected, Style.series(1).labelled("Overdispersed"));
    return section
        .text(
            "A dot for each individual, up to 1,000: how far its counts lie from its group's rates in the overdispersed mixture, against what a multinomial allows. Dots that climb with the detections mean that individuals have habits of their own.")
        .figures(figure.wide());
  }

  static Section coClustering(ResultTables tables) {
    DataTable members = tables.get("membership");
    int[] best = members.column("group").integers();
    int all = best.length;
    int shown = Math.min(MOST_NAMES, all);
    List<Integer> order =
        IntStream.range(0, shown)
            .mapToObj(i -> i * all / shown)
            .sorted(Comparator.comparingInt(i -> best[i]))
            .toList();
    Column pairs = tables.get("co-clustering").column("probability");
    double[][] values = new double[shown][shown];
    for (int row = 0; row < shown; row++) {
      for (int column = 0; column < shown; column++) {
        int first = Math.min(order.get(row), order.get(column));
        int second = Math.max(order.get(row), order.get(column));
        // The table lists the pairs of the first individual, then the second's that are left, and
        // so on.
        values[row][column] =
            first == second
                ? 1
                : pairs.number(first * (2 * all - first - 1) / 2 + second - first - 1);
      }
    }
    String title = "Pairs among " + shown + " of " + Wording.count(all, "individual");
    return Section.titled("Co-clustering")
        .text(
            "The probability that two individuals share a group, however the groups are numbered. Sharp blocks are groups to trust.")
        .figures(
            byIndividual(title, "The same, numbered", members.column("id"), order)
                .heatMap(edges(0, shown), edges(1, shown), values, "Probability")
                .wide());
  }

  static Section visitation(ResultTables tables) {
    Table table = Table.of("group", "weight", "most visited");
    Column locations = tables.get("visitation").column("location");
    List<Figure> figures = new ArrayList<>();
    for (Curves rates : Curves.of(tables.get("visitation")).by("group").values()) {
      int group = figures.size();
      double[] means = rates.numbers("mean");
      String favourites =
          IntStream.range(0, means.length)
              .boxed()
              .sorted(Comparator.comparingDouble(at -> -means[at]))
              .limit(LOCATIONS_NAMED)
              .map(at -> locations.text(at) + " (" + Numbers.rounded(100 * means[at], 2) + "%)")
              .collect(Collectors.joining(", "));
      table.row(group + 1, tables.get("weights").column("mean").number(group), favourites);
      Figure figure = Figure.of("Group " + (group + 1), "Location", "Rate");
      figures.add(
          means.length > MOST_NAMES
              ? intervals(figure, rates, 1, group)
              : intervals(
                  figure.xLabels(
                      IntStream.range(0, means.length)
                          .mapToObj(at -> String.valueOf(locations.text(at)))
                          .toList()),
                  rates,
                  0,
                  group));
    }
    return Section.titled("Visitation profiles")
        .text(
            "The share of each group's detections at each location, with 95% intervals. Locations are in the order of visitation.csv.")
        .figures(figures)
        .table(table);
  }

  static Table sizes(ResultTables tables) {
    DataTable sizes = tables.get("group-sizes");
    Table table = Table.of("group", "individuals", "mean probability");
    for (int k = 0; k < sizes.rows(); k++) {
      table.row(
          k + 1,
          (int) sizes.column("individuals").number(k),
          Numbers.fixed(sizes.column("meanProbability").number(k), 3));
    }
    return table;
  }

  static Section membership(ResultTables tables) {
    DataTable members = tables.get("membership");
    List<Column> probabilities =
        IntStream.rangeClosed(1, tables.get("group-sizes").rows())
            .mapToObj(group -> members.column("probability" + group))
            .toList();
    int[] best = members.column("group").integers();
    double[] certainty = new double[best.length];
    Arrays.setAll(certainty, i -> probabilities.get(best[i] - 1).number(i));
    Column other = members.column("probabilityOther");
    long outsiders =
        IntStream.range(0, best.length).filter(i -> other.number(i) > certainty[i]).count();
    return Section.titled("Membership")
        .text(
            "Each individual is placed in its most probable group; membership.csv has them all."
                + (outsiders == 0
                    ? ""
                    : " For %s, a group other than these is more probable still."
                        .formatted(Wording.count(outsiders, "individual"))))
        .figures(
            heatMap(members.column("id"), probabilities, best, certainty),
            Figure.of("Certainty", "Probability of the best group", "Density")
                .xRange(0, 1)
                .histogram(certainty, BINS, Style.series(0)))
        .table(sizes(tables));
  }

  static Section logLikelihood(ResultTables tables) {
    Figure whole = Figure.of("From the start", "Sweep", "Log-likelihood").logX();
    Figure after = Figure.of("After warm-up", "Sweep", "Log-likelihood");
    List<Curves> chains = List.copyOf(Curves.of(tables.get("log-likelihood")).by("chain").values());
    for (int chain = 0; chain < Math.min(MAX_CHAINS, chains.size()); chain++) {
      Style style = Style.series(chain).faint();
      chains
          .get(chain)
          .line(whole, "sweep", "logLikelihood", style)
          .where("warmup", 0)
          .line(after, "sweep", "logLikelihood", style);
    }
    whole.vertical(
        chains.get(0).where("warmup", 1).size(), Style.GREY.dashed().labelled("End of warm-up"));
    return Section.titled("Log-likelihood")
        .text(
            "A colour for each chain, up to eight. It does not depend on how groups are numbered, so chains that have converged overlap.")
        .figures(whole, after);
  }

  /** Shows evenly spaced individuals, sorted by group and then by certainty. */
  private static Figure heatMap(
      Column ids, List<Column> probabilities, int[] best, double[] certainty) {
    int shown = Math.min(INDIVIDUALS_SHOWN, best.length);
    List<Integer> order =
        IntStream.range(0, shown)
            .mapToObj(i -> (int) ((long) i * best.length / shown))
            .sorted(
                Comparator.<Integer>comparingInt(i -> best[i])
                    .thenComparingDouble(i -> -certainty[i]))
            .toList();
    double[][] values =
        probabilities.stream()
            .map(group -> order.stream().mapToDouble(group::number).toArray())
            .toArray(double[][]::new);
    String title = "Probabilities of " + shown + " of " + Wording.count(best.length, "individual");
    return byIndividual(title, "Group", ids, order)
        .heatMap(edges(0, shown), edges(1, values.length), values, "Probability")
        .wide();
  }

  private static Figure byIndividual(String title, String yLabel, Column ids, List<Integer> order) {
    return Figure.of(title, "Individual, sorted by group", yLabel)
        .xLabels(order.stream().map(i -> String.valueOf(ids.text(i))).toList());
  }

  /** Returns the edges of so many cells, centred on the whole numbers from {@code first} on. */
  private static double[] edges(int first, int count) {
    return IntStream.rangeClosed(0, count).mapToDouble(i -> first + i - 0.5).toArray();
  }

  private static Figure intervals(Figure figure, Curves rows, int first, int colour) {
    double[] centres = IntStream.range(first, first + rows.size()).asDoubleStream().toArray();
    return figure
        .bars(edges(first, rows.size()), rows.numbers("mean"), Style.series(colour))
        .errorBars(centres, rows.numbers("q2.5"), rows.numbers("q97.5"), Style.INK.faint());
  }

  private static Figure distribution(String title, double[] probabilities) {
    int last = probabilities.length - 1;
    while (last > 1 && probabilities[last - 1] == 0 && probabilities[last] == 0) {
      last--;
    }
    return Figure.of(title, "Groups", "Probability")
        .bars(edges(0, last + 1), Arrays.copyOf(probabilities, last + 1), Style.series(0));
  }
}
