package io.spoor.io.internal.results.hmm;

import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.hmm.FittedHmm;
import io.spoor.hmm.internal.Assignment;
import io.spoor.hmm.internal.HmmForm;
import io.spoor.hmm.internal.SavedHmm;
import io.spoor.io.internal.output.Numbers;
import io.spoor.io.internal.report.Curves;
import io.spoor.io.internal.report.Section;
import io.spoor.io.internal.report.Table;
import io.spoor.io.internal.report.figure.Figure;
import io.spoor.io.internal.report.figure.Style;
import io.spoor.io.internal.results.FitOutput;
import io.spoor.model.internal.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The sections that show a model's parameters against its covariates, in their own units. */
final class ModelSections {
  private static final int MOST_COVARIATES = 12;
  private static final String BUDGET =
      " The activity budget is under the conditions that occurred: lines or bars are what the model expects, and dots the decoded shares.";

  private final HmmForm form;
  private final ResultTables tables;
  private final List<String> labels;

  ModelSections(FittedHmm model, ResultTables tables) {
    this.tables = tables;
    form = SavedHmm.of(model).form();
    labels = labels(model);
  }

  /** Returns the words for each state in a figure or a message. */
  static List<String> labels(FittedHmm model) {
    return model.stateNames().isEmpty()
        ? IntStream.rangeClosed(1, model.states()).mapToObj(k -> "State " + k).toList()
        : model.stateNames();
  }

  /** Returns an estimate, with its interval if it has one. */
  static String interval(double... band) {
    String range = " (" + Numbers.rounded(band[1], 3) + " to " + Numbers.rounded(band[2], 3) + ")";
    return Numbers.rounded(band[0], 3) + (Double.isNaN(band[1]) ? "" : range);
  }

  void addTo(FitOutput output) {
    if (labels.size() > 1) {
      output.section(this::transitions);
    }
    if (tables.names().contains("effects")) {
      output.section(this::effects);
    }
    if (tables.names().contains("randomEffects")) {
      output.section(this::randomEffects);
    }
  }

  private Section transitions() {
    DataTable transitions = tables.get("transitions");
    Section section =
        Section.titled("Transitions")
            .text(
                "Probabilities of moves, with 95% intervals: "
                    + (tables.names().contains("budget")
                        ? "their means over the conditions in which each state occurred."
                        : "at the means of the covariates."))
            .table(matrix(tables.get("moves")));
    List<String> covariates = covariates(transitions);
    for (String covariate : covariates.stream().limit(MOST_COVARIATES).toList()) {
      Curves moves = Curves.of(transitions).where("covariate", covariate);
      Curves shares = Curves.of(tables.get("stationary")).where("covariate", covariate);
      List<Figure> figures = new ArrayList<>();
      Figure stationary = Figure.of("Long-run shares", covariate, "probability").yRange(0, 1);
      for (int from = 0; from < labels.size(); from++) {
        Figure figure =
            Figure.of("Leaving " + inSentence(from), covariate, "probability").yRange(0, 1);
        for (int to = 0; to < labels.size(); to++) {
          if (to != from) {
            Style style = Style.series(to).labelled("To " + inSentence(to));
            draw(figure, covariate, moves.where("from", from + 1).where("to", to + 1), style);
          }
        }
        figures.add(withRug(figure, covariate));
        draw(
            stationary,
            covariate,
            shares.where("state", from + 1),
            Style.series(from).labelled(labels.get(from)));
      }
      // A column's cycle goes by faster than the chain could settle at any one value.
      if (!isCycle(covariate)) {
        figures.add(withRug(stationary, covariate));
      }
      if (tables.names().contains("budget")) {
        figures.add(budget(covariate));
      }
      section
          .text(caption(covariate) + (tables.names().contains("budget") ? BUDGET : ""))
          .figures(figures);
    }
    return withLimit(section, covariates);
  }

  private Figure budget(String covariate) {
    Figure figure = Figure.of("Activity budget", covariate, "share of rows").yRange(0, 1);
    for (int state = 0; state < labels.size(); state++) {
      Curves shares =
          Curves.of(tables.get("budget")).where("covariate", covariate).where("state", state + 1);
      Style style = Style.series(state).labelled(labels.get(state));
      if (levels(covariate).isEmpty()) {
        shares.line(figure, "value", "expected", style);
      } else {
        double[] places = shares.numbers("value");
        double[] expected = shares.numbers("expected");
        for (int i = 0; i < places.length; i++) {
          figure.line(
              new double[] {places[i] - 0.3, places[i] + 0.3},
              new double[] {expected[i], expected[i]},
              style);
        }
        figure.xLabels(levels(covariate));
      }
      shares.points(figure, "value", "decoded", style);
    }
    return figure;
  }

