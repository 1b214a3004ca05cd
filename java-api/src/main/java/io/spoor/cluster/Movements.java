package io.spoor.cluster;

import io.spoor.cluster.internal.Buckets;
import io.spoor.kernels.cluster.SparseCounts;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The location-by-location matrix that network methods use: the number of times that a detection at
 * one location was followed by the same individual's at another, or at the same. Immutable. Rows
 * are made on demand, so memory is linear in the data.
 */
public final class Movements {
  /** Where each location's items begin. */
  private final int[] starts;

  /** By origin: each move's destination or, for expected moves, each individual seen there. */
  private final int[] items;

  private final @Nullable SparseCounts counts;

  private Movements(
      int locations, int size, int[] origins, int[] values, @Nullable SparseCounts counts) {
    this.counts = counts;
    Buckets buckets = new Buckets(origins, size, locations);
    starts = buckets.starts;
    items = buckets.positions;
    Arrays.setAll(items, i -> values[items[i]]);
  }

  /** Takes the first {@code size} moves from two arrays. */
  static Movements observed(int locations, int size, int[] from, int[] to) {
    return new Movements(locations, size, from, to, null);
  }

  static Movements expected(SparseCounts counts) {
    int[] columns = new int[counts.entries()];
    int[] rows = new int[counts.entries()];
    Arrays.setAll(columns, counts::location);
    for (int i = 0; i < counts.individuals(); i++) {
      Arrays.fill(rows, counts.start(i), counts.start(i + 1), i);
    }
    return new Movements(counts.locations(), columns.length, columns, rows, counts);
  }

  /**
   * Returns whether the moves were logged. If not, they are the mean over all orders of each
   * individual's detections, which is symmetric and may be fractional.
   */
  public boolean isObserved() {
    return counts == null;
  }

  /** Returns the number of moves from a location to each location. */
  public double[] from(int origin) {
    double[] moves = new double[starts.length - 1];
    for (int at = starts[origin]; at < starts[origin + 1]; at++) {
      if (counts == null) {
        moves[items[at]]++;
      } else {
        addExpected(counts, items[at], origin, moves);
      }
    }
    return moves;
  }

  /** Each ordered pair among n detections is adjacent with probability 1 / n. */
  private static void addExpected(SparseCounts counts, int individual, int origin, double[] moves) {
    double here = counts.get(individual, origin);
    double total = (double) counts.total(individual);
    for (int entry = counts.start(individual); entry < counts.start(individual + 1); entry++) {
      int location = counts.location(entry);
      moves[location] += here * (counts.count(entry) - (location == origin ? 1 : 0)) / total;
    }
  }
}
