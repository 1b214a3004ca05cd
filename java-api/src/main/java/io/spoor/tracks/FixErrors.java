package io.spoor.tracks;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the tag or portal said of the error of each row of a {@link Tracks}, as it said it. A fix
 * may have any of these or none, and a number that is not known is NaN. Lengths are in metres for
 * longitude and latitude, and otherwise in the unit of the positions. Immutable.
 */
public final class FixErrors {

  /** The classes, from the most exact. */
  static final List<String> CLASSES = List.of("G", "3", "2", "1", "0", "A", "B", "Z");

  /** What a column holds; a class is its place in {@link #CLASSES}. */
  enum Measure {
    SEMI_MAJOR,
    SEMI_MINOR,
    ORIENTATION,
    RADIUS,
    DILUTION,
    ARGOS_CLASS
  }

  /** The measures by which two fixes are compared, the most telling first. */
  private static final List<Measure> TELLING =
      List.of(Measure.RADIUS, Measure.SEMI_MAJOR, Measure.ARGOS_CLASS, Measure.DILUTION);

  private final Map<Measure, double[]> columns;

  FixErrors(Map<Measure, double[]> columns) {
    this.columns = columns;
  }

  /** The errors at the given rows; a negative row has none. */
  FixErrors gather(int[] rows) {
    Map<Measure, double[]> picked = new EnumMap<>(Measure.class);
    columns.forEach((measure, values) -> picked.put(measure, Rows.gather(values, rows)));
    return new FixErrors(picked);
  }

  /** Returns the longer semi-axis of a row's error ellipse. */
  public double semiMajor(int row) {
    return get(Measure.SEMI_MAJOR, row);
  }

  /** Returns the shorter semi-axis of a row's error ellipse. */
  public double semiMinor(int row) {
    return get(Measure.SEMI_MINOR, row);
  }

  /** Returns the bearing of the ellipse's longer axis, in degrees clockwise from north. */
  public double orientation(int row) {
    return get(Measure.ORIENTATION, row);
  }

  /** Returns the radius of a row's error, which GPS tags call their horizontal accuracy. */
  public double radius(int row) {
    return get(Measure.RADIUS, row);
  }

  /** Returns a row's dilution of precision: the horizontal one, if the file had several. */
  public double dilutionOfPrecision(int row) {
    return get(Measure.DILUTION, row);
  }

  /** Returns a row's Argos class: 3, 2, 1, 0, A, B or Z, or G for a GPS fix among Argos fixes. */
  public Optional<String> argosClass(int row) {
    double code = get(Measure.ARGOS_CLASS, row);
    return Double.isNaN(code) ? Optional.empty() : Optional.of(CLASSES.get((int) code));
  }

  /** Whether a row is known to be located by Argos. */
  boolean isArgos(int row) {
    return get(Measure.ARGOS_CLASS, row) > 0;
  }

  /**
   * Negative if the first row is the more exact, positive if the second is, and 0 if nothing that
   * both have tells them apart. Lengths go before classes, since a fix of class A or B may be more
   * exact than one of class 0; but class Z is invalid whatever its radius.
   */
  int compare(int first, int second) {
    int order = Boolean.compare(isInvalid(first), isInvalid(second));
    for (int i = 0; order == 0 && i < TELLING.size(); i++) {
      Measure measure = TELLING.get(i);
      double one = get(measure, first);
      double other = get(measure, second);
      // Tags write an error of 0 when they have no estimate.
      boolean known = measure == Measure.ARGOS_CLASS ? one + other >= 0 : one > 0 && other > 0;
      order = known ? Double.compare(one, other) : 0;
    }
    return order;
  }

  private boolean isInvalid(int row) {
    return get(Measure.ARGOS_CLASS, row) == CLASSES.indexOf("Z");
  }

  private double get(Measure measure, int row) {
    double[] values = columns.get(measure);
    return values == null ? Double.NaN : values[row];
  }
}
