package io.spoor.infer;

import io.spoor.infer.internal.LatentTarget;
import io.spoor.internal.RandomStream;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.random.RandomGenerator;

/**
 * Normal or Poisson data, simulated with a random intercept and slope for each group and a crossed
 * effect of the row's place in its group. The point holds the intercept, the slope, the log sds of
 * the three effects and of the noise, and then the standardised effects. The report scales these.
 */
final class MixedModel implements Target, LatentTarget {
  static final int OUTER_COUNT = 6;

  final int groups;
  final int rowsPerGroup;
  final int levels;
  final double[] x;
  final double[] y;
  private final boolean poisson;

  /** Simulates with these sds of the intercepts, the slopes and the crossed effect. */
  MixedModel(int groups, int rowsPerGroup, int levels, boolean poisson, long seed, double... sds) {
    this.groups = groups;
    this.rowsPerGroup = rowsPerGroup;
    this.levels = levels;
    this.poisson = poisson;
    RandomStream random = RandomStream.of(seed);
    x = new double[groups * rowsPerGroup];
    y = new double[x.length];
    double[] truth = new double[dimension()];
    random.fillGaussian(x);
    random.fillGaussian(truth);
    truth[0] = 1;
    truth[1] = 0.5;
    for (int row = 0; row < y.length; row++) {
      double mean = predictor(truth, sds, row);
      y[row] = poisson ? count(Math.exp(mean), random) : mean + 0.5 * random.nextGaussian();
    }
  }

  /** Returns the coordinate of a row's intercept (0), slope (1) or crossed effect (2). */
  int coordinate(int row, int effect) {
    return OUTER_COUNT
        + (effect < 2
            ? 2 * (row / rowsPerGroup) + effect
            : 2 * groups + row % rowsPerGroup % levels);
  }

  double weight(int row, int effect) {
    return effect == 1 ? x[row] : 1;
  }

  @Override
  public int dimension() {
    return OUTER_COUNT + 2 * groups + levels;
  }

  @Override
  public int[] groups() {
    int[] roles = new int[dimension()];
    Arrays.setAll(
        roles,
        i ->
            i < OUTER_COUNT
                ? OUTER
                : i < OUTER_COUNT + 2 * groups ? (i - OUTER_COUNT) / 2 : SHARED);
    return roles;
  }

  @Override
  public void start(int index, RandomGenerator random, double[] point) {
    Arrays.setAll(point, i -> random.nextDouble() - 1);
  }

  @Override
  public void report(double[] point, double[] values) {
    double[] sds = sds(point);
    for (int i = 0; i < point.length; i++) {
      int effect = i < OUTER_COUNT + 2 * groups ? i % 2 : 2;
      values[i] = i < 2 ? point[i] : i < OUTER_COUNT ? Math.exp(point[i]) : sds[effect] * point[i];
    }
  }

  @Override
  public OptionalLong observations() {
    return OptionalLong.of(y.length);
  }

  @Override
  public LogDensity open() {
    return this::logDensity;
  }

  /** Poisson data have no noise, whose log sd is then merely standard normal. They omit log y!. */
  private double logDensity(double[] point, double[] gradient) {
    Arrays.fill(gradient, 0);
    double value = 0;
    for (int i = poisson ? OUTER_COUNT - 1 : OUTER_COUNT; i < point.length; i++) {
      value -= (point[i] * point[i] + (i < OUTER_COUNT ? 0 : Math.log(2 * Math.PI))) / 2;
      gradient[i] = -point[i];
    }
    double[] sds = sds(point);
    double precision = Math.exp(-2 * point[5]);
    for (int row = 0; row < y.length; row++) {
      double mean = predictor(point, sds, row);
      double score = poisson ? y[row] - Math.exp(mean) : (y[row] - mean) * precision;
      if (poisson) {
        value += y[row] * mean - Math.exp(mean);
      } else {
        value -= (score * (y[row] - mean) + Math.log(2 * Math.PI)) / 2 + point[5];
        gradient[5] += score * (y[row] - mean) - 1;
      }
      gradient[0] += score;
      gradient[1] += score * x[row];
      for (int effect = 0; effect < (levels > 0 ? 3 : 2); effect++) {
        double byEffect = score * sds[effect] * weight(row, effect);
        gradient[coordinate(row, effect)] += byEffect;
        gradient[2 + effect] += byEffect * point[coordinate(row, effect)];
      }
    }
    return value;
  }

  private double predictor(double[] point, double[] sds, int row) {
    double mean = point[0] + point[1] * x[row];
    for (int effect = 0; effect < (levels > 0 ? 3 : 2); effect++) {
      mean += sds[effect] * weight(row, effect) * point[coordinate(row, effect)];
    }
    return mean;
  }

  static double[] sds(double[] point) {
    return new double[] {Math.exp(point[2]), Math.exp(point[3]), Math.exp(point[4])};
  }

  private static int count(double rate, RandomStream random) {
    int count = 0;
    for (double time = random.nextExponential(); time < rate; time += random.nextExponential()) {
      count++;
    }
    return count;
  }
}
