package io.spoor.kernels.lmdp;

import io.spoor.kernels.internal.support.Checks;
import java.util.Arrays;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** How often each move between two states was seen. Immutable; states are numbered from 0. */
public final class MoveCounts {
  private static final double MAX_COUNT = 1e15;

  private final int[] from;
  private final int[] to;
  private final double[] counts;

  private MoveCounts(int[] from, int[] to, double[] counts) {
    this.from = from;
    this.to = to;
    this.counts = counts;
  }

  /**
   * Collects moves in order of their states. Repeats are added up, and counts of zero left out.
   *
   * @throws IllegalArgumentException if the lengths differ, a state is negative, or a count is not
   *     from 0 to 1e15
   */
  public static MoveCounts of(int[] from, int[] to, double[] counts) {
    Checks.length("to", to.length, from.length);
    Checks.length("counts", counts.length, from.length);
    TreeMap<Long, Double> totals = new TreeMap<>();
    for (int i = 0; i < from.length; i++) {
      if (from[i] < 0 || to[i] < 0) {
        throw Checks.element(from[i] < 0 ? "from" : "to", i, Math.min(from[i], to[i]), "a state");
      }
      if (!(counts[i] >= 0 && counts[i] <= MAX_COUNT)) {
        throw Checks.element("counts", i, counts[i], "from 0 to 1e15");
      }
      if (counts[i] > 0) {
        totals.merge(((long) from[i] << Integer.SIZE) | to[i], counts[i], Double::sum);
      }
    }
    return new MoveCounts(
        totals.keySet().stream().mapToInt(key -> (int) (key >>> Integer.SIZE)).toArray(),
        totals.keySet().stream().mapToInt(Long::intValue).toArray(),
        totals.values().stream().mapToDouble(Double::doubleValue).toArray());
  }

  /** Counts the moves from {@code from[i]} to {@code to[i]}, passing over any negative state. */
  public static MoveCounts tally(int[] from, int[] to) {
    Checks.length("to", to.length, from.length);
    int[] seen = IntStream.range(0, from.length).filter(i -> from[i] >= 0 && to[i] >= 0).toArray();
    double[] ones = new double[seen.length];
    Arrays.fill(ones, 1);
    return of(
        Arrays.stream(seen).map(i -> from[i]).toArray(),
        Arrays.stream(seen).map(i -> to[i]).toArray(),
        ones);
  }

  /** Returns the number of distinct moves. */
  public int size() {
    return from.length;
  }

  /** Returns the state that a move leaves. */
  public int from(int move) {
    return from[move];
  }

  /** Returns the state that a move enters. */
  public int to(int move) {
    return to[move];
  }

  /** Returns how often a move was seen. */
  public double count(int move) {
    return counts[move];
  }

  /** Returns the sum of the counts. */
  public double total() {
    return Arrays.stream(counts).sum();
  }

  /** Returns the highest state in any move; -1 if there are none. */
  public int highestState() {
    return Math.max(Arrays.stream(from).max().orElse(-1), Arrays.stream(to).max().orElse(-1));
  }

  /** Returns how often each of so many states was left. */
  public double[] departures(int states) {
    return totals(from, states);
  }

  /** Returns how often each of so many states was entered. */
  public double[] arrivals(int states) {
    return totals(to, states);
  }

  private double[] totals(int[] ends, int states) {
    if (highestState() >= states) {
      throw new IllegalArgumentException(
          "a move has state " + highestState() + ", but the states run from 0 to " + (states - 1));
    }
    double[] totals = new double[Checks.size("the totals", states, 1)];
    for (int move = 0; move < ends.length; move++) {
      totals[ends[move]] += counts[move];
    }
    return totals;
  }
}
