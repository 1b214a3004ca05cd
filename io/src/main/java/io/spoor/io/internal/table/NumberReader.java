package io.spoor.io.internal.table;

import com.fasterxml.jackson.core.io.NumberInput;
import io.spoor.InputException;
import io.spoor.tracks.internal.LineTally;
import io.spoor.tracks.internal.Wording;
import java.util.List;

/** Reads a table's numbers, all with one decimal mark: the given one, or the first proven. */
final class NumberReader {
  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  /** Lines searched for the decimal mark, once there is a fair guess at it. */
  private static final int SEARCHED_LINES = 10_000;

  private final Table table;
  private final MissingValues missing;
  private final boolean given;
  private final LineTally grouped = new LineTally();
  private char mark;
  private boolean assumed;

  NumberReader(Table table, MissingValues missing) {
    this.table = table;
    this.missing = missing;
    mark = table.format().decimalMark().orElse((char) 0);
    given = mark != 0;
    mark = table.isGrid() && !given ? '.' : mark;
  }

  /** Returns a cell's number, or NaN if it is missing. */
  double read(Cells cells, int column) {
    double value = plain(cells.chars(), cells.start(column), cells.end(column));
    if (Double.isNaN(value)) {
      if (missing.isValue(cells, column)) {
        return Double.NaN;
      }
      value = unusual(cells, column);
    }
    return missing.isCode(value, cells, column) ? Double.NaN : value;
  }

  /**
   * Reads sign, digits, mark and exponent without allocating; NaN for anything else. Up to 15
   * digits and a power of ten are exact doubles, so that their quotient is correctly rounded.
   */
  private double plain(char[] chars, int from, int to) {
    int i = from < to && chars[from] == '-' ? from + 1 : from;
    long mantissa = 0;
    int digits = 0;
    int markAt = -1;
    for (; i < to; i++) {
      char c = chars[i];
      if (c >= '0' && c <= '9') {
        mantissa = 10 * mantissa + (c - '0');
        digits++;
      } else if (c == mark && markAt < 0 && mark != 0) {
        markAt = i;
      } else {
        break;
      }
    }
    if (digits == 0 || (i < to && !isExponent(chars, i, to))) {
      return Double.NaN;
    }
    if (i == to && digits < POWERS_OF_TEN.length) {
      double value = mantissa / POWERS_OF_TEN[markAt < 0 ? 0 : to - markAt - 1];
      return chars[from] == '-' ? -value : value;
    }
    if (markAt >= 0) {
      chars[markAt] = '.';
    }
    double value = NumberInput.parseDouble(chars, from, to - from, true);
    if (markAt >= 0) {
      chars[markAt] = mark;
    }
    return Double.isFinite(value) ? value : Double.NaN;
  }

  private static boolean isExponent(char[] chars, int from, int to) {
    int digits = from + 1 < to && (chars[from + 1] == '-' || chars[from + 1] == '+') ? 2 : 1;
    for (int i = from + digits; i < to; i++) {
      if (chars[i] < '0' || chars[i] > '9') {
        return false;
      }
    }
    return (chars[from] == 'e' || chars[from] == 'E') && from + digits < to;
  }

  private double unusual(Cells cells, int column) {
    Numeral numeral = Numeral.of(cells.text(column));
    if (numeral == null) {
      throw table.badCell(column, "is not a number", "give it to --missing if it means no value");
    }
    if (mark == 0) {
      mark = numeral.isAmbiguous() ? settle(cells, column) : numeral.provenMark();
    }
    double value = mark == ',' ? numeral.withComma() : numeral.withPoint();
    if (Double.isNaN(value)) {
      throw table.badCell(
          column,
          "is not a number with a decimal " + name(mark) + (given ? "" : ", as others here have"),
          "give --decimal " + name(mark == ',' ? '.' : ','));
    }
    if (numeral.isAmbiguous() && !given && cells.text(column).indexOf(mark) < 0) {
      grouped.add(cells.line());
    }
    return value;
  }

  /** Looks through the file for a number that shows the mark, above all in the same column. */
  private char settle(Cells cells, int column) {
    StringBuilder elsewhere = new StringBuilder();
    char[] here = new char[1];
    String text = cells.text(column);
    boolean likelyPoint = text.indexOf('.') >= 0 && table.delimiter() != ';';
    table.lookAhead(
        row -> {
          for (int cell = 0; cell < row.size() && here[0] == 0; cell++) {
            Numeral numeral = Numeral.of(row.text(cell));
            char proven = numeral == null ? 0 : numeral.provenMark();
            if (cell == column) {
              here[0] = proven;
            } else if (proven != 0 && elsewhere.indexOf(String.valueOf(proven)) < 0) {
              elsewhere.append(proven);
            }
          }
          boolean guessable = likelyPoint || elsewhere.length() == 1;
          return here[0] == 0 && (!guessable || row.line() < cells.line() + SEARCHED_LINES);
        });
    if (here[0] != 0 || elsewhere.length() == 1) {
      return here[0] != 0 ? here[0] : elsewhere.charAt(0);
    }
    if (likelyPoint) {
      assumed = true;
      return '.';
    }
    throw new InputException(
        table.place(column)
            + ": "
            + Wording.quote(text)
            + " may have a decimal mark or a thousands separator, and no other number shows which."
            + " Give --decimal point or --decimal comma.");
  }

  void report(List<String> notes, List<String> warnings) {
    if (mark == ',' && !given) {
      notes.add("Numbers have a decimal comma.");
    } else if (assumed) {
      notes.add("Took the point in numbers such as 1.234 as the decimal mark (see --decimal).");
    }
    if (grouped.count() > 0) {
      warnings.add(
          "Took the "
              + name(mark == ',' ? '.' : ',')
              + " as a thousands separator in "
              + grouped.describe("number")
              + ", since others have a decimal "
              + name(mark)
              + " (see --decimal).");
    }
  }

  private static String name(char mark) {
    return mark == ',' ? "comma" : "point";
  }
}
