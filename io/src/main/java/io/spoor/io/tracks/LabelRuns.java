package io.spoor.io.tracks;

import io.spoor.io.internal.table.LabelColumn;
import io.spoor.io.internal.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A column's label for each stored row, kept only where it changes. That makes it nearly free to
 * follow a column such as the sensor while reading, and to decide by it afterwards.
 */
final class LabelRuns {
  final int column;
  private final LabelColumn reader;
  private final List<String> labels = new ArrayList<>();
  private int[] starts = new int[8];
  private @Nullable String last;

  LabelRuns(Table table, int column) {
    this.column = column;
    reader = table.quietLabels(column);
  }

  /** Takes the table's current cell as the label from this row on; a missing one is empty. */
  void read(int row) {
    String label = Objects.requireNonNullElse(reader.read(), "");
    if (!label.equals(last)) {
      if (labels.size() == starts.length) {
        starts = Arrays.copyOf(starts, 2 * starts.length);
      }
      starts[labels.size()] = row;
      labels.add(label);
      last = label;
    }
  }

  /** The number of different labels, not counting the missing one. */
  int count() {
    return reader.count();
  }

  /** Those labels, in the order of their first rows. */
  List<String> distinct() {
    return labels.stream().filter(label -> !label.isEmpty()).distinct().toList();
  }

  /** The label of each of so many rows. */
  String[] toArray(int rows) {
    String[] all = new String[rows];
    Arrays.fill(all, "");
    for (int run = 0; run < labels.size(); run++) {
      Arrays.fill(
          all, starts[run], run + 1 < labels.size() ? starts[run + 1] : rows, labels.get(run));
    }
    return all;
  }
}
