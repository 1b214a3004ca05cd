package io.spoor.flow.internal;

import io.spoor.internal.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** A table of simulations, split at random, whose training part is shuffled for each pass. */
public final class StoredExamples implements Examples {
  private final List<Example> training;
  private final List<Example> validation;
  private final long seed;
  private final int batchSize;
  private List<Example> order = List.of();
  private long pass = -1;

  public StoredExamples(List<Example> all, double validationShare, long seed, int batchSize) {
    List<Example> shuffled = shuffle(all, Purpose.VALIDATION.stream(seed, 0));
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
        order = shuffle(training, Purpose.BATCH.stream(seed, pass));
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
