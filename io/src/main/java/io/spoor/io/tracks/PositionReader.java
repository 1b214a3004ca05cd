package io.spoor.io.tracks;

import io.spoor.io.internal.table.ColumnNames;
import io.spoor.io.internal.table.Table;
import io.spoor.tracks.Coordinates;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a position: two numbers, degrees with the letters of their hemispheres, or a POINT. */
final class PositionReader {
  private static final double LARGEST_COORDINATE = 1e100;
  private static final String NUMBER = "([-+]?[\\d.]{1,40}+(?:e[-+]?\\d{1,3})?)";

  /** Well-known text, or what R's sf package writes for a point. */
  private static final Pattern POINT =
      Pattern.compile(
          "(?i)(?:SRID=\\d+;)?(?:POINT ?Z?M? ?|c)\\( *"
              + NUMBER
              + "[ ,]+"
              + NUMBER
              + "(?:[ ,][^()]*)?\\)");

  private static final Pattern LETTERED =
      Pattern.compile("(?i)([NSEW]?) ?(\\d{1,3}(?:[.,]\\d+)?) ?\u00b0? ?([NSEW]?)");

  private final Table table;
  private final PositionColumns columns;
  private final boolean degrees;
  private final boolean lettersInCells;
  private final int eastWest;
  private final int northSouth;

  /** The position that was read last. */
  double x;

  double y;

  PositionReader(Table table, PositionColumns columns, Coordinates coordinates) {
    this.table = table;
    this.columns = columns;
    degrees = coordinates == Coordinates.LONGITUDE_LATITUDE;
    lettersInCells = degrees && (hasLetters(table, columns.y()) || hasLetters(table, columns.x()));
    eastWest =
        degrees ? hemispheres(columns.x(), "e|w|east|west", "ew.*|we|.*(eastwest|hem|lon).*") : -1;
    northSouth =
        degrees
            ? hemispheres(columns.y(), "n|s|north|south", "ns.*|sn|.*(northsouth|hem|lat).*")
            : -1;
  }

  /** Whether the first values of a column are points. */
  static boolean holdsPoints(Table table, int column) {
    return table.sample(column).stream().limit(30).anyMatch(POINT.asMatchPredicate());
  }

  /** Whether the first values of a column are like 12.5N. */
  static boolean hasLetters(Table table, int column) {
    return table.sample(column).stream()
        .limit(30)
        .anyMatch(cell -> LETTERED.matcher(cell).matches() && !cell.matches("[\\d.,]+"));
  }

  /** The column of letters for a column of degrees: named for it, or just after it. */
  private int hemispheres(int column, String letters, String names) {
    return IntStream.range(0, table.columns().all().size())
        .filter(
            other -> {
              String key = ColumnNames.key(table.columns().get(other));
              return key.matches(names)
                  || (other == column + 1 && !key.matches(".*(head|wind|course|aspect|bear).*"));
            })
        .filter(
            other -> {
              List<String> cells = table.sample(other);
              return !cells.isEmpty()
                  && cells.stream()
                      .allMatch(cell -> cell.toLowerCase(Locale.ROOT).matches(letters));
            })
        .findFirst()
        .orElse(-1);
  }

  /** A sentence on how the position is written, or the empty string if it is plain numbers. */
  String describe() {
    if (columns.isPoint()) {
      return "Recognised POINT geometry.";
    }
    return lettersInCells || eastWest >= 0 || northSouth >= 0
        ? "Recognised hemisphere letters: S and W make degrees negative."
        : "";
  }

  /** Reads the table's current row into {@link #x} and {@link #y}. */
  void read() {
    if (columns.isPoint()) {
      readPoint();
    } else {
      x = read(columns.x(), eastWest, 'E', 'W');
      y = read(columns.y(), northSouth, 'N', 'S');
    }
    if (degrees) {
      String remedy = "give --coordinates planar if positions are not in degrees";
      if (x < -180 || x > 360) {
        throw table.badCell(columns.x(), "is not a longitude (-180 to 360)", remedy);
      }
      if (Math.abs(y) > 90) {
        throw table.badCell(columns.y(), "is not a latitude (-90 to 90)", remedy);
      }
    } else if (Math.abs(x) > LARGEST_COORDINATE || Math.abs(y) > LARGEST_COORDINATE) {
      int column = Math.abs(x) > LARGEST_COORDINATE ? columns.x() : columns.y();
      throw table.badCell(column, "is too large to be a position", "");
    }
  }

  private double read(int column, int letterColumn, char positive, char negative) {
    double value;
    String letter;
    Matcher lettered = lettersInCells ? LETTERED.matcher(table.text(column)) : null;
    if (lettered != null && lettered.matches()) {
      value = Double.parseDouble(lettered.group(2).replace(',', '.'));
      letter = lettered.group(1) + lettered.group(3);
      if (letter.isEmpty()) {
        return value;
      }
    } else {
      value = table.number(column);
      if (letterColumn < 0 || Double.isNaN(value) || value == 0) {
        return value;
      }
      letter = table.text(letterColumn);
    }
    char initial = letter.isEmpty() ? ' ' : Character.toUpperCase(letter.charAt(0));
    if (initial != positive && initial != negative) {
      throw table.badCell(
          column, "has neither " + positive + " nor " + negative + " for its hemisphere", "");
    }
    return initial == negative ? -Math.abs(value) : value;
  }

  private void readPoint() {
    String text = table.text(columns.x());
    Matcher point = POINT.matcher(text);
    x = Double.NaN;
    y = Double.NaN;
    try {
      if (point.matches()) {
        x = Double.parseDouble(point.group(1));
        y = Double.parseDouble(point.group(2));
      } else if (!table.isMissing(columns.x())
          && !text.matches("(?i)POINT[ ZM]*EMPTY|(POINT ?|c)\\(NAN?,? NAN?\\)")) {
        throw new NumberFormatException();
      }
    } catch (NumberFormatException notAPoint) {
      throw table.badCell(columns.x(), "is not a point such as POINT (21.4 57.3)", "");
    }
  }
}
