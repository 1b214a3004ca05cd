package io.spoor.kernels.internal.group;

import java.util.Arrays;

/** The covariance of a {@link Plan}'s slots during filtering, as a lower triangle. */
final class SlotCovariance {
  final double[][] cells;

  /** One over the number of each slot's animals. */
  final double[] shares;

  private final double[] common;
  int live;

  SlotCovariance(int slots) {
    cells = triangle(slots);
    shares = new double[slots];
    common = new double[slots];
  }

  static double[][] triangle(int size) {
    double[][] cells = new double[size][];
    Arrays.setAll(cells, i -> new double[i + 1]);
    return cells;
  }

  static double get(double[][] cells, int i, int j) {
    return i >= j ? cells[i][j] : cells[j][i];
  }

  static void clear(double[][] cells, int slot, int live) {
    Arrays.fill(cells[slot], 0);
    for (int i = slot + 1; i < live; i++) {
      cells[i][slot] = 0;
    }
  }

  /** Moves the slots' means, measured from theta. */
  static void predictMeans(double[] law, double[] means, int live) {
    for (int i = 1; i < live; i++) {
      means[i] = law[Move.FOLLOWER_DECAY] * means[i] + law[Move.PULL] * means[0];
    }
    means[0] *= law[Move.LEADER_DECAY];
  }

  /** Starts a slot of independent animals that each have this variance. */
  void open(int slot, int members, double variance) {
    live = Math.max(live, slot + 1);
    clear(cells, slot, live);
    shares[slot] = 1.0 / members;
    cells[slot][slot] = variance / members;
  }

  void predict(double[] law) {
    double a = law[Move.FOLLOWER_DECAY];
    double b = law[Move.PULL];
    double c = law[Move.LEADER_DECAY];
    double leader = cells[0][0];
    double half = (b * b * leader + law[Move.SHARED_VARIANCE]) / 2;
    for (int i = 1; i < live; i++) {
      double[] row = cells[i];
      common[i] = a * b * row[0] + half;
      for (int j = 1; j <= i; j++) {
        row[j] = a * a * row[j] + common[i] + common[j];
      }
      row[i] += law[Move.OWN_VARIANCE] * shares[i];
      row[0] = c * (a * row[0] + b * leader) + law[Move.CROSS_VARIANCE];
    }
    cells[0][0] = c * c * leader + law[Move.LEADER_VARIANCE];
  }

  /** Writes the gain of a fix of this slot, and returns the variance of its forecast. */
  double gain(int slot, double errorSd, double[] gain) {
    double variance = cells[slot][slot] + errorSd * errorSd * shares[slot];
    for (int i = 0; i < live; i++) {
      gain[i] = get(cells, i, slot) / variance;
    }
    return variance;
  }

  void update(double[] gain, double variance) {
    for (int i = 0; i < live; i++) {
      double[] row = cells[i];
      double factor = gain[i] * variance;
      for (int j = 0; j <= i; j++) {
        row[j] -= factor * gain[j];
      }
    }
  }
}
