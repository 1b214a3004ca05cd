package io.spoor.hmm;

import io.spoor.InputException;
import io.spoor.data.DataTable;
import io.spoor.hmm.internal.HmmForm.Stream;
import io.spoor.kernels.internal.distribution.Link;
import io.spoor.model.internal.Design;
import io.spoor.model.internal.Formula.Source;
import io.spoor.model.internal.Formula.Variable;
import io.spoor.model.internal.Tally;
import io.spoor.tracks.TimeKind;
import io.spoor.tracks.internal.Wording;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A fitted model's parameters, on their own scales, under chosen values of its covariates. */
final class Predictions {
  static final String TRANSITION = "transition";
  static final String STATIONARY = "stationary";

  private static final int POINTS = 49;

  /** A point on a curve: a value of a numeric covariate, or a level and its index. */
  record Place(@Nullable String covariate, double value, @Nullable String level) {
    static final Place NONE = new Place(null, Double.NaN, null);
  }

  /** What is predicted. States count from 1, and {@code to} is NaN but for a transition. */
  record Quantity(
      String parameter, int state, double to, @Nullable String category, boolean isAngle) {}

  record Row(Place place, Quantity quantity, Band band) {}

  private final FittedHmm model;
  private final HmmStructure structure;

  /**
   * The variables, less any grouping whose column is also a covariate: its effects stay at zero.
   */
  private final List<Variable> settable;

  Predictions(FittedHmm model) {
    this.model = model;
    structure = model.structure;
    List<Variable> all = structure.variables();
    settable =
        all.stream()
            .filter(
                each ->
                    each.source() != Source.GROUPING
                        || all.stream()
                                .filter(other -> other.condition().equals(each.condition()))
                                .count()
                            == 1)
            .toList();
  }

  /** Returns the distinct covariates, groupings aside, on which some of the predictors depend. */
  List<String> covariates(Predicate<LinearPredictor> chosen) {
    return structure.predictors.stream()
        .filter(chosen)
        .flatMap(predictor -> predictor.formula().variables().stream())
        .filter(variable -> variable.source() != Source.GROUPING)
        .map(Variable::condition)
        .distinct()
        .toList();
  }

  /** Returns every parameter under some conditions. */
  List<Row> at(Map<String, String> held) {
    return everything(Place.NONE, conditions(held));
  }

  /** Returns every parameter along one covariate. */
  List<Row> over(String covariate, Map<String, String> held) {
    Map<String, String> conditions = conditions(held);
    return places(variable(covariate)).stream()
        .flatMap(place -> everything(place, conditions).stream())
        .toList();
  }

  /** Returns the moves or the stationary shares along each covariate. */
  List<Row> chainCurves(String parameter) {
    List<Row> rows = new ArrayList<>();
    for (String covariate : covariates(LinearPredictor::isMove)) {
      for (Place place : places(variable(covariate))) {
        rows.addAll(chain(parameter, place, Map.of()));
      }
    }
    return rows;
  }

  /** Returns each parameter of a stream along each covariate that it has in some state. */
  List<Row> streamCurves() {
    List<Row> rows = new ArrayList<>();
    for (String covariate : covariates(predictor -> !predictor.isMove())) {
      Predicate<LinearPredictor> depends =
          each ->
              each.design().formula().variables().stream()
                  .anyMatch(v -> v.condition().equals(covariate));
      places(variable(covariate)).forEach(place -> rows.addAll(streams(place, Map.of(), depends)));
    }
    return rows;
  }

  static DataTable table(List<Row> rows) {
    DataTable.Builder table =
        start(rows)
            .texts("parameter", i -> rows.get(i).quantity.parameter)
            .integers("state", i -> rows.get(i).quantity.state)
            .integers("to", i -> rows.get(i).quantity.to)
            .texts("category", i -> rows.get(i).quantity.category);
    return Band.finish(table, i -> rows.get(i).band);
  }

  /** Starts a table with the columns of the rows' places. */
  static DataTable.Builder start(List<Row> rows) {
    return DataTable.builder(rows.size())
        .texts("covariate", i -> rows.get(i).place.covariate)
        .numbers("value", i -> rows.get(i).place.value)
        .texts("level", i -> rows.get(i).place.level);
  }

  private List<Row> everything(Place place, Map<String, String> held) {
    List<Row> rows = new ArrayList<>(streams(place, held, predictor -> true));
    rows.addAll(chain(TRANSITION, place, held));
    rows.addAll(chain(STATIONARY, place, held));
    return rows;
  }

