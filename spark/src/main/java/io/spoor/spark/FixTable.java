package io.spoor.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.TimestampType;

import io.spoor.InputException;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** A user's fixes in the columns that {@link FixReader} reads, and their division among tasks. */
final class FixTable {
  private static final double FIXES_PER_PART = 2e6;

  private final FixReader reader;
  private final DataType timeType;
  private final Dataset<Row> source;
  private final Dataset<Row> rows;
  private final int partitions;

  /**
   * Takes the names of id, time and any x and y in that order, and 0 partitions for the default.
   */
  FixTable(
      Dataset<Row> source,
      @Nullable String group,
      List<String> names,
      List<String> plainCovariates,
      List<String> streams,
      FixReader.Settings settings,
      int partitions) {
    this.source = source;
    this.partitions = partitions;
    timeType = type(names.get(1));
    boolean isClock = Frames.isClock(timeType);
    List<Column> columns = new ArrayList<>();
    columns.add((group == null ? lit(null) : column(group)).cast(StringType));
    columns.add(column(names.get(0)).cast(StringType));
    columns.add(
        isClock
            ? Frames.seconds(column(names.get(1)), timeType)
            : number(names.get(1), "timestamps or numbers"));
    boolean hasPositions = names.size() > 2;
    for (int i = 2; i < 4; i++) {
      columns.add(hasPositions ? number(names.get(i), "numbers") : lit(null).cast(DoubleType));
    }
    List<String> covariates =
        Stream.concat(plainCovariates.stream(), streams.stream()).distinct().toList();
    List<Boolean> areNumeric =
        covariates.stream().map(name -> type(name) instanceof NumericType).toList();
    for (int i = 0; i < covariates.size(); i++) {
      columns.add(column(covariates.get(i)).cast(areNumeric.get(i) ? DoubleType : StringType));
    }
    rows = Frames.numbered(source, columns);
    reader =
        new FixReader(
            group != null, isClock, hasPositions, covariates, streams, areNumeric, settings);
  }

  /** Returns the indices of the columns that tell one animal from another. */
  List<Integer> byAnimal() {
    return reader.hasGroups() ? List.of(FixReader.GROUP, FixReader.ID) : List.of(FixReader.ID);
  }

  List<Integer> byGroupOrAnimal() {
    return byAnimal().subList(0, 1);
  }

  /** Does some work on the fixes of each key, and puts the key before each row that it gives. */
  Dataset<Row> forEach(List<Integer> key, KeyedRows.Work<Fixes> work, StructType columns) {
    FixReader sent = reader;
    return KeyedRows.forEach(
        Frames.sorted(rows, key, partitions), key, own -> new Fixes(sent, own), work, columns);
  }

  /** Turns a result's times, if they are seconds on the clock, back into the input's type. */
  Dataset<Row> withOwnTimes(Dataset<Row> result) {
    Column instant = Frames.timestamp(col("time"));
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
            : Math.max(Frames.cores(rows), (int) Math.ceil(rows.count() / FIXES_PER_PART));
    FixReader sent = reader;
    // The second shuffle keeps the query's plan out of the tasks that each gradient sends.
    return Frames.sorted(rows, byAnimal(), count)
        .javaRDD()
        .mapPartitionsToPair(
            own -> {
              Fixes fixes = new Fixes(sent, own);
              return Stream.of(fixes)
                  .filter(Fixes::mayHaveObservations)
                  .map(all -> new Tuple2<>(TaskContext.getPartitionId(), Opaque.pack(all)))
                  .iterator();
            })
        .partitionBy(new HashPartitioner(count))
        .values()
        .map(Part::new);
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
    return Frames.type(source, name);
  }

  private Column column(String name) {
    return Frames.column(source, name);
  }
}
