package io.spoor.io.cluster;

import io.spoor.io.internal.table.ColumnNames;
import io.spoor.kernels.cluster.SparseCounts;
import java.util.List;
import java.util.Set;

/**
 * The totals that a pivot table adds to a count matrix: a first or last row or column that is the
 * sum of all the others; -1 where there is none.
 */
record Margins(int row, int column) {
  private static final Set<String> NAMES =
      Set.of("total", "totals", "grandtotal", "sum", "all", "margin", "overall");

  /** Under another name, it takes so many sums of so many counts to rule out chance. */
  private static final int FEWEST_SUMS = 3;

  private static final int FEWEST_COUNTS = 20;

  static boolean isName(String name) {
    return NAMES.contains(ColumnNames.key(name));
  }

  static Margins find(SparseCounts counts, List<String> individuals, List<String> locations) {
    long[] columnSums = new long[counts.locations()];
    for (int entry = 0; entry < counts.entries(); entry++) {
      columnSums[counts.location(entry)] += counts.count(entry);
    }
    int rows = counts.individuals();
    int row = -1;
    for (int i : new int[] {0, rows - 1}) {
      boolean sums = isCredible(individuals.get(i), rows, counts.total(i));
      for (int j = 0; sums && j < columnSums.length; j++) {
        sums = 2L * counts.get(i, j) == columnSums[j];
      }
      row = sums && (isName(individuals.get(i)) || columnSums.length >= FEWEST_SUMS) ? i : row;
    }
    int column = -1;
    for (int j : new int[] {0, columnSums.length - 1}) {
      boolean sums = isCredible(locations.get(j), columnSums.length, columnSums[j]);
      for (int i = 0; sums && i < rows; i++) {
        sums = 2L * counts.get(i, j) == counts.total(i);
      }
      column = sums && (isName(locations.get(j)) || rows >= FEWEST_SUMS) ? j : column;
    }
    return new Margins(row, column);
  }

  private static boolean isCredible(String name, int among, long total) {
    return isName(name) ? among > 1 : among > 2 && total >= FEWEST_COUNTS;
  }
}
