package io.spoor.hmm;

import io.spoor.InputException;
import io.spoor.hmm.internal.HmmForm;
import io.spoor.internal.Checks;
import io.spoor.internal.Parallel;
import io.spoor.internal.RandomStream;
import io.spoor.internal.Vectors;
import io.spoor.kernels.Backend;
import io.spoor.kernels.hmm.StreamData;
import io.spoor.kernels.hmm.StreamKernel;
import io.spoor.tracks.Tracks;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Applies a fitted model to tracks. Immutable. Each track's states depend on that track alone.
 * Tracks with times are put on {@link FittedHmm#grid()}, unless they are on a grid already.
 */
public final class HmmDecoder {
  /** A mean residual beyond this, in standard deviations, suggests other units. */
  private static final double LARGEST_MEAN_RESIDUAL = 1.5;

  final FittedHmm model;
  final long seed;
  final int threads;
  private final @Nullable Backend backend;
  private final @Nullable String knownStates;

  private HmmDecoder(
      FittedHmm model,
      @Nullable Backend backend,
      @Nullable String knownStates,
      int threads,
      long seed) {
    this.threads = threads;
    this.model = model;
    this.backend = backend;
    this.knownStates = knownStates;
    this.seed = seed;
  }

  /** Returns a decoder for a model. */
  public static HmmDecoder of(FittedHmm model) {
    return new HmmDecoder(model, null, null, Parallel.defaultThreads(), 1);
  }

  /** Sets where the work is done; by default {@link Backend#auto()}. */
  public HmmDecoder withBackend(Backend backend) {
    return new HmmDecoder(model, Objects.requireNonNull(backend), knownStates, threads, seed);
  }

  /** Names a covariate of known states, as in {@link Hmm#knownStates}. */
  public HmmDecoder withKnownStates(String covariate) {
    return new HmmDecoder(model, backend, Objects.requireNonNull(covariate), threads, seed);
  }

  /** Sets the most threads to use; by default, one for each processor. */
  public HmmDecoder withThreads(int threads) {
    return new HmmDecoder(model, backend, knownStates, Checks.threads(threads), seed);
  }

  /**
   * Sets the seed of discrete streams' residuals, state draws and predictive checks; by default 1.
   */
  public HmmDecoder withSeed(long seed) {
    return new HmmDecoder(model, backend, knownStates, threads, seed);
  }

  /**
   * Computes states, their probabilities and residuals.
   *
   * @throws InputException if the tracks lack a covariate, or are impossible under the model
   */
  public Decoding decode(Tracks input) {
    Observations observations = new Observations(input, model.grid());
    List<String> warnings = new ArrayList<>();
    warnOfInterval(observations.tracks, warnings);
    StreamData data = observations.data(model.structure, knownStates);
    warnings.addAll(observations.warnings);
    int count = data.rows();
    Decoding.Rows rows =
        new Decoding.Rows(
            new int[count],
            new double[Math.multiplyExact(count, model.states())],
            new double[data.streams().size()][count]);
    double logLikelihood = 0;
    for (double part :
        eachPiece(data, (kernel, first, length) -> decode(kernel, first, length, rows))) {
      logLikelihood += part;
    }
    warnOfUnits(rows.residuals(), warnings);
    return new Decoding(this, observations, data, rows, logLikelihood, warnings);
  }

  /** Computes the states alone, of tracks that are regular and possible. */
  int[] viterbi(Tracks tracks) {
    try (StreamKernel kernel =
        bind(new Observations(tracks, model.grid()).data(model.structure, knownStates))) {
      return kernel.viterbi(model.forKernel(model.centre));
    }
  }

  /** Draws whole sequences of states, each under its own draw of the parameters. */
  int[][] drawStates(StreamData data, int count) {
    Checks.fitsInMemory("The draws of the states", 0.5 * count * data.rows(), "Ask for fewer");
    List<double[]> draws = model.predictiveDraws();
    int[][] states = new int[count][data.rows()];
    eachPiece(
        data,
        (kernel, first, length) -> {
          for (int draw = 0; draw < count; draw++) {
            Parallel.checkInterrupt();
            double[] parameters =
                model.forKernel(draws.get((int) ((long) draw * draws.size() / count)));
            int[] path =
                kernel.samplePath(parameters, RandomStream.of(seed, first, draw).nextLong());
            System.arraycopy(path, 0, states[draw], first, length);
          }
          return 0;
        });
    return states;
  }

  StreamKernel bind(StreamData data) {
    return (backend == null ? Backend.auto() : backend).hmm().bind(data);
  }

  private interface PieceTask {
    double run(StreamKernel kernel, int firstRow, int rows);
  }

  private List<Double> eachPiece(StreamData data, PieceTask task) {
    List<StreamData> parts = SplitLikelihood.pieces(data);
    int[] firstRows = new int[parts.size()];
    for (int piece = 1; piece < firstRows.length; piece++) {
      firstRows[piece] = firstRows[piece - 1] + parts.get(piece - 1).rows();
    }
    return Parallel.map(
        threads,
        parts.size(),
        piece -> {
          try (StreamKernel kernel = bind(parts.get(piece))) {
            return task.run(kernel, firstRows[piece], parts.get(piece).rows());
          }
        });
  }

  /** Fills a piece's rows, and returns its log-likelihood. */
  private double decode(StreamKernel kernel, int first, int count, Decoding.Rows rows) {
    double[] estimate = model.forKernel(model.centre);
    double logLikelihood = requirePossible(kernel.logLikelihood(estimate));
    System.arraycopy(kernel.viterbi(estimate), 0, rows.states(), first, count);
    double[][] residuals = kernel.residuals(estimate, RandomStream.of(seed, first).nextLong());
    for (int stream = 0; stream < residuals.length; stream++) {
      System.arraycopy(residuals[stream], 0, rows.residuals()[stream], first, count);
    }
    List<double[]> draws = model.predictiveDraws();
    double[] sum = new double[count * model.states()];
    double[] probabilities = new double[sum.length];
    for (double[] draw : draws) {
      Parallel.checkInterrupt();
      requirePossible(kernel.stateProbabilities(model.forKernel(draw), probabilities));
      Vectors.addScaled(sum, 1, probabilities);
    }
    for (int i = 0; i < sum.length; i++) {
      rows.probabilities()[first * model.states() + i] = Math.min(1, sum[i] / draws.size());
    }
    return logLikelihood;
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

  private void warnOfUnits(double[][] residuals, List<String> warnings) {
    for (int index = 0; index < residuals.length; index++) {
      double mean = Arrays.stream(residuals[index]).filter(Double::isFinite).average().orElse(0);
      HmmForm.Stream stream = model.structure.streams.get(index);
      if (Math.abs(mean) > LARGEST_MEAN_RESIDUAL
          && !model.structure.distribution(index).isCircular()) {
        String what =
            stream.origin() == HmmForm.Origin.STEPS
                ? "steps are far " + (mean > 0 ? "longer" : "shorter")
                : "values of "
                    + Wording.quote(stream.name())
                    + " are far "
                    + (mean > 0 ? "higher" : "lower");
        warnings.add(
            "The " + what + " than the model expects. Check that units and interval match.");
      }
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
