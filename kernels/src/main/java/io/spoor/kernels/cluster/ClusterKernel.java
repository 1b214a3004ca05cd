package io.spoor.kernels.cluster;

/**
 * A mixture of multinomials on bound counts. Individual i belongs to group k with probability
 * proportional to {@code exp(logWeights[k] + sum_l count[i][l] logVisitation[k][l])}. A call costs
 * (non-zero counts + individuals + locations) x groups.
 *
 * <p>Matrices are row-major, and {@code logVisitation} is groups x locations. Each logarithm is
 * negative infinity or at most 1e250 in size; they need not be normalised. Log-likelihoods omit the
 * multinomial coefficient, and are negative infinity if an individual is impossible in every group.
 */
public interface ClusterKernel extends AutoCloseable {
  /**
   * Writes the individuals x groups probabilities, and returns the log-likelihood. Those of an
   * impossible individual are zero.
   */
  double membership(double[] logWeights, double[] logVisitation, double[] probabilities);

  /**
   * Draws every individual's group, and returns the log-likelihood. A draw's random number depends
   * only on the seed and the individual's position, so give each sweep a new seed.
   *
   * @param assignments receives each individual's group from 0, or -1 if it is impossible
   * @param sizes receives the number of individuals in each group
   * @param totals receives the groups x locations sums of their counts
   */
  double assign(
      double[] logWeights,
      double[] logVisitation,
      long seed,
      int[] assignments,
      int[] sizes,
      long[] totals);

  @Override
  void close();
}
