package io.spoor.hmm;

import io.spoor.InputException;
import io.spoor.internal.Checks;
import io.spoor.internal.Parallel;
import io.spoor.internal.Vectors;
import io.spoor.kernels.Backend;
import io.spoor.kernels.hmm.MovementData;
import io.spoor.kernels.hmm.MovementKernel;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.tracks.Steps;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Applies a fitted model to tracks. Immutable. Each track's result depends on that track alone.
 * Tracks with times are put on {@link FittedHmm#grid()}, unless they are on a grid already.
 */
public final class HmmDecoder {
  /** A mean step residual beyond this, in standard deviations, suggests other units. */
  private static final double LARGEST_MEAN_RESIDUAL = 1.5;

  /** Whole tracks are decoded in pieces of at least this many rows, whatever the threads. */
  private static final int PIECE_ROWS = 20_000;

  private final FittedHmm model;
  private final @Nullable Backend backend;
  private final @Nullable String knownStates;
  private final int threads;

  private HmmDecoder(
      FittedHmm model, @Nullable Backend backend, @Nullable String knownStates, int threads) {
    this.threads = threads;
    this.model = model;
    this.backend = backend;
    this.knownStates = knownStates;
  }

  /** Returns a decoder for a model. */
  public static HmmDecoder of(FittedHmm model) {
    return new HmmDecoder(model, null, null, Parallel.defaultThreads());
  }

  /** Sets where the work is done; by default {@link Backend#auto()}. */
  public HmmDecoder withBackend(Backend backend) {
    return new HmmDecoder(model, Objects.requireNonNull(backend), knownStates, threads);
  }

  /** Names a covariate of known states, as in {@link MovementHmm#knownStates}. */
  public HmmDecoder withKnownStates(String covariate) {
    return new HmmDecoder(model, backend, Objects.requireNonNull(covariate), threads);
  }

  /** Sets the most threads to use; by default, one for each processor. */
  public HmmDecoder withThreads(int threads) {
    return new HmmDecoder(model, backend, knownStates, Checks.threads(threads));
  }

  /**
   * Computes states, their probabilities and residuals.
   *
   * @throws InputException if the tracks lack a covariate, or are impossible under the model
   */
  public Decoding decode(Tracks input) {
    Tracks tracks = Observations.regular(input, model.grid());
    Steps steps = tracks.steps();
    DesignMatrix matrix = new DesignMatrix(model.design(), tracks);
    List<String> warnings = new ArrayList<>();
    warnOfInterval(tracks, warnings);
    MovementData data = observe(tracks, steps, matrix, warnings);
    int count = data.rows();
    Decoding.Rows rows =
        new Decoding.Rows(
            new int[count],
            new double[Math.multiplyExact(count, model.estimate().states())],
            new double[count],
            new double[count]);
    List<Observations.Piece> pieces = Observations.split(data, PIECE_ROWS);
    double logLikelihood = 0;
    for (double part : Parallel.map(threads, pieces.size(), i -> decode(pieces.get(i), rows))) {
      logLikelihood += part;
    }
    warnOfUnits(rows.stepResiduals(), warnings);
    return new Decoding(tracks, steps, rows, logLikelihood, matrix.notes, warnings);
  }

  /** Fills a piece's rows, and returns its log-likelihood. */
  private double decode(Observations.Piece piece, Decoding.Rows rows) {
    double[] estimate = model.estimate().values();
    MovementData data = piece.data();
    int first = piece.firstRow();
    int count = data.rows();
    int states = model.estimate().states();
    try (MovementKernel kernel = bind(data)) {
      double logLikelihood = requirePossible(kernel.logLikelihood(estimate));
      System.arraycopy(kernel.viterbi(estimate), 0, rows.states(), first, count);
      System.arraycopy(kernel.stepResiduals(estimate), 0, rows.stepResiduals(), first, count);
      System.arraycopy(kernel.angleResiduals(estimate), 0, rows.angleResiduals(), first, count);
      double[] probabilities = averageProbabilities(kernel, count);
      System.arraycopy(probabilities, 0, rows.probabilities(), first * states, count * states);
      return logLikelihood;
    }
  }

  /** Computes the states alone, of tracks that are regular and possible. */
  int[] viterbi(Tracks tracks) {
    DesignMatrix matrix = new DesignMatrix(model.design(), tracks);
    try (MovementKernel kernel = bind(observe(tracks, tracks.steps(), matrix, new ArrayList<>()))) {
      return kernel.viterbi(model.estimate().values());
    }
  }

  private MovementData observe(
      Tracks tracks, Steps steps, DesignMatrix matrix, List<String> warnings) {
    MovementLayout layout = model.estimate().layout();
    double[] lengths = steps.lengths();
    int zeros = 0;
    for (int row = 0; !layout.hasZeroMass() && row < lengths.length; row++) {
      if (lengths[row] == 0) {
        lengths[row] = Double.NaN;
        zeros++;
      }
    }
    if (zeros > 0) {
      warnings.add(
          "Treated %s of length zero as missing, since the fitted tracks had none."
              .formatted(Wording.count(zeros, "step")));
    }
    MovementData data = Observations.of(tracks, lengths, steps.turningAngles(), matrix);
    return Observations.withKnownStates(data, tracks, knownStates, layout.states());
  }

  private MovementKernel bind(MovementData data) {
    return (backend == null ? Backend.auto() : backend).hmm().bind(model.estimate().layout(), data);
  }

  private double[] averageProbabilities(MovementKernel kernel, int rows) {
    List<HmmParameters> draws = model.predictiveDraws();
    double[] sum = new double[Math.multiplyExact(rows, model.estimate().states())];
    double[] probabilities = new double[sum.length];
    for (HmmParameters draw : draws) {
      Parallel.checkInterrupt();
      requirePossible(kernel.stateProbabilities(draw.values(), probabilities));
      Vectors.addScaled(sum, 1, probabilities);
    }
    Arrays.setAll(sum, i -> Math.min(1, sum[i] / draws.size()));
    return sum;
  }

  private void warnOfInterval(Tracks tracks, List<String> warnings) {
    double fitted = model.interval().orElse(Double.NaN);
    double own = tracks.interval().orElse(Double.NaN);
    if (tracks.timeKind() == model.timeKind() && Math.abs(own / fitted - 1) > 1e-6) {
      warnings.add(
          "The interval is %s, but the model was fitted at %s, and holds only at that spacing."
              .formatted(Wording.rounded(own), Wording.rounded(fitted)));
    }
  }

  private static void warnOfUnits(double[] residuals, List<String> warnings) {
    double mean = Arrays.stream(residuals).filter(Double::isFinite).average().orElse(0);
    if (Math.abs(mean) > LARGEST_MEAN_RESIDUAL) {
      warnings.add(
          "The steps are far %s than the model expects. Check that units and interval match."
              .formatted(mean > 0 ? "longer" : "shorter"));
    }
  }

  private static double requirePossible(double logLikelihood) {
    if (logLikelihood == Double.NEGATIVE_INFINITY) {
      throw new InputException(
          "The tracks are impossible under the model. Check their units and any known states.");
    }
    return logLikelihood;
  }
}
