package io.spoor.io.internal.table;

import java.util.concurrent.CancellationException;

/** One pass through the records of an input, leaving out those with nothing in them. */
abstract class Records implements AutoCloseable {
  /** The lines from which a table's layout is detected. */
  static final int HEAD_LINES = 300;

  private final String name;
  private final Cells cells;
  private int count;

  Records(String name, char delimiter) {
    this.name = name;
    cells = new Cells(delimiter);
  }

  static void stopIfInterrupted(String name) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("Interrupted while reading " + name);
    }
  }

  final Cells cells() {
    return cells;
  }

  /** Moves to the next record, if there is one. */
  final boolean next() {
    return next(Integer.MAX_VALUE);
  }

  /** As {@link #next()}, but also stops at a record of this many cells or more, all empty. */
  final boolean next(int emptyCells) {
    while (advance()) {
      if ((++count & 0xfff) == 0) {
        stopIfInterrupted(name);
      }
      if (cells.extent() > 0 || cells.size() >= emptyCells) {
        return true;
      }
    }
    return false;
  }

  /** Fills the cells with the next record, empty or not, if there is one. */
  abstract boolean advance();

  @Override
  public abstract void close();
}
