package io.spoor.spark;

import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.spoor.InputException;
import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.infer.Fit;
import io.spoor.tracks.internal.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;

/**
 * A DataFrame that holds a table for each value of a key, for the families whose input is not
 * tracks: a timesheet for each study, or detections for each site. Immutable.
 *
 * <pre>{@code
 * Dataset<Row> fits =
 *     SparkTables.of(sheets, "study")
 *         .fitEach(table -> {
 *           Sheet sheet = SheetReader.read(TableSource.of("sheet", table));
 *           return DynamicLinearModel.defaults().fit(sheet);
 *         });
 * }</pre>
 *
 * <p>Each table has every column but the key. Its rows are sorted by those columns, from left to
 * right, so that a repeated task gives the same result.
 */
public final class SparkTables {
  /** Fits one key's table on an executor. Build the model inside it: models are not sent. */
  @FunctionalInterface
  public interface Fitter extends Serializable {
    /** Returns a fit of any family. */
    Fit fit(DataTable table);
  }

  private static final List<DataType> WHOLE =
      List.of(DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, LongType);

  private final Dataset<Row> rows;
  private final String key;
  private final int partitions;

  private SparkTables(Dataset<Row> rows, String key, int partitions) {
    this.rows = Objects.requireNonNull(rows);
    this.key = Objects.requireNonNull(key);
    this.partitions = partitions;
  }

  /** Names the column whose values tell one table from another. */
  public static SparkTables of(Dataset<Row> rows, String key) {
    return new SparkTables(rows, key, 0);
  }

  /** Sets the number of tasks; by default, four for each core of the cluster. */
  public SparkTables withPartitions(int partitions) {
    return new SparkTables(rows, key, Frames.checkPartitions(partitions));
  }

  /** Does what {@link SparkTracks#fitEach} does. The key is in the column {@code group}. */
  public Dataset<Row> fitEach(Fitter fitter) {
    return forEach(table -> FitRows.of(fitter.fit(table), List.of(), List.of()), FitRows.COLUMNS);
  }

  /** Does what {@link SparkTracks#resultsOfEach} does. The key is in the column {@code group}. */
  public SparkResults resultsOfEach(Fitter fitter, String... tables) {
    List<String> names = List.of(tables);
    return new SparkResults(
        forEach(table -> SparkResults.blocks(fitter.fit(table), names), SparkResults.BLOCKS));
  }

  private Dataset<Row> forEach(KeyedRows.Work<DataTable> work, StructType results) {
    List<org.apache.spark.sql.Column> columns =
        new ArrayList<>(List.of(Frames.column(rows, key).cast(StringType)));
    List<String> names = new ArrayList<>();
    List<Column.Type> types = new ArrayList<>();
    for (String name : rows.columns()) {
      if (!name.equals(key)) {
        DataType own = Frames.type(rows, name);
        Column.Type type = typeOf(own);
        org.apache.spark.sql.Column column = Frames.column(rows, name);
        names.add(name);
        types.add(type);
        columns.add(
            switch (type) {
              case TIME -> Frames.seconds(column, own);
              case INTEGER -> column.cast(LongType);
              case NUMBER, BOOLEAN -> column.cast(DoubleType);
              case TEXT -> column.cast(StringType);
            });
      }
    }
    String keyName = key;
    return KeyedRows.<List<Row>>forEach(
        Frames.sorted(Frames.numbered(rows, columns), List.of(0), partitions),
        List.of(0),
        SparkTables::gather,
        own -> work.on(table(own, keyName, names, types)),
        results);
  }

  private static Column.Type typeOf(DataType type) {
    if (Frames.isClock(type)) {
      return Column.Type.TIME;
    } else if (type instanceof NumericType) {
      return WHOLE.contains(type) ? Column.Type.INTEGER : Column.Type.NUMBER;
    }
    return type.equals(BooleanType) ? Column.Type.BOOLEAN : Column.Type.TEXT;
  }

  private static List<Row> gather(Iterator<Row> rows) {
    List<Row> all = new ArrayList<>();
    rows.forEachRemaining(all::add);
    return all;
  }

  private static DataTable table(
      List<Row> rows, String key, List<String> names, List<Column.Type> types) {
    if (rows.get(0).isNullAt(0)) {
      throw new InputException(
          "Some rows have no %s. Filter them out, or give one.".formatted(Wording.quote(key)));
    }
    DataTable.Builder table = DataTable.builder(rows.size());
    for (int i = 0; i < names.size(); i++) {
      int column = i + 1;
      if (types.get(i) == Column.Type.TEXT
          || rows.stream().anyMatch(row -> isTooLong(row.get(column)))) {
        table.texts(names.get(i), row -> Objects.toString(rows.get(row).get(column), null));
      } else {
        table.numeric(
            names.get(i),
            types.get(i),
            row -> rows.get(row).get(column) instanceof Number n ? n.doubleValue() : Double.NaN);
      }
    }
    return table.build();
  }

  /** A double would round such a number, and so might merge two ids. */
  private static boolean isTooLong(Object value) {
    return value instanceof Long whole && (whole > 1L << 53 || whole < -(1L << 53));
  }
}
