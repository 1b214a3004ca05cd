package io.spoor.infer;

import io.spoor.infer.internal.nuts.Chain;
import io.spoor.infer.internal.nuts.Chain.Transition;
import io.spoor.internal.Matrices;
import io.spoor.internal.Vectors;
import java.util.List;
import java.util.OptionalDouble;

/** How one chain of {@link Nuts} behaved after warm-up. Immutable; draws are indexed from 0. */
public final class NutsChain {
  private final List<Transition> transitions;
  private final double stepSize;
  private final double[][] inverseMetric;
  private final boolean dense;
  private final int thinning;
  private final int warmup;
  private final int maxTreeDepth;

  NutsChain(Chain chain, Nuts options) {
    thinning = chain.thinning();
    warmup = options.warmup();
    maxTreeDepth = options.maxTreeDepth();
    transitions = chain.transitions();
    stepSize = chain.stepSize();
    inverseMetric = chain.metric().covariance();
    dense = chain.metric().isDense();
  }

  /** Returns the number of warm-up iterations, whose draws are not kept. */
  public int warmup() {
    return warmup;
  }

  /**
   * Returns the number of iterations for each draw: 1, unless the run went on to converge. A draw
   * counts as divergent, or cut short, if any of its iterations was.
   */
  public int thinning() {
    return thinning;
  }

  /** Returns how often a trajectory was allowed to double. */
  public int maxTreeDepth() {
    return maxTreeDepth;
  }

  /** Returns the adapted step size: Stan's {@code stepsize__}. */
  public double stepSize() {
    return stepSize;
  }

  /** Returns whether the adapted metric is dense, rather than diagonal or of low rank. */
  public boolean isDense() {
    return dense;
  }

  /** Returns a copy of the adapted inverse metric: square if dense, else one row, its diagonal. */
  public double[][] inverseMetric() {
    return Matrices.copy(inverseMetric);
  }

  /** Returns the log density at a draw: Stan's {@code lp__}. */
  public double logDensity(int draw) {
    return transitions.get(draw).logDensity();
  }

  /** Returns the mean acceptance probability along a trajectory: {@code accept_stat__}. */
  public double acceptance(int draw) {
    return transitions.get(draw).acceptance();
  }

  /** Returns how often a trajectory doubled: {@code treedepth__}. */
  public int treeDepth(int draw) {
    return transitions.get(draw).treeDepth();
  }

  /** Returns the number of steps in a trajectory: {@code n_leapfrog__}. */
  public int leapfrogs(int draw) {
    return transitions.get(draw).leapfrogs();
  }

  /** Returns whether a trajectory diverged or met a bad point: {@code divergent__}. */
  public boolean isDivergent(int draw) {
    return transitions.get(draw).divergent();
  }

  /** Returns the Hamiltonian at a draw: {@code energy__}. */
  public double energy(int draw) {
    return transitions.get(draw).energy();
  }

  /** Returns the number of divergent transitions. */
  public int divergences() {
    int count = 0;
    for (Transition transition : transitions) {
      count += transition.divergent() ? 1 : 0;
    }
    return count;
  }

  /** Returns the number of trajectories that the maximum tree depth cut short. */
  public int treeDepthHits() {
    int count = 0;
    for (Transition transition : transitions) {
      count += transition.cutShort() ? 1 : 0;
    }
    return count;
  }

  /**
   * Returns E-BFMI: the mean squared change in energy between draws, over the energy's variance.
   * Below 0.3 the chain explores the tails slowly. Empty if the energy never changes.
   */
  public OptionalDouble energyBfmi() {
    double[] energies = new double[transitions.size()];
    double jumps = 0;
    for (int i = 0; i < energies.length; i++) {
      energies[i] = energy(i);
      double jump = i == 0 ? 0 : energies[i] - energies[i - 1];
      jumps += jump * jump;
    }
    return Summary.ifFinite(jumps / (energies.length - 1) / Vectors.variance(energies));
  }
}
