package io.spoor.hmm;

import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.hmm.Predictions.Row;
import io.spoor.model.internal.DesignBlock;
import io.spoor.model.internal.Formula;
import io.spoor.model.internal.Formula.Source;
import io.spoor.model.internal.Formula.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The tables of a fitted model, and of the tracks that it decoded. States count from 1. */
final class HmmTables {
  private static final int RUG_POINTS = 200;
  private static final int STATE_DRAWS = 20;

  private HmmTables() {}

  /** Returns the tables that need no tracks. */
  static ResultTables of(FittedHmm model) {
    ResultTables tables =
        ResultTables.none()
            .withFigure("moves", () -> settledMoves(model))
            .withFigure("transitions", () -> transitions(model))
            .withFigure("stationary", () -> stationary(model));
    Predictions predictions = new Predictions(model);
    if (!predictions.covariates(predictor -> !predictor.isMove()).isEmpty()) {
      tables = tables.withFigure("effects", () -> Predictions.table(predictions.streamCurves()));
    }
    boolean hasGroupings =
        model.structure.variables().stream().anyMatch(v -> v.source() == Source.GROUPING);
    return hasGroupings ? tables.with("randomEffects", () -> randomEffects(model)) : tables;
  }

  /** Returns all the tables. The tracks are decoded only when one of them needs it. */
  static ResultTables of(FittedHmm model, Supplier<Decoding> decoding) {
    return ResultTables.none()
        .with("states", () -> RowTables.states(decoding.get()))
        .withOptional("stateDraws", () -> RowTables.stateDraws(decoding.get(), STATE_DRAWS))
        .withFigure("occupancy", () -> occupancy(decoding.get()))
        .with(of(model))
        .withFigure("moves", () -> moves(model.states(), decoding.get().budget()::move))
        .withFigure("budget", () -> decoding.get().budget().byCovariate())
        .withFigure("rug", () -> rug(decoding.get()))
        .withFigure("histograms", () -> StreamCurves.histograms(decoding.get()))
        .withFigure("streamDensities", () -> StreamCurves.densities(decoding.get()))
        .withFigure("residualQuantiles", () -> StreamCurves.residualQuantiles(decoding.get()))
        .withFigure("residualCorrelations", () -> StreamCurves.residualCorrelations(decoding.get()))
        .withFigure(
            "predictiveChecks",
            () ->
                PredictiveChecks.table(
                    decoding.get(), PredictiveChecks.REPLICATES, PredictiveChecks.ENOUGH_ROWS));
  }

  private static DataTable settledMoves(FittedHmm model) {
    List<Band> bands = Band.of(model, vector -> ActivityBudget.settled(model, vector));
    return moves(model.states(), (from, to) -> bands.get(from * model.states() + to));
  }

  private static DataTable moves(int states, BiFunction<Integer, Integer, Band> move) {
    DataTable.Builder table =
        DataTable.builder(states * states)
            .integers("from", i -> Math.floorDiv(i, states) + 1)
            .integers("to", i -> i % states + 1);
    return Band.finish(table, i -> move.apply(i / states, i % states));
  }

  private static DataTable transitions(FittedHmm model) {
    List<Row> rows = new Predictions(model).chainCurves(Predictions.TRANSITION);
    DataTable.Builder table =
        Predictions.start(rows)
            .integers("from", i -> rows.get(i).quantity().state())
            .integers("to", i -> rows.get(i).quantity().to());
    return Band.finish(table, i -> rows.get(i).band());
  }

  private static DataTable stationary(FittedHmm model) {
    List<Row> rows = new Predictions(model).chainCurves(Predictions.STATIONARY);
    DataTable.Builder table =
        Predictions.start(rows).integers("state", i -> rows.get(i).quantity().state());
    return Band.finish(table, i -> rows.get(i).band());
  }

  private static DataTable occupancy(Decoding decoding) {
    FittedHmm model = decoding.model();
    int[] counts = new int[model.states()];
    for (int state : decoding.rows.states()) {
      counts[state]++;
    }
    List<Band> shares =
        IntStream.range(0, counts.length).mapToObj(decoding.budget()::share).toList();
    List<Band> dwell =
        IntStream.range(0, counts.length).mapToObj(decoding.budget()::dwellTime).toList();
    return DataTable.builder(counts.length)
        .integers("state", k -> k + 1)
        .texts("name", k -> model.stateNames().isEmpty() ? null : model.stateNames().get(k))
        .integers("viterbiRows", k -> counts[k])
        .numbers("occupancy", decoding.occupancy())
        .numbers("stationary", k -> shares.get(k).estimate())
        .numbers("stationaryLower", k -> shares.get(k).lower())
        .numbers("stationaryUpper", k -> shares.get(k).upper())
        .numbers("dwellTime", k -> dwell.get(k).estimate())
        .numbers("dwellTimeLower", k -> dwell.get(k).lower())
        .numbers("dwellTimeUpper", k -> dwell.get(k).upper())
        .build();
  }

  /** The effects are on the scale of each parameter's link. */
  private static DataTable randomEffects(FittedHmm model) {
    record Effect(String parameter, String grouping, String level, int index) {}
    List<Effect> effects = new ArrayList<>();
    for (LinearPredictor predictor : model.structure.predictors) {
      for (DesignBlock block : predictor.penalised()) {
        Formula.Term term = block.term();
        int index = predictor.first() + predictor.design().firstColumn(block);
        for (String level : model.structure.tally(term.variable()).levels()) {
          effects.add(new Effect(predictor.plain().nameOf(0), term.label(), level, index++));
        }
      }
    }
    List<Band> bands =
        Band.of(
            model, vector -> effects.stream().mapToDouble(each -> vector[each.index]).toArray());
    DataTable.Builder table =
        DataTable.builder(effects.size())
            .texts("parameter", i -> effects.get(i).parameter)
            .texts("grouping", i -> effects.get(i).grouping)
            .texts("level", i -> effects.get(i).level);
    return Band.finish(table, bands::get);
  }

  /** Returns evenly spaced order statistics of each numeric covariate: where the data lie. */
  private static DataTable rug(Decoding decoding) {
    List<String> names = new ArrayList<>();
    List<Double> values = new ArrayList<>();
    HmmStructure structure = decoding.model().structure;
    for (Variable variable : structure.variables()) {
      if (variable.source() == Source.HOUR
          || structure.tally(variable).isCategorical()
          || names.contains(variable.condition())) {
        continue;
      }
      double[] all = decoding.tracks().covariate(variable.argument()).values();
      int stride = 1 + all.length / (100 * RUG_POINTS);
      double[] sorted =
          IntStream.range(0, all.length / stride)
              .mapToDouble(i -> all[i * stride])
              .filter(Double::isFinite)
              .toArray();
      Arrays.sort(sorted);
      int count = Math.min(RUG_POINTS, sorted.length);
      for (int i = 0; i < count; i++) {
        names.add(variable.condition());
        values.add(sorted[(int) ((long) i * (sorted.length - 1) / Math.max(1, count - 1))]);
      }
    }
    return DataTable.builder(names.size())
        .texts("covariate", names::get)
        .numbers("value", values::get)
        .build();
  }
}
