package io.spoor.flow.internal;

import io.spoor.InputException;
import io.spoor.flow.internal.Conditioner.Batch;
import io.spoor.internal.Parallel;
import io.spoor.kernels.flow.Adam;
import io.spoor.kernels.flow.FlowKernel;
import io.spoor.kernels.flow.FlowKernel.Part;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The state of one flow's training, which advances a few steps at a time and can be saved between
 * them. Losses are minus the mean log density of the unconstrained parameters.
 */
public final class TrainingState {
  private static final String KIND = "flow checkpoint";
  private static final int FRESH_MEASUREMENTS = 25;
  private static final int STORED_MEASUREMENTS = 100;
  private static final int VALUES_AHEAD = 1 << 16;
  private static final int MOST_FAILURES_IN_A_ROW = 10;

  private final FlowKernel kernel;
  private final Conditioner conditioner;
  private final Examples examples;
  private final Adam adam;
  private final Batch validation;
  private final int interval;
  private final int stepsAhead;

  /** The step, training loss and validation loss at each measurement. */
  private final List<double[]> history = new ArrayList<>();

  private float[] kept = {};
  private int keptStep;
  private double keptLoss = Double.POSITIVE_INFINITY;
  private int step;
  private int skipped;
  private int failuresInARow;
  private int losses;
  private double lossSum;

  /** Takes a kernel that holds the initial weights. */
  public TrainingState(
      FlowKernel kernel, Conditioner conditioner, Examples examples, Adam adam, int batchSize) {
    this.kernel = kernel;
    this.conditioner = conditioner;
    this.examples = examples;
    this.adam = adam;
    validation = conditioner.batch(examples.validation());
    int measurements = examples.repeats() ? STORED_MEASUREMENTS : FRESH_MEASUREMENTS;
    interval = (adam.steps() - 1) / measurements + 1;
    int values = conditioner.dimension() + conditioner.width();
    stepsAhead = Math.max(1, VALUES_AHEAD / values / batchSize);
  }

  public int step() {
    return step;
  }

  public boolean isDone() {
    return step == adam.steps();
  }

  /** Simulates some batches on these threads, then trains on them. An interrupt changes nothing. */
  public void advance(int threads) {
    int first = step;
    int left = Math.min(adam.steps() - first, interval - first % interval);
    List<Batch> batches =
        Parallel.map(
            examples.repeats() ? 1 : threads,
            Math.min(left, Math.max(threads, stepsAhead)),
            i -> conditioner.batch(examples.batch(first + i)));
    for (Batch batch : batches) {
      double loss = kernel.train(batch.points(), batch.inputs(), adam, step++);
      if (Double.isNaN(loss)) {
        skipped++;
        if (++failuresInARow == MOST_FAILURES_IN_A_ROW) {
          throw diverged();
        }
      } else {
        failuresInARow = 0;
        losses++;
        lossSum += loss;
      }
    }
    if (batches.size() == left) {
      measure();
    }
  }

  private void measure() {
    double[] densities = Network.logDensities(kernel, validation, conditioner);
    double loss = -Arrays.stream(densities).sum() / densities.length;
    history.add(new double[] {step, lossSum / losses + conditioner.logDeterminant(), loss});
    lossSum = 0;
    losses = 0;
    // With fresh simulations the last weights are the best, whatever a noisy loss says.
    if (examples.repeats() ? loss < keptLoss : isDone() && Double.isFinite(loss)) {
      kept = read(Part.WEIGHTS);
      keptStep = step;
      keptLoss = loss;
    }
    if (isDone() && kept.length == 0) {
      throw diverged();
    }
  }

  private InputException diverged() {
    return new InputException(
        "The loss is not finite at batch "
            + step
            + ". Lower the learning rate, or transform parameters and data with heavy tails.");
  }

  /** Returns the finished network. */
  public Network network() {
    return new Network(conditioner, kernel.layout(), kept);
  }

  /** Returns a row for each measurement: the step, the training loss and the validation loss. */
  public double[][] history() {
    return history.toArray(double[][]::new);
  }

  /** Returns what went wrong in a finished training. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (skipped > 0) {
      warnings.add(
          "The loss was not finite in %s of %s batches, which were skipped. Lower the learning rate."
              .formatted(skipped, step));
    }
    if (history.get(history.size() - 1)[2] > keptLoss + 0.05 * conditioner.dimension()) {
      warnings.add(
          "The validation loss was lowest at batch %s of %s, so those weights were kept."
                  .formatted(keptStep, step)
              + " More simulations would give a better posterior.");
    }
    return warnings;
  }

  /** Returns a checkpoint. */
  public byte[] save() {
    ByteSink out = new ByteSink(KIND).integer(step).integer(skipped).integer(failuresInARow);
    out.integer(losses).number(lossSum).integer(keptStep).number(keptLoss).floats(kept);
    out.integer(history.size());
    history.forEach(out::vector);
    for (Part part : parts()) {
      out.floats(read(part));
    }
    return out.toBytes();
  }

  /** Continues from a checkpoint of the same training, or throws {@link InputException}. */
  public void restore(byte[] checkpoint) {
    ByteSource.read(checkpoint, KIND, this::restore);
  }

  private TrainingState restore(ByteSource in) {
    int weights = kernel.layout().weights();
    step = in.integer();
    skipped = in.integer();
    failuresInARow = in.integer();
    losses = in.integer();
    lossSum = in.number();
    keptStep = in.integer();
    keptLoss = in.number();
    kept = in.floats();
    ByteSource.require(step >= 0 && step <= adam.steps());
    ByteSource.require(kept.length == weights || (kept.length == 0 && !isDone()));
    for (int left = in.count(Integer.BYTES); left > 0; left--) {
      history.add(Arrays.copyOf(in.vector(), 3));
    }
    ByteSource.require(!isDone() || !history.isEmpty());
    for (Part part : parts()) {
      float[] values = in.floats();
      ByteSource.require(values.length == weights);
      kernel.write(part, values);
    }
    return this;
  }

  private List<Part> parts() {
    return isDone() ? List.of() : List.of(Part.WEIGHTS, Part.FIRST_MOMENTS, Part.SECOND_MOMENTS);
  }

  private float[] read(Part part) {
    float[] values = new float[kernel.layout().weights()];
    kernel.read(part, values);
    return values;
  }
}
