package io.spoor.cluster.internal;

import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.internal.RowRuns;
import java.util.List;

/** How often two individuals share a group, in evenly spaced draws. It needs no labels. */
public final class CoClustering {
  /** The table grows with the square of the individuals, so beyond this many there is none. */
  public static final int MOST_INDIVIDUALS = 1000;

  /** Beyond this many, it is written only on request. */
  public static final int MOST_UNASKED = 300;

  private static final int DRAWS = 1000;

  /** Individuals x draws. Each chain writes its own draws. */
  private final short[][] groups;

  private final int spacing;
  private final int perChain;

  public CoClustering(int individuals, int chains, int sweeps) {
    spacing = Math.min(sweeps, Math.max(1, chains * sweeps / DRAWS));
    perChain = sweeps / spacing;
    groups = new short[individuals > MOST_INDIVIDUALS ? 0 : individuals][chains * perChain];
  }

  /** Considers a chain's draw at a sweep, counted from 0 after the warm-up. */
  public void offer(int chainNumber, int sweep, GibbsChain chain) {
    if ((sweep + 1) % spacing == 0) {
      for (int i = 0; i < groups.length; i++) {
        groups[i][chainNumber * perChain + sweep / spacing] =
            (short) chain.partition.assignments[i];
      }
    }
  }

  /**
   * Returns the table {@code co-clustering}, with a row for each pair, unless they are too many.
   */
  public ResultTables tables(List<String> ids) {
    if (groups.length < 2) {
      return ResultTables.none();
    }
    return groups.length > MOST_UNASKED
        ? ResultTables.none().withOptional("co-clustering", () -> pairs(ids))
        : ResultTables.none().with("co-clustering", () -> pairs(ids));
  }

  private DataTable pairs(List<String> ids) {
    RowRuns firsts = new RowRuns(groups.length - 1, first -> groups.length - 1 - first);
    return DataTable.builder(firsts.rows())
        .texts("first", row -> ids.get(firsts.run(row)))
        .texts("second", row -> ids.get(firsts.run(row) + 1 + firsts.offset(row)))
        .numbers(
            "probability", row -> share(firsts.run(row), firsts.run(row) + 1 + firsts.offset(row)))
        .build();
  }

  private double share(int first, int second) {
    int same = 0;
    for (int draw = 0; draw < groups[first].length; draw++) {
      same += groups[first][draw] == groups[second][draw] ? 1 : 0;
    }
    return (double) same / groups[first].length;
  }
}
