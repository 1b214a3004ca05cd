package io.spoor.cluster.internal;

import io.spoor.kernels.cluster.SparseCounts;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Counts recoded as cells: the distinct pairs of a location and a count. A Dirichlet-multinomial
 * log-likelihood is a sum of one term for each of an individual's cells, so the multinomial kernel
 * computes it if the cells stand in for locations. Immutable.
 */
public final class CountCells {
  /** Individuals x cells, with a 1 for each cell that an individual has. */
  private final SparseCounts indicators;

  private final int locations;

  /** Each cell's location in the high half and count in the low half, in rising order. */
  private final long[] cells;

  /** The individuals' distinct numbers of detections, and how many individuals have each. */
  private final long[] totals;

  private final int[] frequencies;

  public CountCells(SparseCounts counts) {
    locations = counts.locations();
    long[] keys = new long[counts.entries()];
    Arrays.setAll(keys, entry -> (long) counts.location(entry) << 32 | counts.count(entry));
    // A kernel needs a column even if nothing was ever seen.
    cells = keys.length == 0 ? new long[] {1} : Arrays.stream(keys).sorted().distinct().toArray();
    int[] ones = new int[keys.length];
    Arrays.fill(ones, 1);
    indicators =
        SparseCounts.of(
            cells.length,
            IntStream.rangeClosed(0, counts.individuals()).map(counts::start).toArray(),
            Arrays.stream(keys).mapToInt(key -> Arrays.binarySearch(cells, key)).toArray(),
            ones);
    long[] each = IntStream.range(0, counts.individuals()).mapToLong(counts::total).toArray();
    totals = Arrays.stream(each).sorted().distinct().toArray();
    frequencies = new int[totals.length];
    for (long total : each) {
      frequencies[Arrays.binarySearch(totals, total)]++;
    }
  }

  /** Returns what to bind the kernel to. */
  public SparseCounts indicators() {
    return indicators;
  }

  /** Returns the number of cells. */
  public int size() {
    return cells.length;
  }

  /** Writes, groups x cells, how many members have each cell. */
  void countMembers(int[] assignments, long[] members) {
    Arrays.fill(members, 0);
    for (int i = 0; i < assignments.length; i++) {
      for (int entry = indicators.start(i); entry < indicators.start(i + 1); entry++) {
        members[assignments[i] * cells.length + indicators.location(entry)]++;
      }
    }
  }

  /** Writes a group's row of log rising factorials, from c x the rate and as long as the count. */
  void setLogTerms(int group, double logC, double[] logVisitation, double[] terms) {
    Walk walk = new Walk(group, logC, logVisitation);
    for (int cell = 0; cell < cells.length; cell++) {
      terms[group * cells.length + cell] = walk.to(cells[cell]);
    }
  }

  /** Returns the sum of those terms over a group's members. */
  double sumLogTerms(int group, double logC, double[] logVisitation, long[] members) {
    Walk walk = new Walk(group, logC, logVisitation);
    double sum = 0;
    for (int cell = 0; cell < cells.length; cell++) {
      long count = members[group * cells.length + cell];
      sum += count == 0 ? 0 : (double) count * walk.to(cells[cell]);
    }
    return sum;
  }

  /** Returns what the terms' sum exceeds the log-likelihood by, which is the same in any group. */
  double logNormaliser(double concentration) {
    double sum = 0;
    for (int i = 0; i < totals.length; i++) {
      sum += frequencies[i] * Evidence.logRising(concentration, totals[i]);
    }
    return sum;
  }

  /** Goes through cells in order, and extends each rising factorial from the one before. */
  private final class Walk {
    private final int first;
    private final double logC;
    private final double[] logVisitation;
    private int location = -1;
    private int count;
    private double shape;
    private double term;

    Walk(int group, double logC, double[] logVisitation) {
      first = group * locations;
      this.logC = logC;
      this.logVisitation = logVisitation;
    }

    double to(long cell) {
      if (cell >> 32 != location) {
        // The first factor stays a logarithm, since a tiny rate underflows.
        location = (int) (cell >> 32);
        term = logC + logVisitation[first + location];
        shape = Math.exp(term);
        count = 1;
      }
      if ((int) cell > count) {
        term += Evidence.logRising(shape + count, (int) cell - count);
        count = (int) cell;
      }
      return term;
    }
  }
}
