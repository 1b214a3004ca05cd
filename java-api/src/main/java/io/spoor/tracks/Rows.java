package io.spoor.tracks;

/** Picks rows out of columns. A negative row stands for an inserted, empty one. */
final class Rows {
  private Rows() {}

  static double[] gather(double[] column, int[] rows) {
    double[] picked = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      picked[i] = rows[i] < 0 ? Double.NaN : column[rows[i]];
    }
    return picked;
  }

  static int[] gather(int[] column, int[] rows) {
    int[] picked = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      picked[i] = rows[i] < 0 ? 0 : column[rows[i]];
    }
    return picked;
  }
}
