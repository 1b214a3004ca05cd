package io.spoor.cli.hmm;

import io.spoor.hmm.FittedHmm;
import io.spoor.hmm.HmmParameters;
import io.spoor.hmm.Predictor;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.Table;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Transition probabilities and stationary shares, against each covariate in its own units. */
final class TransitionFigures {
  private static final int POINTS = 33;
  private static final int MOST_PREDICTORS = 12;

  private TransitionFigures() {}

  static Section section(FittedHmm model) {
    Section section =
        Section.titled("Transitions")
            .text("Probabilities of moves in average conditions, with 95% intervals.")
            .table(matrix(model));
    List<Predictor> predictors = model.design().predictors();
    for (int i = 0; i < Math.min(predictors.size(), MOST_PREDICTORS); i++) {
      section.text(caption(predictors.get(i), predictors.size() > 1)).figures(figures(model, i));
    }
    return predictors.size() > MOST_PREDICTORS
        ? section.text("Only the first " + MOST_PREDICTORS + " covariates are shown.")
        : section;
  }

  private static Table matrix(FittedHmm model) {
    int states = model.estimate().states();
    double[] average = model.design().columnMeans();
    List<Band> bands = Band.of(model, parameters -> quantities(parameters, average));
    Stream<String> targets = IntStream.range(0, states).mapToObj(to -> "to " + (to + 1));
    Table table = Table.of(Stream.concat(Stream.of("from"), targets).toArray(String[]::new));
    for (int from = 0; from < states; from++) {
      Stream<String> cells =
          bands.subList(from * states, (from + 1) * states).stream().map(Band::text);
      table.row(Stream.concat(Stream.of(StateSummary.label(from)), cells).toArray());
    }
    return table;
  }

  private static String caption(Predictor predictor, boolean hasOthers) {
    List<String> levels = new ArrayList<>();
    predictor.levels().forEach(level -> levels.add(levels.size() + " is " + level));
    return "Against "
        + predictor.name()
        + (levels.isEmpty() ? "" : " (" + String.join(", ", levels) + ")")
        + (hasOthers ? ", with the other covariates at their means or reference levels." : ".");
  }

  /** Returns a figure of the moves from each state, then one of the stationary shares. */
  private static List<Figure> figures(FittedHmm model, int index) {
    Predictor predictor = model.design().predictors().get(index);
    int count = predictor.isCategorical() ? predictor.levels().size() : POINTS;
    double[] grid = DensityFigures.grid(predictor.min(), predictor.max(), count);
    List<List<Band>> bands = new ArrayList<>();
    for (double value : grid) {
      double[] row = model.design().rowAt(index, value);
      bands.add(Band.of(model, parameters -> quantities(parameters, row)));
    }
    int states = model.estimate().states();
    List<Figure> figures = new ArrayList<>();
    for (int from = 0; from <= states; from++) {
      String title = from < states ? "Leaving state " + (from + 1) : "Stationary distribution";
      Figure figure = Figure.of(title, predictor.name(), "probability").yRange(0, 1);
      for (int to = 0; to < states; to++) {
        int quantity = from * states + to;
        if (to != from) {
          String label = from < states ? "To state " + (to + 1) : StateSummary.label(to);
          List<Band> curve = bands.stream().map(all -> all.get(quantity)).toList();
          draw(figure, predictor, grid, curve, Style.series(to).labelled(label));
        }
      }
      figures.add(figure);
    }
    return figures;
  }

  private static void draw(
      Figure figure, Predictor predictor, double[] grid, List<Band> curve, Style style) {
    double[] estimate = curve.stream().mapToDouble(Band::estimate).toArray();
    double[] lower = curve.stream().mapToDouble(Band::lower).toArray();
    double[] upper = curve.stream().mapToDouble(Band::upper).toArray();
    if (predictor.isCategorical()) {
      figure.xRange(-0.5, grid.length - 0.5);
      figure.points(grid, estimate, style).errorBars(grid, lower, upper, style);
    } else {
      figure.band(grid, lower, upper, style.labelled("")).line(grid, estimate, style);
    }
  }

  /** Returns the transition matrix row after row, then the stationary distribution. */
  private static double[] quantities(HmmParameters parameters, double[] designRow) {
    int states = parameters.states();
    double[][] matrix = parameters.transitionMatrix(designRow);
    double[] quantities = new double[(states + 1) * states];
    for (int from = 0; from <= states; from++) {
      double[] row = from < states ? matrix[from] : parameters.stationary(designRow);
      System.arraycopy(row, 0, quantities, from * states, states);
    }
    return quantities;
  }
}
