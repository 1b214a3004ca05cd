package io.spoor.flow.internal;

import io.spoor.InputException;
import io.spoor.internal.RandomStream;
import io.spoor.internal.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * One block of the dynamic linear model, as a regression with a normal-gamma prior. Immutable.
 *
 * <p>The prior's directions b are chosen so that the vectors X b are orthogonal, with lengths d.
 * The outcomes' projection on one of those is w = d c + N(0, s), where c is the direction's
 * coordinate, and what is left has the squared length s chi-squared(n - rank). So w / d is a
 * least-squares coefficient. There are as many of them as X has rank, which deals with few rows and
 * collinear columns; a singular prior just has fewer directions.
 *
 * <p>The <em>parameters</em> are s and then the coordinates; in the plain set-up they are s and the
 * path itself, unless the prior is singular.
 */
public final class BlockModel {
  public static final int MOST_COEFFICIENTS = 500;

  /** Beyond this d, rounding of the outcomes is no longer small beside their noise. */
  private static final double LARGEST_GAIN = 1e8;

  private static final double LEAST_SQUARE = 1e-300;

  private final BlockRows rows;
  private final BlockPrior prior;

  /** Their products with a path, less the mean, are its coordinates. */
  private final double[][] duals;

  /** The lengths d that are not zero, which belong to the first directions. */
  private final double[] gains;

  /** Log |det d path / d coordinates|. */
  private final double logVolume;

  private final int count;

  private BlockModel(
      BlockRows rows, BlockPrior prior, double[][] duals, double[] gains, double logVolume) {
    this.rows = rows;
    this.prior = prior;
    this.duals = duals;
    this.gains = gains;
    this.logVolume = logVolume;
    count = rows.count();
  }

  static BlockModel of(BlockRows rows, BlockPrior given) {
    int size = given.mean().length;
    double[][] axes = independent(given.directions(), size);
    BlockRows reduced = rows.reduced();
    // Each holds X b, then b, then its dual, so that one rotation turns all three.
    double[][] joined = new double[axes.length][];
    double logVolume = 0;
    for (int i = 0; i < axes.length; i++) {
      double square = Vectors.dot(axes[i], axes[i]);
      logVolume += Math.log(square) / 2;
      joined[i] = Arrays.copyOf(reduced.times(axes[i]), 3 * size);
      if (!(length(joined[i], size) <= LARGEST_GAIN)) {
        throw new InputException(
            "At "
                + rows
                + " the prior spreads the outcomes over 1e8 times as widely as their noise, which"
                + " is too vague to simulate. Standardize the covariates, or narrow the prior.");
      }
      for (int j = 0; j < size; j++) {
        joined[i][size + j] = axes[i][j];
        joined[i][2 * size + j] = axes[i][j] / square;
      }
    }
    Rotations.orthogonalize(joined, size);
    Arrays.sort(joined, Comparator.comparingDouble(vector -> -length(vector, size)));
    double[] lengths = Arrays.stream(joined).mapToDouble(vector -> length(vector, size)).toArray();
    double least = Math.max(1e-6, 1e-12 * Vectors.maxAbs(lengths));
    return new BlockModel(
        rows,
        new BlockPrior(given.shape(), given.rate(), given.mean(), part(joined, size, size)),
        part(joined, 2 * size, size),
        Arrays.stream(lengths).filter(d -> d > least).limit(rows.count()).toArray(),
        logVolume);
  }

  private static double[][] independent(double[][] directions, int size) {
    Rotations.orthogonalize(directions, size);
    double longest = Arrays.stream(directions).mapToDouble(b -> length(b, size)).max().orElse(0);
    return Arrays.stream(directions)
        .filter(b -> length(b, size) > 1e-12 * longest)
        .toArray(double[][]::new);
  }

  private static double length(double[] vector, int size) {
    return Math.sqrt(Vectors.dot(vector, vector, 0, size));
  }

  private static double[][] part(double[][] vectors, int from, int size) {
    return Arrays.stream(vectors)
        .map(vector -> Arrays.copyOfRange(vector, from, from + size))
        .toArray(double[][]::new);
  }

  public static BlockModel read(ByteSource in) {
    BlockRows rows = BlockRows.read(in);
    int size = rows.steps() * rows.columns();
    BlockPrior prior = BlockPrior.read(in, size);
    BlockModel model = new BlockModel(rows, prior, in.rows(i -> size), in.vector(), in.number());
    ByteSource.require(
        model.duals.length == prior.directions().length
            && model.gains.length <= Math.min(model.duals.length, model.count)
            && Arrays.stream(model.gains).allMatch(d -> d > 0 && Double.isFinite(d)));
    return model;
  }

  public void write(ByteSink out) {
    rows.write(out);
    prior.write(out);
    out.rows(duals).vector(gains).number(logVolume);
  }

  public BlockRows rows() {
    return rows;
  }

  /** Returns the number of parameters. */
  public int dimension() {
    return 1 + duals.length;
  }

  /** Returns whether another model of the same steps has this one's prior. */
  public boolean hasPriorOf(BlockModel other) {
    return prior.mean().length == other.prior.mean().length && prior.isCloseTo(other.prior);
  }

