package io.spoor.cli.cluster;

import io.spoor.cluster.Membership;
import io.spoor.cluster.Visits;
import io.spoor.io.internal.output.Numbers;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.Table;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import io.spoor.kernels.cluster.SparseCounts;
import io.spoor.tracks.internal.Wording;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The best partition of some individuals, and how sure it is. */
final class Assignments {
  private static final int MOST_SHOWN = 200;
  private static final int BINS = 20;

  final SparseCounts counts;
  final Membership membership;
  final int[] best;
  private final int[] sizes;
  private final double[] meanCertainty;
  private final double[] certainty;

  Assignments(Visits visits, Membership membership) {
    this.membership = membership;
    counts = visits.counts();
    best = membership.partition();
    sizes = new int[membership.groups()];
    meanCertainty = new double[sizes.length];
    certainty = new double[best.length];
    for (int i = 0; i < best.length; i++) {
      certainty[i] = membership.probability(i, best[i]);
      sizes[best[i]]++;
      meanCertainty[best[i]] += certainty[i];
    }
    Arrays.setAll(meanCertainty, group -> meanCertainty[group] / sizes[group]);
  }

  List<Map<String, Object>> fields() {
    return IntStream.range(0, sizes.length)
        .<Map<String, Object>>mapToObj(
            k ->
                new TreeMap<>(Map.of("individuals", sizes[k], "meanProbability", meanCertainty[k])))
        .toList();
  }

  Table table() {
    Table table = Table.of("group", "individuals", "mean probability");
    for (int group = 0; group < sizes.length; group++) {
      table.row(group + 1, sizes[group], Numbers.fixed(meanCertainty[group], 3));
    }
    return table;
  }

  Section section() {
    long strangers =
        IntStream.range(0, best.length)
            .filter(i -> membership.otherProbability(i) > certainty[i])
            .count();
    Figure sureness =
        Figure.of("Certainty", "Probability of the best group", "Density")
            .xRange(0, 1)
            .histogram(certainty, BINS, Style.series(0));
    return Section.titled("Membership")
        .text(
            "Each individual is placed in its most probable group; membership.csv has them all."
                + (strangers == 0
                    ? ""
                    : " For %s, a group other than these is more probable still."
                        .formatted(Wording.count(strangers, "individual"))))
        .table(table())
        .figures(probabilities(), sureness);
  }

  /** Shows evenly spaced individuals, sorted by group and then by certainty. */
  private Figure probabilities() {
    int shown = Math.min(MOST_SHOWN, best.length);
    List<Integer> order =
        IntStream.range(0, shown)
            .mapToObj(i -> (int) ((long) i * best.length / shown))
            .sorted(
                Comparator.<Integer>comparingInt(i -> best[i])
                    .thenComparingDouble(i -> -certainty[i]))
            .toList();
    double[][] values = new double[sizes.length][shown];
    for (int column = 0; column < shown; column++) {
      for (int group = 0; group < sizes.length; group++) {
        values[group][column] = membership.probability(order.get(column), group);
      }
    }
    String title = "Probabilities of " + shown + " of " + Wording.count(best.length, "individual");
    return Figure.of(title, "Individual, sorted by group", "Group")
        .heatMap(FitSections.edges(shown), FitSections.edges(sizes.length), values, "Probability")
        .wide();
  }
}
