package io.spoor.kernels.internal.hmm;

import io.spoor.kernels.hmm.AngleDistribution;
import io.spoor.kernels.hmm.MovementData;
import io.spoor.kernels.hmm.MovementKernel;
import io.spoor.kernels.hmm.MovementLayout;
import io.spoor.kernels.internal.support.CheckedLikelihood;
import io.spoor.kernels.internal.support.Checks;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Checks each call of the movement kernel. Decoding, done once for a fit, is always in Java. */
public final class CheckedMovementKernel extends CheckedLikelihood<MovementEngine>
    implements MovementKernel {
  private final MovementLayout layout;
  private final MovementData data;
  private @Nullable MovementAsStreams streams;

  public CheckedMovementKernel(MovementEngine engine, MovementLayout layout, MovementData data) {
    super(engine, layout.size());
    this.layout = layout;
    this.data = data;
  }

  @Override
  public synchronized double stateProbabilities(double[] parameters, double[] probabilities) {
    checkParameters(parameters, 1);
    Checks.length("probabilities", probabilities.length, (long) data.rows() * layout.states());
    Checks.distinct("probabilities", probabilities, parameters);
    return engine().stateProbabilities(parameters, probabilities);
  }

  @Override
  public synchronized int[] viterbi(double[] parameters) {
    return decoder(parameters).viterbi();
  }

  @Override
  public synchronized double[] stepResiduals(double[] parameters) {
    return decoder(parameters).residuals(0, 0, 1)[0];
  }

  @Override
  public synchronized double[] angleResiduals(double[] parameters) {
    StreamDecoder decoder = decoder(parameters);
    return layout.angles() == AngleDistribution.NONE
        ? DoubleStream.generate(() -> Double.NaN).limit(data.rows()).toArray()
        : decoder.residuals(0, 1, 2)[0];
  }

  private StreamDecoder decoder(double[] parameters) {
    requirePossible(parameters);
    if (streams == null) {
      streams = new MovementAsStreams(layout, data);
    }
    return streams.decoder(parameters);
  }
}
