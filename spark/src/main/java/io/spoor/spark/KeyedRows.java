package io.spoor.spark;

import static org.apache.spark.sql.types.DataTypes.StringType;

import io.spoor.InputException;
import io.spoor.kernels.BackendUnavailableException;
import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/** A task's results, one key at a time, so that only that key's data are in memory. */
final class KeyedRows<T> implements Iterator<Row> {
  /** Reads all of one key's rows. It leaves checking them to the work. */
  @FunctionalInterface
  interface Gatherer<T> extends Serializable {
    T from(Iterator<Row> rows);
  }

  /** What is done with one key's data. It must fail, if at all, before it returns. */
  @FunctionalInterface
  interface Work<T> extends Serializable {
    Iterator<Row> on(T data);
  }

  private final Iterator<Row> source;
  private final List<Integer> key;
  private final Gatherer<T> gatherer;
  private final Work<T> work;
  private final int width;
  private final @Nullable Object[] blank;
  private @Nullable Row waiting;
  private Iterator<Row> results = Collections.emptyIterator();

  private KeyedRows(
      Iterator<Row> source, List<Integer> key, Gatherer<T> gatherer, Work<T> work, int width) {
    this.source = source;
    this.key = key;
    this.gatherer = gatherer;
    this.work = work;
    this.width = width;
    blank = new Object[key.size() + width + 1];
    waiting = source.hasNext() ? source.next() : null;
  }

  /**
   * Does some work on the rows of each key. Each row that it gives has the key put before it, and
   * {@code error} after it.
   *
   * @param sorted rows from {@link Frames#sorted}
   * @param key the indices of the key's columns: 0 is called {@code group}, and 1 {@code id}
   * @param columns those of the work's rows
   */
  static <T> Dataset<Row> forEach(
      Dataset<Row> sorted,
      List<Integer> key,
      Gatherer<T> gatherer,
      Work<T> work,
      StructType columns) {
    StructType schema = new StructType();
    for (int column : key) {
      schema = schema.add(column == FixReader.GROUP ? "group" : "id", StringType);
    }
    for (StructField field : columns.fields()) {
      schema = schema.add(field);
    }
    List<Integer> sentKey = List.copyOf(key);
    MapPartitionsFunction<Row, Row> task =
        rows -> new KeyedRows<>(rows, sentKey, gatherer, work, columns.size());
    return sorted.mapPartitions(task, Encoders.row(schema.add("error", StringType)));
  }

  /** Makes a row, with null in place of NaN, and Scala's lists in place of Java's. */
  static Row row(@Nullable Object... values) {
    for (int i = 0; i < values.length; i++) {
      if (values[i] instanceof Double number && number.isNaN()) {
        values[i] = null;
      } else if (values[i] instanceof List<?> list) {
        values[i] = CollectionConverters.asScala(list).toList();
      }
    }
    return RowFactory.create(values);
  }

  @Override
  public boolean hasNext() {
    while (!results.hasNext() && waiting != null) {
      results = attempt(take(waiting));
    }
    return results.hasNext();
  }

  @Override
  public Row next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    Row result = results.next();
    @Nullable Object[] values = blank.clone();
    for (int i = 0; i < result.size(); i++) {
      values[key.size() + i] = result.get(i);
    }
    return RowFactory.create(values);
  }

  private T take(Row first) {
    for (int i = 0; i < key.size(); i++) {
      blank[i] = first.get(key.get(i));
    }
    return gatherer.from(
        new Iterator<>() {
          @Override
          public boolean hasNext() {
            return waiting != null && hasCurrentKey(waiting);
          }

          @Override
          public Row next() {
            Row row = Objects.requireNonNull(waiting);
            waiting = source.hasNext() ? source.next() : null;
            return row;
          }
        });
  }

  private boolean hasCurrentKey(Row row) {
    for (int i = 0; i < key.size(); i++) {
      if (!Objects.equals(blank[i], row.get(key.get(i)))) {
        return false;
      }
    }
    return true;
  }

  private Iterator<Row> attempt(T data) {
    TaskContext.get().killTaskIfInterrupted();
    try {
      return work.on(data);
    } catch (CancellationException | BackendUnavailableException e) {
      // These say nothing of the animal, so Spark should stop or try elsewhere.
      throw e;
    } catch (RuntimeException e) {
      @Nullable Object[] values = new Object[width + 1];
      values[width] = e instanceof InputException ? e.getMessage() : e.toString();
      return List.of(RowFactory.create(values)).iterator();
    }
  }
}
