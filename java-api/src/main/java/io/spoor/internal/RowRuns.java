package io.spoor.internal;

import io.spoor.InputException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Divides a table's rows into consecutive runs, such as one for each track or state, so that a
 * column can find its cells without the table being held. Thread-safe.
 */
public final class RowRuns {
  /**
   * About how many values a cache keeps, and the fewest results, so that threads seldom collide.
   */
  private static final int CACHED_VALUES = 4_000_000;

  private static final int FEWEST_CACHED = 16;

  private final int[] starts;

  /** Takes the number of runs and the length of each, which may be 0. */
  public RowRuns(int runs, IntUnaryOperator length) {
    starts = new int[runs + 1];
    for (int run = 0; run < runs; run++) {
      Parallel.checkInterrupt();
      starts[run + 1] = starts[run] + length.applyAsInt(run);
      if (starts[run + 1] < 0) {
        throw new InputException("A table would have over two billion rows. Leave it out.");
      }
    }
  }

  /** Takes where each run starts, and then the number of rows, as the offsets of tracks do. */
  public RowRuns(int[] starts) {
    this.starts = starts;
  }

  /** Returns the number of rows in all. */
  public int rows() {
    return starts[starts.length - 1];
  }

  /** Returns the run that holds a row. */
  public int run(int row) {
    int low = 0;
    for (int high = starts.length - 1; high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (starts[middle] <= row) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns a row's place in its run, from 0. */
  public int offset(int row) {
    return row - starts[run(row)];
  }

  /** Returns columns that are computed together for a run, as columns x rows, when it is read. */
  public List<IntToDoubleFunction> columns(int count, IntFunction<double[][]> ofRun) {
    IntFunction<double[][]> blocks = cached(starts.length - 1, (double) count * rows(), ofRun);
    return IntStream.range(0, count)
        .<IntToDoubleFunction>mapToObj(
            column ->
                row -> {
                  int run = run(row);
                  return blocks.apply(run)[column][row - starts[run]];
                })
        .toList();
  }

  /** Remembers the latest results of a function whose {@code count} results hold so many values. */
  public static <T> IntFunction<T> cached(int count, double values, IntFunction<T> compute) {
    double affordable = Math.max(FEWEST_CACHED, (double) count * CACHED_VALUES / (values + 1));
    List<Slot<T>> slots =
        Stream.generate(Slot<T>::new).limit((long) Math.min(count, affordable)).toList();
    return index -> slots.get(index % slots.size()).get(index, compute);
  }

  private static final class Slot<T> {
    private record Entry<T>(int index, T value) {}

    private volatile @Nullable Entry<T> latest;

    T get(int index, IntFunction<T> compute) {
      Entry<T> entry = latest;
      return entry != null && entry.index == index ? entry.value : replace(index, compute);
    }

    private synchronized T replace(int index, IntFunction<T> compute) {
      Entry<T> entry = latest;
      if (entry == null || entry.index != index) {
        entry = new Entry<>(index, compute.apply(index));
        latest = entry;
      }
      return entry.value;
    }
  }
}
