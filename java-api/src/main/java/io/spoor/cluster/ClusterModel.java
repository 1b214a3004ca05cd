package io.spoor.cluster;

import io.spoor.cluster.internal.MixturePrior;
import io.spoor.internal.Checks;
import io.spoor.kernels.Backend;
import org.jspecify.annotations.Nullable;

/**
 * A mixture of multinomials with a truncated stick-breaking prior: each individual belongs to one
 * group, and each group has its own rates of visiting the locations. Immutable.
 */
public final class ClusterModel {
  private static final int MAX_GROUPS = 1000;

  private final MixturePrior prior;
  private final boolean overdispersed;
  private final @Nullable Backend backend;

  private ClusterModel(MixturePrior prior, boolean overdispersed, @Nullable Backend backend) {
    this.overdispersed = overdispersed;
    this.prior = prior;
    this.backend = backend;
  }

  /** Returns the model with at most 25 groups, alpha 0.1 and epsilon 0.1. */
  public static ClusterModel defaults() {
    return new ClusterModel(new MixturePrior(25, 0.1, 0.1), false, null);
  }

  /** Sets the truncation, from 1 to 1,000. It should be well above the number of groups found. */
  public ClusterModel maxGroups(int groups) {
    Checks.inRange("The largest number of groups", groups, 1, MAX_GROUPS);
    return new ClusterModel(
        new MixturePrior(groups, prior.alpha(), prior.epsilon()), overdispersed, backend);
  }

  /** Returns the truncation. */
  public int maxGroups() {
    return prior.groups();
  }

  /** Sets the concentration of the weights, from 1e-6 to 1e6. Larger values favour more groups. */
  public ClusterModel alpha(double alpha) {
    MixturePrior.checkConcentration("Alpha", alpha);
    return new ClusterModel(
        new MixturePrior(prior.groups(), alpha, prior.epsilon()), overdispersed, backend);
  }

  /** Sets the concentration of the rates, from 1e-6 to 1e6. Larger values favour even rates. */
  public ClusterModel epsilon(double epsilon) {
    MixturePrior.checkConcentration("Epsilon", epsilon);
    return new ClusterModel(
        new MixturePrior(prior.groups(), prior.alpha(), epsilon), overdispersed, backend);
  }

  /**
   * Sets whether each individual has rates of its own, which vary about its group's; by default
   * not. Its counts are then Dirichlet-multinomial, and the fit has the parameter {@code
   * overdispersion}.
   */
  public ClusterModel overdispersed(boolean varying) {
    return new ClusterModel(prior, varying, backend);
  }

  /** Returns whether each individual has rates of its own. */
  public boolean isOverdispersed() {
    return overdispersed;
  }

  /** Sets the back end; by default {@link Backend#auto()}. */
  public ClusterModel backend(Backend chosen) {
    return new ClusterModel(prior, overdispersed, chosen);
  }

  /**
   * Samples the posterior.
   *
   * @throws io.spoor.InputException if the run could not fit in memory
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public ClusterFit sample(Visits visits, BlockedGibbs sampler) {
    return new GibbsRun(
            visits, prior, overdispersed, backend == null ? Backend.auto() : backend, sampler)
        .run();
  }
}
