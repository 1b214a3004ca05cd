package io.spoor.cluster;

import io.spoor.cluster.internal.Buckets;
import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.internal.RowRuns;
import io.spoor.kernels.cluster.SparseCounts;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The location-by-location matrix that network methods use: the number of times that a detection at
 * one location was followed by the same individual's at another, or at the same. Immutable. Rows
 * are made on demand, so memory is linear in the data.
 */
public final class Movements {
  /** Beyond this many locations, the table lists the moves that occur instead of being square. */
  private static final int WIDEST_MATRIX = 5000;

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

  /**
   * Returns whether the table of these moves is a square matrix, as it is up to 5,000 locations.
   */
  public boolean isSquare() {
    return starts.length - 1 <= WIDEST_MATRIX;
  }

  /** Returns an upper bound on the pairs of locations that have moves, without finding them. */
  public double mostPairs() {
    double pairs = counts == null ? items.length : 0;
    for (int i = 0; counts != null && i < counts.individuals(); i++) {
      pairs += Math.pow(counts.start(i + 1) - counts.start(i), 2);
    }
    return Math.min(pairs, Math.pow(starts.length - 1, 2));
  }

  /** Returns the table {@code movements} or, for very many locations, {@code movement-list}. */
  static ResultTables tables(Visits visits) {
    List<String> names = visits.locations();
    return names.size() <= WIDEST_MATRIX
        ? ResultTables.none().with("movements", () -> visits.movements().matrix(names))
        : ResultTables.none().with("movement-list", () -> visits.movements().list(names));
  }

  private DataTable matrix(List<String> names) {
    IntFunction<double[][]> rows = sparseRows();
    DataTable.Builder table = DataTable.builder(names.size()).texts("from", names::get);
    for (int location = 0; location < names.size(); location++) {
      double to = location;
      table.numbers(
          names.get(location),
          from -> {
            double[][] row = rows.apply(from);
            int at = Arrays.binarySearch(row[0], to);
            return at < 0 ? 0 : row[1][at];
          });
    }
    return table.build();
  }

  private DataTable list(List<String> names) {
    IntFunction<double[][]> rows = sparseRows();
    RowRuns origins = new RowRuns(names.size(), from -> rows.apply(from)[0].length);
    List<IntToDoubleFunction> columns = origins.columns(2, rows);
    return DataTable.builder(origins.rows())
        .texts("from", row -> names.get(origins.run(row)))
        .texts("to", row -> names.get((int) columns.get(0).applyAsDouble(row)))
        .numbers("count", columns.get(1))
        .build();
  }

  /** Gives an origin's destinations that have moves, in order, and then their numbers of moves. */
  private IntFunction<double[][]> sparseRows() {
    int locations = starts.length - 1;
    return RowRuns.cached(
        locations,
        2 * mostPairs(),
        origin -> {
          double[] moves = from(origin);
          double[][] row = new double[2][Math.min(16, locations)];
          int size = 0;
          for (int to = 0; to < locations; to++) {
            if (moves[to] > 0) {
              if (size == row[0].length) {
                row = resized(row, 2 * size);
              }
              row[0][size] = to;
              row[1][size++] = moves[to];
            }
          }
          return resized(row, size);
        });
  }

  private static double[][] resized(double[][] row, int size) {
    return new double[][] {Arrays.copyOf(row[0], size), Arrays.copyOf(row[1], size)};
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
