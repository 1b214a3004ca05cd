package io.spoor.io.timesheet;

import io.spoor.InputException;
import io.spoor.io.internal.table.ColumnNames;
import io.spoor.io.internal.table.Table;
import io.spoor.timesheet.EpochBuilder;
import io.spoor.tracks.internal.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds and reads the three columns of accelerations, and tells them from activity counts. */
final class Axes {
  private static final String SENSOR = "(a|acc|accel|acceleration|accelerometer)?";
  private static final List<Pattern> NAMES =
      List.of("x", "y", "z").stream()
          .map(
              axis ->
                  Pattern.compile(SENSOR + "(axis)?" + axis + "(axis)?" + SENSOR + "(g|mg|ms2)?"))
          .toList();

  /** No wearable measures more, in g. */
  private static final int WIDEST_RANGE = 16;

  private final Table table;
  private final double perG;
  private final int[] columns;

  Axes(Table table, RawFormat format, @Nullable ActiLifeHeader header) {
    this.table = table;
    perG = format.unit.perG;
    ColumnNames names = table.columns();
    if (header != null && header.epochSeconds() > 0) {
      throw counts("its header gives an epoch period of " + header.epochSeconds() + " s", "");
    }
    int[] found = find(names.all());
    if (format.axes != null) {
      found = format.axes.stream().mapToInt(name -> names.require(name, "--axes")).toArray();
    } else if (found.length != 3 && names.find("axis1") >= 0) {
      if (header == null) {
        throw counts("it has the column 'Axis1'", " If it is raw after all, give --axes.");
      }
      found = IntStream.rangeClosed(1, 3).map(i -> names.require("axis" + i, "an axis")).toArray();
    } else if (!table.hasHeader() && names.all().size() == 3) {
      found = new int[] {0, 1, 2};
    } else if (names.all().size() >= 4 && WearableColumns.startsWithTime(table)) {
      found = new int[] {1, 2, 3};
    }
    if (Arrays.stream(found).distinct().count() != 3 || found.length != 3) {
      throw new InputException(
          table.file()
              + " needs three different columns of raw accelerations, such as x, y and z. Name them with --axes. "
              + names.listing());
    }
    columns = found;
    if (format.unit == AccelerationUnit.G && startsWithCounts()) {
      throw counts(
          "its values are whole numbers from 0 up",
          " If they are thousandths of g, give --unit mg.");
    }
  }

  static boolean isHeader(List<String> cells, RawFormat format) {
    if (format.axes == null) {
      return find(cells).length == 3;
    }
    List<String> keys = cells.stream().map(ColumnNames::key).toList();
    return format.axes.stream()
        .map(ColumnNames::key)
        .allMatch(key -> key.matches(".*\\D.*") && keys.contains(key));
  }

  /** Returns the column of each axis that has exactly one. */
  private static int[] find(List<String> names) {
    return NAMES.stream()
        .map(
            axis ->
                IntStream.range(0, names.size())
                    .filter(i -> axis.matcher(ColumnNames.key(names.get(i))).matches())
                    .toArray())
        .filter(matches -> matches.length == 1)
        .mapToInt(matches -> matches[0])
        .toArray();
  }

  private boolean startsWithCounts() {
    boolean large = false;
    for (List<String> row : table.sample()) {
      for (int column : columns) {
        if (!row.get(column).matches("\\d{1,9}")) {
          return false;
        }
        large |= Integer.parseInt(row.get(column)) > WIDEST_RANGE;
      }
    }
    return large;
  }

  private InputException counts(String evidence, String otherwise) {
    return new InputException(
        table.file()
            + " holds activity counts for each epoch, not accelerations: "
            + evidence
            + ". MAG cannot be recovered from counts. Export the raw data (the .gt3x file) as CSV."
            + otherwise);
  }

  /** Returns the current row's acceleration along axis 0, 1 or 2 in g, or NaN. */
  double read(int axis) {
    double value = table.number(columns[axis]) / perG;
    if (Math.abs(value) > EpochBuilder.MAX_ACCELERATION) {
      throw table.badCell(
          columns[axis],
          "is beyond "
              + Wording.number(EpochBuilder.MAX_ACCELERATION)
              + " g, so is a count, a code or in another unit",
          "give --unit or --missing");
    }
    return value;
  }
}
