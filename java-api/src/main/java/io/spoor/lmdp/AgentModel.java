package io.spoor.lmdp;

import io.spoor.InputException;
import io.spoor.kernels.lmdp.Policy;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a solved or learned model keeps: a policy and, if its states are angles, their rule. */
public final class AgentModel {
  private final Policy policy;
  private final @Nullable Misalignment rule;

  private AgentModel(Policy policy, @Nullable Misalignment rule) {
    this.policy = policy;
    this.rule = rule;
  }

  /** Returns a model whose states have no meaning in space. */
  public static AgentModel of(Policy policy) {
    return new AgentModel(Objects.requireNonNull(policy), null);
  }

  /** Returns a model whose states are the misalignments of a rule. */
  public static AgentModel of(Policy policy, Misalignment rule) {
    if (policy.passive().rows() != rule.grid().states()) {
      throw new InputException(
          "The policy has "
              + policy.passive().rows()
              + " states, but the rule has "
              + rule.grid()
              + ".");
    }
    return new AgentModel(policy, rule);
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
