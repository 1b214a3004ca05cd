package io.spoor.io.internal.table;

import io.spoor.InputException;
import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.io.table.TableFormat;
import io.spoor.io.table.TableSource;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Columns of an input table as they were written, so that results can carry them along. A column is
 * numeric if that loses nothing, and otherwise text: the id 007 stays 007.
 */
public final class InputColumns {
  private static final Pattern PADDED_OR_LONG = Pattern.compile("[+-]?(0\\d+|\\d{16,})");

  private final DataTable table;
  private final int[] lines;

  private InputColumns(DataTable table, int[] lines) {
    this.table = table;
    this.lines = lines;
  }

  /**
   * Reads the named columns, or all of them if none is named. Malformed rows are passed over, since
   * the reader of the data reports them.
   */
  public static InputColumns read(Path file, TableFormat format, List<String> names) {
    if (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
      throw new InputException("--keep reads " + file + " a second time, so it cannot be a pipe.");
    }
    try (Table table = Table.open(TableSource.of(file), format.withSkipBadRows(true))) {
      ColumnNames all = table.columns();
      List<Collector> collectors =
          (names.isEmpty()
                  ? IntStream.range(0, all.all().size())
                  : names.stream().mapToInt(name -> all.require(name, "--keep")).distinct())
              .mapToObj(column -> new Collector(table, column))
              .toList();
      IntStream.Builder read = IntStream.builder();
      table.read(
          () -> {
            collectors.forEach(Collector::add);
            read.add(Math.toIntExact(table.line()));
          });
      int[] lines = read.build().toArray();
      DataTable.Builder builder = DataTable.builder(lines.length);
      collectors.forEach(collector -> collector.addTo(builder));
      return new InputColumns(builder.build(), lines);
    }
  }

  /** Returns the columns, with a row for each row of the input. */
  public DataTable table() {
    return table;
  }

  /** Returns the line on which a row starts. */
  public int line(int row) {
    return lines[row];
  }

  /** Returns the row that starts on a line, or -1. */
  public int rowOf(int line) {
    return Math.max(-1, Arrays.binarySearch(lines, line));
  }

  /** Keeps a column both ways, until its last cell shows which is right. */
  private static final class Collector {
    private final Table table;
    private final int column;
    private final List<@Nullable String> texts = new ArrayList<>();
    private double[] numbers = new double[64];
    private Column.Type type = Column.Type.INTEGER;
    private String last = "";

    Collector(Table table, int column) {
      this.table = table;
      this.column = column;
    }

    void add() {
      String text = table.text(column);
      last = text.equals(last) ? last : text;
      if (type != Column.Type.TEXT) {
        addNumber();
      }
      texts.add(last.isEmpty() ? null : Cells.unguarded(last));
    }

    private void addNumber() {
      if (texts.size() == numbers.length) {
        numbers = Arrays.copyOf(numbers, 2 * numbers.length);
      }
      double value = table.numberOrNaN(column);
      numbers[texts.size()] = value;
      if (Double.isNaN(value) ? !table.isMissing(column) : PADDED_OR_LONG.matcher(last).matches()) {
        type = Column.Type.TEXT;
      } else if (!Double.isNaN(value) && (value != Math.rint(value) || Math.abs(value) > 1e15)) {
        type = Column.Type.NUMBER;
      }
    }

    void addTo(DataTable.Builder builder) {
      String name = table.columns().get(column);
      if (type == Column.Type.TEXT) {
        builder.texts(name, texts::get);
      } else {
        double[] values = numbers;
        builder.numeric(name, type, row -> values[row]);
      }
    }
  }
}
