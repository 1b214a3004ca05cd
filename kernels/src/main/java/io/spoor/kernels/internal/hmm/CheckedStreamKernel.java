package io.spoor.kernels.internal.hmm;

import io.spoor.kernels.hmm.StreamData;
import io.spoor.kernels.hmm.StreamKernel;
import io.spoor.kernels.internal.support.CheckedLikelihood;
import io.spoor.kernels.internal.support.Checks;
import org.jspecify.annotations.Nullable;

/** Checks each call of the stream kernel. Paths and residuals are always found in Java. */
public final class CheckedStreamKernel extends CheckedLikelihood<StreamEngine>
    implements StreamKernel {
  private final StreamData data;
  private @Nullable StreamDecoder decoder;

  public CheckedStreamKernel(StreamEngine engine, StreamData data) {
    super(engine, data.size());
    this.data = data;
  }

  @Override
  public synchronized double stateProbabilities(double[] parameters, double[] probabilities) {
    checkOutput("probabilities", probabilities, data.states(), parameters);
    return engine().stateProbabilities(parameters, probabilities);
  }

  @Override
  public synchronized double rowLogLikelihoods(double[] parameters, double[] logLikelihoods) {
    checkOutput("logLikelihoods", logLikelihoods, 1, parameters);
    return engine().rowLogLikelihoods(parameters, logLikelihoods);
  }

  @Override
  public synchronized int[] viterbi(double[] parameters) {
    return decoder(parameters).viterbi();
  }

  @Override
  public synchronized int[] samplePath(double[] parameters, long seed) {
    return decoder(parameters).samplePath(seed);
  }

  @Override
  public synchronized double[][] residuals(double[] parameters, long seed) {
    return decoder(parameters).residuals(seed, 0, data.streams().size());
  }

  private void checkOutput(String name, double[] output, int eachRow, double[] parameters) {
    checkParameters(parameters, 1);
    Checks.length(name, output.length, (long) data.rows() * eachRow);
    Checks.distinct(name, output, parameters);
  }

  private StreamDecoder decoder(double[] parameters) {
    requirePossible(parameters);
    if (decoder == null) {
      decoder = new StreamDecoder(data);
    }
    return decoder.at(parameters);
  }
}
