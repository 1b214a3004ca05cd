package io.spoor.hmm;

import io.spoor.data.DataTable;
import io.spoor.internal.Parallel;
import io.spoor.internal.Vectors;
import io.spoor.kernels.design.DesignMatrix;
import io.spoor.model.internal.Formula.Factor;
import io.spoor.model.internal.Formula.Source;
import io.spoor.model.internal.Formula.Variable;
import io.spoor.model.internal.Tally;
import io.spoor.tracks.Tracks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The time that a model expects each state to take under the conditions that occurred.
 *
 * <p>The means of a design's columns are no time of day and no habitat, and conditions change
 * before a chain can settle. So the chain is run along the tracks' own rows, without their
 * observations. It gives each row's expected state and moves, which are then averaged.
 */
final class ActivityBudget {
  /** The rows that the estimate runs along, and that each draw does. */
  private static final int ESTIMATE_ROWS = 200_000;

  private static final int DRAW_ROWS = 1000;
  private static final int STRETCH = 100;

  /** Rows at the start of a run that give the chain its start, and may then be run again. */
  private static final int LEAD_IN = 24;

  private static final double[][] NO_FLOWS = {};
  private static final int NUMERIC_BINS = 12;
  private static final int HOURS = 24;

  /** The bins of one covariate: each one's value or level, and the bin of a row, or -1. */
  private record Binning(List<Predictions.Place> places, IntUnaryOperator binOfRow) {}

  private final Decoding decoding;
  private final FittedHmm model;
  private final int states;
  private final DesignMatrix design;
  private final List<Band> bands;

  ActivityBudget(Decoding decoding) {
    this.decoding = decoding;
    model = decoding.model();
    states = model.states();
    design = decoding.data.transitionDesign();
    if (design.columns() == 1) {
      bands = Band.of(model, vector -> settled(model, vector));
      return;
    }
    // The draws run along fewer rows, and their spread is moved to the estimate from all.
    List<int[]> few = stretches(DRAW_ROWS);
    List<Band> rough =
        Band.of(
            model,
            vector -> run(vector, few, (row, shares) -> {}),
            element -> false,
            decoding.decoder.threads);
    double[] exact = run(model.centre, stretches(ESTIMATE_ROWS), (row, shares) -> {});
    bands =
        IntStream.range(0, exact.length)
            .mapToObj(i -> rough.get(i).movedTo(exact[i], i < exact.length - states))
            .toList();
  }

  /** Returns the moves, shares and dwell times of a chain that stays in average conditions. */
  static double[] settled(FittedHmm model, double[] vector) {
    int states = model.states();
    MarkovChain chain =
        model.structure.setChain(new MarkovChain(states), new DesignRow(model.averageRow), vector);
    double[] values = new double[(states + 2) * states];
    for (int from = 0; from < states + 2; from++) {
      double[] row =
          from < states
              ? chain.movesFrom(from)
              : from == states ? chain.stationary() : chain.dwellTimes();
      System.arraycopy(row, 0, values, from * states, states);
    }
    return values;
  }

  /** Returns the share of a state's rows after which a move is made. */
  Band move(int from, int to) {
    return bands.get(from * states + to);
  }

  Band share(int state) {
    return bands.get(states * states + state);
  }

  /** Returns the mean length of a state's bouts, in rows. */
  Band dwellTime(int state) {
    return bands.get((states + 1) * states + state);
  }

  /** Returns each state's expected and decoded share, in bins of each covariate of the moves. */
  DataTable byCovariate() {
    List<Binning> binnings = new ArrayList<>();
    List<String> seen = new ArrayList<>();
    for (Variable variable : model.structure.transitions.formula().variables()) {
      if (variable.source() != Source.GROUPING && !seen.contains(variable.condition())) {
        seen.add(variable.condition());
        binnings.add(binning(variable));
      }
    }
    List<double[][]> sums =
        binnings.stream().map(each -> new double[each.places.size()][2 * states + 1]).toList();
    run(
        model.centre,
        stretches(ESTIMATE_ROWS),
        (row, shares) -> {
          for (int b = 0; b < binnings.size(); b++) {
            int bin = binnings.get(b).binOfRow.applyAsInt(row);
            for (int state = 0; bin >= 0 && state < states; state++) {
              double[] sum = sums.get(b)[bin];
              sum[state] += shares[state];
              sum[states + state] += decoding.probability(row, state);
              sum[2 * states] += state == 0 ? 1 : 0;
            }
          }
        });
    record Cell(Predictions.Place place, int state, double rows, double expected, double decoded) {}
    List<Cell> cells = new ArrayList<>();
    for (int b = 0; b < binnings.size(); b++) {
      for (int bin = 0; bin < sums.get(b).length; bin++) {
        double[] sum = sums.get(b)[bin];
        double rows = sum[2 * states];
        for (int state = 0; state < states && rows > 0; state++) {
          cells.add(
              new Cell(
                  binnings.get(b).places.get(bin),
                  state,
                  rows,
                  sum[state] / rows,
                  sum[states + state] / rows));
        }
      }
    }
    return DataTable.builder(cells.size())
        .texts("covariate", i -> cells.get(i).place.covariate())
        .numbers("value", i -> cells.get(i).place.value())
        .texts("level", i -> cells.get(i).place.level())
        .integers("state", i -> cells.get(i).state + 1)
        .integers("rows", i -> cells.get(i).rows)
        .numbers("expected", i -> cells.get(i).expected)
        .numbers("decoded", i -> cells.get(i).decoded)
        .build();
  }