  /** Draws the parameters, and returns outcomes. */
  public double[] simulateOutcomes(RandomStream random, double[] parameters, boolean plain) {
    double[] values = prior.draw(random);
    double[] path = prior.path(values);
    Vectors.copy(values, parameters);
    if (isPath(plain)) {
      System.arraycopy(path, 0, parameters, 1, path.length);
    }
    double[] outcomes = rows.times(path);
    double sd = Math.sqrt(values[0]);
    for (int i = 0; i < outcomes.length; i++) {
      outcomes[i] += sd * random.nextGaussian();
    }
    return outcomes;
  }

  /** Draws the parameters, and returns summaries without the cost of the outcomes behind them. */
  public double[] simulateSummaries(RandomStream random, double[] parameters, boolean plain) {
    if (plain) {
      return summarize(simulateOutcomes(random, parameters, true), true);
    }
    Vectors.copy(prior.draw(random), parameters);
    double sd = Math.sqrt(parameters[0]);
    double[] projections = new double[gains.length];
    for (int i = 0; i < gains.length; i++) {
      projections[i] = gains[i] * parameters[1 + i] + sd * random.nextGaussian();
    }
    int left = count - gains.length;
    double square = left == 0 ? 0 : 2 * parameters[0] * BlockPrior.gamma(random, left / 2.0);
    return summaries(projections, square);
  }

  /**
   * Returns the least-squares coefficients, each over its spread under the prior, then the log of
   * their mean square and the log residual variance; in the plain set-up, the outcomes.
   */
  public double[] summarize(double[] outcomes, boolean plain) {
    if (plain) {
      return Arrays.copyOf(outcomes, Math.max(1, count));
    }
    double[] projections = new double[gains.length];
    return summaries(projections, project(outcomes, projections));
  }

  private double[] summaries(double[] projections, double residualSquare) {
    int rank = gains.length;
    double[] summary = new double[rank + 2];
    for (int i = 0; i < rank; i++) {
      summary[i] = projections[i] / Math.sqrt(1 + gains[i] * gains[i]);
    }
    summary[rank] = logMean(Vectors.dot(summary, summary), rank);
    summary[rank + 1] = logMean(residualSquare, count - rank);
    return summary;
  }

  private static double logMean(double sum, int terms) {
    return terms == 0 ? 0 : Math.log(Math.max(LEAST_SQUARE, sum / terms));
  }

  /** Finds each w, and returns the squared length of what is left. */
  private double project(double[] outcomes, double[] projections) {
    double[] residuals = outcomes.clone();
    double[] path = prior.mean();
    // The second pass mends the rounding that a large gain causes in the small ones.
    for (int pass = 0; pass < 2; pass++) {
      Vectors.addScaled(residuals, -1, rows.times(path));
      double[] moments = rows.transposedTimes(residuals);
      path = new double[path.length];
      for (int i = 0; i < gains.length; i++) {
        double projection = Vectors.dot(prior.directions()[i], moments) / gains[i];
        projections[i] += projection;
        Vectors.addScaled(path, projection / gains[i], prior.directions()[i]);
      }
    }
    Vectors.addScaled(residuals, -1, rows.times(path));
    return Vectors.dot(residuals, residuals);
  }

  /** Returns s and then the path. */
  public double[] report(double[] parameters, boolean plain) {
    if (isPath(plain)) {
      return parameters;
    }
    double[] reported = new double[1 + prior.mean().length];
    reported[0] = parameters[0];
    System.arraycopy(prior.path(parameters), 0, reported, 1, reported.length - 1);
    return reported;
  }

  /**
   * Returns the exact posterior's log density at each row of parameters. Training never uses it.
   */
  public double[] exactLogDensities(double[][] parameters, double[] outcomes, boolean plain) {
    double[] means = new double[duals.length];
    double[] precisions = new double[duals.length];
    double rate = prior.rate() + project(outcomes, means) / 2;
    double shape = prior.shape() + count / 2.0;
    double constant = isPath(plain) ? -logVolume : 0;
    for (int i = 0; i < means.length; i++) {
      double gain = i < gains.length ? gains[i] : 0;
      precisions[i] = 1 + gain * gain;
      rate += means[i] * means[i] / (2 * precisions[i]);
      means[i] *= gain / precisions[i];
      constant += Math.log(precisions[i] / (2 * Math.PI)) / 2;
    }
    constant += shape * Math.log(rate) - LogGamma.value(shape);
    double[] densities = new double[parameters.length];
    for (int row = 0; row < densities.length; row++) {
      double variance = parameters[row][0];
      double[] coordinates = coordinates(parameters[row], plain);
      double sum = rate;
      for (int i = 0; i < means.length; i++) {
        sum += precisions[i] * Math.pow(coordinates[i] - means[i], 2) / 2;
      }
      densities[row] =
          constant - (shape + 1 + means.length / 2.0) * Math.log(variance) - sum / variance;
    }
    return densities;
  }

  private double[] coordinates(double[] parameters, boolean plain) {
    double[] rest = Arrays.copyOfRange(parameters, 1, parameters.length);
    if (!isPath(plain)) {
      return rest;
    }
    Vectors.addScaled(rest, -1, prior.mean());
    return Arrays.stream(duals).mapToDouble(dual -> Vectors.dot(dual, rest)).toArray();
  }

  private boolean isPath(boolean plain) {
    return plain && duals.length == prior.mean().length;
  }
}
