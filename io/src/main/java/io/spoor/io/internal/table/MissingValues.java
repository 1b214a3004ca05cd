package io.spoor.io.internal.table;

import java.util.Arrays;
import java.util.List;

/** The spellings of a missing value. */
final class MissingValues {
  /** Matched exactly, since "Nan" may be an animal and "none" a category. */
  private static final String[] LABELS = {
    "", "NA", "N/A", "n/a", "NaN", "nan", "NULL", "null", "#N/A", "<NA>", "\\N"
  };

  /** Matched in any case, where a number or a time is expected. */
  private static final String[] VALUES = {
    "", "na", "n/a", "nan", "null", "#n/a", "<na>", "\\n", "n.a.", "#na", "#nv", "nat", "none",
    "nil", "missing", ".", "-", "--", "\u2013", "\u2014", "?"
  };

  private String[] extra = {};
  private double[] extraNumbers = {};

  /** Adds spellings to the usual ones. */
  void add(List<String> spellings) {
    int known = extra.length;
    extra = Arrays.copyOf(extra, known + spellings.size());
    extraNumbers = Arrays.copyOf(extraNumbers, extra.length);
    for (int i = known; i < extra.length; i++) {
      extra[i] = spellings.get(i - known).strip();
      Numeral numeral = Numeral.of(extra[i]);
      extraNumbers[i] = numeral == null ? Double.NaN : numeral.withPoint();
    }
  }

  boolean isLabel(Cells cells, int cell) {
    return any(LABELS, cells, cell, false) || any(extra, cells, cell, false);
  }

  boolean isValue(Cells cells, int cell) {
    // No usual spelling ends in a digit, as nearly every cell that is asked about does.
    int end = cells.end(cell);
    boolean digit = end > cells.start(cell) && Character.isDigit(cells.chars()[end - 1]);
    return (!digit && any(VALUES, cells, cell, true)) || any(extra, cells, cell, true);
  }

  /** Whether a number stands for a missing value, so that -9999 also covers -9999.0. */
  boolean isCode(double value, Cells cells, int cell) {
    for (double code : extraNumbers) {
      if (value == code) {
        return true;
      }
    }
    return any(extra, cells, cell, true);
  }

  private static boolean any(String[] spellings, Cells cells, int cell, boolean ignoreCase) {
    for (String spelling : spellings) {
      if (cells.is(cell, spelling, ignoreCase)) {
        return true;
      }
    }
    return false;
  }
}
