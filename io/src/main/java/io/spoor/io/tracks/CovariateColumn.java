package io.spoor.io.tracks;

import io.spoor.io.internal.table.ColumnNames;
import io.spoor.io.internal.table.LabelColumn;
import io.spoor.io.internal.table.Table;
import io.spoor.tracks.TracksBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects one covariate. In wide form it is shared, or has a column such as a1.temp for each. */
final class CovariateColumn {
  private final Table table;
  private final String name;
  private final int[] columns;
  private final boolean numeric;
  private final List<LabelColumn> readers = new ArrayList<>();
  private double[] numbers = new double[0];
  private @Nullable String[] labels = new String[0];

  CovariateColumn(Table table, String name, List<PositionColumns> animals, TrackFormat format) {
    this.table = table;
    this.name = name;
    ColumnNames names = table.columns();
    columns = new int[Math.max(1, animals.size())];
    boolean numbersOnly =
        format.categorical().stream()
            .noneMatch(other -> ColumnNames.key(other).equals(ColumnNames.key(name)));
    for (int animal = 0; animal < columns.length; animal++) {
      String stem = columns.length == 1 ? "" : animals.get(animal).stem();
      int own = columns.length == 1 ? -1 : names.find(stem + "." + name, name + "." + stem);
      columns[animal] = own >= 0 ? own : names.require(name, "a covariate");
      numbersOnly = numbersOnly && ((own < 0 && animal > 0) || table.isNumeric(columns[animal]));
      readers.add(table.labels(columns[animal]));
    }
    numeric = numbersOnly;
  }

  void resize(int capacity) {
    if (numeric) {
      numbers = Arrays.copyOf(numbers, capacity);
    } else {
      labels = Arrays.copyOf(labels, capacity);
    }
  }

  /** Stores the table's current value for an animal as the given row. */
  void read(int animal, int row) {
    if (numeric) {
      numbers[row] = table.number(columns[animal]);
    } else {
      labels[row] = readers.get(animal).read();
    }
  }

  /** Whether the table's current row has a value for the first animal. */
  boolean isPresent() {
    return !table.isMissing(columns[0]);
  }

  void setMissing(int row) {
    if (numeric) {
      numbers[row] = Double.NaN;
    } else {
      labels[row] = null;
    }
  }

  void addTo(TracksBuilder builder, Selection rows) {
    if (numeric) {
      builder.covariate(name, rows.of(numbers));
    } else {
      builder.covariate(name, rows.ofNullable(labels));
    }
  }
}
