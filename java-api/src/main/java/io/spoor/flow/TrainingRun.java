package io.spoor.flow;

import io.spoor.InputException;
import io.spoor.flow.internal.ByteSink;
import io.spoor.flow.internal.Conditioner;
import io.spoor.flow.internal.Examples;
import io.spoor.flow.internal.Examples.Example;
import io.spoor.flow.internal.Network;
import io.spoor.flow.internal.TrainingState;
import io.spoor.infer.RunInfo;
import io.spoor.internal.Checks;
import io.spoor.internal.Parallel;
import io.spoor.internal.Progress;
import io.spoor.kernels.Backend;
import io.spoor.kernels.flow.Adam;
import io.spoor.kernels.flow.FlowKernel;
import io.spoor.kernels.flow.FlowLayout;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CancellationException;

/** One use of a trainer: the pilot, the steps with their checkpoints, and the result. */
final class TrainingRun {
  static final String METHOD = "flow";
  static final String STAGE = "Training";

  private static final int FEWEST_ROWS = 20;
  private static final int MOST_PILOT_VALUES = 1 << 23;
  private static final int MOST_REGRESSORS = 512;
  private static final int ROWS_PER_REGRESSOR = 5;

  private final FlowTrainer trainer;
  private final TrainingSettings settings;
  private final Variables variables;
  private final int dimension;
  private final List<String> warnings = new ArrayList<>();
  private final long startedAt = System.nanoTime();

  TrainingRun(FlowTrainer trainer, Variables variables) {
    this.trainer = trainer;
    this.variables = variables;
    settings = trainer.settings;
    dimension = variables.parameters.size();
  }

  AmortizedPosterior online(FlowSimulator simulator) {
    Examples.Fresh examples =
        new Examples.Fresh(
            random -> {
              double[] values = new double[dimension];
              return variables.example(values, variables.simulate(simulator, random, values));
            },
            settings.seed,
            settings.batchSize,
            trainer.execution.threads(),
            trainer.execution.progress());
    return train(examples, examples.width());
  }

  AmortizedPosterior offline(SimulationTable table) {
    Checks.atLeast("The number of simulations", table.rows(), FEWEST_ROWS);
    List<Example> all = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      Parallel.checkInterrupt();
      try {
        all.add(variables.example(table.values[row], table.data[row]));
      } catch (InputException e) {
        throw new InputException("Row " + (row + 1) + ": " + e.getMessage(), e);
      }
    }
    double[][] summaries = all.stream().map(Example::summary).toArray(double[][]::new);
    SimulationTable.checkWidth(summaries, summaries[0].length, "values");
    return train(
        new Examples.Stored(all, settings.validationShare, settings.seed, settings.batchSize),
        summaries[0].length);
  }

  private AmortizedPosterior train(Examples examples, int width) {
    double rows = 2000.0 + (double) trainer.execution.threads() * settings.batchSize;
    Checks.fitsInMemory("The simulations", 2 * rows * (dimension + width), "Use smaller batches");
    Conditioner conditioner = pilot(examples, width);
    FlowLayout layout =
        Network.layout(
            conditioner,
            settings.couplingsFor(dimension),
            settings.units,
            settings.summaryUnits,
            settings.summaryOutputs);
    Checks.fitsInMemory("The network", 5.0 * layout.weights(), "Use fewer units or couplings");
    Backend backend = trainer.execution.backend();
    Network initial = new Network(conditioner, layout, layout.initialWeights(settings.seed));
    try (FlowKernel kernel = initial.bind(backend)) {
      Adam adam = Adam.of(settings.learningRate, settings.batches).withClip(settings.clip);
      TrainingState training =
          new TrainingState(kernel, conditioner, examples, adam, settings.batchSize);
      CheckpointStore store = trainer.checkpoints;
      if (store == null) {
        complete(training, () -> {});
      } else {
        String key = key(conditioner, examples);
        store.load(key).ifPresent(checkpoint -> restore(training, key, checkpoint));
        complete(training, () -> store.save(key, training.save()));
      }
      RunInfo info =
          RunInfo.of(METHOD, backend.name(), settings.seed)
              .withSeconds((System.nanoTime() - startedAt) / 1e9)
              .withGradients(settings.batches)
              .withWarnings(warnings)
              .withMoreWarnings(training.warnings());
      return new AmortizedPosterior(
              variables, training.network(), new LossCurve(training.history()), info)
          .withBackend(backend)
          .withThreads(trainer.execution.threads());
    }
  }

  private Conditioner pilot(Examples examples, int width) {
    int count = Math.min(settings.pilot, Math.max(500, MOST_PILOT_VALUES / (dimension + width)));
    List<Example> pilot = examples.pilot(count);
    boolean possible =
        width <= MOST_REGRESSORS && pilot.size() >= ROWS_PER_REGRESSOR * (dimension + width);
    if (settings.regresses && !possible) {
      warnings.add(
          ("The pilot regression was left out: it takes at most %s inputs and needs %s simulations"
                  + " for each input and parameter, but there are %s inputs and %s simulations.")
              .formatted(MOST_REGRESSORS, ROWS_PER_REGRESSOR, width, pilot.size()));
    }
    return Conditioner.fit(pilot, variables.names(), settings.regresses && possible);
  }

  private static void restore(TrainingState training, String key, byte[] checkpoint) {
    try {
      training.restore(checkpoint);
    } catch (InputException e) {
      throw new InputException(
          e.getMessage() + " Delete the checkpoint " + key + " to start that flow anew.", e);
    }
  }

  private void complete(TrainingState training, Runnable save) {
    Progress progress = new Progress(trainer.execution.progress(), STAGE, settings.batches);
    progress.advance(training.step());
    long savedAt = System.nanoTime();
    try {
      while (!training.isDone()) {
        int before = training.step();
        training.advance(trainer.execution.threads());
        Duration unsaved = Duration.ofNanos(System.nanoTime() - savedAt);
        if (training.isDone() || unsaved.compareTo(trainer.checkpointInterval) >= 0) {
          saveUninterrupted(save);
          savedAt = System.nanoTime();
        }
        progress.advance(training.step() - before);
      }
    } catch (CancellationException e) {
      saveUninterrupted(save);
      throw e;
    }
  }

  /** A file channel would close at once on an interrupted thread. */
  private static void saveUninterrupted(Runnable save) {
    boolean interrupted = Thread.interrupted();
    try {
      save.run();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** The conditioner depends on every pilot simulation, so it stands for the simulator. */
  private String key(Conditioner conditioner, Examples examples) {
    ByteSink out = new ByteSink("key");
    settings.write(out);
    conditioner.write(out);
    examples.identify(out);
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(out.toBytes());
      return HexFormat.of().formatHex(digest, 0, 16);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform has SHA-256.", e);
    }
  }
}
