package io.spoor.io.internal.output;

import io.spoor.data.Column;
import io.spoor.data.DataTable;
import java.util.HashSet;
import java.util.Set;

/** A user's column may have the name of a result, but Parquet and JSON hold each name once. */
final class DistinctNames {
  private DistinctNames() {}

  /** Returns the columns, where a repeat of {@code x} is called {@code x_2}. */
  static DataTable of(DataTable table) {
    Set<String> taken = new HashSet<>(table.names());
    Set<String> seen = new HashSet<>();
    DataTable.Builder distinct = DataTable.builder(table.rows());
    for (Column column : table.columns()) {
      if (seen.add(column.name())) {
        distinct.add(column);
        continue;
      }
      String name = column.name();
      for (int copy = 2; !taken.add(name); copy++) {
        name = column.name() + "_" + copy;
      }
      if (column.type() == Column.Type.TEXT) {
        distinct.texts(name, column::text);
      } else {
        distinct.numeric(name, column.type(), column::number);
      }
    }
    return distinct.build();
  }
}
