package io.spoor.kernels.hmm;

import io.spoor.kernels.design.DesignMatrix;
import io.spoor.kernels.internal.support.Checks;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An HMM's form and its data: streams over one or more tracks, laid end to end. Checked and
 * immutable.
 *
 * <p>A parameter or gradient vector holds coefficients on the scale of each parameter's link:
 *
 * <ol>
 *   <li>for each stream, each of its parameters and each state, the columns of that parameter's
 *       design;
 *   <li>for each move to another state, in the row order of the transition matrix, the columns of
 *       the transition design, which give its log odds against staying. Forbidden moves keep their
 *       places: they are ignored, and their gradient is zero;
 *   <li>for each state, the log probability that a track's first row is in it.
 * </ol>
 */
public final class StreamData {
  /** The most states that a model may have. */
  public static final int MAX_STATES = 32;

  /** Stands for a row whose state is not known. */
  public static final int UNKNOWN_STATE = -1;

  private final int states;
  private final int[] trackLengths;
  private final List<DataStream> streams;
  private final DesignMatrix transitionDesign;
  private final boolean[] forbidden;
  private final int @Nullable [] knownStates;
  private final int size;

  private StreamData(
      int states,
      int[] trackLengths,
      List<DataStream> streams,
      DesignMatrix transitionDesign,
      boolean[] forbidden,
      int @Nullable [] knownStates) {
    this.states = states;
    this.trackLengths = trackLengths;
    this.streams = streams;
    this.transitionDesign = transitionDesign;
    this.forbidden = forbidden;
    this.knownStates = knownStates;
    long eachState = (states - 1L) * transitionDesign.columns() + 1;
    for (DataStream stream : streams) {
      for (int parameter = 0; parameter < stream.parameters(); parameter++) {
        eachState += stream.design(parameter).columns();
      }
    }
    size = Checks.size("the parameter vector", eachState, states);
  }

  /**
   * Returns a model whose transitions are the same in every row.
   *
   * @param trackLengths the rows in each track, at least one
   * @param streams one or more, each with a value for every row
   */
  public static StreamData of(int states, int[] trackLengths, List<DataStream> streams) {
    Checks.range("the number of states", states, 1, MAX_STATES);
    int[] lengths = trackLengths.clone();
    int rows = Checks.total("trackLengths", lengths);
    Checks.size("the state probabilities", rows, states);
    List<DataStream> copy = List.copyOf(streams);
    Checks.range("the number of streams", copy.size(), 1, Integer.MAX_VALUE);
    for (int stream = 0; stream < copy.size(); stream++) {
      String name = "streams[" + stream + "].values";
      Checks.length(name, copy.get(stream).rows(), rows);
      copy.get(stream).checkValues(name);
    }
    var noneForbidden = new boolean[states * states];
    return new StreamData(states, lengths, copy, DesignMatrix.intercept(rows), noneForbidden, null);
  }

  /** Returns these data with a design for the transitions. A row drives the move into it. */
  public StreamData withTransitionDesign(DesignMatrix design) {
    Checks.length("a column of the transition design", design.rows(), rows());
    return new StreamData(states, trackLengths, streams, design, forbidden, knownStates);
  }

  /** Returns these data with a probability of zero for one move. States count from 0. */
  public StreamData withForbidden(int from, int to) {
    int cell = cell(from, to);
    if (from == to) {
      throw new IllegalArgumentException(
          "staying in a state is the reference, and cannot be forbidden");
    }
    boolean[] more = forbidden.clone();
    more[cell] = true;
    return new StreamData(states, trackLengths, streams, transitionDesign, more, knownStates);
  }

  /** Returns these data with a state (from 0) or {@link #UNKNOWN_STATE} for each row. */
  public StreamData withKnownStates(int[] knownStates) {
    Checks.length("knownStates", knownStates.length, rows());
    int[] copy = knownStates.clone();
    for (int row = 0; row < copy.length; row++) {
      if (copy[row] < UNKNOWN_STATE || copy[row] >= states) {
        throw Checks.element(
            "knownStates", row, copy[row], "from 0 to " + (states - 1) + ", or -1 for unknown");
      }
    }
    return new StreamData(states, trackLengths, streams, transitionDesign, forbidden, copy);
  }

  /**
   * Returns the tracks from {@code fromTrack} up to but not including {@code toTrack}, with the
   * same parameters. The log-likelihoods of slices add up to that of the whole.
   */
  public StreamData slice(int fromTrack, int toTrack) {
    Checks.range("fromTrack", fromTrack, 0, trackLengths.length - 1);
    Checks.range("toTrack", toTrack, fromTrack + 1, trackLengths.length);
    int from = Arrays.stream(trackLengths, 0, fromTrack).sum();
    int to = from + Arrays.stream(trackLengths, fromTrack, toTrack).sum();
    return new StreamData(
        states,
        Arrays.copyOfRange(trackLengths, fromTrack, toTrack),
        streams.stream().map(stream -> stream.slice(from, to)).toList(),
        transitionDesign.slice(from, to),
        forbidden,
        knownStates == null ? null : Arrays.copyOfRange(knownStates, from, to));
  }

  /** Returns the number of states. */
  public int states() {
    return states;
  }

  /** Returns the number of rows in all tracks. */
  public int rows() {
    return transitionDesign.rows();
  }

  /** Returns a copy of the tracks' lengths. */
  public int[] trackLengths() {
    return trackLengths.clone();
  }

  /** Returns the length of a parameter vector. */
  public int size() {
    return size;
  }

  /** Returns the streams. */
  public List<DataStream> streams() {
    return streams;
  }

  /** Returns the design of the transitions. */
  public DesignMatrix transitionDesign() {
    return transitionDesign;
  }

  /** Returns whether a move is forbidden. */
  public boolean isForbidden(int from, int to) {
    return forbidden[cell(from, to)];
  }

  /** Returns a row's state, or {@link #UNKNOWN_STATE}. */
  public int knownState(int row) {
    Checks.range("row", row, 0, rows() - 1);
    return knownStates == null ? UNKNOWN_STATE : knownStates[row];
  }

  private int cell(int from, int to) {
    return Checks.range("from", from, 0, states - 1) * states
        + Checks.range("to", to, 0, states - 1);
  }
}
