package io.spoor.io.tracks;

import io.spoor.io.internal.table.ColumnNames;
import io.spoor.io.internal.table.Table;
import io.spoor.tracks.internal.LineTally;
import java.util.List;

/** Leaves out the rows of a Movebank export that are not usable fixes. */
final class MovebankFilter {
  private final Table table;
  private final boolean movebank;
  private final boolean keepOutliers;
  private final int visible;
  private final int markedValid;
  private final int[] outlierFlags;
  private final LineTally outliers = new LineTally();
  private final LineTally unlocated = new LineTally();
  private final LineTally undeployed = new LineTally();

  MovebankFilter(Table table, boolean keepOutliers) {
    this.table = table;
    this.keepOutliers = keepOutliers;
    ColumnNames names = table.columns();
    movebank = names.find("location-long", "individual-local-identifier", "sensor-type") >= 0;
    visible = names.find("visible");
    markedValid = names.find("manually-marked-valid");
    outlierFlags =
        new int[] {
          names.find("manually-marked-outlier"),
          names.find("algorithm-marked-outlier"),
          names.find("import-marked-outlier")
        };
  }

  /** Whether the current row is hidden or marked as an outlier; counts it if so. */
  boolean isOutlier() {
    boolean marked = false;
    for (int flag : outlierFlags) {
      marked |= says(flag, "true", "t", "1");
    }
    boolean outlier =
        says(visible, "false", "f", "0") || (marked && !says(markedValid, "true", "t", "1"));
    return counted(outlier && !keepOutliers, outliers);
  }

  /** Whether the current row is another sensor's, or a failed fix; counts it if so. */
  boolean isUnlocated(PositionColumns position) {
    return counted(
        movebank && table.isMissing(position.x()) && table.isMissing(position.y()), unlocated);
  }

  /** Whether a row without an id is from a tag that was not on an animal; counts it if so. */
  boolean isUndeployed() {
    return counted(movebank, undeployed);
  }

  private boolean counted(boolean condition, LineTally tally) {
    if (condition) {
      tally.add(table.line());
    }
    return condition;
  }

  private boolean says(int column, String word, String letter, String digit) {
    return column >= 0
        && (table.is(column, word) || table.is(column, letter) || table.is(column, digit));
  }

  void report(List<String> notes) {
    if (outliers.count() > 0) {
      notes.add(
          "Dropped "
              + outliers.describe("row")
              + " hidden or marked as outliers (see --keep-outliers).");
    }
    if (unlocated.count() > 0) {
      notes.add(
          "Dropped " + unlocated.describe("row") + " with no location: other sensors, or no fix.");
    }
    if (undeployed.count() > 0) {
      notes.add("Dropped " + undeployed.describe("row") + " assigned to no animal.");
    }
  }
}
