package io.spoor.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.spoor.InputException;
import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.infer.Fit;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/**
 * The result tables of one fit for each animal or group, cached across the cluster, so that each
 * fit is made once however many tables are read. Thread-safe.
 *
 * <pre>{@code
 * try (SparkResults results = tracks.resultsOfEach(fitter, "parameters", "states")) {
 *   results.table("states").write().parquet("states");
 * }
 * }</pre>
 */
public final class SparkResults implements AutoCloseable {
  /** A block is some rows of one fit's table. Its cells are an array for each column, packed. */
  static final StructType BLOCKS =
      StructType.fromDDL(
          "name STRING, names ARRAY<STRING>, types ARRAY<STRING>, size INT, cells BINARY");

  private static final int CELLS_IN_A_BLOCK = 1 << 18;

  private final Dataset<Row> blocks;
  private final String key;

  SparkResults(Dataset<Row> blocks) {
    this.blocks = blocks.persist(StorageLevel.MEMORY_AND_DISK());
    key = blocks.columns()[0];
  }

  /** Returns the names of the tables, sorted. The first call of this or of {@link #table} fits. */
  public List<String> names() {
    return blocks.select("name").na().drop().distinct().collectAsList().stream()
        .map(row -> row.getString(0))
        .sorted()
        .toList();
  }

  /**
   * Returns one table of all the fits: the key, the table's own columns, and {@code error}. A fit
   * that failed has one row, with the message. A column that only some fits have is null in the
   * others. A name that is already taken gains an underscore, as in {@code id_}.
   *
   * @throws InputException if there are tables, but none of this name
   */
  public Dataset<Row> table(String name) {
    Map<String, Column.Type> columns = columnsOf(name);
    List<String> names = List.copyOf(columns.keySet());
    List<Column.Type> types = List.copyOf(columns.values());
    StructType plain = new StructType().add("key", StringType);
    List<org.apache.spark.sql.Column> typed = new ArrayList<>(List.of(col("key").as(key)));
    Set<String> taken = new HashSet<>(List.of(key, "error"));
    for (int i = 0; i < names.size(); i++) {
      plain = plain.add("c" + i, types.get(i) == Column.Type.TEXT ? StringType : DoubleType);
      typed.add(typed(col("c" + i), types.get(i)).as(unused(names.get(i), taken)));
    }
    typed.add(col("error"));
    FlatMapFunction<Row, Row> unpacking = block -> rows(block, names, types);
    return blocks
        .where(col("name").equalTo(name).or(col("error").isNotNull()))
        .flatMap(unpacking, Encoders.row(plain.add("error", StringType)))
        .select(typed.toArray(org.apache.spark.sql.Column[]::new));
  }

  /** Frees the cache. A table that is read after this makes its fits again. */
  @Override
  public void close() {
    if (!blocks.sparkSession().sparkContext().isStopped()) {
      blocks.unpersist(false);
    }
  }

  /** Cuts the named tables of a fit, or all of them if none is named, into blocks. */
  static Iterator<Row> blocks(Fit fit, List<String> wanted) {
    ResultTables tables = fit.tables();
    List<Row> blocks = new ArrayList<>();
    for (String name : wanted.isEmpty() ? tables.names() : wanted.stream().distinct().toList()) {
      DataTable table = tables.get(name);
      Set<String> taken = new HashSet<>();
      List<String> names = table.names().stream().map(each -> unused(each, taken)).toList();
      List<String> types = table.columns().stream().map(column -> column.type().name()).toList();
      int most = Math.max(1, CELLS_IN_A_BLOCK / Math.max(1, names.size()));
      // A table without rows still gives one block, which tells of its columns.
      for (long from = 0; from == 0 || from < table.rows(); from += most) {
        int size = (int) Math.min(most, table.rows() - from);
        blocks.add(KeyedRows.row(name, names, types, size, cells(table, (int) from, size)));
      }
    }
    return blocks.iterator();
  }

  private static byte[] cells(DataTable table, int from, int size) {
    Object[] cells = new Object[table.columns().size()];
    for (int i = 0; i < cells.length; i++) {
      Column column = table.columns().get(i);
      IntStream rows = IntStream.range(from, from + size);
      cells[i] =
          column.type() == Column.Type.TEXT
              ? rows.mapToObj(column::text).toArray(String[]::new)
              : rows.mapToDouble(column::number).toArray();
    }
    return Opaque.pack(cells);
  }

  /** Returns every column that any fit gave the table, with a type that holds them all. */
  private Map<String, Column.Type> columnsOf(String name) {
    List<Row> headers =
        blocks
            .where(col("name").equalTo(name))
            .groupBy("names", "types")
            .agg(min(key).as("first"))
            .orderBy("first")
            .collectAsList();
    List<String> others = headers.isEmpty() ? names() : List.of();
    if (!others.isEmpty()) {
      throw new InputException(
          "There is no table %s. The tables are %s."
              .formatted(Wording.quote(name), Wording.list(others)));
    }
    Map<String, Column.Type> columns = new LinkedHashMap<>();
    for (Row header : headers) {
      List<String> names = header.getList(0);
      List<String> types = header.getList(1);
      for (int i = 0; i < names.size(); i++) {
        columns.merge(names.get(i), Column.Type.valueOf(types.get(i)), SparkResults::wider);
      }
    }
    return columns;
  }

  private static Column.Type wider(Column.Type one, Column.Type other) {
    if (one == other) {
      return one;
    }
    return one == Column.Type.TEXT || other == Column.Type.TEXT
        ? Column.Type.TEXT
        : Column.Type.NUMBER;
  }

  /** Spark ignores the case of a column's name. */
  private static String unused(String name, Set<String> taken) {
    return taken.add(name.toLowerCase(Locale.ROOT)) ? name : unused(name + "_", taken);
  }

  private static org.apache.spark.sql.Column typed(
      org.apache.spark.sql.Column plain, Column.Type type) {
    return switch (type) {
      case NUMBER, TEXT -> plain;
      case INTEGER -> plain.cast(DataTypes.LongType);
      case BOOLEAN -> plain.cast(DataTypes.BooleanType);
      case TIME -> Frames.timestamp(plain);
    };
  }

  private static Iterator<Row> rows(Row block, List<String> names, List<Column.Type> types) {
    @Nullable Object[] blank = new Object[names.size() + 2];
    blank[0] = block.get(0);
    blank[names.size() + 1] = block.getAs("error");
    if (block.getAs("error") != null) {
      return List.of(RowFactory.create(blank)).iterator();
    }
    Map<String, Integer> places = new LinkedHashMap<>();
    names.forEach(name -> places.put(name, places.size()));
    int[] placeOf =
        block.<String>getList(block.fieldIndex("names")).stream()
            .mapToInt(name -> Objects.requireNonNull(places.get(name), name))
            .toArray();
    Object[] cells = Opaque.unpack(block.getAs("cells"));
    return IntStream.range(0, block.<Integer>getAs("size"))
        .mapToObj(
            row -> {
              @Nullable Object[] values = blank.clone();
              for (int i = 0; i < cells.length; i++) {
                values[1 + placeOf[i]] = cell(cells[i], row, types.get(placeOf[i]));
              }
              return RowFactory.create(values);
            })
        .iterator();
  }

  private static @Nullable Object cell(Object column, int row, Column.Type type) {
    if (column instanceof double[] numbers) {
      if (Double.isNaN(numbers[row])) {
        return null;
      }
      return type == Column.Type.TEXT ? Double.toString(numbers[row]) : (Object) numbers[row];
    }
    return ((String[]) column)[row];
  }
}
