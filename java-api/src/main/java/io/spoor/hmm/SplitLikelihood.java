package io.spoor.hmm;

import io.spoor.infer.LogDensity;
import io.spoor.internal.Parallel;
import io.spoor.internal.Vectors;
import io.spoor.kernels.Backend;
import io.spoor.kernels.hmm.StreamData;
import io.spoor.kernels.hmm.StreamKernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The log-likelihood of a kernel's parameters, as a sum over pieces of whole tracks that several
 * threads may share. The pieces depend on the data alone and are added in order, so the result does
 * not depend on the threads.
 */
final class SplitLikelihood implements LogDensity {
  /** A piece of this many rows takes several times as long as handing it to a thread. */
  private static final int LEAST_ROWS = 30_000;

  private static final int MOST_PIECES = 64;

  private final List<StreamKernel> kernels = new ArrayList<>();
  private final double[] values;
  private final double[][] gradients;
  private final int threads;

  SplitLikelihood(Backend backend, List<StreamData> pieces, int threads) {
    this.threads = threads;
    values = new double[pieces.size()];
    gradients = new double[pieces.size()][pieces.get(0).size()];
    try {
      pieces.forEach(piece -> kernels.add(backend.hmm().bind(piece)));
    } catch (RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  /** Cuts data between tracks, into pieces of about equal size. */
  static List<StreamData> pieces(StreamData data) {
    int count = Math.min(MOST_PIECES, data.rows() / LEAST_ROWS);
    if (count < 2) {
      return List.of(data);
    }
    int[] lengths = data.trackLengths();
    List<StreamData> pieces = new ArrayList<>();
    int first = 0;
    long end = 0;
    long share = 1;
    for (int track = 0; track < lengths.length; track++) {
      end += lengths[track];
      if (end * count >= share * data.rows()) {
        pieces.add(track + 1 - first == lengths.length ? data : data.slice(first, track + 1));
        first = track + 1;
        share = end * count / data.rows() + 1;
      }
    }
    return pieces;
  }

  @Override
  public double evaluate(double[] parameters, double[] gradient) {
    if (values.length == 1) {
      return kernels.get(0).gradient(parameters, gradient);
    }
    Parallel.run(
        threads,
        values.length,
        piece -> values[piece] = kernels.get(piece).gradient(parameters, gradients[piece]));
    Arrays.fill(gradient, 0);
    double sum = 0;
    for (int piece = 0; piece < values.length; piece++) {
      sum += values[piece];
      Vectors.addScaled(gradient, 1, gradients[piece]);
    }
    return sum;
  }

  @Override
  public void close() {
    kernels.forEach(StreamKernel::close);
  }
}
