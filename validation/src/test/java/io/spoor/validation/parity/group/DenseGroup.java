package io.spoor.validation.parity.group;

import io.spoor.kernels.Backend;
import io.spoor.kernels.group.GroupData;
import io.spoor.kernels.group.GroupKernel;
import io.spoor.kernels.linalg.OuKernel;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The group model by brute force: one normal law of every position at every time, built from the
 * general OU kernel and conditioned on one fix after another.
 */
final class DenseGroup {
  /** The leader, then each animal. A tracked leader's own place is not used. */
  final int width;

  final double[][] means;
  final double[][] covariance;
  double logLikelihood;

  DenseGroup(GroupData data, double[] parameters) {
    width = data.animals() + 1;
    int size = width * data.rows();
    means = new double[data.coordinates()][size];
    covariance = new double[size][size];
    build(data, parameters);
    double errorSd = data.hasLocationError() ? parameters[GroupKernel.ERROR_SD] : 0;
    for (int row = 0; row < data.rows(); row++) {
      for (int animal = 0; animal < data.animals(); animal++) {
        if (data.hasFix(row, animal)) {
          condition(data, row, animal, errorSd);
        }
      }
    }
  }

  int index(GroupData data, int row, int animal) {
    return row * width + (animal == data.leader() ? 0 : animal + 1);
  }

  static OuKernel process(int width, double[] parameters) {
    double[] drift = new double[width * width];
    double[] diffusion = new double[drift.length];
    drift[0] = -parameters[GroupKernel.BETA];
    diffusion[0] = parameters[GroupKernel.RHO];
    for (int i = 1; i < width; i++) {
      drift[i * width] = parameters[GroupKernel.ALPHA];
      drift[i * width + i] = -parameters[GroupKernel.ALPHA];
      diffusion[i * width + i] = parameters[GroupKernel.SIGMA];
    }
    return Backend.reference().linalg().bindOu(width, drift, diffusion);
  }

  private void build(GroupData data, double[] parameters) {
    for (int i = 0; i < width; i++) {
      covariance[i][i] = data.startSd() * data.startSd();
      for (int c = 0; c < means.length; c++) {
        means[c][i] = data.startMean(c);
      }
    }
    double[] move = new double[width * width];
    double[] noise = new double[move.length];
    try (OuKernel process = process(width, parameters)) {
      for (int row = 1; row < data.rows(); row++) {
        process.transitions(new double[] {data.time(row) - data.time(row - 1)}, move, noise);
        int first = row * width;
        for (int at = first; at < first + width; at++) {
          for (int c = 0; c < means.length; c++) {
            double theta = parameters[GroupKernel.THETA_X + c];
            means[c][at] =
                theta + moved(move, at, Arrays.stream(means[c]).map(m -> m - theta).toArray());
          }
          for (int other = 0; other <= at; other++) {
            double fresh = other < first ? 0 : noise[(at - first) * width + other - first];
            covariance[at][other] = moved(move, at, covariance[other]) + fresh;
            covariance[other][at] = covariance[at][other];
          }
        }
      }
    }
  }

  private double moved(double[] move, int at, double[] values) {
    int earlier = (at / width - 1) * width;
    return IntStream.range(0, width)
        .mapToDouble(k -> move[at % width * width + k] * values[earlier + k])
        .sum();
  }

  private void condition(GroupData data, int row, int animal, double errorSd) {
    int at = index(data, row, animal);
    double[] column = covariance[at].clone();
    double variance = column[at] + errorSd * errorSd;
    for (int c = 0; c < means.length; c++) {
      double[] mean = means[c];
      double off = data.position(row, animal, c) - mean[at];
      logLikelihood -= (Math.log(2 * Math.PI * variance) + off * off / variance) / 2;
      Arrays.setAll(mean, i -> mean[i] + column[i] * off / variance);
    }
    for (int i = 0; i < column.length; i++) {
      for (int j = 0; j < column.length; j++) {
        covariance[i][j] -= column[i] * column[j] / variance;
      }
    }
  }
}
