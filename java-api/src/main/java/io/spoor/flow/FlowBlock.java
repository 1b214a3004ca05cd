package io.spoor.flow;

import io.spoor.InputException;
import io.spoor.ProgressListener;
import io.spoor.dlm.internal.DlmLayout;
import io.spoor.flow.internal.BlockModel;
import io.spoor.flow.internal.ByteSink;
import io.spoor.flow.internal.ByteSource;
import io.spoor.flow.internal.RandomUse;
import io.spoor.internal.RandomStream;
import io.spoor.kernels.Backend;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * All that is needed to train one block of a {@link DlmFlow}, on any machine: its rows, its
 * bridging prior, and the trainer's settings. It holds no outcomes. Immutable.
 */
public final class FlowBlock {
  private static final String KIND = "flow block";

  final BlockModel model;
  final boolean plain;
  private final TrainingSettings settings;

  FlowBlock(BlockModel model, boolean plain, TrainingSettings settings) {
    this.model = model;
    this.plain = plain;
    this.settings = settings;
  }

  /** Restores {@link #toBytes}, or throws {@link InputException} if the bytes are damaged. */
  public static FlowBlock fromBytes(byte[] bytes) {
    return ByteSource.read(
        bytes,
        KIND,
        in -> new FlowBlock(BlockModel.read(in), in.flag(), TrainingSettings.read(in)));
  }

  /** Returns a versioned, checksummed form. */
  public byte[] toBytes() {
    ByteSink out = new ByteSink(KIND);
    model.write(out);
    settings.write(out.flag(plain));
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

  /** Trains the block on this thread. */
  public TrainedBlock train(Backend backend, ProgressListener progress) {
    return train(FlowTrainer.seed(0).withBackend(backend).withThreads(1).withProgress(progress));
  }

  /** Uses the trainer's back end, listener and checkpoints, but the block's own settings. */
  TrainedBlock train(FlowTrainer trainer) {
    List<FlowParameter> parameters =
        new ArrayList<>(List.of(FlowParameter.positive(DlmLayout.VARIANCE)));
    while (parameters.size() < model.dimension()) {
      parameters.add(FlowParameter.real("coordinate[" + parameters.size() + "]"));
    }
    try {
      AmortizedPosterior posterior =
          trainer
              .withSettings(settings)
              .changing(
                  own -> own.seed = RandomUse.BLOCK.stream(settings.seed, firstStep()).nextLong())
              .withSummaries(UnaryOperator.identity())
              .train(
                  parameters,
                  (random, values) ->
                      model.simulateSummaries((RandomStream) random, values, plain));
      return new TrainedBlock(model, plain, settings.seed, posterior);
    } catch (InputException e) {
      throw new InputException("In the block of " + model.rows() + ": " + e.getMessage(), e);
    }
  }
}