  private boolean isCycle(String covariate) {
    return form.formulas().stream()
        .flatMap(text -> Assignment.parse(text).formula().terms().stream())
        .flatMap(term -> term.factors().stream())
        .anyMatch(factor -> factor.isCycle() && factor.variable().argument().equals(covariate));
  }

  private Section effects() {
    DataTable effects = tables.get("effects");
    Section section =
        Section.titled("Effects on the streams")
            .text("Each parameter that has covariates, with 95% intervals.");
    List<String> covariates = covariates(effects);
    for (String covariate : covariates.stream().limit(MOST_COVARIATES).toList()) {
      List<Figure> figures = new ArrayList<>();
      for (var parameter :
          Curves.of(effects).where("covariate", covariate).by("parameter").entrySet()) {
        for (var category : parameter.getValue().by("category").entrySet()) {
          boolean isCategorical = parameter.getValue().size() > category.getValue().size();
          String title = parameter.getKey() + (isCategorical ? ": " + category.getKey() : "");
          Figure figure = Figure.of(title, covariate, parameter.getKey());
          for (int state = 0; state < labels.size(); state++) {
            Style style = Style.series(state).labelled(labels.get(state));
            draw(figure, covariate, category.getValue().where("state", state + 1), style);
          }
          figures.add(withRug(figure, covariate));
        }
      }
      section.text(caption(covariate)).figures(figures);
    }
    return withLimit(section, covariates);
  }

  private Section randomEffects() {
    Section section =
        Section.titled("Random effects")
            .text(
                "Each level's departure from the population, with its 95% interval: in log odds for a move"
                    + " or a probability, and in logarithms for a positive parameter.");
    for (Map.Entry<String, Curves> grouping :
        Curves.of(tables.get("randomEffects")).by("grouping").entrySet()) {
      List<Figure> figures = new ArrayList<>();
      List<String> levels = List.copyOf(grouping.getValue().by("level").keySet());
      double[] places = IntStream.range(0, levels.size()).asDoubleStream().toArray();
      grouping
          .getValue()
          .by("parameter")
          .forEach(
              (parameter, effects) ->
                  figures.add(
                      Figure.of(parameter, grouping.getKey(), "effect")
                          .xLabels(levels)
                          .horizontal(0, Style.GREY)
                          .errorBars(
                              places,
                              effects.numbers("lower"),
                              effects.numbers("upper"),
                              Style.series(0))
                          .points(places, effects.numbers("estimate"), Style.series(0))));
      section.text("By " + grouping.getKey() + ".").figures(figures);
    }
    return section;
  }

  private Table matrix(DataTable transitions) {
    int states = labels.size();
    Stream<String> targets = IntStream.range(0, states).mapToObj(to -> "to " + (to + 1));
    Table table = Table.of(Stream.concat(Stream.of("from"), targets).toArray(String[]::new));
    for (int from = 0; from < states; from++) {

      Stream<String> cells =
          IntStream.range(from * states, (from + 1) * states)
              .mapToObj(
                  row ->
                      interval(
                          Stream.of("estimate", "lower", "upper")
                              .mapToDouble(column -> transitions.column(column).number(row))
                              .toArray()));
      table.row(Stream.concat(Stream.of(labels.get(from)), cells).toArray());
    }
    return table;
  }

  private void draw(Figure figure, String covariate, Curves curve, Style style) {
    if (levels(covariate).isEmpty()) {
      curve
          .band(figure, "value", "lower", "upper", style.labelled(""))
          .line(figure, "value", "estimate", style);
    } else {
      figure.xLabels(levels(covariate));
      curve
          .points(figure, "value", "estimate", style)
          .errorBars(figure, "value", "lower", "upper", style);
    }
  }

  private Figure withRug(Figure figure, String covariate) {
    return tables.names().contains("rug")
        ? figure.rug(Curves.of(tables.get("rug")).where("covariate", covariate).numbers("value"))
        : figure;
  }

  private List<String> levels(String covariate) {
    Tally tally = form.tallies().get(covariate);
    return tally == null ? List.of() : tally.levels();
  }

  private String caption(String covariate) {
    return "Against "
        + covariate
        + (form.tallies().size() > 1
            ? ", with other covariates at their means or reference levels, and any random effects at zero."
            : ".");
  }

  private String inSentence(int state) {
    return form.stateNames().isEmpty() ? "state " + (state + 1) : labels.get(state);
  }

  private static List<String> covariates(DataTable table) {
    return Arrays.stream(table.column("covariate").texts())
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  private static Section withLimit(Section section, List<String> covariates) {
    return covariates.size() > MOST_COVARIATES
        ? section.text("Only the first " + MOST_COVARIATES + " covariates are shown.")
        : section;
  }
}
