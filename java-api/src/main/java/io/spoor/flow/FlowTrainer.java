package io.spoor.flow;

import io.spoor.InputException;
import io.spoor.ProgressListener;
import io.spoor.internal.Checks;
import io.spoor.kernels.Backend;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Trains a conditional coupling flow on simulations, to give the posterior for any data. Immutable.
 *
 * <pre>{@code
 * AmortizedPosterior posterior = FlowTrainer.seed(1).train(parameters, simulator);
 * }</pre>
 *
 * <p>Pilot simulations come first. They standardize parameters and data, and fit a linear
 * regression of one on the other; the flow then learns the whitened residuals, by Adam with cosine
 * decay. On one back end, a seed fixes the result at any number of threads, resumed or not.
 */
public final class FlowTrainer {
  TrainingSettings settings;
  Execution execution = Execution.DEFAULT;
  @Nullable CheckpointStore checkpoints;
  Duration checkpointInterval = Duration.ZERO;
  @Nullable UnaryOperator<double[]> summaries;

  FlowTrainer(TrainingSettings settings) {
    this.settings = settings;
  }

  /** Returns the default settings with this seed. */
  public static FlowTrainer seed(long seed) {
    return new FlowTrainer(new TrainingSettings()).changing(settings -> settings.seed = seed);
  }

  /** Sets the number of training steps; by default 5,000. */
  public FlowTrainer withBatches(int batches) {
    return changing(settings -> settings.batches = batches);
  }

  /** Sets the simulations in each step; by default 32. */
  public FlowTrainer withBatchSize(int size) {
    return changing(settings -> settings.batchSize = size);
  }

  /** Sets the first step's learning rate; by default 0.001. */
  public FlowTrainer withLearningRate(double rate) {
    return changing(settings -> settings.learningRate = rate);
  }

  /** Sets the limit on a gradient's norm, which may be infinite; by default 1. */
  public FlowTrainer withClip(double norm) {
    return changing(settings -> settings.clip = norm);
  }

  /** Sets the number of couplings, two to a dual block; by default 8, or 12 past 20 parameters. */
  public FlowTrainer withCouplings(int couplings) {
    Checks.atLeast("The number of couplings", couplings, 1);
    return changing(settings -> settings.couplings = couplings);
  }

  /** Sets the hidden units in each of a coupling's two networks; by default 128. */
  public FlowTrainer withUnits(int units) {
    return changing(settings -> settings.units = units);
  }

  /** Adds a network, trained with the flow, that condenses the data to this many outputs. */
  public FlowTrainer withSummaryNetwork(int units, int outputs) {
    Checks.inRange("The number of summary units", units, 1, 1 << 14);
    Checks.inRange("The number of summary outputs", outputs, 1, 1 << 14);
    return changing(
        settings -> {
          settings.summaryUnits = units;
          settings.summaryOutputs = outputs;
        });
  }

  /**
   * Shows the flow these summaries in place of the data, which may then vary in length or hold NaN.
   * Several threads may call the function at once.
   */
  public FlowTrainer withSummaries(UnaryOperator<double[]> function) {
    FlowTrainer copy = copy();
    copy.summaries = function;
    return copy;
  }

  /** Sets the most pilot simulations; by default 20,000. Very long data get fewer. */
  public FlowTrainer withPilot(int simulations) {
    return changing(settings -> settings.pilot = simulations);
  }

  /** Sets whether to take out the pilot regression; by default, yes. */
  public FlowTrainer withRegression(boolean regresses) {
    return changing(settings -> settings.regresses = regresses);
  }

  /** Sets the share of a table that is held out to choose the best weights; by default 0.1. */
  public FlowTrainer withValidationShare(double share) {
    return changing(settings -> settings.validationShare = share);
  }

  /**
   * Saves the state at this interval, on interrupt and at the end. Training that finds its own
   * checkpoint repeats the pilot simulations and then goes on from there.
   */
  public FlowTrainer withCheckpoints(CheckpointStore store, Duration interval) {
    FlowTrainer copy = copy();
    copy.checkpoints = store;
    copy.checkpointInterval = interval;
    return copy;
  }

  /** Sets the back end; by default {@link Backend#auto}. */
  public FlowTrainer withBackend(Backend backend) {
    return with(execution.withBackend(backend));
  }

  /** Sets the threads that simulate, or that train blocks; by default one for each processor. */
  public FlowTrainer withThreads(int threads) {
    return with(execution.withThreads(threads));
  }

  /** Sets the listener. */
  public FlowTrainer withProgress(ProgressListener listener) {
    return with(execution.withProgress(listener));
  }

  /**
   * Trains online, on new simulations at every step.
   *
   * @throws InputException if a simulation is not finite or out of range, or the loss diverges
   */
  public AmortizedPosterior train(List<FlowParameter> parameters, FlowSimulator simulator) {
    return new TrainingRun(this, new Variables(parameters, List.of(), summaries)).online(simulator);
  }

  /**
   * Trains offline, in passes over a table, and keeps the weights that do best on its held-out
   * part.
   *
   * @throws InputException if a simulation is not finite or out of range, or the loss diverges
   */
  public AmortizedPosterior train(SimulationTable table) {
    Variables variables = new Variables(table.parameters(), table.dataNames(), summaries);
    return new TrainingRun(this, variables).offline(table);
  }

  private FlowTrainer with(Execution other) {
    FlowTrainer copy = copy();
    copy.execution = other;
    return copy;
  }

  FlowTrainer withSettings(TrainingSettings other) {
    FlowTrainer copy = copy();
    copy.settings = other;
    return copy;
  }

  FlowTrainer changing(Consumer<TrainingSettings> change) {
    TrainingSettings changed = settings.copy();
    change.accept(changed);
    return withSettings(changed.checked());
  }

  private FlowTrainer copy() {
    FlowTrainer copy = new FlowTrainer(settings);
    copy.execution = execution;
    copy.checkpoints = checkpoints;
    copy.checkpointInterval = checkpointInterval;
    copy.summaries = summaries;

    return copy;
  }
}
