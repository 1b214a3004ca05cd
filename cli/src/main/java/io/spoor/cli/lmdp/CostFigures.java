package io.spoor.cli.lmdp;

import io.spoor.infer.Posterior;
import io.spoor.infer.Summary;
import io.spoor.internal.Vectors;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import io.spoor.kernels.lmdp.MoveCounts;
import io.spoor.kernels.lmdp.Policy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Figures of quantities that have a value at each state. */
final class CostFigures {
  private static final Style MEAN = Style.series(0);

  private final StateLayout layout;

  CostFigures(StateLayout layout) {
    this.layout = layout;
  }

  /** Returns a heat map over two axes, or a line over one. */
  Figure surface(String title, String label, double[] values) {
    if (layout.axes() == 1) {
      return Figure.of(title, layout.label(0), label).line(layout.centres(0), values, MEAN);
    }
    double[][] cells = new double[layout.size(1)][layout.size(0)];
    for (int state = 0; state < values.length; state++) {
      cells[layout.index(state, 1)][layout.index(state, 0)] = values[state];
    }
    return Figure.of(title, layout.label(0), layout.label(1))
        .heatMap(layout.edges(0), layout.edges(1), cells, label);
  }

  /** Returns the posterior of the parameters from {@code first} on, one for each state. */
  List<Figure> posterior(String name, Posterior posterior, int first) {
    List<Summary> summaries = posterior.summaries().subList(first, first + layout.states());
    List<Figure> figures = new ArrayList<>();
    double[] sds = summaries.stream().mapToDouble(Summary::sd).toArray();
    if (layout.axes() == 2) {
      figures.add(
          surface(
              name + ": mean", "Mean", summaries.stream().mapToDouble(Summary::mean).toArray()));
      figures.add(surface(name + ": sd", "Sd", sds));
    }
    for (int axis = 0; axis < layout.axes(); axis++) {
      figures.add(marginal(name, posterior, first, axis));
    }
    if (layout.axes() == 1) {
      figures.add(surface(name + ": sd", "Sd", sds));
    }
    return figures;
  }

  /** Compares the arrivals at each state with those that the policy expects of the departures. */
  List<Figure> visits(MoveCounts moves, Policy policy) {
    double[] arrivals = moves.arrivals(layout.states());
    double[] departures = moves.departures(layout.states());
    double[] expected = new double[arrivals.length];
    for (int from = 0; from < departures.length; from++) {
      int[] successors = departures[from] > 0 ? policy.successors(from) : new int[0];
      double[] probabilities = policy.probabilities(from, successors);
      for (int k = 0; k < successors.length; k++) {
        expected[successors[k]] += departures[from] * probabilities[k];
      }
    }
    Figure counts =
        layout.axes() == 2
            ? surface(
                "Arrivals",
                "log10(1 + count)",
                Arrays.stream(arrivals).map(count -> Math.log10(1 + count)).toArray())
            : Figure.of("Arrivals", layout.label(0), "Count").bars(layout.edges(0), arrivals, MEAN);
    Figure check =
        Figure.of("Arrivals at each visited state", "Expected", "Observed")
            .logX()
            .logY()
            .diagonal(Style.GREY)
            .points(expected, arrivals, MEAN);
    return List.of(counts, check);
  }

  /** Averages each draw over the other axis, and shifts the result to a least mean of 0. */
  private Figure marginal(String name, Posterior posterior, int first, int axis) {
    int perChain = posterior.drawsPerChain();
    double share = (double) layout.size(axis) / layout.states();
    double[][] draws = new double[layout.size(axis)][posterior.chains() * perChain];
    for (int state = 0; state < layout.states(); state++) {
      double[] sums = draws[layout.index(state, axis)];
      for (int draw = 0; draw < sums.length; draw++) {
        sums[draw] += share * posterior.value(first + state, draw / perChain, draw % perChain);
      }
    }
    double[] means = Arrays.stream(draws).mapToDouble(Vectors::mean).toArray();
    double least = Arrays.stream(means).min().orElseThrow();
    Arrays.stream(draws).forEach(Arrays::sort);
    int tail = draws[0].length / 40;
    double[] lower = Arrays.stream(draws).mapToDouble(sorted -> sorted[tail] - least).toArray();
    double[] upper =
        Arrays.stream(draws)
            .mapToDouble(sorted -> sorted[sorted.length - 1 - tail] - least)
            .toArray();
    return Figure.of(layout.axes() == 1 ? name : name + ": marginal", layout.label(axis), name)
        .band(layout.centres(axis), lower, upper, MEAN)
        .line(layout.centres(axis), Arrays.stream(means).map(mean -> mean - least).toArray(), MEAN);
  }
}
