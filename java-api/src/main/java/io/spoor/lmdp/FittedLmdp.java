package io.spoor.lmdp;

import io.spoor.InputException;
import io.spoor.kernels.lmdp.Policy;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a solved or learned model keeps: a policy and, if its states are angles, their rule.
 * Immutable.
 */
public final class FittedLmdp {
  private final Policy policy;
  private final @Nullable Misalignment rule;

  private FittedLmdp(Policy policy, @Nullable Misalignment rule) {
    this.policy = policy;
    this.rule = rule;
  }

  /** Returns a model whose states have no meaning in space. */
  public static FittedLmdp of(Policy policy) {
    return new FittedLmdp(Objects.requireNonNull(policy), null);
  }

  /** Returns a copy whose states are the misalignments of a rule. */
  public FittedLmdp withRule(Misalignment rule) {
    if (policy.passive().rows() != rule.grid().states()) {
      throw new InputException(
          "The policy has %s states, but the rule has %s."
              .formatted(policy.passive().rows(), rule.grid()));
    }
    return new FittedLmdp(policy, rule);
  }

  /** Returns the policy. */
  public Policy policy() {
    return policy;
  }

  /** Returns the rule, if the states are misalignments. */
  public Optional<Misalignment> rule() {
    return Optional.ofNullable(rule);
  }
}
