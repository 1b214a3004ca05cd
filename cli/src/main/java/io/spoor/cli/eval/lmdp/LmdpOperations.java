package io.spoor.cli.eval.lmdp;

import io.spoor.cli.eval.Operation;
import io.spoor.cli.eval.OperationFamily;
import java.util.Map;

/** The linearly solvable MDP operations. */
public final class LmdpOperations implements OperationFamily {
  @Override
  public Map<String, Operation> operations() {
    return Map.of();
  }
}
