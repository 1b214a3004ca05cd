package io.spoor.timesheet;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Averages a sheet's covariates around a place, with weight exp(-d^2 / 2r^2) at great-circle
 * (haversine) distance d below the radius r.
 *
 * <p>Rows are points on the unit sphere, filed in cubes no smaller than the radius's chord. A
 * search visits 27 cubes, and neither the poles nor the date line are special.
 */
final class PlaceIndex {
  /** The mean radius of the Earth in metres. */
  static final double EARTH_RADIUS = 6_371_008.8;

  private static final int KEY_BITS = 21;

  /** The edge, about 13 m, at which a cube's coordinates still fit their share of a key. */
  private static final double SMALLEST_EDGE = 4.0 / (1 << KEY_BITS);

  private final int width;
  private final double angle;
  private final double chord;
  private final double edge;
  private final Map<Long, Cube> cubes = new HashMap<>();

  /** The rows in one cube, each as x, y, z and then its covariates. */
  private static final class Cube {
    double[] records = {};
    int length;
  }

  /** Files the rows that have a position and any of the chosen covariates. */
  PlaceIndex(Sheet sheet, int[] covariates, double radius) {
    width = covariates.length;
    angle = radius / EARTH_RADIUS;
    chord = 2 * Math.sin(angle / 2);
    edge = Math.max(chord, SMALLEST_EDGE);
    for (int row = 0; row < sheet.rows(); row++) {
      if (!Double.isNaN(sheet.longitude(row))) {
        double[] record =
            Arrays.copyOf(point(sheet.longitude(row), sheet.latitude(row)), 3 + width);
        boolean any = false;
        for (int j = 0; j < width; j++) {
          record[3 + j] = sheet.covariate(row, covariates[j]);
          any |= !Double.isNaN(record[3 + j]);
        }
        if (any) {
          add(record);
        }
      }
    }
  }

  private void add(double[] record) {
    Cube cube = cubes.computeIfAbsent(key(record, 0, 0, 0), unused -> new Cube());
    if (cube.length == cube.records.length) {
      cube.records = Arrays.copyOf(cube.records, Math.max(record.length, 2 * cube.length));
    }
    System.arraycopy(record, 0, cube.records, cube.length, record.length);
    cube.length += record.length;
  }

  /** Returns each covariate's average, or NaN where no row within the radius has it. */
  double[] average(double longitude, double latitude) {
    double[] centre = point(longitude, latitude);
    double[] sums = new double[width];
    double[] weights = new double[width];
    for (int i = 0; i < 27; i++) {
      Cube cube = cubes.get(key(centre, i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1));
      if (cube != null) {
        accumulate(cube, centre, sums, weights);
      }
    }
    Arrays.setAll(sums, j -> sums[j] / weights[j]);
    return sums;
  }

  private void accumulate(Cube cube, double[] centre, double[] sums, double[] weights) {
    double[] records = cube.records;
    for (int at = 0; at < cube.length; at += 3 + width) {
      double x = records[at] - centre[0];
      double y = records[at + 1] - centre[1];
      double z = records[at + 2] - centre[2];
      double squaredChord = x * x + y * y + z * z;
      if (squaredChord < chord * chord) {
        double weight = Math.exp(-squaredAngle(squaredChord) / (2 * angle * angle));
        for (int j = 0; j < width; j++) {
          double value = records[at + 3 + j];
          if (!Double.isNaN(value)) {
            sums[j] += weight * value;
            weights[j] += weight;
          }
        }
      }
    }
  }

  /** (2 asin(c / 2))^2. Below 20 km its series is exact to rounding, and far quicker. */
  private static double squaredAngle(double squaredChord) {
    if (squaredChord < 1e-5) {
      return squaredChord * (1 + squaredChord * (1.0 / 12 + squaredChord / 90));
    }
    double angle = 2 * Math.asin(Math.sqrt(squaredChord) / 2);
    return angle * angle;
  }

  private long key(double[] point, int dx, int dy, int dz) {
    return ((cell(point[0]) + dx) << (2 * KEY_BITS))
        + ((cell(point[1]) + dy) << KEY_BITS)
        + (cell(point[2]) + dz);
  }

  private long cell(double coordinate) {
    return (long) Math.floor(coordinate / edge);
  }

  private static double[] point(double longitude, double latitude) {
    double lambda = Math.toRadians(longitude);
    double phi = Math.toRadians(latitude);
    return new double[] {
      Math.cos(phi) * Math.cos(lambda), Math.cos(phi) * Math.sin(lambda), Math.sin(phi)
    };
  }
}
