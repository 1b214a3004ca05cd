package io.spoor.cli.flow;

import io.spoor.InputException;
import io.spoor.cli.shell.CommonOptions;
import io.spoor.flow.FlowTrainer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin for the network and its optimiser. */
final class TrainerOptions {
  @Option(
      names = "--batches",
      paramLabel = "N",
      description = "Steps for each flow (default: 5000).")
  private int batches = 5000;

  @Option(
      names = "--batch-size",
      paramLabel = "N",
      description = "Simulations in each (default: 32).")
  private int batchSize = 32;

  @Option(
      names = "--learning-rate",
      paramLabel = "R",
      description = "Adam's first rate, which decays to 0 (default: 0.001).")
  private double learningRate = 1e-3;

  @Option(
      names = "--couplings",
      paramLabel = "N",
      description = "Layers, two to a dual block (default: 8, or 12 past 20 parameters).")
  private @Nullable Integer couplings;

  @Option(names = "--units", paramLabel = "N", description = "In each network (default: 128).")
  private int units = 128;

  @Option(
      names = "--summary-network",
      paramLabel = "UNITS,OUTPUTS",
      split = ",",
      hideParamSyntax = true,
      description = "Condense the inputs by a network that is trained with the flow.")
  private @Nullable List<Integer> summaryNetwork;

  @Option(
      names = "--pilot",
      paramLabel = "N",
      description = "Most simulations for the scales and the regression (default: 20000).")
  private int pilot = 20_000;

  FlowTrainer trainer(CommonOptions common) {
    FlowTrainer trainer =
        FlowTrainer.seed(common.seed())
            .withBatches(batches)
            .withBatchSize(batchSize)
            .withLearningRate(learningRate)
            .withUnits(units)
            .withPilot(pilot)
            .withThreads(common.threads())
            .withBackend(common.backend());
    trainer = couplings == null ? trainer : trainer.withCouplings(couplings);
    if (summaryNetwork == null) {
      return trainer;
    }
    if (summaryNetwork.size() != 2) {
      throw new InputException("--summary-network takes units and outputs, such as 256,12.");
    }
    return trainer.withSummaryNetwork(summaryNetwork.get(0), summaryNetwork.get(1));
  }
}
