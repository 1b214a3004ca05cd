package io.spoor.flow;

import io.spoor.InputException;
import io.spoor.flow.internal.BlockModel;
import io.spoor.flow.internal.ByteSink;
import io.spoor.flow.internal.ByteSource;
import io.spoor.flow.internal.RandomUse;
import io.spoor.internal.RandomStream;
import java.util.Arrays;
import java.util.List;

/** The flow of one block, with the design and the prior that it was trained for. Immutable. */
public final class TrainedBlock {
  private static final String KIND = "trained flow block";
  private static final int DIVERGENCE_DRAWS = 500;

  /** Draws for one set of outcomes: the variance and then the path, one draw in each row. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  record Draws(double[][] rows, double divergence, List<String> warnings) {}

  final BlockModel model;
  final boolean plain;
  final AmortizedPosterior posterior;

  /** The trainer's seed, from which the block's own was made. */
  final long seed;

  TrainedBlock(BlockModel model, boolean plain, long seed, AmortizedPosterior posterior) {
    this.model = model;
    this.plain = plain;
    this.seed = seed;
    this.posterior = posterior.withSummaries(outcomes -> model.summarize(outcomes, plain));
  }

  /** Restores {@link #toBytes}, or throws {@link InputException} if the bytes are damaged. */
  public static TrainedBlock fromBytes(byte[] bytes) {
    return ByteSource.read(bytes, KIND, TrainedBlock::read);
  }

  /** Returns a versioned, checksummed form that every back end can load. */
  public byte[] toBytes() {
    ByteSink out = new ByteSink(KIND);
    write(out);
    return out.toBytes();
  }

  /** Returns the first step, from 1. */
  public int firstStep() {
    return model.rows().firstStep();
  }

  /** Returns the last step. */
  public int lastStep() {
    return model.rows().lastStep();
  }

  /** Returns the number of outcomes that the block reads. */
  public int rows() {
    return model.rows().count();
  }

  /** Returns the number of free parameters: the variance, and the rank of the path's prior. */
  public int dimension() {
    return model.dimension();
  }

  /** Returns the losses during training. */
  public LossCurve losses() {
    return posterior.losses();
  }

  Draws draw(double[] outcomes, int count, long userSeed, Execution execution) {
    AmortizedPosterior flow = posterior.with(execution);
    double[][] rows = flow.draw(outcomes, Math.max(count, DIVERGENCE_DRAWS), blockSeed(userSeed));
    double[][] first = Arrays.copyOf(rows, DIVERGENCE_DRAWS);
    double divergence =
        (Arrays.stream(flow.logDensity(first, new double[][] {outcomes})).sum()
                - Arrays.stream(model.exactLogDensities(first, outcomes, plain)).sum())
            / first.length;
    return new Draws(
        Arrays.stream(rows, 0, count).map(row -> model.report(row, plain)).toArray(double[][]::new),
        Double.isFinite(divergence) ? divergence : Double.POSITIVE_INFINITY,
        flow.warnings(outcomes));
  }

  /** Simulates whole outcomes, so that the summaries' shortcut in training is checked too. */
  FlowCheck check(List<String> names, int simulations, long userSeed, Execution execution) {
    return new CheckRun(
            posterior.with(execution),
            (values, y) -> model.exactLogDensities(new double[][] {values}, y, plain)[0],
            values -> model.report(values, plain))
        .onSimulator(
            (random, values) -> model.simulateOutcomes((RandomStream) random, values, plain),
            names,
            simulations,
            blockSeed(userSeed),
            userSeed);
  }

  private long blockSeed(long userSeed) {
    return RandomUse.BLOCK.stream(userSeed, firstStep()).nextLong();
  }

  void write(ByteSink out) {
    model.write(out);
    posterior.write(out.flag(plain).wholeNumber(seed));
  }

  static TrainedBlock read(ByteSource in) {
    TrainedBlock block =
        new TrainedBlock(
            BlockModel.read(in), in.flag(), in.wholeNumber(), AmortizedPosterior.read(in));
    ByteSource.require(block.posterior.parameters().size() == block.dimension());
    return block;
  }
}