  private List<Row> chain(String parameter, Place place, Map<String, String> held) {
    DesignRow designRow = designRow(structure.transitions, place, held);
    DailyCycle cycle = parameter.equals(STATIONARY) ? cycle(place, held) : null;
    int states = structure.states;
    boolean isStationary = parameter.equals(STATIONARY);
    MarkovChain chain = new MarkovChain(states);
    List<Band> bands =
        Band.of(
            model,
            vector -> {
              if (cycle != null) {
                return cycle.shares(vector);
              }
              structure.setChain(chain, designRow, vector);
              if (isStationary) {
                return chain.stationary().clone();
              }
              double[] values = new double[states * states];
              for (int from = 0; from < states; from++) {
                System.arraycopy(chain.movesFrom(from), 0, values, from * states, states);
              }
              return values;
            });
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < bands.size(); i++) {
      int state = isStationary ? i : i / states;
      double to = isStationary ? Double.NaN : i % states + 1;
      rows.add(new Row(place, new Quantity(parameter, state + 1, to, null, false), bands.get(i)));
    }
    return rows;
  }

  /** Returns the day that ends at the hour in question, if the moves depend on the time of day. */
  private @Nullable DailyCycle cycle(Place place, Map<String, String> held) {
    Variable clock =
        structure.transitions.formula().variables().stream()
            .filter(each -> each.source() == Source.HOUR)
            .findFirst()
            .orElse(null);
    if (clock == null || model.timeKind() != TimeKind.CLOCK) {
      return null;
    }
    boolean isVaried = clock.condition().equals(place.covariate);
    String fixed = held.get(clock.condition());
    double hour = isVaried ? place.value : fixed == null ? Double.NaN : value(clock, fixed);
    return new DailyCycle(
        structure,
        model.interval().orElseThrow(),
        hour,
        each -> {
          Map<String, String> then = new HashMap<>(held);
          then.put(clock.condition(), Wording.number(each));
          return designRow(structure.transitions, isVaried ? Place.NONE : place, then);
        });
  }

  private List<Row> streams(
      Place place, Map<String, String> held, Predicate<LinearPredictor> chosen) {
    List<Quantity> quantities = new ArrayList<>();
    List<ToDoubleFunction<double[]>> functions = new ArrayList<>();
    Map<Design, DesignRow> designRows = new HashMap<>();
    for (LinearPredictor predictor : structure.predictors) {
      if (predictor.isMove()) {
        continue;
      }
      DesignRow row =
          designRows.computeIfAbsent(predictor.design(), design -> designRow(design, place, held));
      int state = predictor.state();
      Stream stream = structure.streams.get(predictor.stream());
      if (stream.categories().isEmpty() && chosen.test(predictor)) {
        quantities.add(
            new Quantity(
                predictor.name(), state + 1, Double.NaN, null, predictor.link() == Link.ANGLE));
        functions.add(vector -> predictor.link().inverse(row.of(predictor, vector)));
      } else if (predictor.index() == 0
          && IntStream.range(0, stream.categories().size() - 1)
              .anyMatch(
                  index -> chosen.test(structure.predictor(predictor.stream(), index, state)))) {
        for (String category : stream.categories()) {
          int code = stream.categories().indexOf(category);
          quantities.add(
              new Quantity(stream.name() + "Probability", state + 1, Double.NaN, category, false));
          functions.add(
              vector ->
                  structure.probability(
                      predictor.stream(),
                      state,
                      code,
                      each -> designRows.getOrDefault(each.design(), row).of(each, vector)));
        }
      }
    }
    List<Band> bands =
        Band.of(
            model,
            vector ->
                functions.stream()
                    .mapToDouble(function -> function.applyAsDouble(vector))
                    .toArray(),
            i -> quantities.get(i).isAngle,
            1);
    return IntStream.range(0, bands.size())
        .mapToObj(i -> new Row(place, quantities.get(i), bands.get(i)))
        .toList();
  }

  private List<Place> places(Variable variable) {
    Tally tally = structure.tally(variable);
    String name = variable.condition();
    if (tally.isCategorical()) {
      return IntStream.range(0, tally.levels().size())
          .mapToObj(i -> new Place(name, i, tally.levels().get(i)))
          .toList();
    }
    double min = variable.covariateAt(tally.min());
    double max = variable.covariateAt(tally.max());
    return IntStream.range(0, POINTS)
        .mapToObj(i -> new Place(name, min + (max - min) * i / (POINTS - 1), null))
        .toList();
  }

  private DesignRow designRow(Design design, Place place, Map<String, String> held) {
    List<Variable> variables = design.formula().variables();
    double[] values = new double[variables.size()];
    for (int i = 0; i < values.length; i++) {
      Variable variable = variables.get(i);
      String text = held.get(variable.condition());
      if (variable.condition().equals(place.covariate)) {
        text = place.level == null ? Wording.number(place.value) : place.level;
      }
      values[i] = text == null || !settable.contains(variable) ? Double.NaN : value(variable, text);
    }
    return new DesignRow(design.row(values));
  }

  private double value(Variable variable, String text) {
    List<String> levels = structure.tally(variable).levels();
    String name = Wording.quote(variable.condition());
    if (!levels.isEmpty()) {
      if (!levels.contains(text)) {
        throw new InputException(
            "%s cannot be held at %s. The fit knows %s."
                .formatted(name, Wording.quote(text), Wording.list(levels)));
      }
      return levels.indexOf(text);
    }
    try {
      double value = variable.of(new BigDecimal(text.strip()).doubleValue());
      if (Double.isFinite(value)) {
        return value;
      }
    } catch (NumberFormatException e) {
      throw new InputException(
          name + " must be held at a number, and not " + Wording.quote(text) + ".", e);
    }
    throw new InputException(
        "%s has no value where %s is %s.".formatted(variable.name(), name, text));
  }

  private Map<String, String> conditions(Map<String, String> held) {
    Map<String, String> conditions = new HashMap<>();
    held.forEach((name, value) -> conditions.put(variable(name).condition(), value));
    return conditions;
  }

  private Variable variable(String covariate) {
    List<Variable> variables = settable;
    return variables.stream()
        .filter(variable -> variable.condition().equals(covariate))
        .findFirst()
        .or(
            () ->
                variables.stream()
                    .filter(v -> v.source() == Source.HOUR && covariate.equals("hour"))
                    .findFirst())
        .orElseThrow(
            () ->
                new InputException(
                    "The model has no covariate %s. It has %s."
                        .formatted(
                            Wording.quote(covariate),
                            variables.isEmpty()
                                ? "none"
                                : Wording.list(
                                    variables.stream()
                                        .map(Variable::condition)
                                        .distinct()
                                        .toList()))));
  }
}