  private interface RowVisitor {
    void visit(int row, double[] shares);
  }

  /** Returns what {@link #settled} does, from the expected moves over some stretches of rows. */
  private double[] run(double[] vector, List<int[]> stretches, RowVisitor visitor) {
    double[][] flows = new double[states][states];
    double[] shares = new double[states];
    double[] next = new double[states];
    MarkovChain chain = new MarkovChain(states);
    double[] start =
        model
            .structure
            .setChain(chain, new DesignRow(model.averageRow), vector)
            .stationary()
            .clone();
    for (int[] stretch : stretches) {
      Parallel.checkInterrupt();
      Vectors.copy(start, shares);
      for (int row = stretch[0]; row < stretch[1]; row++) {
        advance(row, vector, chain, shares, next, NO_FLOWS);
      }
      for (int row = stretch[2]; row < stretch[3]; row++) {
        advance(row, vector, chain, shares, next, flows);
        visitor.visit(row, shares);
      }
    }
    double[] values = new double[(states + 2) * states];
    double total = Arrays.stream(flows).flatMapToDouble(Arrays::stream).sum();
    for (int from = 0; from < states; from++) {
      double visits = Arrays.stream(flows[from]).sum();
      double exits = 0;
      for (int to = 0; to < states; to++) {
        values[from * states + to] = flows[from][to] / visits;
        values[states * states + to] += flows[from][to] / total;
        exits += to == from ? 0 : flows[from][to];
      }
      values[(states + 1) * states + from] = visits / exits;
    }
    return values;
  }

  /** Moves the shares on into a row, and adds the moves to the flows, if there are any. */
  private void advance(
      int row,
      double[] vector,
      MarkovChain chain,
      double[] shares,
      double[] next,
      double[][] flows) {
    List<LinearPredictor> moves = model.structure.moves;
    for (int i = 0; i < moves.size(); i++) {
      LinearPredictor move = moves.get(i);
      chain.logOdds[move.state()][move.index()] = design.predictor(row, vector, move.first());
    }
    Arrays.fill(next, 0);
    for (int from = 0; from < states; from++) {
      double[] probabilities = chain.movesFrom(from);
      Vectors.addScaled(next, shares[from], probabilities);
      if (flows.length > 0) {
        Vectors.addScaled(flows[from], shares[from], probabilities);
      }
    }
    Vectors.copy(next, shares);
  }

  /**
   * Returns about so many rows, evenly spread: for each stretch, where its lead-in starts and ends,
   * and then where it does. A track's start is led into by its own first rows.
   */
  private List<int[]> stretches(int mostRows) {
    Tracks tracks = decoding.tracks();
    boolean isWhole = tracks.rows() <= mostRows;
    double share = Math.min(1, (double) mostRows / tracks.rows());
    List<int[]> stretches = new ArrayList<>();
    double owed = 0.5 * STRETCH;
    for (int track = 0; track < tracks.trackCount(); track++) {
      int start = tracks.start(track);
      int end = tracks.end(track);
      for (int from = start; from < end; from = isWhole ? end : from + STRETCH) {
        int to = isWhole ? end : Math.min(end, from + STRETCH);
        owed += share * (to - from);
        if (owed >= to - from) {
          owed -= to - from;
          int lead = from == start ? start : from - LEAD_IN;
          stretches.add(new int[] {lead, Math.min(end, lead + LEAD_IN), from, to});
        }
      }
    }
    return stretches;
  }

  /** A cycle is binned by its phase, and any other number by even bins over its range. */
  private Binning binning(Variable variable) {
    Tally tally = model.structure.tally(variable);
    double[] values = decoding.variables.values(variable, tally);
    String name = variable.condition();
    if (tally.isCategorical()) {
      return new Binning(
          IntStream.range(0, tally.levels().size())
              .mapToObj(i -> new Predictions.Place(name, i, tally.levels().get(i)))
              .toList(),
          row -> Double.isNaN(values[row]) ? -1 : (int) values[row]);
    }
    double period =
        model.structure.transitions.formula().terms().stream()
            .flatMap(term -> term.factors().stream())
            .filter(factor -> factor.variable().equals(variable))
            .mapToDouble(Factor::period)
            .max()
            .orElse(0);
    int count = period > 0 ? HOURS : NUMERIC_BINS;
    double width = (period > 0 ? period : tally.max() - tally.min()) / count;
    double first = period > 0 ? 0 : tally.min() + width / 2;
    return new Binning(
        IntStream.range(0, count)
            .mapToObj(
                i -> new Predictions.Place(name, variable.covariateAt(first + i * width), null))
            .toList(),
        row -> {
          long bin = Math.round((values[row] - first) / width);
          return Double.isNaN(values[row])
              ? -1
              : period > 0
                  ? Math.floorMod(bin, count)
                  : (int) Math.max(0, Math.min(count - 1, bin));
        });
  }
}
