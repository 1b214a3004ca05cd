package io.spoor.io.internal.table;

import io.spoor.InputException;
import io.spoor.io.internal.grid.Grid;
import io.spoor.io.internal.output.Numbers;
import io.spoor.io.table.TableFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** A {@link Grid} under the limits of text, with every failure turned into an input error. */
final class GridInput extends Input {
  /** Work on a file that may be damaged. */
  interface Attempt<T> {
    T run() throws IOException;
  }

  private final Grid grid;
  private final TableFormat format;
  private final long mostCharacters;

  GridInput(String name, TableFormat format, long bytes, Attempt<Grid> open) {
    super(name);
    this.format = format;
    mostCharacters = Grid.mostCharacters(bytes);
    grid = attempt(name, open);
  }

  private static <T> T attempt(String name, Attempt<T> work) {
    try {
      return work.run();
    } catch (InputException | CancellationException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // An interrupt closes a file's channel, which is no fault of the file.
      Records.stopIfInterrupted(name);
      throw new InputException(
          name + " is damaged or incomplete. Export or download it again, or save it as CSV.", e);
    }
  }

  @Override
  String delimiters() {
    return ",";
  }

  @Override
  boolean isGrid() {
    return true;
  }

  @Override
  boolean startsWithNames() {
    return grid.startsWithNames();
  }

  @Override
  Records head(char delimiter) {
    return new Rows((long) format.headerLine().orElse(1) + Records.HEAD_LINES);
  }

  @Override
  Records all(char delimiter) {
    return new Rows(Long.MAX_VALUE);
  }

  @Override
  Records again(char delimiter) {
    return all(delimiter);
  }

  @Override
  List<String> linesAbove(long line) {
    List<String> lines = new ArrayList<>();
    try (Records records = head(',')) {
      while (records.next() && records.cells().line() < line) {
        lines.add(String.join(",", records.cells().texts()));
      }
    }
    return lines;
  }

  @Override
  void report(List<String> notes, List<String> warnings) {
    grid.report(notes, warnings);
  }

  @Override
  void release() throws IOException {
    grid.close();
  }

  private final class Rows extends Records implements Grid.Row {
    private final Grid.Pass pass = attempt(name, grid::pass);
    private final char mark = format.decimalMark().orElse('.');
    private long remaining;
    private long characters;

    Rows(long filledRows) {
      super(name, ',');
      remaining = filledRows;
    }

    @Override
    boolean advance() {
      if (remaining == 0 || !attempt(name, () -> pass.next(this))) {
        return false;
      }
      remaining -= cells().extent() > 0 ? 1 : 0;
      return true;
    }

    @Override
    public void start(long line) {
      cells().beginRecord(line);
    }

    @Override
    public void text(@Nullable String text) {
      char[] chars = text == null ? new char[0] : text.toCharArray();
      characters += 1L + chars.length;
      if (characters > mostCharacters) {
        throw Grid.expandsTooFar(name);
      }
      try {
        cells().addField(chars, 0, chars.length, false);
      } catch (IllegalStateException e) {
        throw new InputException(
            "%s, line %s: the row is %s.".formatted(name, cells().line(), Cells.BEYOND_LIMITS), e);
      }
    }

    @Override
    public void number(double value) {
      text(Double.isNaN(value) ? null : Numbers.exact(value).replace('.', mark));
    }

    @Override
    public void close() {
      try {
        pass.close();
      } catch (IOException e) {
        throw unreadable(name, e);
      }
    }
  }
}
