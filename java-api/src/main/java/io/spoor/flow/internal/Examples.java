package io.spoor.flow.internal;

import io.spoor.InputException;
import io.spoor.ProgressListener;
import io.spoor.internal.Parallel;
import io.spoor.internal.Progress;
import io.spoor.internal.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/** Where training gets its simulations. The same call always gives the same ones. */
public interface Examples {
  /** One simulation: its parameters on the unconstrained scale, and its summaries or data. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and too many to copy.
  record Example(double[] point, double[] summary) {}

  /** Returns about this many simulations, from which to learn the {@link Conditioner}. */
  List<Example> pilot(int count);

  /** Returns simulations that training never sees. */
  List<Example> validation();

  /** Returns a step's simulations. Several threads may call it at once. */
  List<Example> batch(int step);

  /** Returns whether steps reuse simulations, so that the flow may learn them by heart. */
  boolean repeats();

  /** Adds whatever tells these simulations from others with the same pilot. */
  void identify(ByteSink out);

  /** New simulations for every step, each group of them from its own random stream. */
  final class Fresh implements Examples {
    private static final int GROUP = 50;
    private static final int VALIDATION = 500;

    private final Function<RandomStream, Example> simulator;
    private final long seed;
    private final int batchSize;
    private final int threads;
    private final ProgressListener listener;
    private final int width;

    public Fresh(
        Function<RandomStream, Example> simulator,
        long seed,
        int batchSize,
        int threads,
        ProgressListener listener) {
      this.simulator = simulator;
      this.seed = seed;
      this.batchSize = batchSize;
      this.threads = threads;
      this.listener = listener;
      width = simulator.apply(RandomUse.PILOT.stream(seed, 0)).summary().length;
    }

    /** Returns the length of every summary. */
    public int width() {
      return width;
    }

    @Override
    public List<Example> pilot(int count) {
      return inGroups(RandomUse.PILOT, count, new Progress(listener, "Pilot simulations", count));
    }

    @Override
    public List<Example> validation() {
      return inGroups(RandomUse.VALIDATION, VALIDATION, new Progress(ProgressListener.NONE, "", 0));
    }

    @Override
    public List<Example> batch(int step) {
      return simulate(RandomUse.BATCH.stream(seed, step), batchSize);
    }

    @Override
    public boolean repeats() {
      return false;
    }

    @Override
    public void identify(ByteSink out) {
      out.text("online");
    }

    private List<Example> inGroups(RandomUse use, int count, Progress progress) {
      List<List<Example>> groups =
          Parallel.map(
              threads,
              (count - 1) / GROUP + 1,
              group -> {
                int size = Math.min(GROUP, count - group * GROUP);
                List<Example> examples = simulate(use.stream(seed, group), size);
                progress.advance(size);
                return examples;
              });
      return groups.stream().flatMap(List::stream).toList();
    }

    private List<Example> simulate(RandomStream random, int count) {
      List<Example> examples = new ArrayList<>(count);
      for (int i = 0; i < count; i++) {
        Parallel.checkInterrupt();
        Example example = simulator.apply(random);
        if (example.summary().length != width) {
          throw new InputException(
              "One simulation gave %s values and another %s. Give summaries of a fixed length."
                  .formatted(width, example.summary().length));
        }
        examples.add(example);
      }
      return examples;
    }
  }

  /** A table of simulations, split at random, whose training part is shuffled for each pass. */
  final class Stored implements Examples {
    private final List<Example> training;
    private final List<Example> validation;
    private final long seed;
    private final int batchSize;
    private List<Example> order = List.of();
    private long pass = -1;

    public Stored(List<Example> all, double validationShare, long seed, int batchSize) {
      List<Example> shuffled = shuffle(all, RandomUse.VALIDATION.stream(seed, 0));
      int held = Math.max(1, Math.min(all.size() - 2, (int) (validationShare * all.size())));
      validation = shuffled.subList(0, held);
      training = shuffled.subList(held, all.size());
      this.seed = seed;
      this.batchSize = batchSize;
    }

    @Override
    public List<Example> pilot(int count) {
      return training.subList(0, Math.min(count, training.size()));
    }

    @Override
    public List<Example> validation() {
      return validation;
    }

    @Override
    public synchronized List<Example> batch(int step) {
      List<Example> batch = new ArrayList<>(batchSize);
      for (long next = (long) step * batchSize; batch.size() < batchSize; next++) {
        if (next / training.size() != pass) {
          pass = next / training.size();
          order = shuffle(training, RandomUse.BATCH.stream(seed, pass));
        }
        batch.add(order.get((int) (next % training.size())));
      }
      return batch;
    }

    @Override
    public boolean repeats() {
      return true;
    }

    @Override
    public void identify(ByteSink out) {
      for (List<Example> part : List.of(training, validation)) {
        long hash = part.size();
        for (Example example : part) {
          hash = 1_000_003 * hash + Arrays.hashCode(example.point());
          hash = 1_000_003 * hash + Arrays.hashCode(example.summary());
        }
        out.wholeNumber(hash);
      }
    }

    private static List<Example> shuffle(List<Example> examples, RandomStream random) {
      List<Example> shuffled = new ArrayList<>(examples);
      for (int i = shuffled.size() - 1; i > 0; i--) {
        Collections.swap(shuffled, i, random.provider().nextInt(i + 1));
      }
      return shuffled;
    }
  }
}
