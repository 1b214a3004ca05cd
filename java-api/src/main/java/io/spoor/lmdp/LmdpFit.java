package io.spoor.lmdp;

import io.spoor.infer.Fit;
import io.spoor.infer.Posterior;
import io.spoor.infer.RunInfo;
import io.spoor.infer.Summary;
import io.spoor.kernels.lmdp.MoveCounts;
import io.spoor.kernels.lmdp.Policy;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Costs learned from moves, by any method. Immutable.
 *
 * <p>The posterior holds {@code tau}, {@code costToGo[s]} and {@code cost[s]}, where s counts from
 * 1; the methods here count states from 0. Both quantities are relative: each draw is measured from
 * its mean over the observed arrivals, and then all are shifted so that the least mean is 0.
 */
public final class LmdpFit implements Fit {
  private final MoveCounts moves;
  private final Posterior posterior;
  private final int states;
  private final Policy policy;
  private final RunInfo runInfo;

  LmdpFit(InverseLmdp model, MoveCounts moves, Posterior posterior) {
    this.moves = moves;
    this.posterior = posterior;
    states = model.passive.rows();
    policy =
        Policy.of(
            model.passive,
            model.discount,
            IntStream.range(0, states).mapToDouble(state -> costToGo(state).mean()).toArray());
    runInfo = posterior.runInfo().withMoreWarnings(MoveChecks.warnings(model.passive, moves));
  }

  /** Returns the draws and their summaries. */
  public Posterior posterior() {
    return posterior;
  }

  /** Returns the posterior of a state's cost-to-go. */
  public Summary costToGo(int state) {
    return posterior.summaries().get(1 + Objects.checkIndex(state, states));
  }

  /** Returns the posterior of a state's immediate cost, v + log(P exp(-discount v)). */
  public Summary cost(int state) {
    return posterior.summaries().get(1 + states + Objects.checkIndex(state, states));
  }

  /** Returns the policy of the mean costs-to-go. */
  public Policy policy() {
    return policy;
  }

  /** Returns the fitted model without the moves: what is saved, and simulated from. */
  public FittedLmdp model() {
    return FittedLmdp.of(policy);
  }

  /** Returns the moves that were fitted. */
  public MoveCounts moves() {
    return moves;
  }

  @Override
  public RunInfo runInfo() {
    return runInfo;
  }
}
