package io.spoor.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.TimestampType;

import io.spoor.InputException;
import io.spoor.tracks.internal.Wording;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/** Finds the columns of a user's DataFrame, converts its times and divides it among tasks. */
final class Frames {
  private static final int TASKS_PER_CORE = 4;

  private Frames() {}

  static DataType type(Dataset<Row> source, String name) {
    List<String> names = List.of(source.columns());
    if (!names.contains(name)) {
      throw new InputException(
          "The rows have no column %s. They have %s."
              .formatted(Wording.quote(name), Wording.list(names)));
    }
    return source.schema().apply(name).dataType();
  }

  /** Quotes the name, in which a dot would otherwise reach into a structure. */
  static Column column(Dataset<Row> source, String name) {
    type(source, name);
    return col("`" + name.replace("`", "``") + "`");
  }

  static boolean isClock(DataType type) {
    return List.of(TimestampType, DataTypes.TimestampNTZType, DataTypes.DateType).contains(type);
  }

  /** A time without a zone is read as UTC: the session's zone might skip or repeat an hour. */
  static Column seconds(Column time, DataType type) {
    return type.equals(TimestampType)
        ? time.cast(DoubleType)
        : functions
            .timestamp_diff(
                "MICROSECOND",
                lit(LocalDate.EPOCH.atStartOfDay()),
                time.cast(DataTypes.TimestampNTZType))
            .divide(1e6);
  }

  static Column timestamp(Column seconds) {
    return functions.timestamp_micros(
        functions.round(seconds.multiply(1e6)).cast(DataTypes.LongType));
  }

  /** Selects the columns under the names c0, c1 and so on, which need no quoting. */
  static Dataset<Row> numbered(Dataset<Row> source, List<Column> columns) {
    return source.select(
        IntStream.range(0, columns.size())
            .mapToObj(i -> columns.get(i).as("c" + i))
            .toArray(Column[]::new));
  }

  /**
   * Puts each key's rows in one partition. Sorting by every column makes the order, and so the
   * result, the same on each attempt.
   *
   * @param rows whose columns are {@link #numbered}
   * @param partitions their number, or 0 for the default
   */
  static Dataset<Row> sorted(Dataset<Row> rows, List<Integer> key, int partitions) {
    return rows.repartition(
            partitions > 0 ? partitions : TASKS_PER_CORE * cores(rows),
            key.stream().map(i -> col("c" + i)).toArray(Column[]::new))
        .sortWithinPartitions(
            Arrays.stream(rows.columns()).map(c -> col(c)).toArray(Column[]::new));
  }

  static int cores(Dataset<Row> rows) {
    return rows.sparkSession().sparkContext().defaultParallelism();
  }

  static int checkPartitions(int partitions) {
    if (partitions < 1) {
      throw new InputException("The number of partitions must be positive, but is " + partitions);
    }
    return partitions;
  }
}
