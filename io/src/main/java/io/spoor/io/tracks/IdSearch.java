package io.spoor.io.tracks;

import io.spoor.io.internal.table.ColumnNames;
import io.spoor.io.internal.table.Roles;
import io.spoor.io.internal.table.Table;
import io.spoor.io.internal.table.TimeColumn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the animals' column when none has a usual name. Any column of labels or whole numbers
 * is followed while the rows are read, and is an id if the rows make sense as tracks only once it
 * has split them. A habitat, a battery level or a day of the year does not do that.
 */
final class IdSearch {
  private static final int MOST_ANIMALS = 20_000;
  private static final int MOST_COLUMNS = 60;
  private static final int FEWEST_ROWS_EACH = 3;
  private static final Pattern FRACTION = Pattern.compile("[-+]?\\d*[.,]\\d*[1-9]\\d*([eE].*)?");
  private static final Pattern ID_WORDS =
      Pattern.compile(
          ".*(id|name|code|serial|ident\\w*)|.*(animal|indiv|tag|collar|ring|device).*");

  private final Roles roles;
  private final List<LabelRuns> candidates = new ArrayList<>();

  IdSearch(Roles roles, Set<Integer> taken) {
    this.roles = roles;
    Table table = roles.table();
    for (int column = 0; column < table.columns().all().size(); column++) {
      if (!taken.contains(column)
          && candidates.size() < MOST_COLUMNS
          && holdsLabels(table, column)) {
        candidates.add(new LabelRuns(table, column));
      }
    }
  }

  /** Ids such as a radio's frequency have fractions too, but then they repeat. */
  private static boolean holdsLabels(Table table, int column) {
    List<String> cells = table.sample(column);
    return 10 * cells.size() >= 9 * table.sample().size()
        && (cells.isEmpty()
            || !(cells.get(0).matches(".*\\d[-/:.]\\w+[-/:.]\\d.*")
                && TimeColumn.isDate(cells.get(0))))
        && (10 * cells.stream().distinct().count() <= cells.size()
            || cells.stream().limit(30).noneMatch(FRACTION.asMatchPredicate()));
  }

  /** Follows the table's current row, which is stored under this number. */
  void read(int row) {
    for (int i = candidates.size() - 1; i >= 0; i--) {
      candidates.get(i).read(row);
      if (candidates.get(i).count() > MOST_ANIMALS) {
        candidates.remove(i);
      }
    }
  }

  /**
   * Returns the only column that behaves like an id, or null if none does.
   *
   * @throws io.spoor.InputException if several do
   */
  @Nullable LabelRuns choose(FixArrays fixes) {
    candidates.removeIf(runs -> runs.count() < 2 || FEWEST_ROWS_EACH * runs.count() > fixes.size);
    if (candidates.isEmpty()) {
      return null;
    }
    int[] order =
        IntStream.range(0, fixes.size)
            .boxed()
            .sorted(
                Comparator.comparing((Integer row) -> fixes.groups[row])
                    .thenComparingDouble(row -> fixes.times[row]))
            .mapToInt(Integer::intValue)
            .toArray();
    Walk together = new Walk(fixes, order, fixes.groups);
    Map<LabelRuns, Double> meanSteps = new HashMap<>();
    for (LabelRuns runs : candidates) {
      String[] labels = runs.toArray(fixes.size);
      if (10 * Arrays.stream(labels).filter(String::isEmpty).count() <= fixes.size) {
        if (fixes.hasGroups) {
          Arrays.setAll(labels, row -> fixes.groups[row] + "\n" + labels[row]);
        }
        Walk apart = new Walk(fixes, order, labels);
        if (behavesLikeId(runs.column, labels, fixes, order, together, apart)) {
          meanSteps.put(runs, apart.meanStep());
        }
      }
    }
    // A column that only tends to differ between animals leaves much of their zigzag in.
    double least = meanSteps.values().stream().min(Double::compare).orElse(0.0);
    candidates.removeIf(runs -> !meanSteps.containsKey(runs) || meanSteps.get(runs) > 3 * least);
    if (candidates.size() > 1) {
      throw roles.ambiguous(
          candidates.stream().map(runs -> runs.column).toList(),
          "could each name the animal",
          "--id-column");
    }
    return candidates.isEmpty() ? null : candidates.get(0);
  }

  private boolean behavesLikeId(
      int column, String[] labels, FixArrays fixes, int[] order, Walk together, Walk apart) {
    if (10 * apart.clashes > together.clashes && 20 * apart.clashes > fixes.size) {
      // Even with one label, things are in two places at once.
      return false;
    }
    int inTime = stretches(labels, order);
    if (inTime > apart.tracks) {
      // Animals tracked at once: together they zigzag or clash, and apart each goes its way.
      boolean inFile = stretches(labels, IntStream.range(0, fixes.size).toArray()) == apart.tracks;
      boolean clashed = 10 * together.clashes > fixes.size && 2 * apart.unbroken > apart.steps;
      return inFile || clashed || 3 * apart.meanStep() < together.meanStep();
    }
    // One after another: an id unless each stretch carries on from where the last one ended.
    double[] jumps = apart.jumps.build().sorted().toArray();
    String name = ColumnNames.key(roles.table().columns().get(column));
    return ID_WORDS.matcher(name).matches()
        || (jumps.length == 0
            ? !fixes.hasTimes
            : jumps[jumps.length / 2] > (fixes.hasTimes ? 5 : 2) * apart.meanStep());
  }

  /** The number of runs of one label, when the rows are in this order. */
  private static int stretches(String[] labels, int[] order) {
    return 1
        + (int)
            IntStream.range(1, order.length)
                .filter(i -> !labels[order[i]].equals(labels[order[i - 1]]))
                .count();
  }

  /** What the rows look like as tracks, one for each label. */
  private static final class Walk {
    /** The distances from one label's fix to the first of a new label. */
    final DoubleStream.Builder jumps = DoubleStream.builder();

    final int tracks;
    int steps;

    /** The steps that take no time, yet go somewhere. */
    int clashes;

    /** The steps that skip none of the file's times. */
    int unbroken;

    private double distance;
    private int measured;

    Walk(FixArrays fixes, int[] order, String[] labels) {
      Map<String, Integer> lastRow = new HashMap<>();
      Map<String, Integer> lastFix = new HashMap<>();
      int[] tick = new int[order.length];
      int anyFix = -1;
      for (int i = 0; i < order.length; i++) {
        int row = order[i];
        tick[row] =
            i == 0
                ? 0
                : tick[order[i - 1]]
                    + (fixes.hasTimes && fixes.times[row] == fixes.times[order[i - 1]] ? 0 : 1);
        Integer before = lastRow.put(labels[row], row);
        if (before != null) {
          steps++;
          clashes += tick[row] == tick[before] && fixes.distance(before, row) != 0 ? 1 : 0;
          unbroken += tick[row] == tick[before] + 1 ? 1 : 0;
        }
        if (fixes.hasFix(row)) {
          Integer from = lastFix.put(labels[row], row);
          if (from != null) {
            distance += fixes.distance(from, row);
            measured++;
          } else if (anyFix >= 0) {
            jumps.add(fixes.distance(anyFix, row));
          }
          anyFix = row;
        }
      }
      tracks = lastRow.size();
    }

    double meanStep() {
      return distance / measured;
    }
  }
}
