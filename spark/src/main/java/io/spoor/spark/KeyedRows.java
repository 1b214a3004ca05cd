package io.spoor.spark;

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
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/** A task's results, one key at a time, so that only that key's fixes are in memory. */
final class KeyedRows implements Iterator<Row> {
  /** What is done with one key's fixes. It must fail, if at all, before it returns. */
  @FunctionalInterface
  interface Work extends Serializable {
    Iterator<Row> on(Fixes fixes);
  }

  private final Iterator<Row> source;
  private final List<Integer> key;
  private final FixReader reader;
  private final Work work;
  private final int width;
  private final @Nullable Object[] blank;
  private @Nullable Row waiting;
  private Iterator<Row> results = Collections.emptyIterator();

  /** Takes rows that are sorted by the key's columns, and the width of the work's rows. */
  KeyedRows(Iterator<Row> source, List<Integer> key, FixReader reader, Work work, int width) {
    this.source = source;
    this.key = key;
    this.reader = reader;
    this.work = work;
    this.width = width;
    blank = new Object[key.size() + width + 1];
    waiting = source.hasNext() ? source.next() : null;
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

  private Fixes take(Row first) {
    for (int i = 0; i < key.size(); i++) {
      blank[i] = first.get(key.get(i));
    }
    Fixes fixes = new Fixes(reader);
    Row row = first;
    while (row != null && hasCurrentKey(row)) {
      fixes.add(row);
      row = source.hasNext() ? source.next() : null;
    }
    waiting = row;
    return fixes.trimmed();
  }

  private boolean hasCurrentKey(Row row) {
    for (int i = 0; i < key.size(); i++) {
      if (!Objects.equals(blank[i], row.get(key.get(i)))) {
        return false;
      }
    }
    return true;
  }

  private Iterator<Row> attempt(Fixes fixes) {
    TaskContext.get().killTaskIfInterrupted();
    try {
      return work.on(fixes);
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
