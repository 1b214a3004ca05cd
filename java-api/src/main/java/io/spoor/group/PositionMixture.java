package io.spoor.group;

import io.spoor.kernels.group.SmoothedPositions;

/** The means and covariances of positions under a mixture of normal laws, by Welford's updates. */
final class PositionMixture {
  final double[] xs;
  final double[] ys;
  private final double[] xx;
  private final double[] xy;
  private final double[] yy;
  private int count;

  PositionMixture(int size) {
    xs = new double[size];
    ys = new double[size];
    xx = new double[size];
    xy = new double[size];
    yy = new double[size];
  }

  void add(SmoothedPositions law) {
    count++;
    for (int i = 0; i < xs.length; i++) {
      double sd = law.sd(i);
      shift(i, law.mean(i, 0), law.mean(i, 1), 1);
      xx[i] += sd * sd;
      yy[i] += sd * sd;
    }
  }

  void add(PositionMixture other) {
    count += other.count;
    for (int i = 0; i < xs.length; i++) {
      shift(i, other.xs[i], other.ys[i], other.count);
      xx[i] += other.xx[i];
      xy[i] += other.xy[i];
      yy[i] += other.yy[i];
    }
  }

  private void shift(int i, double x, double y, double weight) {
    double dx = x - xs[i];
    double dy = y - ys[i];
    double share = weight / count;
    double both = share * (count - weight);
    xs[i] += share * dx;
    ys[i] += share * dy;
    xx[i] += both * dx * dx;
    xy[i] += both * dx * dy;
    yy[i] += both * dy * dy;
  }

  double[][] covariance(int i) {
    return new double[][] {{xx[i] / count, xy[i] / count}, {xy[i] / count, yy[i] / count}};
  }
}
