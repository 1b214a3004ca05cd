package io.spoor.io.results;

import io.spoor.data.DataTable;
import io.spoor.io.internal.table.InputColumns;
import io.spoor.io.table.TableFormat;
import java.nio.file.Path;
import java.util.List;

/** Reads columns of an input file that results are to carry along, as {@code --keep} does. */
public final class KeptColumns {
  private KeptColumns() {}

  /**
   * Returns columns with their source lines, for {@link DataTable#joinInput}. A column is text
   * unless numbers lose nothing of it, so the id 007 stays 007.
   *
   * @param format the format in which the data were read
   * @param names the columns, or none for all of them
   * @throws io.spoor.InputException if the file cannot be read, or lacks a column
   */
  public static DataTable read(Path file, TableFormat format, List<String> names) {
    InputColumns input = InputColumns.read(file, format, names);
    DataTable.Builder table = DataTable.builder(input.table().rows()).sourceLines(input::line);
    input.table().columns().forEach(table::add);
    return table.build();
  }
}
