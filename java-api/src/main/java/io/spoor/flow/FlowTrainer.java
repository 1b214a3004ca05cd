package io.spoor.flow;

import io.spoor.InputException;
import io.spoor.ProgressListener;
import io.spoor.internal.Checks;
import io.spoor.internal.Parallel;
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
  Recipe recipe;
  int threads = Parallel.defaultThreads();
  ProgressListener progress = ProgressListener.NONE;
  @Nullable CheckpointStore checkpoints;
  Duration checkpointInterval = Duration.ZERO;
  @Nullable UnaryOperator<double[]> summaries;
  private @Nullable Backend backend;

  FlowTrainer(Recipe recipe) {
    this.recipe = recipe;
  }

  /** Returns the default settings with this seed. */
  public static FlowTrainer seed(long seed) {
    return new FlowTrainer(new Recipe()).changing(recipe -> recipe.seed = seed);
  }

  /** Sets the number of training steps; by default 5,000. */
  public FlowTrainer withBatches(int batches) {
    return changing(recipe -> recipe.batches = batches);
  }

  /** Sets the simulations in each step; by default 32. */
  public FlowTrainer withBatchSize(int size) {
    return changing(recipe -> recipe.batchSize = size);
  }

  /** Sets the first step's learning rate; by default 0.001. */
  public FlowTrainer withLearningRate(double rate) {
    return changing(recipe -> recipe.learningRate = rate);
  }

  /** Sets the limit on a gradient's norm, which may be infinite; by default 1. */
  public FlowTrainer withClip(double norm) {
    return changing(recipe -> recipe.clip = norm);
  }

  /** Sets the number of couplings, two to a dual block; by default 8, or 12 past 20 parameters. */
  public FlowTrainer withCouplings(int couplings) {
    Checks.atLeast("The number of couplings", couplings, 1);
    return changing(recipe -> recipe.couplings = couplings);
  }

  /** Sets the hidden units in each of a coupling's two networks; by default 128. */
  public FlowTrainer withUnits(int units) {
    return changing(recipe -> recipe.units = units);
  }

  /** Adds a network, trained with the flow, that condenses the data to this many outputs. */
  public FlowTrainer withSummaryNetwork(int units, int outputs) {
    Checks.inRange("The number of summary units", units, 1, 1 << 14);
    Checks.inRange("The number of summary outputs", outputs, 1, 1 << 14);
    return changing(
        recipe -> {
          recipe.summaryUnits = units;
          recipe.summaryOutputs = outputs;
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
    return changing(recipe -> recipe.pilot = simulations);
  }

  /** Sets whether to take out the pilot regression; by default, yes. */
  public FlowTrainer withRegression(boolean regresses) {
    return changing(recipe -> recipe.regresses = regresses);
  }

  /** Sets the share of a table that is held out to choose the best weights; by default 0.1. */
  public FlowTrainer withValidationShare(double share) {
    return changing(recipe -> recipe.validationShare = share);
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
    FlowTrainer copy = copy();
    copy.backend = backend;
    return copy;
  }

  /** Sets the threads that simulate, or that train blocks; by default one for each processor. */
  public FlowTrainer withThreads(int threads) {
    FlowTrainer copy = copy();
    copy.threads = Checks.threads(threads);
    return copy;
  }

  /** Sets the listener. */
  public FlowTrainer withProgress(ProgressListener listener) {
    FlowTrainer copy = copy();
    copy.progress = listener;
    return copy;
  }

  /**
   * Trains online, on new simulations at every step.
   *
   * @throws InputException if a simulation is not finite or out of range, or the loss diverges
   */
  public AmortizedPosterior train(List<FlowParameter> parameters, FlowSimulator simulator) {
    return new TrainingRun(this, new Signature(parameters, List.of(), summaries)).online(simulator);
  }

  /**
   * Trains offline, in passes over a table, and keeps the weights that do best on its held-out
   * part.
   *
   * @throws InputException if a simulation is not finite or out of range, or the loss diverges
   */
  public AmortizedPosterior train(SimulationTable table) {
    Signature signature = new Signature(table.parameters(), table.dataNames(), summaries);
    return new TrainingRun(this, signature).offline(table);
  }

  Backend backend() {
    return backend == null ? Backend.auto() : backend;
  }

  FlowTrainer withRecipe(Recipe other) {
    FlowTrainer copy = copy();
    copy.recipe = other;
    return copy;
  }

  FlowTrainer changing(Consumer<Recipe> change) {
    Recipe changed = recipe.copy();
    change.accept(changed);
    return withRecipe(changed.checked());
  }

  private FlowTrainer copy() {
    FlowTrainer copy = new FlowTrainer(recipe);
    copy.threads = threads;
    copy.progress = progress;
    copy.checkpoints = checkpoints;
    copy.checkpointInterval = checkpointInterval;
    copy.summaries = summaries;
    copy.backend = backend;
    return copy;
  }
}
