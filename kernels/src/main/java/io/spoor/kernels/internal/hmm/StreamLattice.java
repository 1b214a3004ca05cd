package io.spoor.kernels.internal.hmm;

import io.spoor.kernels.design.DesignMatrix;
import io.spoor.kernels.hmm.StreamData;
import io.spoor.kernels.internal.support.LogSums;
import java.util.List;

/** The emission and transition terms of an HMM of data streams, and their derivatives. */
final class StreamLattice implements Lattice {
  /** Coefficients beyond this could overflow when summed over rows. */
  private static final double LARGEST_COEFFICIENT = 1e100;

  final StreamLaws[] streams;

  private final StreamData data;
  private final int states;
  private final int cells;
  private final DesignMatrix design;
  private final RowPatterns patterns;

  /** Where each move's coefficients start in a vector; -1 for staying and for a forbidden move. */
  private final int[] moveOffsets;

  private final double[] parameters;
  private final double[] logOdds;

  /** The entries of the design's latest row, which all moves share. */
  private final int[] entryColumns;

  private final double[] entryValues;

  /** The transition matrix of each pattern, and its logs, if the patterns repeat. */
  private final double[] matrices;

  private final double[] logMatrices;

  StreamLattice(StreamData data) {
    this.data = data;
    states = data.states();
    cells = states * states;
    design = data.transitionDesign();
    patterns = RowPatterns.of(List.of(design));
    streams = new StreamLaws[data.streams().size()];
    int offset = 0;
    for (int stream = 0; stream < streams.length; stream++) {
      streams[stream] = new StreamLaws(data.streams().get(stream), states, offset);
      offset = streams[stream].end();
    }
    moveOffsets = new int[cells];
    for (int cell = 0; cell < cells; cell++) {
      boolean stays = cell / states == cell % states;
      moveOffsets[cell] = stays || data.isForbidden(cell / states, cell % states) ? -1 : offset;
      offset += stays ? 0 : design.columns();
    }
    parameters = new double[data.size()];
    logOdds = new double[states];
    entryColumns = new int[design.width()];
    entryValues = new double[design.width()];
    matrices = new double[patterns.repeat() ? patterns.count() * cells : 0];
    logMatrices = new double[matrices.length];
  }

  /**
   * Moves to the vector that starts at {@code offset}. Returns false if it is out of range, unless
   * that is so only in some rows, which are then impossible.
   */
  boolean set(double[] vectors, int offset) {
    System.arraycopy(vectors, offset, parameters, 0, parameters.length);
    boolean inRange = isInRange(0, streams[streams.length - 1].end());
    for (int first : moveOffsets) {
      inRange &= first < 0 || isInRange(first, first + design.columns());
    }
    for (int state = 0; state < states; state++) {
      inRange &= logInitial(state) <= LARGEST_COEFFICIENT;
    }
    for (StreamLaws stream : streams) {
      inRange = inRange && stream.set(parameters);
    }
    for (int at = 0; inRange && at < matrices.length; at += cells) {
      findLogTransition(patterns.firstRow(at / cells), logMatrices, at);
      findTransition(patterns.firstRow(at / cells), matrices, at);
    }
    return inRange;
  }

  private boolean isInRange(int from, int to) {
    boolean inRange = true;
    for (int index = from; index < to; index++) {
      inRange &= Math.abs(parameters[index]) <= LARGEST_COEFFICIENT;
    }
    return inRange;
  }

  @Override
  public double logInitial(int state) {
    return parameters[parameters.length - states + state];
  }

  @Override
  public void logEmission(int row, double[] out) {
    int known = data.knownState(row);
    for (int state = 0; state < states; state++) {
      out[state] = known < 0 || known == state ? 0 : Double.NEGATIVE_INFINITY;
    }
    for (StreamLaws stream : streams) {
      stream.addLogDensities(row, out);
    }
  }

  @Override
  public boolean hasConstantTransitions() {
    return patterns.count() == 1;
  }

  @Override
  public void logTransition(int row, double[] out) {
    if (patterns.repeat()) {
      System.arraycopy(logMatrices, patterns.at(row) * cells, out, 0, cells);
    } else {
      findLogTransition(row, out, 0);
    }
  }

  @Override
  public double transition(int row, double[] out, int offset) {
    if (patterns.repeat()) {
      System.arraycopy(matrices, patterns.at(row) * cells, out, offset, cells);
    } else {
      findTransition(row, out, offset);
    }
    return 0;
  }

  /**
   * Adds the derivatives by the moves' coefficients: the row times observed less expected moves.
   */
  void addTransitionScores(
      int row, double[] joint, double[] transitions, int offset, double[] gradient) {
    design.entries(row, entryColumns, entryValues);
    for (int first = 0; first < cells; first += states) {
      double departures = 0;
      for (int cell = first; cell < first + states; cell++) {
        departures += joint[cell];
      }
      for (int cell = first; cell < first + states; cell++) {
        if (moveOffsets[cell] >= 0) {
          double surplus = joint[cell] - departures * transitions[offset + cell];
          gradient[moveOffsets[cell]] += surplus;
          for (int entry = 0; entry < entryColumns.length; entry++) {
            gradient[moveOffsets[cell] + entryColumns[entry]] += surplus * entryValues[entry];
          }
        }
      }
    }
  }

  private void findLogTransition(int row, double[] out, int offset) {
    design.entries(row, entryColumns, entryValues);
    for (int from = 0; from < states; from++) {
      findLogOdds(from);
      double largest = LogSums.max(logOdds);
      double total = largest + Math.log(findOdds(largest, out, offset + from * states));
      for (int to = 0; to < states; to++) {
        out[offset + from * states + to] = logOdds[to] - total;
      }
    }
  }

  private void findTransition(int row, double[] out, int offset) {
    design.entries(row, entryColumns, entryValues);
    for (int from = 0; from < states; from++) {
      findLogOdds(from);
      int at = offset + from * states;
      double total = findOdds(LogSums.max(logOdds), out, at);
      for (int to = 0; to < states; to++) {
        out[at + to] /= total;
      }
    }
  }

  /** Writes the odds against the likeliest move, and returns their sum. */
  private double findOdds(double largest, double[] out, int offset) {
    double total = 0;
    for (int to = 0; to < states; to++) {
      out[offset + to] = logOdds[to] == largest ? 1 : Math.exp(logOdds[to] - largest);
      total += out[offset + to];
    }
    return total;
  }

  private void findLogOdds(int from) {
    for (int to = 0; to < states; to++) {
      int first = moveOffsets[from * states + to];
      double sum = first >= 0 ? parameters[first] : to == from ? 0 : Double.NEGATIVE_INFINITY;
      for (int entry = 0; first >= 0 && entry < entryColumns.length; entry++) {
        sum += parameters[first + entryColumns[entry]] * entryValues[entry];
      }
      logOdds[to] = sum;
    }
  }
}
