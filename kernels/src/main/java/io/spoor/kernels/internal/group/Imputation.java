package io.spoor.kernels.internal.group;

import io.spoor.kernels.group.GroupData;
import io.spoor.kernels.internal.support.Interrupts;

/**
 * The animals' true positions: each is its slot's smoothed mean plus its own deviation. Smoothing
 * is linear, so that deviation is the animal's track, smoothed as a lone OU process, less the mean
 * of the same over its slot.
 */
final class Imputation {
  private Imputation() {}

  static Positions of(Smoother smoother, double[] parameters) {
    Plan plan = smoother.plan;
    GroupData data = plan.data;
    int animals = data.animals();
    Positions positions = new Positions(data.coordinates(), data.rows() * animals);
    for (int animal = 0; animal < animals; animal++) {
      Interrupts.countTurn(animal, 32L * data.rows());
      if (animal != data.leader()) {
        smoothAlone(smoother, plan.errorSd(parameters), animal, positions);
      }
    }
    double[][] variances = smoother.variances();
    for (int c = 0; c < data.coordinates(); c++) {
      double[][] slotMeans = smoother.means(c, new double[plan.means.length / 2]);
      double[] means = positions.means[c];
      for (int row = 0; row < data.rows(); row++) {
        Interrupts.countTurn(row, 8L * animals);
        double[] sums = new double[slotMeans[row].length];
        int[] sizes = new int[sums.length];
        for (int at = row * animals; at < (row + 1) * animals; at++) {
          sums[plan.slotOfAnimal[at]] += means[at];
          sizes[plan.slotOfAnimal[at]]++;
        }
        for (int at = row * animals; at < (row + 1) * animals; at++) {
          int slot = plan.slotOfAnimal[at];
          means[at] += slotMeans[row][slot] - sums[slot] / sizes[slot];
          if (c == 0) {
            positions.variances[at] *= 1 - 1.0 / sizes[slot];
            positions.variances[at] += variances[row][slot];
          }
        }
      }
    }
    return positions;
  }

  /** A scalar Kalman filter and the smoother of Rauch, Tung and Striebel. */
  private static void smoothAlone(Smoother smoother, double errorSd, int animal, Positions out) {
    GroupData data = smoother.plan.data;
    int stride = data.animals();
    double variance = data.startSd() * data.startSd();
    for (int row = 0, at = animal; row < data.rows(); row++, at += stride) {
      double a = smoother.law(row)[Move.FOLLOWER_DECAY];
      variance = a * a * variance + smoother.law(row)[Move.OWN_VARIANCE];
      boolean isSeen = data.hasFix(row, animal);
      double gain = isSeen && errorSd > 0 ? variance / (variance + errorSd * errorSd) : 1;
      for (int c = 0; c < out.means.length; c++) {
        double predicted = row == 0 ? 0 : a * out.means[c][at - stride];
        double fix = data.position(row, animal, c) - data.startMean(c);
        out.means[c][at] = isSeen ? predicted + gain * (fix - predicted) : predicted;
      }
      variance = isSeen ? gain * errorSd * errorSd : variance;
      out.variances[at] = variance;
    }
    for (int row = data.rows() - 2; row >= 0; row--) {
      int at = row * stride + animal;
      double a = smoother.law(row + 1)[Move.FOLLOWER_DECAY];
      double own = smoother.law(row + 1)[Move.OWN_VARIANCE];
      double predicted = a * a * out.variances[at] + own;
      if (predicted > 0) {
        double back = a * out.variances[at] / predicted;
        for (double[] means : out.means) {
          means[at] += back * (means[at + stride] - a * means[at]);
        }
        out.variances[at] *= own / predicted;
        out.variances[at] += back * back * out.variances[at + stride];
      }
    }
  }
}
