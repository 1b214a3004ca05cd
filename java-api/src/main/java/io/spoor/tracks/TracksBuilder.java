package io.spoor.tracks;

import io.spoor.InputException;
import io.spoor.internal.Checks;
import io.spoor.tracks.FixErrors.Measure;
import io.spoor.tracks.internal.LineTally;
import io.spoor.tracks.internal.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes {@link Tracks} from columns that have one element for each row. Rows may come in any order
 * and animals may be interleaved: {@link #build()} sorts them, drops repeated times and notes what
 * it did. It also copies the arrays, which must not change before then.
 */
public final class TracksBuilder {
  /** Seconds from 1970 to the year 10000. */
  private static final double LAST_CLOCK_TIME = 2.535e11;

  /** Leaves room to square and sum differences without overflow. */
  private static final double LARGEST_VALUE = 1e100;

  private final double[] x;
  private final double[] y;
  private final boolean hasPositions;
  private final Map<String, Function<int[], Covariate>> covariates = new LinkedHashMap<>();
  private final Map<Measure, double[]> errors = new EnumMap<>(Measure.class);
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private String @Nullable [] ids;
  private String @Nullable [] groups;
  private double @Nullable [] times;
  private int @Nullable [] lines;
  private List<String> streams = List.of();
  private TimeKind timeKind = TimeKind.NONE;
  private Coordinates coordinates = Coordinates.PLANAR;

  TracksBuilder(double[] x, double[] y) {
    this.x = x;
    this.y = y;
    hasPositions = true;
    checkLength("y", y.length);
  }

  TracksBuilder(int rows) {
    x = new double[Checks.atLeast("The number of rows", rows, 1)];
    Arrays.fill(x, Double.NaN);
    y = x;
    hasPositions = false;
  }

  /** Sets each row's animal. By default all rows belong to one, with the id "1". */
  public TracksBuilder ids(String[] ids) {
    this.ids = checkLabels("ids", ids);
    return this;
  }

  /** Sets each row's group, such as its trial. The same id in two groups makes two tracks. */
  public TracksBuilder groups(String[] groups) {
    this.groups = checkLabels("groups", groups);
    return this;
  }

  /** Sets times as plain numbers, such as frames. Without times, rows keep their order. */
  public TracksBuilder times(double[] times) {
    checkLength("times", times.length);
    this.times = times;
    timeKind = TimeKind.NUMERIC;
    return this;
  }

  /** Sets times as seconds since 1970-01-01T00:00:00Z. */
  public TracksBuilder clockTimes(double[] epochSeconds) {
    times(epochSeconds);
    timeKind = TimeKind.CLOCK;
    return this;
  }

  /** Sets what x and y mean; planar by default. Longitudes may run from -180 to 360. */
  public TracksBuilder coordinates(Coordinates coordinates) {
    this.coordinates = coordinates;
    return this;
  }

  /** Adds a numeric covariate, with NaN for missing values. */
  public TracksBuilder covariate(String name, double[] values) {
    return addCovariate(name, values.length, rows -> Covariate.numeric(name, values, rows));
  }

  /** Adds a categorical covariate, with null for missing values. */
  public TracksBuilder covariate(String name, @Nullable String[] labels) {
    return addCovariate(name, labels.length, rows -> Covariate.categorical(name, labels, rows));
  }

  /**
   * Names the covariates that are data streams: observations in their own right. A row with a value
   * in one is kept on a grid even if it has no fix, and rows of one animal and time pool their
   * values. Streams are never filled in or interpolated.
   */
  public TracksBuilder streams(List<String> names) {
    streams = List.copyOf(new LinkedHashSet<>(names));
    return this;
  }

  /** Sets each fix's error ellipse, as {@link FixErrors} describes it; NaN where there is none. */
  public TracksBuilder errorEllipses(double[] semiMajor, double[] semiMinor, double[] orientation) {
    return addErrors(Measure.SEMI_MAJOR, "semiMajor", semiMajor)
        .addErrors(Measure.SEMI_MINOR, "semiMinor", semiMinor)
        .addErrors(Measure.ORIENTATION, "orientation", orientation);
  }

  /** Sets the radius of each fix's error; NaN where there is none. */
  public TracksBuilder errorRadii(double[] radii) {
    return addErrors(Measure.RADIUS, "radii", radii);
  }

  /** Sets each fix's dilution of precision; NaN where there is none. */
  public TracksBuilder dilutionsOfPrecision(double[] dilutions) {
    return addErrors(Measure.DILUTION, "dilutions", dilutions);
  }

  /** Sets each fix's {@linkplain FixErrors#argosClass Argos class}; null where there is none. */
  public TracksBuilder argosClasses(@Nullable String[] classes) {
    double[] codes = new double[classes.length];
    for (int row = 0; row < codes.length; row++) {
      String name = classes[row];
      codes[row] = name == null ? Double.NaN : FixErrors.CLASSES.indexOf(name);
    }
    return addErrors(Measure.ARGOS_CLASS, "classes", codes);
  }

  private TracksBuilder addErrors(Measure measure, String what, double[] values) {
    checkLength(what, values.length);
    for (int row = 0; row < values.length; row++) {
      if (Double.isInfinite(values[row]) || (values[row] < 0 && measure != Measure.ORIENTATION)) {
        throw new InputException(
            "%s is not %s at index %s."
                .formatted(
                    what,
                    measure == Measure.ARGOS_CLASS
                        ? "one of " + FixErrors.CLASSES
                        : "a possible error",
                    row));
      }
    }
    errors.put(measure, values);
    return this;
  }

  /** Sets the line that each row came from, for notes and messages; by default 1, 2, 3... */
  public TracksBuilder sourceLines(int[] lines) {
    checkLength("sourceLines", lines.length);
    this.lines = lines;
    return this;
  }

  /** Adds a sentence to {@link Tracks#notes()}. */
  public TracksBuilder note(String note) {
    notes.add(note);
    return this;
  }

  /** Adds a sentence to {@link Tracks#warnings()}. */
  public TracksBuilder warning(String warning) {
    warnings.add(warning);
    return this;
  }

  /**
   * Checks the columns and makes the tracks.
   *
   * @throws InputException if no row has a fix, a time is missing, or a value is out of range
   */
  public Tracks build() {
    for (String stream : streams) {
      if (!covariates.containsKey(stream)) {
        throw new InputException("The stream " + Wording.quote(stream) + " is not a covariate.");
      }
    }
    int[] sourceLines = lines;
    if (sourceLines == null) {
      sourceLines = new int[x.length];
      Arrays.setAll(sourceLines, row -> row + 1);
    }
    List<String> allNotes = new ArrayList<>(notes);
    List<String> allWarnings = new ArrayList<>(warnings);
    LineTally halfFixes = checkValues(sourceLines);
    if (halfFixes.count() > 0) {
      allWarnings.add(
          "Took as missing " + halfFixes.describe("fix") + " with only one coordinate.");
    }
    RowOrder order = new RowOrder(x.length, ids, groups);
    if (times != null) {
      order.sortByTime(times, allNotes);
      order.dropRepeatedTimes(
          times, x, y, new FixErrors(errors), sourceLines, allNotes, allWarnings);
    }
    return new Tracks(
        order.labels(),
        order.offsets(),
        gather(order, sourceLines, allWarnings),
        new Tracks.Description(
            coordinates, hasPositions, streams, timeKind, Double.NaN, allNotes, allWarnings));
  }

  private Columns gather(RowOrder order, int[] sourceLines, List<String> warnings) {
    int[] rows = order.rows();
    double[] keptX = Rows.gather(x, rows);
    double[] keptY = Rows.gather(y, rows);
    for (int row = 0; row < rows.length; row++) {
      if (Double.isNaN(keptX[row] + keptY[row])) {
        keptX[row] = Double.NaN;
        keptY[row] = Double.NaN;
      }
    }
    List<Covariate> kept = new ArrayList<>();
    int[] repeats = streams.isEmpty() ? new int[0] : order.repeats();
    covariates.forEach(
        (name, covariate) ->
            kept.add(
                covariate.apply(
                    repeats.length > 0 && streams.contains(name)
                        ? pooledRows(covariate, rows, repeats, sourceLines, warnings)
                        : rows)));
    double[] keptTimes = times == null ? rowNumbers(order.offsets()) : Rows.gather(times, rows);
    return new Columns(
        keptTimes,
        keptX,
        keptY,
        Rows.gather(sourceLines, rows),
        kept,
        new FixErrors(errors).gather(rows));
  }

  /** The rows that a stream's values come from: a dropped repeat supplies what its twin lacks. */
  private static int[] pooledRows(
      Function<int[], Covariate> stream,
      int[] rows,
      int[] repeats,
      int[] lines,
      List<String> warnings) {
    Covariate all = stream.apply(IntStream.range(0, lines.length).toArray());
    int[] pooled = rows.clone();
    LineTally conflicts = new LineTally();
    for (int i = 0; i < repeats.length; i += 2) {
      double kept = all.value(pooled[repeats[i]]);
      double repeat = all.value(repeats[i + 1]);
      if (Double.isNaN(kept)) {
        pooled[repeats[i]] = repeats[i + 1];
      } else if (!Double.isNaN(repeat) && repeat != kept) {
        conflicts.add(lines[repeats[i + 1]]);
      }
    }
    if (conflicts.count() > 0) {
      warnings.add(
          "Dropped %s of %s for a time that has another. Check --id-column and --time-column."
              .formatted(conflicts.describe("value"), Wording.quote(all.name())));
    }
    return pooled;
  }

  private static double[] rowNumbers(int[] offsets) {
    double[] numbers = new double[offsets[offsets.length - 1]];
    for (int track = 0; track + 1 < offsets.length; track++) {
      for (int row = offsets[track]; row < offsets[track + 1]; row++) {
        numbers[row] = row - offsets[track] + 1;
      }
    }
    return numbers;
  }

  /** Refuses values out of range, and returns the rows that have only one coordinate. */
  private LineTally checkValues(int[] sourceLines) {
    boolean degrees = coordinates == Coordinates.LONGITUDE_LATITUDE;
    double lastTime = timeKind == TimeKind.CLOCK ? LAST_CLOCK_TIME : LARGEST_VALUE;
    LineTally halfFixes = new LineTally();
    boolean anyFix = false;
    for (int row = 0; row < x.length; row++) {
      int line = sourceLines[row];
      if (degrees ? x[row] < -180 || x[row] > 360 : Math.abs(x[row]) > LARGEST_VALUE) {
        throw outOfRange(line, degrees ? "longitude" : "x", x[row]);
      }
      if (Math.abs(y[row]) > (degrees ? 90 : LARGEST_VALUE)) {
        throw outOfRange(line, degrees ? "latitude" : "y", y[row]);
      }
      if (times != null && !(Math.abs(times[row]) <= lastTime)) {
        throw outOfRange(line, "time", times[row]);
      }
      anyFix |= !Double.isNaN(x[row] + y[row]);
      if (Double.isNaN(x[row]) != Double.isNaN(y[row])) {
        halfFixes.add(line);
      }
    }
    if (hasPositions && !anyFix) {
      throw new InputException("No row has a position, so there is no track.");
    }
    return halfFixes;
  }

  private static InputException outOfRange(int line, String what, double value) {
    return new InputException(
        "Row "
            + line
            + ": "
            + what
            + " cannot be "
            + Wording.number(value)
            + ". Correct or remove the row.");
  }

  private TracksBuilder addCovariate(String name, int length, Function<int[], Covariate> make) {
    checkLength("Covariate " + Wording.quote(name), length);
    if (covariates.putIfAbsent(name, make) != null) {
      throw new InputException("Covariate " + Wording.quote(name) + " is given twice.");
    }
    return this;
  }

  private String[] checkLabels(String what, String[] labels) {
    checkLength(what, labels.length);
    for (int row = 0; row < labels.length; row++) {
      if (labels[row] == null || labels[row].isEmpty()) {
        throw new InputException(what + " has no label at index " + row + "; every row needs one.");
      }
    }
    return labels;
  }

  private void checkLength(String what, int length) {
    if (length != x.length) {
      throw new InputException(
          what
              + " has "
              + Wording.count(length, "value")
              + (hasPositions ? ", but x has " : ", but the rows number ")
              + x.length
              + ".");
    }
  }
}
