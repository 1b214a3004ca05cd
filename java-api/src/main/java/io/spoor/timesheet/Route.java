package io.spoor.timesheet;

import io.spoor.InputException;
import io.spoor.internal.Checks;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.IntStream;

/** One subject's fixes, as rows of time, longitude, latitude and covariates. */
final class Route {
  static final int LONGITUDE = 1;
  static final int LATITUDE = 2;
  static final int COVARIATES = 3;

  private final int width;
  private double[] rows = {};
  private int size;

  Route(int covariates) {
    width = COVARIATES + covariates;
  }

  void add(double time, double longitude, double latitude, double[] values) {
    int at = size * width;
    if (at == rows.length) {
      long capacity = (size + 16L + size / 2) * width;
      if (capacity > Integer.MAX_VALUE - 8) {
        throw new InputException("A subject has too many fixes. Thin them.");
      }
      Checks.fitsInMemory("The fixes", 2.0 * capacity, "Thin them");
      rows = Arrays.copyOf(rows, (int) capacity);
    }
    rows[at] = time;
    rows[at + LONGITUDE] = longitude;
    rows[at + LATITUDE] = latitude;
    System.arraycopy(values, 0, rows, at + COVARIATES, values.length);
    size++;
  }

  Route sorted() {
    Route sorted = new Route(width - COVARIATES);
    sorted.rows = new double[size * width];
    IntStream.range(0, size)
        .boxed()
        .sorted(Comparator.comparingDouble(this::time))
        .forEachOrdered(
            i -> System.arraycopy(rows, i * width, sorted.rows, width * sorted.size++, width));
    return sorted;
  }

  int size() {
    return size;
  }

  double time(int index) {
    return rows[index * width];
  }

  double[] fix(int index) {
    return Arrays.copyOfRange(rows, Objects.checkIndex(index, size) * width, (index + 1) * width);
  }

  /**
   * Returns a sorted route's row at a time. Each value is interpolated between the two fixes around
   * that time if they are at most {@code longestGap} apart and both have it, else is that of the
   * nearer one that has it within {@code reach}, else is NaN.
   */
  double[] at(double time, double longestGap, double reach) {
    int after = firstAfter(time);
    double since = after == 0 ? Double.POSITIVE_INFINITY : time - time(after - 1);
    double until = after == size ? Double.POSITIVE_INFINITY : time(after) - time;
    double[] row = new double[width];
    row[0] = time;
    for (int j = 1; j < width; j++) {
      double from = after == 0 ? Double.NaN : rows[(after - 1) * width + j];
      double to = after == size ? Double.NaN : rows[after * width + j];
      if (since + until <= longestGap && !Double.isNaN(from) && !Double.isNaN(to)) {
        double share = since / (since + until);
        row[j] =
            j == LONGITUDE
                ? Interpolation.longitude(from, to, share)
                : Interpolation.linear(from, to, share);
      } else if (since <= reach && !Double.isNaN(from) && (since <= until || Double.isNaN(to))) {
        row[j] = from;
      } else {
        row[j] = until <= reach ? to : Double.NaN;
      }
    }
    return row;
  }

  private int firstAfter(double time) {
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (time(middle) <= time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
