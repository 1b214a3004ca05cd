package io.spoor.io.internal.results;

import io.spoor.data.Column;
import io.spoor.data.DataTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Small result tables as fields of summary.json. */
public final class TableFields {
  private TableFields() {}

  /** Returns an object for each row, with the named columns or else all. */
  public static List<Map<String, @Nullable Object>> rows(DataTable table, String... names) {
    List<Column> columns =
        names.length == 0 ? table.columns() : Stream.of(names).map(table::column).toList();
    List<Map<String, @Nullable Object>> rows = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      Map<String, @Nullable Object> fields = new LinkedHashMap<>();
      for (Column column : columns) {
        fields.put(column.name(), cell(column, row));
      }
      rows.add(fields);
    }
    return rows;
  }

  private static @Nullable Object cell(Column column, int row) {
    if (column.type() == Column.Type.TEXT) {
      return column.text(row);
    }
    double value = column.number(row);
    return switch (Double.isNaN(value) ? Column.Type.NUMBER : column.type()) {
      case BOOLEAN -> value != 0;
      case INTEGER -> (long) value;
      default -> value;
    };
  }
}
