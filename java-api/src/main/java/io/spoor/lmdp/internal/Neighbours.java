package io.spoor.lmdp.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The mean heading around each animal of a group at one time. */
public final class Neighbours {
  /** Headings whose unit vectors sum to less than this cancel out, and have no mean. */
  private static final double CANCELLED = 1e-9;

  private static final int MAX_CELLS = 1 << 30;

  /** The mean heading around each animal; NaN if the headings cancel out, or there are none. */
  public final double[] meanHeading;

  /** How many others each animal has within the radius. */
  public final int[] count;

  private final double[] x;
  private final double[] y;
  private final double[] cosines;
  private final double[] sines;
  private final double radius;
  private final double period;
  private final boolean excludesSelf;

  /** The radius is infinite for the whole group, and the period for an open plane. */
  public Neighbours(
      double[] x,
      double[] y,
      double[] headings,
      double radius,
      double period,
      boolean excludesSelf) {
    this.excludesSelf = excludesSelf;
    this.x = x;
    this.y = y;
    this.radius = radius;
    this.period = period;
    cosines = new double[x.length];
    sines = new double[x.length];
    double cosine = 0;
    double sine = 0;
    for (int i = 0; i < x.length; i++) {
      cosines[i] = Math.cos(headings[i]);
      sines[i] = Math.sin(headings[i]);
      cosine += cosines[i];
      sine += sines[i];
    }
    meanHeading = new double[x.length];
    count = new int[x.length];
    if (Double.isInfinite(radius)) {
      Arrays.fill(meanHeading, direction(cosine, sine));
      for (int i = 0; excludesSelf && i < x.length; i++) {
        meanHeading[i] = direction(cosine - cosines[i], sine - sines[i]);
      }
      Arrays.fill(count, x.length - 1);
    } else {
      searchCells();
    }
  }

  /** Cells are at least a radius wide, so neighbours lie in the nine around an animal's own. */
  private void searchCells() {
    int across = (int) Math.max(1, Math.min(MAX_CELLS, period / radius));
    int[] column = cells(x, across);
    int[] row = cells(y, across);
    Map<Long, Integer> firstInCell = new HashMap<>();
    int[] next = new int[x.length];
    for (int i = 0; i < x.length; i++) {
      next[i] = firstInCell.getOrDefault(key(column[i], row[i], across), -1);
      firstInCell.put(key(column[i], row[i], across), i);
    }
    int span = Math.min(3, across);
    for (int i = 0; i < x.length; i++) {
      double cosine = 0;
      double sine = 0;
      for (int cell = 0; cell < span * span; cell++) {
        long key = key(column[i] + cell / span - 1, row[i] + cell % span - 1, across);
        for (int j = firstInCell.getOrDefault(key, -1); j >= 0; j = next[j]) {
          double east = gap(x[i], x[j]) / radius;
          double north = gap(y[i], y[j]) / radius;
          if (east * east + north * north <= 1 && !(excludesSelf && i == j)) {
            cosine += cosines[j];
            sine += sines[j];
            count[i] += i == j ? 0 : 1;
          }
        }
      }
      meanHeading[i] = direction(cosine, sine);
    }
  }

  /** An open plane is folded too, so widely that it merely lets far cells share a list. */
  private int[] cells(double[] positions, int across) {
    double width = Double.isInfinite(period) ? radius : period / across;
    return Arrays.stream(positions)
        .mapToInt(at -> (int) (Math.floor(at / width) % across))
        .toArray();
  }

  private static long key(int column, int row, int across) {
    return (long) Math.floorMod(column, across) * across + Math.floorMod(row, across);
  }

  private double gap(double a, double b) {
    return Double.isInfinite(period) ? a - b : Angles.apart(a, b, period);
  }

  private static double direction(double cosine, double sine) {
    return Math.abs(cosine) + Math.abs(sine) < CANCELLED ? Double.NaN : Math.atan2(sine, cosine);
  }
}
