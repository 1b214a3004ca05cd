package io.spoor.hmm;

/** Where the distribution of a track's first state comes from. */
public enum InitialDistribution {
  /** Every state is equally likely. */
  UNIFORM,
  /** One distribution for all tracks is estimated, and reported as {@code initial[k]}. */
  ESTIMATED,
  /** The stationary distribution of the transition matrix at {@link HmmDesign#columnMeans()}. */
  STATIONARY
}
