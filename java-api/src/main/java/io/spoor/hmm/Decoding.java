package io.spoor.hmm;

import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.internal.Checks;
import io.spoor.kernels.hmm.StreamData;
import io.spoor.tracks.Steps;
import io.spoor.tracks.Tracks;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a model says about each row of some tracks. Immutable. States are counted from 0.
 * Probabilities are averaged over a posterior's draws; the rest is at the estimate.
 */
public final class Decoding {
  /** The results that have a value for each row. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never shared.
  record Rows(int[] states, double[] probabilities, double[][] residuals) {}

  final HmmDecoder decoder;
  final StreamData data;
  final Rows rows;
  final TrackVariables variables;
  private final Tracks tracks;
  private final Steps steps;
  private final int stateCount;
  private final double logLikelihood;
  private final List<String> notes;
  private final List<String> warnings;
  private final ResultTables tables;
  private @Nullable ActivityBudget budget;

  Decoding(
      HmmDecoder decoder,
      Observations observations,
      StreamData data,
      Rows rows,
      double logLikelihood,
      List<String> warnings) {
    this.decoder = decoder;
    this.data = data;
    this.rows = rows;
    this.logLikelihood = logLikelihood;
    this.warnings = List.copyOf(warnings);
    tracks = observations.tracks;
    steps = observations.steps();
    variables = observations.variables;
    notes = List.copyOf(observations.variables.notes);
    stateCount = data.states();
    tables = HmmTables.of(decoder.model, () -> this);
  }

  /** Returns the model that was applied. */
  public FittedHmm model() {
    return decoder.model;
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
   * Returns a copy of a stream's forecast pseudo-residuals, which are standard normal if the model
   * is right; NaN where the value is missing. Those of a discrete stream are randomised.
   */
  public double[] residuals(String stream) {
    return rows.residuals[model().structure.streamIndex(stream)].clone();
  }

  /** Returns the {@link #residuals} of the steps; all NaN if they are not modelled. */
  public double[] stepResiduals() {
    return residualsIfModelled("step");
  }

  /** Returns the same for angles; NaN where one is missing, not modelled or an exact reversal. */
  public double[] angleResiduals() {
    return residualsIfModelled("angle");
  }

  /**
   * Draws whole sequences of states, by draw and row. Unlike the rows' probabilities they show how
   * long bouts last, and from a posterior they include the parameters' uncertainty.
   */
  public int[][] drawStates(int count) {
    return decoder.drawStates(data, Checks.atLeast("The number of draws", count, 1));
  }

  /**
   * Returns the table {@code predictiveChecks} for other settings than its 19 replicates of about
   * 50,000 rows. Of more rows than that, whole tracks are taken, evenly spread.
   */
  public DataTable predictiveChecks(int replicates, int rows) {
    return PredictiveChecks.table(
        this,
        Checks.inRange("The number of replicates", replicates, 1, 10_000),
        Checks.atLeast("The rows of a replicate", rows, 1));
  }

  /** Returns the results as tables, by name. */
  public ResultTables tables() {
    return tables;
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

  synchronized ActivityBudget budget() {
    if (budget == null) {
      budget = new ActivityBudget(this);
    }
    return budget;
  }

  private double[] residualsIfModelled(String name) {
    if (model().structure.hasStream(name)) {
      return residuals(name);
    }
    double[] missing = new double[tracks.rows()];
    Arrays.fill(missing, Double.NaN);
    return missing;
  }
}
