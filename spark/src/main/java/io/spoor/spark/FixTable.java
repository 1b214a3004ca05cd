package io.spoor.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.TimestampType;

import io.spoor.InputException;
import io.spoor.tracks.internal.Wording;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** A user's fixes in the columns that {@link FixReader} reads, and their division among tasks. */
final class FixTable {
  private static final int TASKS_PER_CORE = 4;
  private static final double FIXES_PER_PART = 2e6;
  private static final List<DataType> CLOCKS =
      List.of(TimestampType, DataTypes.TimestampNTZType, DataTypes.DateType);

  private final FixReader reader;
  private final DataType timeType;
  private final Dataset<Row> source;
  private final Dataset<Row> rows;
  private final int partitions;

  /** Takes the names of id, time, x and y in that order, and 0 partitions for the default. */
  FixTable(
      Dataset<Row> source,
      @Nullable String group,
      List<String> names,
      List<String> covariates,
      FixReader.Settings settings,
      int partitions) {
    this.source = source;
    this.partitions = partitions;
    timeType = type(names.get(1));
    boolean isClock = CLOCKS.contains(timeType);
    List<Column> columns = new ArrayList<>();
    columns.add((group == null ? lit(null) : column(group)).cast(StringType));
    columns.add(column(names.get(0)).cast(StringType));
    columns.add(
        isClock ? seconds(column(names.get(1))) : number(names.get(1), "timestamps or numbers"));
    columns.add(number(names.get(2), "numbers"));
    columns.add(number(names.get(3), "numbers"));
    List<Boolean> areNumeric =
        covariates.stream().map(name -> type(name) instanceof NumericType).toList();
    for (int i = 0; i < covariates.size(); i++) {
      columns.add(column(covariates.get(i)).cast(areNumeric.get(i) ? DoubleType : StringType));
    }
    rows =
        source.select(
            IntStream.range(0, columns.size())
                .mapToObj(i -> columns.get(i).as("c" + i))
                .toArray(Column[]::new));
    reader = new FixReader(group != null, isClock, covariates, areNumeric, settings);
  }

  /** Returns the indices of the columns that tell one animal from another. */
  List<Integer> byAnimal() {
    return reader.hasGroups() ? List.of(FixReader.GROUP, FixReader.ID) : List.of(FixReader.ID);
  }

  List<Integer> byGroupOrAnimal() {
    return byAnimal().subList(0, 1);
  }

  /** Does some work on the fixes of each key, and puts the key before each row that it gives. */
  Dataset<Row> forEach(List<Integer> key, KeyedRows.Work work, StructType columns) {
    StructType schema = new StructType();
    for (int column : key) {
      schema = schema.add(column == FixReader.GROUP ? "group" : "id", StringType);
    }
    for (StructField field : columns.fields()) {
      schema = schema.add(field);
    }
    FixReader sent = reader;
    List<Integer> sentKey = List.copyOf(key);
    MapPartitionsFunction<Row, Row> task =
        fixes -> new KeyedRows(fixes, sentKey, sent, work, columns.size());
    return sorted(key, partitions > 0 ? partitions : TASKS_PER_CORE * cores())
        .mapPartitions(task, Encoders.row(schema.add("error", StringType)));
  }

  /** Turns a result's times, if they are seconds on the clock, back into the input's type. */
  Dataset<Row> withOwnTimes(Dataset<Row> result) {
    Column micros = functions.round(col("time").multiply(1e6)).cast(DataTypes.LongType);
    Column instant = functions.timestamp_micros(micros);
    Column time =
        timeType.equals(TimestampType)
            ? instant
            : functions
                .convert_timezone(functions.current_timezone(), lit("UTC"), instant)
                .cast(timeType);
    return reader.isClock() ? result.withColumn("time", time) : result;
  }

  /** Returns at most one part in each partition, with whole animals. */
  JavaRDD<Part> parts() {
    int count =
        partitions > 0
            ? partitions
            : Math.max(cores(), (int) Math.ceil(rows.count() / FIXES_PER_PART));
    FixReader sent = reader;
    // The second shuffle keeps the query's plan out of the tasks that each gradient sends.
    return sorted(byAnimal(), count)
        .javaRDD()
        .mapPartitionsToPair(
            fixes -> {
              Fixes all = new Fixes(sent);
              fixes.forEachRemaining(all::add);
              int index = TaskContext.getPartitionId();
              return List.of(new Tuple2<>(index, all.trimmed())).iterator();
            })
        .partitionBy(new HashPartitioner(count))
        .values()
        .filter(Fixes::mayHaveSteps)
        .map(Part::new);
  }

  /** Sorting by every column makes the order, and so the result, the same on each attempt. */
  private Dataset<Row> sorted(List<Integer> key, int count) {
    return rows.repartition(count, key.stream().map(i -> col("c" + i)).toArray(Column[]::new))
        .sortWithinPartitions(
            Arrays.stream(rows.columns()).map(c -> col(c)).toArray(Column[]::new));
  }

  private int cores() {
    return source.sparkSession().sparkContext().defaultParallelism();
  }

  /** A time without a zone is read as UTC: the session's zone might skip or repeat an hour. */
  private Column seconds(Column time) {
    return timeType.equals(TimestampType)
        ? time.cast(DoubleType)
        : functions
            .timestamp_diff(
                "MICROSECOND",
                lit(LocalDate.EPOCH.atStartOfDay()),
                time.cast(DataTypes.TimestampNTZType))
            .divide(1e6);
  }

  private Column number(String name, String expected) {
    if (!(type(name) instanceof NumericType)) {
      throw new InputException(
          "Column %s must hold %s, but is of type %s. Cast it."
              .formatted(Wording.quote(name), expected, type(name).simpleString()));
    }
    return column(name).cast(DoubleType);
  }

  private DataType type(String name) {
    List<String> names = List.of(source.columns());
    if (!names.contains(name)) {
      throw new InputException(
          "The fixes have no column %s. They have %s."
              .formatted(Wording.quote(name), Wording.list(names)));
    }
    return source.schema().apply(name).dataType();
  }

  /** Quotes the name, in which a dot would otherwise reach into a structure. */
  private Column column(String name) {
    type(name);
    return col("`" + name.replace("`", "``") + "`");
  }
}
