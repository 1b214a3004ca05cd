package io.spoor.io.internal.table;

import de.siegmar.fastcsv.reader.CloseableIterator;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import io.spoor.InputException;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.concurrent.CancellationException;

/** One pass through the records of a text, leaving out those with nothing in them. */
final class Records implements AutoCloseable {
  private final TextFile file;
  private final Cells cells;
  private final CloseableIterator<Cells> iterator;
  private int count;

  Records(TextFile file, Reader text, char delimiter) {
    this.file = file;
    cells = new Cells(delimiter);
    // The parser that allows spaces around quotes is slower, so it is used only where needed.
    boolean padded = delimiter != ' ' && file.head().contains(delimiter + " \"");
    iterator =
        CsvReader.builder()
            .fieldSeparator(delimiter)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .allowExtraCharsAfterClosingQuote(!padded)
            .trimWhitespacesAroundQuotes(padded)
            .maxBufferSize(Cells.MAX_LINE_LENGTH)
            .build(cells, text)
            .iterator();
  }

  Cells cells() {
    return cells;
  }

  /** Moves to the next record, if there is one. */
  boolean next() {
    return next(Integer.MAX_VALUE);
  }

  /** As {@link #next()}, but also stops at a record of this many cells or more, all empty. */
  boolean next(int emptyCells) {
    try {
      while (iterator.hasNext()) {
        if ((++count & 0xfff) == 0 && Thread.currentThread().isInterrupted()) {
          throw new CancellationException("Interrupted while reading " + file.path());
        }
        if (iterator.next().extent() > 0 || cells.size() >= emptyCells) {
          return true;
        }
      }
      return false;
    } catch (UncheckedIOException e) {
      throw file.unreadable(Objects.requireNonNull(e.getCause()));
    } catch (CsvParseException e) {
      if (e.getCause() instanceof InputException input) {
        throw input;
      }
      throw new InputException(
          file.path()
              + ", line "
              + Math.max(1, cells.line())
              + ": the row has a misplaced quotation mark, or is beyond the limits of "
              + Cells.MAX_LINE_LENGTH
              + " characters and "
              + Cells.MAX_COLUMNS
              + " columns. Check its quotation marks and line ends.",
          e);
    }
  }

  @Override
  public void close() {
    try {
      iterator.close();
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }
}
