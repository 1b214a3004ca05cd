package io.spoor.flow.internal;

import io.spoor.InputException;
import io.spoor.ProgressListener;
import io.spoor.internal.Parallel;
import io.spoor.internal.Progress;
import io.spoor.internal.RandomStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** New simulations for every step, each group of them from its own random stream. */
public final class FreshExamples implements Examples {
  private static final int GROUP = 50;
  private static final int VALIDATION = 500;

  private final Function<RandomStream, Example> simulator;
  private final long seed;
  private final int batchSize;
  private final int threads;
  private final ProgressListener listener;
  private final int width;

  public FreshExamples(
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
    width = simulator.apply(Purpose.PILOT.stream(seed, 0)).summary().length;
  }

  /** Returns the length of every summary. */
  public int width() {
    return width;
  }

  @Override
  public List<Example> pilot(int count) {
    return inGroups(Purpose.PILOT, count, new Progress(listener, "Pilot simulations", count));
  }

  @Override
  public List<Example> validation() {
    return inGroups(Purpose.VALIDATION, VALIDATION, new Progress(ProgressListener.NONE, "", 0));
  }

  @Override
  public List<Example> batch(int step) {
    return simulate(Purpose.BATCH.stream(seed, step), batchSize);
  }

  @Override
  public boolean repeats() {
    return false;
  }

  @Override
  public void identify(ByteSink out) {
    out.text("online");
  }

  private List<Example> inGroups(Purpose purpose, int count, Progress progress) {
    List<List<Example>> groups =
        Parallel.map(
            threads,
            (count - 1) / GROUP + 1,
            group -> {
              int size = Math.min(GROUP, count - group * GROUP);
              List<Example> examples = simulate(purpose.stream(seed, group), size);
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
