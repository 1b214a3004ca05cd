package io.spoor.hmm;

import io.spoor.tracks.Steps;
import io.spoor.tracks.Tracks;
import java.util.List;
import java.util.Objects;

/**
 * What a model says about each row of some tracks. Immutable. States are counted from 0.
 * Probabilities are averaged over a posterior's draws; the rest is at {@link FittedHmm#estimate()}.
 */
public final class Decoding {
  /** The results that have a value for each row. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never shared.
  record Rows(
      int[] states, double[] probabilities, double[] stepResiduals, double[] angleResiduals) {}

  private final Tracks tracks;
  private final Steps steps;
  private final Rows rows;
  private final int stateCount;
  private final double logLikelihood;
  private final List<String> notes;
  private final List<String> warnings;

  Decoding(
      Tracks tracks,
      Steps steps,
      Rows rows,
      double logLikelihood,
      List<String> notes,
      List<String> warnings) {
    this.tracks = tracks;
    this.steps = steps;
    this.rows = rows;
    this.logLikelihood = logLikelihood;
    this.notes = List.copyOf(notes);
    this.warnings = List.copyOf(warnings);
    stateCount = rows.probabilities.length / tracks.rows();
  }

  /** Returns the tracks whose rows these are, with their ids, times and positions. */
  public Tracks tracks() {
    return tracks;
  }

  /** Returns the rows' step lengths and turning angles. */
  public Steps steps() {
    return steps;
  }

  /** Returns the model's number of states. */
  public int states() {
    return stateCount;
  }

  /** Returns a copy of the most probable sequence of states. */
  public int[] viterbi() {
    return rows.states.clone();
  }

  /** Returns the probability that a row is in a state, given its whole track. */
  public double probability(int row, int state) {
    int first = Objects.checkIndex(row, tracks.rows()) * stateCount;
    return rows.probabilities[first + Objects.checkIndex(state, stateCount)];
  }

  /** Returns each state's probability, averaged over the rows. */
  public double[] occupancy() {
    double[] shares = new double[stateCount];
    for (int i = 0; i < rows.probabilities.length; i++) {
      shares[i % stateCount] += rows.probabilities[i] / tracks.rows();
    }
    return shares;
  }

  /**
   * Returns a copy of the steps' forecast pseudo-residuals, which are standard normal if the model
   * is right; NaN where the step is missing.
   */
  public double[] stepResiduals() {
    return rows.stepResiduals.clone();
  }

  /** Returns the same for angles; NaN where one is missing, not modelled or an exact reversal. */
  public double[] angleResiduals() {
    return rows.angleResiduals.clone();
  }

  /** Returns the log-likelihood of the tracks. */
  public double logLikelihood() {
    return logLikelihood;
  }

  /** Returns sentences on the covariates that were filled. */
  public List<String> notes() {
    return notes;
  }

  /** Returns the signs that the model does not suit these tracks. */
  public List<String> warnings() {
    return warnings;
  }
}
