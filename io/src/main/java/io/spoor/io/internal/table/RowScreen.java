package io.spoor.io.internal.table;

import io.spoor.InputException;
import io.spoor.tracks.internal.LineTally;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.List;

/** Tells rows of data from other records, and keeps the list of rows left out. */
final class RowScreen {
  private static final int REASONS_LISTED = 20;
  private static final int LINES_LISTED = 1000;
  private static final String[] TOTALS = {"total", "totals", "total:", "grand total", "sum"};

  private final Table table;
  private final String[] names;
  private final int headerWidth;
  private final LineTally repeatedHeaders = new LineTally();
  private final LineTally shortRows = new LineTally();
  private final LineTally emptyRows = new LineTally();
  private final List<String> reasons = new ArrayList<>();
  private final StringBuilder moreLines = new StringBuilder();
  private long skipped;
  private long rows;
  private int neededCells = 1;
  private boolean totalsAllowed;
  private long lastLine;

  RowScreen(Table table, int headerWidth) {
    this.table = table;
    this.headerWidth = headerWidth;
    names = table.columns().all().toArray(new String[0]);
  }

  /** Makes a row bad if it ends before this column. */
  void need(int column) {
    neededCells = Math.max(neededCells, column + 1);
  }

  void allowTotals() {
    totalsAllowed = true;
  }

  /** Returns whether the record is a row of data; throws if it is a malformed one. */
  boolean admit(Cells cells) {
    if (cells.extent() == 0) {
      emptyRows.add(cells.line());
      return false;
    }
    if (cells.swallowedDelimiters() >= Math.max(1, names.length - 1)) {
      throw new InputException(
          table.place()
              + ": a quotation mark opens here and runs on over later rows. Close or remove it.");
    }
    if (repeatsHeader(cells)) {
      repeatedHeaders.add(cells.line());
      return false;
    }
    if (cells.size() != names.length && !table.isGrid()) {
      checkWidth(cells);
    }
    if (!totalsAllowed && Character.isLetter(cells.chars()[0])) {
      for (String total : TOTALS) {
        if (cells.is(0, total, true) && isLast(cells.line())) {
          throw table.badRow("the last row holds totals, not data", "");
        }
      }
    }
    return true;
  }

  private void checkWidth(Cells cells) {
    // A row as wide as the header is aligned with it, even if its last columns have no names.
    boolean aligned = cells.size() == headerWidth && table.hasHeader();
    if (cells.size() < neededCells || (cells.extent() > names.length && !aligned)) {
      throw wrongWidth(cells);
    }
  }

  /** Counts a row that its reader has taken. */
  void accept(Cells cells) {
    rows++;
    if (cells.size() < names.length && !table.isGrid()) {
      shortRows.add(cells.line());
    }
  }

  BadRowException wrongWidth(Cells cells) {
    int count = cells.size() < names.length ? cells.size() : cells.extent();
    return table.badRow(
        "the row, which starts with %s, has %s for %s"
            .formatted(
                Wording.quote(cells.text(0)),
                Wording.count(count, "cell"),
                Wording.count(names.length, "column")),
        "check --delimiter and --header-line");
  }

  private boolean repeatsHeader(Cells cells) {
    for (int column = 0; column < names.length; column++) {
      if (!cells.is(column, names[column], false)) {
        return false;
      }
    }
    return table.hasHeader() && Numeral.of(names[names.length - 1]) == null;
  }

  private boolean isLast(long line) {
    if (lastLine == 0) {
      table.lookAhead(
          row -> {
            lastLine = row.line();
            return true;
          });
    }
    return line == lastLine;
  }

  /** Lists a bad row as skipped, or stops if skipping is not allowed. */
  void reject(BadRowException bad, long line) {
    if (!table.format().skipBadRows()) {
      throw new InputException(
          table.file()
              + ", "
              + bad.getMessage()
              + ". Correct or remove the row, "
              + (bad.remedy().isEmpty() ? "" : bad.remedy() + ", ")
              + "or skip such rows with --skip-bad-rows.");
    }
    skipped++;
    if (skipped <= REASONS_LISTED) {
      reasons.add(String.valueOf(bad.getMessage()));
    } else if (skipped <= LINES_LISTED) {
      moreLines.append(moreLines.length() == 0 ? "; and lines " : ", ").append(line);
    }
  }

  /** A sentence that lists the skipped rows, or the empty string. */
  String skippedRows() {
    if (skipped == 0) {
      return "";
    }
    return "Skipped "
        + Wording.count(skipped, "unreadable row")
        + ": "
        + String.join("; ", reasons)
        + moreLines
        + (skipped > LINES_LISTED ? " and " + (skipped - LINES_LISTED) + " more." : ".");
  }

  boolean hasEmptyRows() {
    return emptyRows.count() > 0;
  }

  void report(List<String> notes, List<String> warnings) {
    if (hasEmptyRows()) {
      notes.add("Passed over " + emptyRows.describe("empty row") + ".");
    }
    if (shortRows.count() > 0) {
      // A device leaves the same cells off most rows. A few short rows may have lost any cell.
      boolean usual = 2 * shortRows.count() > rows;
      (usual ? notes : warnings)
          .add(
              "Read "
                  + shortRows.describe("row")
                  + " lacking the last cells, which are not used."
                  + (usual ? "" : " Check that nothing else is missing there."));
    }
    if (repeatedHeaders.count() > 0) {
      notes.add("Dropped " + repeatedHeaders.describe("row") + " repeating the column names.");
    }
    if (skipped > 0) {
      warnings.add(skippedRows());
    }
  }
}
