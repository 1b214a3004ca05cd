package io.spoor.flow.internal;

import io.spoor.internal.Matrices;
import io.spoor.internal.RandomStream;
import io.spoor.internal.Vectors;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;

/**
 * The prior of a block. With 1 / s ~ Gamma(shape, rate), the path of the coefficients is the mean
 * plus the sum of the directions, each times an independent N(0, s) coordinate.
 */
@SuppressWarnings("ArrayRecordComponent") // Compared only by isCloseTo, and never changed.
record BlockPrior(double shape, double rate, double[] mean, double[][] directions) {
  static BlockPrior read(ByteSource in, int size) {
    BlockPrior prior =
        new BlockPrior(in.number(), in.number(), in.vector(size), in.rows(i -> size));
    ByteSource.require(prior.shape > 0 && prior.rate > 0 && prior.directions.length <= size);
    return prior;
  }

  void write(ByteSink out) {
    out.number(shape).number(rate).vector(mean).rows(directions);
  }

  /** Returns s, then the coordinates. */
  double[] draw(RandomStream random) {
    double[] values = new double[1 + directions.length];
    values[0] = rate / gamma(random, shape);
    double sd = Math.sqrt(values[0]);
    for (int i = 1; i < values.length; i++) {
      values[i] = sd * random.nextGaussian();
    }
    return values;
  }

  /** Returns the path for what {@link #draw} gave. */
  double[] path(double[] values) {
    double[] path = mean.clone();
    for (int i = 0; i < directions.length; i++) {
      Vectors.addScaled(path, values[1 + i], directions[i]);
    }
    return path;
  }

  /** Returns whether two priors are the same distribution, up to rounding. */
  boolean isCloseTo(BlockPrior other) {
    double[][] scale = Matrices.sumOfOuterProducts(directions, mean.length);
    double[][] otherScale = Matrices.sumOfOuterProducts(other.directions, mean.length);
    boolean close = shape == other.shape && rate == other.rate && isClose(mean, other.mean);
    for (int i = 0; i < mean.length; i++) {
      close &= isClose(scale[i], otherScale[i]);
    }
    return close;
  }

  static double gamma(RandomStream random, double shape) {
    return AhrensDieterMarsagliaTsangGammaSampler.of(random.provider(), shape, 1).sample();
  }

  private static boolean isClose(double[] values, double[] others) {
    double[] difference = values.clone();
    Vectors.addScaled(difference, -1, others);
    return Vectors.maxAbs(difference) <= 1e-9 * Vectors.maxAbs(values) + 1e-18;
  }
}
